import { isError } from "@rulemark/diagnostics";
import {
  applyBaseline,
  checkProject,
  type FileSource,
  type FixResult,
  type FoundFiles,
  fixFiles,
  type KnownFindings,
  type LintedFile,
  type LintedSource,
  type Linter,
  readKnownFindings,
} from "@rulemark/lint";
import type { ExitCode } from "../command.ts";
import { withProgress } from "../progress-bar.ts";
import { listShownFiles, reportOf } from "./report.ts";
import { printReport } from "./reporters.ts";
import type { CheckSettings } from "./settings.ts";

export interface CheckRun {
  readonly linter: Linter;
  readonly settings: CheckSettings;
  readonly source: FileSource;
  readonly found: FoundFiles;
}

/** Lints, fixes and suppresses, takes out what the baseline knows, and prints the rest. */
export async function runCheck(run: CheckRun): Promise<ExitCode> {
  const { linter, settings, source, found } = run;
  const { cache, threads, hasAllRules, baseline: change } = settings;
  const { targets, among, read } = source;
  const checked = await withProgress("Checking", (onProgress) =>
    checkProject(linter, { targets, among, read, found, cache, threads, onProgress }),
  );
  const known = readKnownFindings(linter.project);
  const fixed = await changeFiles(run, checked.files, known);
  const files = listShownFiles(settings, checked, fixed);
  const sifted = applyBaseline(known, { linter, source, checked, files, hasAllRules, change });

  const report = reportOf(linter, settings, checked, fixed, sifted);
  printReport(report);
  const wouldChange = settings.dryRun && report.rewrites.length > 0;
  return wouldChange || report.hasTooManyWarnings || report.diagnostics.some(isError) ? 1 : 0;
}

async function changeFiles(
  { linter, settings: { fix, suppress: reason, dryRun }, source }: CheckRun,
  files: readonly LintedSource[],
  known: KnownFindings,
): Promise<FixResult | undefined> {
  if (!fix && reason === undefined) return undefined;
  const select = (linted: LintedFile): LintedFile["findings"] => known.sift(linted).file.findings;
  const suppress = reason === undefined ? undefined : { reason, select };
  const prompt = fix?.interactive ? (await import("./fix-prompt.ts")).createFixPrompt() : undefined;
  const options = {
    unsafe: fix?.allowsUnsafe,
    skipsFixes: !fix,
    suppress,
    dryRun,
    source,
    confirm: prompt?.confirm,
  };
  return withProgress("Fixing", (onProgress) => fixFiles(linter, files, { ...options, onProgress })).finally(
    prompt?.close,
  );
}
