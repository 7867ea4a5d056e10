import { changedFiles, type FileSource, openGivenText, openStagedFiles, openWorkTree } from "@rulemark/lint";
import type { ExitCode, Invocation } from "../command.ts";
import { divertOutput } from "../output.ts";

/** The files that the operands, `--changed`, `--staged` or `--stdin-file-path` stand for. */
export async function openSource(
  invocation: Invocation,
  root: string,
  targets: readonly string[],
): Promise<FileSource> {
  const path = invocation.value("stdin-file-path");
  if (path !== undefined) return openGivenText(root, path, Buffer.concat(await process.stdin.toArray()));
  if (invocation.has("staged")) return openStagedFiles(root, targets);
  const among = invocation.has("changed") ? changedFiles(root, invocation.value("changed")) : undefined;
  return openWorkTree(root, targets, among);
}

/**
 * Runs work that may change files. A text from standard input is then printed, changed or not, and all else goes
 * to standard error: an editor replaces its buffer with whatever comes out.
 */
export async function printingResult(source: FileSource, work: () => Promise<ExitCode>): Promise<ExitCode> {
  if (!source.readResult) return work();
  const exitCode = await divertOutput(work);
  process.stdout.write(source.readResult());
  return exitCode;
}
