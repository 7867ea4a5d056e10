import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { findGitFolders, findRepositoryRoot } from "./find-root.ts";

export interface Answer {
  /** Absent when git ended with an error, or did not start. */
  readonly output?: Buffer;
  readonly complaint: string;
  readonly didStart: boolean;
}

export interface GitCall {
  readonly folder: string;
  readonly environment: NodeJS.ProcessEnv;
  readonly input?: string;
}

/** The one place that starts git. */
export function runGit(args: readonly string[], { folder, environment, input = "" }: GitCall): Answer {
  // Loaded on first use, because it brings the network modules with it and would slow every start.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout, stderr, error } = spawnSync("git", args, {
    cwd: folder,
    env: environment,
    input,
    maxBuffer: Infinity,
  });
  if (error) return { complaint: error.message, didStart: false };
  return { output: status === 0 ? stdout : undefined, complaint: stderr.toString().trim(), didStart: true };
}

/** Lets git find the repository from its working folder, whichever one a hook was started for. */
export function detachEnvironment(): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE, GIT_COMMON_DIR, GIT_INDEX_FILE, ...others } = process.env;
  return others;
}

/**
 * Git gives a hook `GIT_DIR` without `GIT_WORK_TREE`, which makes any working folder the top of the work
 * tree. So git is left to find the repository, and keeps only the hook's index, unless that is another's.
 */
export function chooseEnvironment(folder: string): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE } = process.env;
  if (!GIT_DIR && !GIT_INDEX_FILE) return process.env;
  const top = findRepositoryRoot(folder);
  const own = top && findGitFolders(top)?.own;
  if (!top || !own || (GIT_WORK_TREE && GIT_WORK_TREE !== ".")) return process.env;
  const home = dirname(resolve(top, GIT_INDEX_FILE ?? ""));
  const isOurs = existsSync(join(home, "HEAD"))
    ? realpathSync.native(home) === realpathSync.native(own)
    : home !== join(top, ".git");
  return GIT_INDEX_FILE && isOurs ? { ...detachEnvironment(), GIT_INDEX_FILE } : detachEnvironment();
}
