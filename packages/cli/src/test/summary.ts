import { isError, printableLine } from "@rulemark/diagnostics";
import {
  failedRules,
  failsRun,
  hasPassed,
  isOutdatedEntry,
  type SnapshotOutcome,
  type TestOutcome,
} from "@rulemark/doctest";
import { colors } from "../output.ts";
import type { ReportContext } from "./context.ts";

/** What accepting a snapshot does to it. */
export const ACCEPTED_AS: Readonly<Record<SnapshotOutcome["state"], string>> = {
  matched: "matched",
  missing: "written",
  differs: "updated",
  obsolete: "removed",
};

type Tally = readonly [amount: number, word: string, paint: (text: string) => string];

export function summaryLines(outcome: TestOutcome, { startedAt }: ReportContext): string[] {
  const { rules, skipped, unloaded, errors, snapshots } = outcome;
  const warnings = outcome.warnings.filter(({ severity }) => severity !== "info");
  const { red, green, yellow } = colors;
  const failed = failedRules(outcome).size;
  const examples = rules.flatMap((result) => result.examples);
  const passed = examples.filter(hasPassed).length;
  const known = examples.filter(({ isKnown }) => isKnown).length;
  const outdated = errors.filter(isOutdatedEntry).length;
  const { baseline } = outcome;
  const changes =
    baseline &&
    (tallied([baseline.added, "added", yellow], [baseline.removed, "removed", green]) || "no change");
  const rows = {
    Rules:
      tallied(
        [failed + unloaded.length, "failed", red],
        [rules.length - failed, "passed", green],
        [skipped.length, "skipped", yellow],
      ) || "none",
    Examples:
      tallied(
        [examples.filter(failsRun).length, "failed", red],
        [known, "known to fail", yellow],
        [passed, "passed", green],
        [outcome.skippedExamples.length, "skipped", yellow],
      ) || "none",
    Snapshots: tallied(...snapshotTallies(snapshots)),
    Baseline: baseline
      ? `${changes} in ${printableLine(baseline.paths?.join(", ") ?? baseline.path)}`
      : tallied([outdated, "out of date", red]),
    Errors: tallied([errors.length - outdated, "in loading", red]),
    Warnings: warnings.some(isError)
      ? red(`${warnings.length}, which --strict makes failures`)
      : warnings.length > 0
        ? yellow(`${warnings.length}`)
        : "",
    Notes: tallied([outcome.warnings.length - warnings.length, "for information", colors.dim]),
    "Run on": printableLine([...new Set(rules.flatMap(({ tool }) => tool ?? []))].join(", ")),
    Duration: `${Math.round(performance.now() - startedAt)} ms`,
  };
  return Object.entries(rows).flatMap(([label, value]) =>
    value ? [`${colors.dim(label.padStart(9))}  ${value}`] : [],
  );
}

function snapshotTallies(snapshots: readonly SnapshotOutcome[]): Tally[] {
  return (["differs", "missing", "obsolete", "matched"] as const).flatMap((state): Tally[] => {
    const all = snapshots.filter((snapshot) => snapshot.state === state);
    const open = all.flatMap(({ complaint }) => complaint ?? []);
    return [
      [open.length, state === "differs" ? "changed" : state, open.some(isError) ? colors.red : colors.yellow],
      [all.length - open.length, ACCEPTED_AS[state], colors.green],
    ];
  });
}

function tallied(...tallies: readonly Tally[]): string {
  return tallies
    .flatMap(([amount, word, paint]) => (amount > 0 ? [paint(`${amount} ${word}`)] : []))
    .join(", ");
}
