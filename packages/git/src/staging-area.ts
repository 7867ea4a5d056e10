import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { findRepositoryRoot } from "./find-root.ts";
import { GitFolder } from "./git-folder.ts";

/** A file that the next commit would add or change. */
export interface StagedFile {
  readonly path: string;
  /** What git would check out, where the work tree may hold something else or nothing. */
  readonly content?: Buffer;
}

export interface StagedChanges {
  /** Without links and submodules. */
  readonly files: readonly StagedFile[];
  readonly deleted: readonly string[];
  /** In a merge conflict, so that the index has no one text for them. */
  readonly unmerged: readonly string[];
}

const RAW_CHANGE = /:\d+ (\d+) \w+ (\w+) (\w)\d*\0([^\0]*)\0/g;
const REGULAR_FILE_MODE = /^100/;

/** Git's index, which in a hook is the one that is being committed. Paths are those below the folder, and relative to it. */
export class StagingArea extends GitFolder {
  /** Only the files that `isWanted` are read. */
  listChanges(isWanted: (path: string) => boolean): StagedChanges {
    const listing = this.read([
      "diff",
      "--cached",
      "--raw",
      "--no-abbrev",
      "--no-renames",
      "--relative",
      "-z",
    ]);
    const changes = Array.from(
      listing.toString().matchAll(RAW_CHANGE),
      ([, mode = "", object = "", status, path = ""]) => ({ mode, object, status, path }),
    ).filter(({ path }) => isWanted(path));
    const doubtful = changes.length > 0 ? this.listDoubtful() : new Set();
    return {
      files: changes
        .filter(({ mode, status }) => status !== "U" && REGULAR_FILE_MODE.test(mode))
        .map(({ path, object }) => ({
          path,
          content: doubtful.has(path) ? this.readAsCheckedOut(path, object) : undefined,
        })),
      deleted: changes.filter(({ status }) => status === "D").map(({ path }) => path),
      unmerged: changes.filter(({ status }) => status === "U").map(({ path }) => path),
    };
  }

  /** Makes the index hold what the work tree does at these paths, be it no file. */
  stage(paths: readonly string[]): void {
    const args = ["update-index", "--add", "--remove", "-z", "--stdin"];
    const input = paths.map((path) => `${path}\0`).join("");
    this.read(args, input);
    const lasting = this.findLastingIndex();
    if (lasting) this.read(args, input, { GIT_INDEX_FILE: lasting });
  }

  /**
   * `git commit PATH` shows its hook a temporary index, and holds the one that lasts as `index.lock`. A change
   * that is missing there would be staged in reverse once the commit is made.
   */
  private findLastingIndex(): string | undefined {
    const { GIT_INDEX_FILE = "" } = this.environment;
    if (!/^next-index-\d+\.lock$/.test(basename(GIT_INDEX_FILE))) return undefined;
    const temporary = resolve(findRepositoryRoot(this.folder) ?? this.folder, GIT_INDEX_FILE);
    const lasting = join(dirname(temporary), "index.lock");
    return existsSync(lasting) ? lasting : undefined;
  }

  /** The files with unstaged changes, and those that git has been told not to look at. */
  private listDoubtful(): Set<string> {
    const list = (...args: string[]): string[] => this.listPaths(args);
    const unwatched = list("ls-files", "-z", "-v").filter((line) => /^[a-zS]/.test(line));
    return new Set([
      ...list("diff", "-z", "--name-only", "--no-renames", "--relative", "--ignore-submodules=all"),
      ...unwatched.map((line) => line.slice("S ".length)),
    ]);
  }

  /** With the line ends, the encoding and the filters that the attributes ask for. */
  private readAsCheckedOut(path: string, object: string): Buffer {
    return this.read(["cat-file", "--filters", `--path=${this.prefix}${path}`, object]);
  }
}
