import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError, groupBy, isError, isInArea } from "@rulemark/diagnostics";
import { type BaselineEntry, toProjectPath, writeBaseline } from "@rulemark/files";
import { isRunFailure } from "@rulemark/fix";
import { memberAt, type Project, projectAt } from "@rulemark/rules";
import type { LintedFile, Linter } from "../linter.ts";
import type { CheckResult } from "../run/check-project.ts";
import type { FileSource } from "../sources/file-source.ts";
import { BASELINE_FILE, describeFinding, type KnownEntry, type KnownFindings } from "./known-findings.ts";

export interface BaselineRun {
  readonly linter: Linter;
  readonly source: FileSource;
  readonly checked: CheckResult;
  /** As they are after any fixes. */
  readonly files: readonly LintedFile[];
  /** All of the project's rules were loaded and chosen, so one that is missing no longer exists. */
  readonly hasAllRules: boolean;
  /** Both remove the entries that are gone, and `update` adds the new findings. */
  readonly change?: "update" | "prune";
}

export interface BaselineOutcome {
  /** With only the findings that are new. */
  readonly files: readonly LintedFile[];
  readonly problems: readonly Diagnostic[];
  /** Absent for a project that has no baseline, and was not asked for one. */
  readonly summary?: BaselineSummary;
}

export interface BaselineSummary {
  readonly known: number;
  /** The entries left in the baseline whose finding this run has shown to be gone. */
  readonly gone: number;
  /** When asked for a change: the baselines that it touched, and how. */
  readonly files?: readonly string[];
  readonly added?: number;
  readonly removed?: number;
}

/** Takes the known findings out of a run's results, and changes the baseline if asked to. */
export function applyBaseline(known: KnownFindings, run: BaselineRun): BaselineOutcome {
  const { entries, problems } = known;
  if (entries.length === 0 && !run.change) return { files: run.files, problems };
  const sifted = run.files.map(known.sift);
  const used = new Set(sifted.flatMap((each) => each.used));
  const isAnswered = createAnswerTest(run);
  const gone = entries.filter((entry) => !used.has(entry) && isAnswered(entry));
  const files = sifted.map(({ file }) => file);
  if (!run.change) return { files, problems, summary: { known: used.size, gone: gone.length } };

  const added = run.change === "update" ? files.flatMap(({ findings }) => findings.map(describeFinding)) : [];
  const written = writeBaselines(run.linter.project, known, added, gone);
  return {
    files: run.change === "update" ? files.map((file) => ({ ...file, findings: [] })) : files,
    problems: [],
    summary: {
      known: used.size + added.length,
      gone: 0,
      files: written,
      added: added.length,
      removed: gone.length,
    },
  };
}

/** Tests whether the run would have met an entry's finding if it were still there. */
function createAnswerTest(run: BaselineRun): (entry: BaselineEntry) => boolean {
  const { linter, source, checked, files, hasAllRules } = run;
  const { project } = linter;
  const paths = new Set(checked.paths);
  const failures = [...checked.problems, ...files.flatMap(({ problems }) => problems)].filter(
    (problem) => isError(problem) && isRunFailure(problem) && !isInArea(problem, "fix"),
  );
  // A rule that failed on one file may have been stopped for the rest.
  const failedRules = new Set(failures.map(({ rule }) => rule));
  const failedPaths = new Set(failures.map(({ rule, location }) => (rule ? undefined : location?.file.path)));
  const isAllLoaded = hasAllRules && !project.problems.some(isError);
  const sawAllFiles = (home = project.root): boolean =>
    checked.isWholeProject && !toProjectPath(project.root, home).startsWith("..");

  return ({ path, rule: id }) => {
    if (!source.covers(path)) return false;
    const { rules, broken, skipped } = projectAt(project, path);
    const rule = rules.find((candidate) => candidate.id === id);
    if (!rule) return isAllLoaded && ![...broken, ...skipped].some((unloaded) => unloaded.id === id);
    if (!source.exists(path)) return linter.whyNot(rule) !== "not-selected";
    if (!paths.has(path) || failedPaths.has(path) || failedRules.has(rule.name)) return false;
    if (linter.whyNot(rule, path)) return false;
    const needsAllFiles = linter.rulesFor(path).acrossFiles.some((active) => active.rule === rule);
    return !needsAllFiles || sawAllFiles(rule.home?.root);
  };
}

/** A new entry goes to the nearest project around its file. Gives the paths of the baselines that changed. */
function writeBaselines(
  project: Project,
  { baselines, problems }: KnownFindings,
  added: readonly BaselineEntry[],
  gone: readonly KnownEntry[],
): string[] {
  if ([...baselines.values()].some(({ isForeign }) => isForeign)) throw new DiagnosticError(...problems);
  const removed = new Set(gone.map(({ stored }) => stored));
  const addedByOwner = groupBy(added, ({ path }) => memberAt(project, path)?.root ?? project.root);
  return [...baselines].flatMap(([owner, baseline]) => {
    const kept = baseline.entries.filter((entry) => !removed.has(entry));
    const fresh = (addedByOwner.get(owner) ?? []).map((entry) => ({
      ...entry,
      path: toProjectPath(owner, resolve(project.root, entry.path)),
    }));
    if (fresh.length + baseline.problems.length === 0 && kept.length === baseline.entries.length) return [];
    writeBaseline(owner, baseline, [...kept, ...fresh]);
    return [toProjectPath(project.root, resolve(owner, BASELINE_FILE))];
  });
}
