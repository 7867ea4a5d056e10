import { type Diagnostic, isError, isInArea } from "@rulemark/diagnostics";
import {
  type BaselineOutcome,
  type BaselineSummary,
  type CheckResult,
  diagnosticsOf,
  type FixResult,
  foldProblems,
  type LintedFile,
  type Linter,
  type Rewrite,
} from "@rulemark/lint";
import type { CheckSettings } from "./settings.ts";

/** All that a reporter needs. */
export interface CheckReport extends Omit<CheckResult, "problems" | "files"> {
  readonly linter: Linter;
  readonly settings: CheckSettings;
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose problems a diagnostic on another file may stand for. */
  readonly troubledPaths: ReadonlySet<string>;
  readonly logs: readonly Diagnostic[];
  readonly rewrites: readonly Rewrite[];
  readonly silenced: FixResult["silenced"];
  readonly baseline?: BaselineSummary;
  readonly counts: Readonly<Record<"errors" | "warnings" | "infos" | "hints" | "suppressed", number>>;
  readonly hasTooManyWarnings: boolean;
}

/** A dry run changes no file, so places in the fixed text would mislead a tool that reads the report. */
export function listShownFiles(
  settings: CheckSettings,
  checked: CheckResult,
  fixed: FixResult | undefined,
): readonly LintedFile[] {
  if (fixed && (!settings.dryRun || settings.reporter === "pretty")) return fixed.files;
  return checked.files.map((linted, index) => withFixProblems(linted, fixed?.files[index]));
}

export function reportOf(
  linter: Linter,
  settings: CheckSettings,
  checked: CheckResult,
  fixed: FixResult | undefined,
  { files, problems, summary: baseline }: BaselineOutcome,
): CheckReport {
  const all = withoutRepeats([...checked.problems, ...problems, ...files.flatMap(diagnosticsOf)]);
  const diagnostics = foldProblems(linter.project, all);
  const countOf = (severity: Diagnostic["severity"]): number =>
    diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
  const counts = {
    errors: diagnostics.filter(isError).length,
    warnings: countOf("warn"),
    infos: countOf("info"),
    hints: countOf("hint"),
    suppressed: files.reduce((sum, { suppressed }) => sum + suppressed.length, 0),
  };
  return {
    ...checked,
    linter,
    settings,
    diagnostics,
    troubledPaths: new Set(files.flatMap(({ file, problems }) => (problems.some(isError) ? file.path : []))),
    logs: settings.verbose ? checked.files.flatMap(({ logs }) => logs) : [],
    rewrites: fixed?.rewrites ?? [],
    silenced: fixed?.silenced ?? new Map(),
    baseline,
    counts,
    hasTooManyWarnings: counts.warnings > settings.maxWarnings,
  };
}

function withFixProblems(linted: LintedFile, fixed: LintedFile | undefined): LintedFile {
  const problems =
    fixed?.problems.filter((problem) => isInArea(problem, "fix") || isInArea(problem, "files")) ?? [];
  return { ...linted, problems: [...linted.problems, ...problems] };
}

/** A tool that fails on a batch fails on each file in it, and a library's fault is met by each rule that calls it. */
function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics.filter(({ category, message, location }) => {
    if (isInArea({ category }, "lint")) return true;
    const key = JSON.stringify([category, message, location?.file.path, location?.span]);
    return !seen.has(key) && seen.add(key);
  });
}
