import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { OutOfTime, RunError } from "@rulemark/gritql";
import type { ActiveRule } from "./engine.ts";
import { countOverrun, isStopped, leftOut } from "./overruns.ts";
import { outOfRoom, ruleFailed } from "./problems.ts";

/** What a job gathers besides its findings. */
export interface Ledger {
  readonly problems: Diagnostic[];
  readonly timings: Map<string, number>;
}

/** Runs one rule on one file, timing it, and turns its failure into a problem so that the job can go on. */
export function runGuarded(
  active: ActiveRule,
  file: SourceFile,
  limitMs: number,
  { problems, timings }: Ledger,
  task: () => void,
): void {
  if (isStopped(active)) {
    problems.push(leftOut(active, file));
    return;
  }
  const { rule } = active;
  const started = performance.now();
  try {
    task();
  } catch (error) {
    if (error instanceof RunError) problems.push(ruleFailed(rule, file, error.diagnostic));
    else if (error instanceof OutOfTime) problems.push(countOverrun(active, file, limitMs));
    else if (error instanceof RangeError) problems.push(outOfRoom(rule, file));
    else throw error;
  }
  timings.set(rule.id, (timings.get(rule.id) ?? 0) + performance.now() - started);
}
