import type { Diagnostic, Markup } from "@rulemark/diagnostics";
import type { OutputFile, PreparedRule } from "@rulemark/engines";
import type { Example, SkippedExample } from "@rulemark/rules";
import type { Verdict } from "./verdict.ts";

export interface DocTestRun {
  /** In the order in which the rules were given. */
  readonly rules: readonly RuleResult[];
}

/** `problems` are the compiler's. Those of files that did not load are the project's. */
export interface RuleResult extends PreparedRule {
  /** For the rule of a nested project, that project's folder. */
  readonly project?: string;
  /** In the rule's order. Empty unless the rule is runnable. */
  readonly examples: readonly ExampleResult[];
  /** What the page shows as examples, and could not be judged. In the page's order. */
  readonly skippedExamples: readonly SkippedExample[];
  /** What the rule's tests and documentation lack. */
  readonly warnings: readonly Diagnostic[];
}

/** What the fixer makes of an example. Each list of files is absent when it would show no change. */
export interface FixFacts {
  /** Every file after one run of the fixes, as `apply` makes it. What `apply` would refuse is here too. */
  readonly output?: readonly OutputFile[];
  /** Every file as `check --fix --unsafe` leaves it. */
  readonly settled?: readonly OutputFile[];
  /** Present when the `fixed` blocks show a settled result, and not that of one run. */
  readonly settledAsShown?: readonly OutputFile[];
  /** The `fixed` blocks pass by syntax alone, and by syntax they are the example itself. */
  readonly isFixUnproven?: boolean;
  /** The safe fixes of another linter's rule go on changing the code. */
  readonly neverSettles?: boolean;
  /** The error with which `apply` would leave a fix out. */
  readonly applyObstacle?: Markup;
  /** The error with which `check --fix --unsafe` would end. */
  readonly checkObstacle?: Markup;
}

export interface ExampleResult extends FixFacts {
  readonly example: Example;
  /** Its rule is an assist, so `diagnostics` are only the places where that is offered. */
  readonly isAssist?: boolean;
  readonly verdict: Verdict;
  /** Located in the example's own files, such as `example.js`. */
  readonly diagnostics: readonly Diagnostic[];
  /** What the pattern passed to `log`. */
  readonly logs: readonly Diagnostic[];
  /** It fails as the baseline says, which fails no run. */
  readonly isKnown?: boolean;
  /** As the engine's result has them. */
  readonly doubt?: string;
  readonly hasReadFiles?: boolean;
  /** Its part of the snapshot. Cached results have it, since rendering would be most of an unchanged rerun. */
  readonly section?: string;
}

/** The files as `check --fix --unsafe` leaves them, where its passes all succeed and go further than one run. */
export function settledBeyondOneRun({
  output,
  settled,
  checkObstacle,
}: FixFacts): readonly OutputFile[] | undefined {
  const describe = (files: readonly OutputFile[] = []): string =>
    JSON.stringify(files.map(({ path, text }) => [path, text]));
  return checkObstacle || describe(settled) === describe(output) ? undefined : settled;
}

export function hasPassed({ verdict }: ExampleResult): boolean {
  return verdict.kind === "passed";
}

export function failsRun(result: ExampleResult): boolean {
  return !hasPassed(result) && !result.isKnown;
}
