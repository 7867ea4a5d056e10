import { basename, dirname, join } from "node:path";
import { applyEdits, type SourceFile } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { nameKey, type Project } from "@rulemark/rules";
import { readOutline } from "@rulemark/rules/markdown";
import { readInput } from "../files.ts";
import { type Plugin, pluginName } from "./find-plugins.ts";
import type { PackageFiles } from "./match-fixtures.ts";

const MARKDOWN = /\.(?:mdx?|markdown)$/i;
const FOLDER_PAGE = /^(?:readme|index)$/i;

/**
 * The page that bears the plugin's name, or else the section of a README that does. A section comes as a page of
 * its own, with its heading for a title and with its lines where they were.
 */
export function findPage(
  plugin: Plugin,
  { top, paths }: PackageFiles,
  project: Project,
): SourceFile | undefined {
  const name = nameKey(pluginName(plugin.absolutePath));
  const ruleFiles = new Set(project.rules.flatMap(({ file, external }) => (external ? [] : file.path)));
  const read = (path: string): SourceFile[] => {
    const { file } = readInput(project.root, join(top, path));
    return file && !ruleFiles.has(file.path) ? [file] : [];
  };
  const own = toProjectPath(top, plugin.absolutePath);
  const pages = paths
    .filter((path) => MARKDOWN.test(path) && !path.startsWith(".changeset/"))
    .sort((a, b) => countShared(b, own) - countShared(a, own));
  const [named] = pages.filter((path) => nameKey(namePage(path)) === name).flatMap(read);
  if (named) return named;
  for (const readme of pages.filter((path) => /^(?:readme|rules)\./i.test(basename(path))).flatMap(read)) {
    const section = cutSection(readme, name);
    if (section) return section;
  }
  return undefined;
}

function namePage(path: string): string {
  const stem = basename(path).replace(MARKDOWN, "");
  return FOLDER_PAGE.test(stem) ? basename(dirname(path)) : stem;
}

/** Of two pages with one name, the plugin's is the one whose path has more folders of the same names. */
function countShared(path: string, other: string): number {
  return dirname(path)
    .split("/")
    .filter((folder) => other.split("/").includes(folder)).length;
}

/** Whether a heading says no more than the name, perhaps after its package's. */
export function isNameOnly(heading: string, name: string): boolean {
  return nameKey(heading.replace(/^(?:\d+\. )?(?:\S*\/)?|\.grit$/g, "")) === nameKey(name);
}

function cutSection(file: SourceFile, name: string): SourceFile | undefined {
  const { headings } = readOutline(file);
  const title = headings.find(({ text }) => isNameOnly(text, name));
  if (!title) return undefined;
  const later = headings.slice(headings.indexOf(title));
  const end =
    later.find((next) => next !== title && next.depth <= title.depth)?.span.start ?? file.text.length;
  const edits = later
    .filter(({ span }) => span.start < end && file.text.startsWith("#", span.start))
    .map(({ span: { start } }) => ({ start, end: start + title.depth - 1, text: "" }));
  const above = file.text.slice(0, title.span.start).replace(/[^\n]/g, "");
  return {
    path: file.path,
    text: above + applyEdits(file.text.slice(0, end), edits).slice(title.span.start),
  };
}
