import { hasPassed, type RuleResult } from "./result.ts";

/** An example that has an excuse counts as skipped where it would fail. */
export function skipExcused(result: RuleResult): RuleResult {
  const excused = result.examples.filter(
    (judged) => judged.example.excuse !== undefined && !hasPassed(judged),
  );
  if (excused.length === 0) return result;
  return {
    ...result,
    examples: result.examples.filter((judged) => !excused.includes(judged)),
    skippedExamples: [
      ...result.skippedExamples,
      ...excused.map(({ example: { name, location, excuse = "" } }) => ({ name, location, reason: excuse })),
    ],
  };
}
