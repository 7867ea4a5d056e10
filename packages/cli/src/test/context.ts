import type { Diagnostic } from "@rulemark/diagnostics";
import { type ExampleResult, explainFailure, type TestOutcome } from "@rulemark/doctest";
import type { Project, Rule } from "@rulemark/rules";
import type { Invocation } from "../command.ts";
import { rerunCommand } from "./rerun-command.ts";

export interface ReportContext {
  readonly project: Project;
  readonly invocation: Invocation;
  /** On the clock of `performance.now()`. */
  readonly startedAt: number;
}

/** Why an example failed, ending in the command that reruns it. Empty when it passed. */
export function failuresOf(
  rule: Rule,
  result: ExampleResult,
  { project, invocation }: ReportContext,
): Diagnostic[] {
  const failure = explainFailure(rule, result);
  if (!failure) return [];
  const command = rerunCommand(result.example, project, invocation);
  const rerun = [
    { kind: "note", text: "To rerun this example alone:" },
    { kind: "command", command },
  ] as const;
  return [{ ...failure, advices: [...(failure.advices ?? []), ...rerun] }];
}

/** All that a run has to say, the least urgent first, since the end of the output is what stays on screen. */
export function diagnosticsOf(
  { rules, errors, warnings, snapshots }: TestOutcome,
  context: ReportContext,
): Diagnostic[] {
  // Whoever asks for one rule or example wants to see why it fails, known or not.
  const showsKnown = context.invocation.has("verbose") || context.invocation.operands.length > 0;
  const isShown = ({ isKnown }: ExampleResult): boolean => showsKnown || !isKnown;
  return [
    ...warnings,
    ...snapshots.flatMap(({ complaint }) => complaint ?? []),
    ...rules.flatMap(({ rule, examples }) =>
      examples.filter(isShown).flatMap((result) => failuresOf(rule, result, context)),
    ),
    ...errors,
  ];
}
