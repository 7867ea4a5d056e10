import { toJsonDiagnostic } from "@rulemark/diagnostics";
import {
  type ExampleResult,
  failsRun,
  hasPassed,
  isSuccess,
  lineOf,
  settledBeyondOneRun,
  type TestOutcome,
} from "@rulemark/doctest";
import type { Rule } from "@rulemark/rules";
import { failuresOf, type ReportContext } from "./context.ts";

export function jsonReport(outcome: TestOutcome, context: ReportContext): object {
  const { rules, skipped, skippedExamples, errors, warnings, snapshots } = outcome;
  const results = rules.flatMap(({ examples }) => examples);
  const passed = results.filter(hasPassed).length;
  const failed = results.filter(failsRun).length;
  const known = results.length - passed - failed;
  return {
    version: 1,
    success: isSuccess(outcome),
    summary: { rules: rules.length, passed, failed, known: known || undefined, skipped: skipped.length },
    errors: errors.map(toJsonDiagnostic),
    warnings: warnings.map(toJsonDiagnostic),
    rules: rules.map(({ rule, tool, examples }) => ({
      name: rule.name,
      group: rule.group,
      path: rule.file.path,
      tool,
      examples: examples.map((result) => jsonExample(rule, result, context)),
    })),
    skipped: skipped.map(({ name, path, reason }) => ({ name, path, reason })),
    skippedExamples: skippedExamples.map((example) => ({
      rule: example.rule.name,
      path: example.location.file.path,
      line: lineOf(example),
      reason: example.reason,
    })),
    snapshots: snapshots.map(({ path, state, wasAccepted }) => ({ path, state, updated: wasAccepted })),
    baseline: outcome.baseline,
  };
}

function jsonExample(rule: Rule, result: ExampleResult, context: ReportContext): object {
  const { example, verdict, diagnostics, output } = result;
  const [file, ...companions] = example.files;
  return {
    name: example.name,
    line: lineOf(example),
    passed: hasPassed(result),
    known: result.isKnown,
    verdict: verdict.kind,
    diagnostics: diagnostics.map(toJsonDiagnostic),
    output: companions.length === 0 ? (output?.[0]?.text ?? file?.source.text) : undefined,
    settled: companions.length === 0 ? settledBeyondOneRun(result)?.[0]?.text : undefined,
    failure: failuresOf(rule, result, context).map(toJsonDiagnostic)[0],
  };
}
