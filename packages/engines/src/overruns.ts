// A rule that runs out of time on one file usually does so on many, and each costs the whole limit. So a run
// counts a rule's overruns, and stops the rule at the second. The count lies in memory that threads share.
import { code, type Diagnostic, type SourceFile } from "@rulemark/diagnostics";
import type { ActiveRule } from "./engine.ts";
import { outOfTime } from "./problems.ts";

export const MAX_OVERRUNS = 2;

export function createOverrunCount(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

/** Gives the problem to report. */
export function countOverrun({ rule, overruns }: ActiveRule, file: SourceFile, limitMs: number): Diagnostic {
  if (overruns) Atomics.add(overruns, 0, 1);
  return outOfTime(rule, file, limitMs);
}

export function isStopped({ overruns }: ActiveRule): boolean {
  return overruns !== undefined && Atomics.load(overruns, 0) >= MAX_OVERRUNS;
}

/** Each file that a stopped rule leaves out gets this, so that nothing takes the file for clean, or caches it so. */
export function leftOut({ rule }: ActiveRule, file: SourceFile): Diagnostic {
  return {
    category: "run/rule-stopped",
    rule: rule.name,
    severity: "error",
    message: ["The rule ", code(rule.name), " did not run on this file, since it ran out of time on others."],
    location: { file },
  };
}
