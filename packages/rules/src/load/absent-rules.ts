import { resolve, sep } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { findRepositoryRoot, listNotCheckedOut } from "@rulemark/git";
import { rulesNotCheckedOut } from "../problems/project.ts";
import { isPassedOver, isRuleFileName } from "./rule-files.ts";

/** Rules that git has not checked out would otherwise look like rules that were never written. */
export function findAbsentRules(root: string, folders: readonly string[]): Diagnostic[] {
  const top = findRepositoryRoot(root);
  if (top === undefined) return [];
  const { files, submodules } = listNotCheckedOut(top);
  return folders.flatMap((name) => {
    const folder = resolve(root, name);
    const isRead = (path: string): boolean =>
      (path + sep).startsWith(folder + sep) && !path.slice(folder.length).split(sep).some(isPassedOver);
    const lacksFiles = files.some(
      (path) => isRead(path) && isRuleFileName(path.slice(path.lastIndexOf(sep) + 1)),
    );
    return [
      ...(lacksFiles ? [rulesNotCheckedOut(toProjectPath(top, folder), "sparse")] : []),
      ...submodules.filter(isRead).map((path) => rulesNotCheckedOut(toProjectPath(top, path), "submodule")),
    ];
  });
}
