// What can be told about a repository from its files alone. None of this needs git to be installed.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export interface GitFolders {
  /** Holds this work tree's `HEAD` and index. */
  readonly own: string;
  /** Holds what all work trees of the repository share, such as `config` and `info/exclude`. */
  readonly common: string;
}

/** The top of the work tree that holds the folder. */
export function findRepositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : findRepositoryRoot(dirname(folder));
}

/**
 * Undefined unless the folder is the top of a work tree. In a submodule or a linked work tree, `.git` is a
 * file that names the real folder. Like git, this passes over a `.git` that leads to no repository.
 */
export function findGitFolders(top: string): GitFolders | undefined {
  const entry = join(top, ".git");
  try {
    const stats = statSync(entry, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const own = stats.isFile() ? resolve(top, readPath(entry).replace(/^gitdir: /, "")) : entry;
    if (!existsSync(join(own, "HEAD"))) return undefined;
    const link = join(own, "commondir");
    return { own, common: existsSync(link) ? resolve(own, readPath(link)) : own };
  } catch {
    return undefined;
  }
}

function readPath(file: string): string {
  return readFileSync(file, "utf8").replace(/[\r\n]+$/, "");
}
