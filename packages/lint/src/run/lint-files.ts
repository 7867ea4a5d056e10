import { availableParallelism } from "node:os";
import type { Diagnostic } from "@rulemark/diagnostics";
import { type TextFile, warnOfStrayBytes } from "@rulemark/files";
import { engineCan } from "@rulemark/rules";
import type { BatchTools, LintedFile, Linter } from "../linter.ts";
import { openResultCache } from "./result-cache.ts";
import { type Batch, batchSizeFor, readBatches } from "./source-files.ts";

export interface LintFilesOptions {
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

/** Below this, the compiler and the collector of the main thread already fill the other cores. */
const MIN_CORES_FOR_WORKERS = 4;
const MAX_WORKERS = 8;
/** The first batches run cold, and say little about the rest. */
const WARM_UP_MS = 400;
/** Each worker must load and warm up anew, so it needs this much work to pay. */
const WORK_PER_WORKER_MS = 700;

/** Reads and lints files, given by their sorted paths in the project. */
export async function lintFiles(
  linter: Linter,
  paths: readonly string[],
  options: LintFilesOptions = {},
): Promise<LintedFiles> {
  const cache = options.cache ? openResultCache(linter.project, linter) : undefined;
  const batches = readBatches(linter.project, paths, batchSizeFor(linter));
  const outcomes: { files: LintedSource[]; readonly problems: Batch["problems"] }[] = [];
  const warnings: Diagnostic[] = [];
  let done = 0;
  const isNeeded = ({ file, findings, problems, logs }: LintedFile): boolean =>
    findings.length + problems.length + logs.length > 0 || linter.rulesFor(file.path).acrossFiles.length > 0;

  const lintNextBatch = async (engine?: BatchTools["engine"]): Promise<boolean> => {
    const { value: batch } = batches.next();
    if (!batch) return false;
    const { sources, problems } = batch;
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
    done += sources.length + problems.length;
    options.onProgress?.(done, paths.length);
    return true;
  };

  const canUseWorkers = linter.prepared.every(({ rule }) => engineCan(rule.pattern, "run-in-workers"));
  const started = performance.now();
  const workersWanted = (): number => {
    if (options.threads !== undefined) return options.threads;
    const elapsed = performance.now() - started;
    if (elapsed < WARM_UP_MS || !canUseWorkers || availableParallelism() < MIN_CORES_FOR_WORKERS) return 0;
    const workLeft = (elapsed / done) * (paths.length - done);
    return Math.min(Math.floor(workLeft / WORK_PER_WORKER_MS), availableParallelism() - 1, MAX_WORKERS);
  };
  let workers = workersWanted();
  while (workers < 2 && (await lintNextBatch())) workers = workersWanted();
  if (workers >= 2) await onWorkers(linter, workers, lintNextBatch);

  cache?.save();
  const problems = outcomes.flatMap((outcome) => outcome.problems);
  return {
    files: outcomes.flatMap(({ files }) => files),
    problems: [...problems, ...warnings],
    checkedCount: done - problems.length,
  };
}

async function onWorkers(
  { project, prepared }: Linter,
  count: number,
  lintNextBatch: (engine: BatchTools["engine"]) => Promise<boolean>,
): Promise<void> {
  const { startWorkerEngine } = await import("./worker-engine.ts");
  const { root, libraries, remoteModules } = project;
  const setup = { context: { root, libraries, remoteModules }, rules: prepared.map(({ rule }) => rule) };
  const engines = Array.from({ length: count }, () => startWorkerEngine(setup));
  try {
    await Promise.all(
      engines.map(async (engine) => {
        while (await lintNextBatch(engine));
      }),
    );
  } finally {
    await Promise.all(engines.map((engine) => engine.stop()));
  }
}
