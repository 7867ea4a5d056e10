import { groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { FileReport, FixableFinding } from "../finding.ts";
import type { Rewrite, Safeguards } from "../rewrite.ts";
import { FileFixer } from "./file-fixer.ts";

export type Answer = "yes" | "no" | "quit";

export interface FixOptions {
  readonly unsafe?: boolean;
  /** Decides on each unsafe fix, once the safe ones are made. After `quit`, what was accepted stays. */
  confirm?(finding: FixableFinding): Promise<Answer>;
  onProgress?(done: number, total: number): void;
}

export interface SettleOptions extends FixOptions {
  /** The most fixes to make in one file. */
  readonly maxPerFile?: number;
  /** About how many characters of text take their passes together. By default, all do. */
  readonly batchSize?: number;
}

/** A file to be fixed. */
export interface FixTarget<Report extends FileReport> {
  readonly report: Report;
  readonly safeguards: Safeguards;
  /** Shared by the files that a rule must see together: a change to one can change what it says of the others. */
  readonly group?: object;
  /** In place of those of the call. */
  readonly options?: Pick<SettleOptions, "unsafe" | "maxPerFile">;
}

/** Runs the rules on files as they now stand, and answers in their order. It is called once for each pass. */
export type Inspect<Target, Report> = (
  requests: readonly { readonly target: Target; readonly file: SourceFile }[],
) => Promise<readonly Report[]>;

export interface FixedFile<Report extends FileReport> extends Rewrite {
  /** What the rules say of `after`. */
  readonly remaining: Report;
}

interface Task<Target, Report extends FileReport> {
  readonly target: Target;
  readonly fixer: FileFixer<Report>;
}

/** Fixes files pass after pass until they settle. The answers are in the order of the targets. */
export async function settleFiles<Report extends FileReport, Target extends FixTarget<Report>>(
  targets: readonly Target[],
  inspect: Inspect<Target, Report>,
  { confirm, onProgress, batchSize = Infinity, ...common }: SettleOptions = {},
): Promise<FixedFile<Report>[]> {
  const tasks = targets.map((target): Task<Target, Report> => {
    const { unsafe = false, maxPerFile = Infinity } = target.options ?? common;
    const policy = { unsafe: unsafe && !confirm, maxPerFile };
    return { target, fixer: new FileFixer(target.report, target.safeguards, policy) };
  });
  const groups = groupBy(tasks, (task) => task.target.group ?? task);

  const inspectAgain = async (changed: typeof tasks): Promise<typeof tasks> => {
    const keys = new Set(changed.map((task) => task.target.group ?? task));
    const stale = [...keys].flatMap((key) => groups.get(key) ?? []);
    if (stale.length === 0) return stale;
    const reports = await inspect(stale.map(({ target, fixer }) => ({ target, file: fixer.revision.file })));
    for (const [index, { fixer }] of stale.entries()) {
      const report = reports[index];
      if (!report) throw new Error("The fixer got fewer reports than it asked for.");
      fixer.report = report;
    }
    return stale;
  };
  const settle = async (start: typeof tasks): Promise<void> => {
    for (let active = start; active.length > 0; ) {
      const changed: typeof tasks = [];
      for (const task of active) if (await task.fixer.step()) changed.push(task);
      active = await inspectAgain(changed);
    }
  };

  let done = 0;
  for (const batch of inBatches(tasks, batchSize)) {
    await settle(batch);
    done += batch.length;
    onProgress?.(done, tasks.length);
  }

  asking: for (const task of tasks) {
    if (!confirm) break;
    const { fixer } = task;
    for (let finding = fixer.nextQuestion(); finding; finding = fixer.nextQuestion()) {
      const answer = await confirm(finding);
      if (answer === "quit") break asking;
      if (await fixer.answer(finding, answer === "yes")) await settle(await inspectAgain([task]));
    }
  }

  return tasks.map(({ target, fixer: { revision, report, refusals, problems } }) => {
    const { file: after, newFiles, applied } = revision;
    return { before: target.report.file, after, newFiles, applied, refusals, problems, remaining: report };
  });
}

function* inBatches<Item extends Task<unknown, FileReport>>(
  tasks: readonly Item[],
  characters: number,
): Generator<Item[]> {
  let start = 0;
  let size = 0;
  for (const [index, { fixer }] of tasks.entries()) {
    size += fixer.revision.file.text.length;
    if (size < characters && index < tasks.length - 1) continue;
    yield tasks.slice(start, index + 1);
    [start, size] = [index + 1, 0];
  }
}
