import type { Engine } from "@rulemark/engines";
import type { Rule } from "@rulemark/rules";
import type { ExampleResult, RuleResult } from "../result.ts";
import type { Comparison } from "./code.ts";
import { coveredPaths, exampleJob, filesOf } from "./example-job.ts";
import { withNearestMiss } from "./explain-miss.ts";
import { judgeExample } from "./judge-example.ts";
import { keepFocused, retryExamples } from "./regions.ts";
import { tryFixes } from "./try-fixes.ts";

/** All examples go to the engine in one call, since an engine may start a process for each call. */
export async function judgeRules(
  rules: readonly Rule[],
  engine: Engine,
  comparison: Comparison,
): Promise<RuleResult[]> {
  const prepared = await engine.prepare(rules);
  const plans = prepared.map(({ rule, status, needsAllFiles }) =>
    (status === "runnable" ? rule.examples : []).map((example) => ({
      example,
      job: exampleJob(rule, example),
      files: filesOf(example),
      isCovered: coveredPaths(rule, example),
      needsAllFiles,
    })),
  );
  const answers = (await engine.run(plans.flat().map(({ job }) => job))).values();
  const trials = plans.map((own) =>
    own.map((plan) => {
      const result = answers.next().value;
      if (!result) throw new Error("The engine answered fewer jobs than it was given.");
      return { ...plan, result: keepFocused(plan.example, result) };
    }),
  );
  const outcomes = await tryFixes(trials.flat(), engine);

  const results: RuleResult[] = [];
  for (const [index, preparedRule] of prepared.entries()) {
    const examples: ExampleResult[] = [];
    for (const trial of trials[index] ?? []) {
      const fixes = outcomes.get(trial);
      const judged = await judgeExample({ ...trial, fixes, previous: examples.at(-1) }, comparison);
      examples.push(await withNearestMiss(judged, trial.job, engine));
    }
    results.push({
      ...preparedRule,
      examples,
      skippedExamples: preparedRule.rule.skippedExamples ?? [],
      warnings: [],
    });
  }
  const judged = results.flatMap(({ rule, examples }) => examples.map((result) => ({ rule, result })));
  const retried = await retryExamples(judged, engine);
  return results.map((result) => ({
    ...result,
    examples: result.examples.map((it) => retried.get(it) ?? it),
  }));
}
