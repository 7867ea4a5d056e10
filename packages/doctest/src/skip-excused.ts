import { type ExampleResult, hasPassed, type RuleResult } from "./result.ts";

/** An example that has an excuse counts as skipped where it would fail. */
export function skipExcused(result: RuleResult): RuleResult {
  const excuses = result.examples.map((judged) =>
    hasPassed(judged) ? undefined : (judged.example.excuse ?? explainDoubt(judged)),
  );
  const excused = result.examples.flatMap(({ example: { name, location } }, index) => {
    const reason = excuses[index];
    return reason === undefined ? [] : [{ name, location, reason }];
  });
  if (excused.length === 0) return result;
  return {
    ...result,
    examples: result.examples.filter((_, index) => excuses[index] === undefined),
    skippedExamples: [...result.skippedExamples, ...excused].sort(
      (a, b) => a.location.span.start - b.location.span.start,
    ),
  };
}

/** The fault may be ours, who had to guess what the page means. */
function explainDoubt(result: ExampleResult): string | undefined {
  const { example, verdict, diagnostics } = result;
  const doubt = (result.doubt ?? example.convention?.doubt)?.replace(/\.$/, "");
  if (doubt === undefined || example.expectation.basis === "mark") return undefined;
  if (verdict.kind === "crashed") {
    const isOurs = verdict.errors.some(
      ({ category }) => category !== "run/rule-failed" && category !== "run/time-limit",
    );
    return isOurs || result.doubt ? `${doubt}.` : undefined;
  }
  if (verdict.kind !== "missed" && verdict.kind !== "noisy") return undefined;
  return `${doubt}. As it was read, the rule ${diagnostics.length > 0 ? "reports" : "does not report"} it.`;
}
