import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { errorCode } from "@rulemark/files";
import { isMarkdownPath } from "../markdown/file-names.ts";

/** Names under which other tools keep Markdown, or under which an editor saves it by mistake. */
const OTHER_MARKDOWN = /\.(?:mdown|mkdn?|mdwn|mdo?c|[rq]md|mdx?\.txt)$/i;

/** What these hold is not the user's, and may be huge. */
const TOOL_FOLDERS = new Set([".git", ".grit", ".gritmodules", ".cache", ".venv", ".yarn", ".history"]);

/** Why a file that may hold a rule is not read. */
export type UnreadReason = "misnamed" | "readme" | "hidden";

export function isPassedOver(name: string): boolean {
  return name.startsWith(".") || name === "__snapshots__" || name === "node_modules";
}

/** Follows links. Undefined when nothing is there, or nothing that we may look at. */
export function entryKind(path: string): "folder" | "file" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

export function isRuleFileName(name: string): boolean {
  return (isMarkdownPath(name) || /\.grit$/i.test(name)) && !/^readme\.m[^.]+$/i.test(name);
}

/** The paths, as lists of segments in a stable order, of the rule files in a folder and its subfolders. */
export function* ruleFilesIn(
  folder: string,
  onUnreadable: (folder: string, reason: string) => void,
  visited: Set<string> = new Set(),
  onUnread?: (path: string, reason: UnreadReason) => void,
): Generator<string[]> {
  if (entryKind(folder) !== "folder") return;
  let entries: Dirent[] = [];
  try {
    // Links may lead in a circle.
    const real = realpathSync.native(folder);
    if (visited.has(real)) return;
    visited.add(real);
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    onUnreadable(folder, errorCode(error) ?? "unknown error");
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name } = entry;
    if (onUnread && name.startsWith(".") && !TOOL_FOLDERS.has(name))
      for (const path of listHidden(folder, name)) onUnread(path, "hidden");
    if (isPassedOver(name)) continue;
    if (entry.isDirectory() || (entry.isSymbolicLink() && entryKind(join(folder, name)) === "folder"))
      for (const segments of ruleFilesIn(join(folder, name), onUnreadable, visited, onUnread))
        yield [name, ...segments];
    else if (isRuleFileName(name) && (entry.isFile() || entry.isSymbolicLink())) yield [name];
    else if (isMarkdownPath(name)) onUnread?.(join(folder, name), "readme");
    else if (OTHER_MARKDOWN.test(name) && !/^readme\./i.test(name))
      onUnread?.(join(folder, name), "misnamed");
  }
}

function listHidden(folder: string, name: string): string[] {
  const path = join(folder, name);
  if (entryKind(path) === "file") return isRuleFileName(name) ? [path] : [];
  return Array.from(
    ruleFilesIn(path, () => {}),
    (segments) => join(path, ...segments),
  );
}
