import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { findGitFolders } from "./find-root.ts";
import { detachEnvironment, runGit } from "./run-git.ts";

/**
 * The ignore files that a repository has beside its `.gitignore` files, the weakest first. The user's global
 * one is not among them. Undefined unless the folder is the top of a work tree.
 */
export function listExcludeFiles(top: string): string[] | undefined {
  const common = findGitFolders(top)?.common;
  if (common === undefined) return undefined;
  const configured = namesExcludesFile(join(common, "config")) ? askForExcludesFile(top) : undefined;
  return [...(configured ? [resolve(top, configured)] : []), join(common, "info", "exclude")];
}

/** Few repositories have the setting, and the others are spared a process. */
function namesExcludesFile(config: string): boolean {
  try {
    return /excludesfile/i.test(readFileSync(config, "latin1"));
  } catch {
    return false;
  }
}

function askForExcludesFile(folder: string): string | undefined {
  const args = ["config", "--local", "--path", "--get", "core.excludesFile"];
  return runGit(args, { folder, environment: detachEnvironment() }).output?.toString().trim();
}
