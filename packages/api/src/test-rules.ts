import { explainFailure, hasPassed, isSuccess, lineOf, selectTests, testProject } from "@rulemark/doctest";
import type { Engine } from "@rulemark/engines";
import type { Project } from "@rulemark/rules";
import type { TestOptions, TestResult } from "./rule-set.ts";

export async function testRules(
  project: Project,
  engine: Engine,
  { only, strict, blindSpots }: TestOptions = {},
): Promise<TestResult> {
  const selection = selectTests(project, { targets: only });
  const outcome = await testProject(project, engine, selection, { strict, blindSpots, snapshots: "off" });
  const examples = outcome.rules.flatMap(({ rule, examples }) =>
    examples.map((result) => ({
      rule: rule.name,
      name: result.example.name,
      path: rule.file.path,
      line: lineOf(result.example),
      passed: hasPassed(result),
      ...(result.isKnown && { known: true }),
      diagnostics: result.diagnostics,
      failure: explainFailure(rule, result),
    })),
  );
  const skippedExamples = outcome.skippedExamples.map((example) => ({
    rule: example.rule.name,
    path: example.location.file.path,
    line: lineOf(example),
    reason: example.reason,
  }));
  return {
    passed: isSuccess(outcome),
    examples,
    skippedExamples,
    problems: [...outcome.errors, ...outcome.warnings],
  };
}
