import { existsSync } from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import type { ReadOptions, ReadResult, TextFile } from "@rulemark/files";
import type { FileChange } from "@rulemark/fix";
import { findRepositoryRoot, listNotCheckedOut } from "@rulemark/git";
import type { Project } from "@rulemark/rules";
import type { FileSelection } from "../discovery/changed-files.ts";
import { type FoundFiles, findFiles, projectPathOf } from "../discovery/find-files.ts";
import { checkEncodable, writeRewrite } from "../fix/write-rewrite.ts";

/** Where the files of a run come from, and where their changes go: the work tree, git's index or standard input. */
export interface FileSource {
  /** Files and folders, absolute or relative to the working folder. Without any, the project. */
  readonly targets: readonly string[];
  /** Of the files found, only these paths. */
  readonly among?: FileSelection;
  find(project: Project): FoundFiles;
  /** Gives nothing for a file that is to be read from the disk. */
  read?(options: ReadOptions): ReadResult | undefined;
  /** Whether the run is about this path, at which there need be no file. */
  covers(path: string): boolean;
  exists(path: string): boolean;
  /** Why the change must be left out. A dry run asks too. */
  refuse?(change: FileChange): Diagnostic | undefined;
  /** All of the change, or else nothing and the reason. */
  write(project: Project, source: TextFile, change: FileChange): readonly Diagnostic[];
  /** Where changes go to no file: the changed text, saved as the given one was, or else the very bytes given. */
  readResult?(): Uint8Array;
}

export function openWorkTree(
  root: string,
  targets: readonly string[] = [],
  among?: FileSelection,
): FileSource {
  const isTargeted = createTargetTest(root, targets);
  let listed: Set<string> | undefined;
  const exists = (path: string): boolean => existsSync(resolve(root, path));
  const isNotCheckedOut = createAbsenceTest();
  return {
    targets,
    among,
    find: (project) => findFiles(project, targets),
    exists,
    covers(path) {
      if (!isTargeted(path)) return false;
      if (!exists(path) && isNotCheckedOut(resolve(root, path))) return false;
      if (!among) return true;
      // To a selection, a file that was deleted long ago looks like an untracked one.
      listed ??= new Set(among.keys());
      return exists(path) ? among.has(path) : listed.has(path);
    },
    write: writeRewrite,
  };
}

export function createTargetTest(root: string, targets: readonly string[]): (path: string) => boolean {
  let folders: string[] | undefined;
  return (path) => {
    folders ??= (targets.length > 0 ? targets : [root]).map((target) => projectPathOf(root, resolve(target)));
    return folders.some((folder) => isAtOrBelow(path, folder));
  };
}

/** For a missing file that nobody deleted: a sparse checkout leaves it out, or its submodule was not fetched. */
function createAbsenceTest(): (absolute: string) => boolean {
  const byTop = new Map<string, (absolute: string) => boolean>();
  const createTest = (top: string): ((absolute: string) => boolean) => {
    const { files, submodules } = listNotCheckedOut(top);
    const sparse = new Set(files);
    // A sparse checkout lists a submodule that it leaves out like a file.
    const isSparse = (path: string): boolean =>
      sparse.has(path) || (path.length > top.length && isSparse(dirname(path)));
    return (path) => isSparse(path) || submodules.some((folder) => path.startsWith(folder + sep));
  };
  return (absolute) => {
    const top = findRepositoryRoot(dirname(absolute));
    if (top === undefined) return false;
    const test = byTop.get(top) ?? createTest(top);
    byTop.set(top, test);
    return test(absolute);
  };
}

function isAtOrBelow(path: string, folder: string): boolean {
  const prefix = folder === "" ? "" : `${folder}/`;
  return path === folder || (path.startsWith(prefix) && !path.startsWith("../", prefix.length));
}

/** Writes the change, unless the source refuses it or the run is dry. Gives what kept it from being made. */
export function makeChange(
  project: Project,
  files: FileSource,
  source: TextFile,
  change: FileChange,
  dryRun: boolean,
): readonly Diagnostic[] {
  const refusal = files.refuse?.(change);
  if (refusal) return [refusal];
  return dryRun ? checkEncodable(source, change) : files.write(project, source, change);
}
