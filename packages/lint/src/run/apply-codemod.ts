import type { Diagnostic } from "@rulemark/diagnostics";
import { type TextFile, warnOfStrayBytes } from "@rulemark/files";
import { changesAnything } from "@rulemark/fix";
import type { Project, Rule } from "@rulemark/rules";
import { foldProblems } from "../causes/fold-problems.ts";
import type { FoundFiles } from "../discovery/find-files.ts";
import type { Codemod, RewrittenFile } from "../fix/codemod.ts";
import { type FileSource, makeChange } from "../sources/file-source.ts";
import { batchSizeFor, readBatches } from "./source-files.ts";

export interface ApplyOptions {
  /** The codemod's rule. */
  readonly rule: Rule;
  readonly source: FileSource;
  readonly found: FoundFiles;
  readonly dryRun: boolean;
  onProgress(done: number, total: number): void;
}

export interface ApplyResult {
  /** The files with a match or a log. */
  readonly results: readonly RewrittenFile[];
  /** Those of them that were written, or in a dry run would be. */
  readonly changed: ReadonlySet<RewrittenFile>;
  readonly searchedCount: number;
  readonly problems: readonly Diagnostic[];
}

/** Nothing is written until every file is worked out, so an interrupt on the way leaves no half migration. */
export async function applyCodemod(
  project: Project,
  { linter, rewrite }: Codemod,
  { rule, source: files, found, dryRun, onProgress }: ApplyOptions,
): Promise<ApplyResult> {
  const paths = found.paths.filter((path) => !linter.whyNot(rule, path));
  const problems = [...found.problems];
  const sources = new Map<RewrittenFile, TextFile>();
  let done = 0;
  for (const batch of readBatches(project, paths, batchSizeFor(linter), files.read)) {
    const rewritten = await rewrite(batch.sources.map(({ file }) => file));
    for (const problem of [...batch.problems, ...rewritten.flatMap((it) => it.problems)])
      problems.push(problem);
    for (const [index, source] of batch.sources.entries()) {
      problems.push(...warnOfStrayBytes(source));
      const result = rewritten[index];
      if (result && result.matches.length + result.logs.length > 0) sources.set(result, source);
    }
    done += batch.sources.length + batch.problems.length;
    onProgress(done, paths.length);
  }

  const changed = new Set<RewrittenFile>();
  for (const [result, source] of sources) {
    if (!changesAnything(result)) continue;
    const failures = makeChange(project, files, source, result, dryRun);
    problems.push(...failures);
    if (failures.length === 0) changed.add(result);
  }
  return {
    results: [...sources.keys()],
    changed,
    searchedCount: paths.length,
    problems: foldProblems(project, problems),
  };
}
