import type { Diagnostic } from "@rulemark/diagnostics";
import { type TextFile, warnOfStrayBytes } from "@rulemark/files";
import { engineCan } from "@rulemark/rules";
import type { BatchTools, LintedFile, Linter } from "../linter.ts";
import type { FileSource } from "../sources/file-source.ts";
import { estimateWork } from "./expected-work.ts";
import { openResultCache } from "./result-cache.ts";
import { shareWork } from "./share-work.ts";
import { type Batch, batchSizeFor, readBatches } from "./source-files.ts";
import type { WorkerSetup } from "./worker-engine.ts";

export interface LintFilesOptions extends Pick<FileSource, "read"> {
  readonly cache?: boolean;
  /** By default, worker threads start only where they pay. 1 is the main thread alone. */
  readonly threads?: number;
  onProgress?(done: number, total: number): void;
}

export interface LintedSource extends LintedFile {
  readonly source: TextFile;
}

export interface LintedFiles {
  /** By path. To keep memory flat, clean files are left out, unless a rule needs all files. */
  readonly files: readonly LintedSource[];
  /** Files that could not be read, or not wholly. */
  readonly problems: readonly Diagnostic[];
  readonly checkedCount: number;
}

/** Reads and lints files, given by their sorted paths in the project. */
export async function lintFiles(
  linter: Linter,
  paths: readonly string[],
  options: LintFilesOptions = {},
): Promise<LintedFiles> {
  const cache = options.cache ? openResultCache(linter.project, linter) : undefined;
  const batches = readBatches(
    linter.project,
    paths,
    batchSizeFor(linter),
    (file) => options.read?.(file) ?? cache?.readUnlessClean(file),
  );
  const outcomes: { files: LintedSource[]; readonly problems: Batch["problems"] }[] = [];
  const warnings: Diagnostic[] = [];
  let done = 0;
  const isNeeded = ({ file, findings, problems, logs }: LintedFile): boolean =>
    findings.length + problems.length + logs.length > 0 || linter.rulesFor(file.path).acrossFiles.length > 0;

  const lintNext = async (engine?: BatchTools["engine"]): Promise<boolean> => {
    const { value: batch } = batches.next();
    if (!batch) return false;
    const { sources, problems, cleanCount } = batch;
    warnings.push(...sources.flatMap(warnOfStrayBytes));
    // Taking its place before it is linted keeps the order, whichever thread finishes first.
    const outcome: (typeof outcomes)[number] = { files: [], problems };
    outcomes.push(outcome);
    const linted = await linter.lint(
      sources.map(({ file }) => file),
      { engine, cache },
    );
    outcome.files = sources.flatMap((source, index) => {
      const result = linted[index];
      return result && isNeeded(result) ? [{ ...result, source }] : [];
    });
    done += sources.length + problems.length + cleanCount;
    options.onProgress?.(done, paths.length);
    return true;
  };

  const canUseWorkers = linter.prepared.every(({ rule }) => engineCan(rule.pattern, "run-in-workers"));
  await shareWork(
    {
      lintNext,
      shareDone: () => done / paths.length,
      estimateWork: () => estimateWork(linter.project.root, paths),
      describeWork: () => describeWork(linter, paths),
    },
    options.threads ?? (canUseWorkers ? undefined : 1),
  );

  cache?.save();
  const problems = outcomes.flatMap((outcome) => outcome.problems);
  return {
    files: outcomes.flatMap(({ files }) => files),
    problems: [...problems, ...warnings],
    checkedCount: done - problems.length,
  };
}

function describeWork({ project, rulesFor }: Linter, paths: readonly string[]): WorkerSetup {
  const { root, libraries, remoteModules, members } = project;
  const rules = [...new Set(paths.map(rulesFor))].flatMap(({ all }) => all.map(({ rule }) => rule));
  return { context: { root, libraries, remoteModules, members }, rules: [...new Set(rules)] };
}
