import { lstatSync } from "node:fs";
import { resolveInside } from "@rulemark/files";
import { type DestinationFault, isInGitFolder } from "@rulemark/fix";

/** Why no file can be made at this path of the project, if none can. */
export function destinationFault(root: string, path: string): DestinationFault | undefined {
  const absolute = resolveInside(root, path);
  if (absolute === undefined || isInGitFolder(path)) return "outside";
  try {
    return lstatSync(absolute, { throwIfNoEntry: false }) ? "taken" : undefined;
  } catch {
    // A file stands where the path needs a folder.
    return "taken";
  }
}
