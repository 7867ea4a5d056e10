import { type Diagnostic, isError, type JunitCase, type JunitSuite, positionAt } from "@rulemark/diagnostics";
import { lineOf, type TestOutcome } from "@rulemark/doctest";
import { failuresOf, type ReportContext } from "./context.ts";

/** A suite for each rule and a case for each example. All else that fails the run is a case too. */
export function junitSuites(outcome: TestOutcome, context: ReportContext): JunitSuite[] {
  const { rules, skipped, errors, warnings, snapshots } = outcome;
  const others = [...errors, ...warnings, ...snapshots.flatMap(({ complaint }) => complaint ?? [])].filter(
    isError,
  );
  return [
    ...rules.map(({ rule, examples, skippedExamples }) => ({
      name: rule.id,
      cases: [
        ...examples.map((result) => ({
          name: result.example.name,
          path: rule.file.path,
          line: lineOf(result.example),
          failures: result.isKnown ? [] : failuresOf(rule, result, context),
          skipped: result.isKnown ? `Known to fail: ${result.verdict.kind}` : undefined,
        })),
        ...skippedExamples.map((example) => ({
          name: example.name,
          path: rule.file.path,
          line: lineOf(example),
          failures: [],
          skipped: example.reason,
        })),
      ],
    })),
    ...skipped.map(({ id, path, reason }) => ({
      name: id,
      cases: [{ name: id, path, failures: [], skipped: reason }],
    })),
    { name: "rulemark", cases: others.map(caseOf) },
  ].filter(({ cases }) => cases.length > 0);
}

function caseOf(problem: Diagnostic): JunitCase {
  const { category, location } = problem;
  const line = location?.span && positionAt(location.file, location.span.start).line;
  const place = [location?.file.path, line].filter((part) => part !== undefined).join(":");
  return { name: `${place} ${category}`.trim(), path: location?.file.path, line, failures: [problem] };
}
