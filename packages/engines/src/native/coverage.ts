import type { Span } from "@rulemark/diagnostics";
import type { Interrupter, Observer } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import type { CoveredPart, EngineContext, Job } from "../engine.ts";
import { gritqlParts } from "../gritql-parts.ts";
import { compileRule } from "./compile-rule.ts";
import { JobRun } from "./job-run.ts";

export async function coverage(
  rule: Rule,
  jobs: readonly Job[],
  context: EngineContext,
  interrupt?: Interrupter,
): Promise<CoveredPart[]> {
  const taken = new Set<string>();
  const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
  const observer: Observer = ({ pattern, piece, context: { program } }, matcher) => {
    if (piece || program.source !== rule.pattern.source) return matcher;
    const key = keyOf(pattern);
    return (value, frame) => matcher(value, frame) && taken.add(key).size > 0;
  };
  const compiled = await compileRule(rule, context, observer);
  for (const job of jobs) new JobRun(job, context, () => compiled, { interrupt }).result();
  return gritqlParts(rule, (branch) => taken.has(keyOf(branch)));
}
