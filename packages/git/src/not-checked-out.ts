import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findGitFolders } from "./find-root.ts";
import { detachEnvironment, runGit } from "./run-git.ts";

export interface NotCheckedOut {
  /** What a sparse checkout leaves out. */
  readonly files: readonly string[];
  /** The folders of submodules that were never fetched. */
  readonly submodules: readonly string[];
}

/** What the repository holds, and its work tree lacks although nobody deleted it. The paths are absolute. */
export function listNotCheckedOut(top: string): NotCheckedOut {
  return { files: listSparseFiles(top), submodules: listDeclaredSubmodules(top).filter(isEmptyFolder) };
}

function listSparseFiles(top: string): string[] {
  const own = findGitFolders(top)?.own;
  // Few work trees are sparse, and the others are spared a process.
  if (!own || !existsSync(join(own, "info", "sparse-checkout"))) return [];
  const { output = "" } = runGit(["ls-files", "-z", "-t"], { folder: top, environment: detachEnvironment() });
  return output
    .toString()
    .split("\0")
    .flatMap((line) => (line.startsWith("S ") ? resolve(top, line.slice("S ".length)) : []));
}

function listDeclaredSubmodules(top: string): string[] {
  const file = join(top, ".gitmodules");
  try {
    const lines = existsSync(file)
      ? readFileSync(file, "utf8").matchAll(/^\s*path\s*=\s*("?)(.+?)\1\s*$/gm)
      : [];
    return Array.from(lines, ([, , path = ""]) => resolve(top, path));
  } catch {
    return [];
  }
}

function isEmptyFolder(path: string): boolean {
  try {
    return readdirSync(path).length === 0;
  } catch {
    return false;
  }
}
