import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The top of the work tree that holds the folder. This needs no git to be installed. */
export function findRepositoryRoot(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : findRepositoryRoot(dirname(folder));
}
