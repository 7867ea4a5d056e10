import { resolve } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import { type ReadOptions, type ReadResult, readTextFile, type TextFile } from "@rulemark/files";
import { engineCan, type Project, projectAt } from "@rulemark/rules";
import type { RulePlan } from "../selection/rule-plan.ts";

export interface Batch {
  readonly sources: readonly TextFile[];
  /** One for each file that could not be read. */
  readonly problems: readonly Diagnostic[];
  /** The files that the reader called clean, which are in neither list. */
  readonly cleanCount: number;
}

/** Small batches keep memory flat and threads evenly loaded. An engine that pays for each call, as with a process, gets large ones. */
const SMALL_BATCH_CHARACTERS = 200_000;
const LARGE_BATCH_CHARACTERS = 16_000_000;

/** A rule that needs all files gets them in one batch. */
export function batchSizeFor(plan: RulePlan): number {
  if (plan.prepared.some((rule) => rule.needsAllFiles)) return Infinity;
  const areCallsCheap = plan.prepared.every(({ rule }) => engineCan(rule.pattern, "take-small-batches"));
  return areCallsCheap ? SMALL_BATCH_CHARACTERS : LARGE_BATCH_CHARACTERS;
}

/** Reads each batch only when it is asked for. */
export function* readBatches(
  project: Project,
  paths: readonly string[],
  characters: number,
  readGiven?: (options: ReadOptions) => ReadResult | "clean" | undefined,
): Generator<Batch, void> {
  let sources: TextFile[] = [];
  let problems: Diagnostic[] = [];
  let size = 0;
  let cleanCount = 0;
  for (const [index, path] of paths.entries()) {
    const options = { path, maxSize: projectAt(project, path).config.files.maxSize };
    const read = readGiven?.(options) ?? readTextFile(resolve(project.root, path), options);
    if (read === "clean") cleanCount++;
    else if (read.problem) problems.push(read.problem);
    else {
      sources.push(read);
      size += read.file.text.length;
    }
    if (size < characters && index < paths.length - 1) continue;
    yield { sources, problems, cleanCount };
    [sources, problems, size, cleanCount] = [[], [], 0, 0];
  }
}
