import { type Dirent, readdirSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import { type Diagnostic, groupBy, type SourceFile } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { MAX_RULE_FILE_SIZE } from "../../load/read-config.ts";
import { entryKind, isPassedOver } from "../../load/rule-files.ts";
import { readRuleText } from "../../load/unsaved.ts";
import { isMarkdownPath } from "../../markdown/file-names.ts";
import { nameKey } from "../../names.ts";
import type { ExternalEntry } from "../entry-shape.ts";
import { noPagesFolder, pageWithoutRule, rulesWithoutPage } from "../problems.ts";
import type { ToolContext } from "../tool.ts";

export interface FoundPages {
  /** Relative to the root. */
  readonly folder: string;
  /** By the name of the rule. */
  readonly pages: ReadonlyMap<string, SourceFile>;
  readonly problems: readonly Diagnostic[];
}

export interface RuleList {
  /** The absolute folder of the package that has the rules. */
  readonly home: string;
  readonly names: readonly string[];
  /** Those that need no page, such as deprecated ones. */
  readonly optional?: readonly string[];
}

const USUAL_FOLDERS = [
  "docs/rules",
  "docs/src/rules",
  "doc/rules",
  "documentation/rules",
  "docs",
  "rules",
  "src/rules",
  "lib/rules",
];
/** Such a file is the page of its folder, if its folder is named after a rule. */
const FOLDER_PAGE = /(?:^|\/)(?:readme|index)$/i;

/** Pairs rules with pages by their names. Without `pages`, the usual folder that has the most of them is taken. */
export function findPages(entry: ExternalEntry, rules: RuleList, context: ToolContext): FoundPages {
  const { root, unsaved } = context;
  const byKey = groupBy(rules.names, nameKey);
  const nameRule = (page: string): string | undefined => {
    const stem = page.replace(/\.\w+$/, "").replace(FOLDER_PAGE, "");
    const spellings = [stem, posix.basename(stem)];
    return (
      spellings.find((name) => rules.names.includes(name)) ??
      spellings.flatMap((name) => byKey.get(nameKey(name)) ?? [])[0]
    );
  };
  const homes = [...new Set([rules.home, root])];
  const candidates =
    entry.pages === undefined
      ? homes.flatMap((home) => USUAL_FOLDERS.map((path) => join(home, path)))
      : [resolve(root, entry.pages)];
  const surveyed = candidates.map((folder) => {
    const paths = listPages(folder);
    const typed = unsaved && toProjectPath(folder, unsaved.path);
    if (typed && isMarkdownPath(typed) && !typed.startsWith("..") && !paths.includes(typed))
      paths.push(typed);
    return { folder, paths, count: new Set(paths.flatMap((path) => nameRule(path) ?? [])).size };
  });
  const usual = surveyed[0] as (typeof surveyed)[number];
  const { folder, paths } =
    usual.count > 0 ? usual : surveyed.reduce((best, next) => (next.count > best.count ? next : best));
  const shown = toProjectPath(root, folder) || ".";
  if (entry.pages !== undefined && entryKind(folder) !== "folder")
    return { folder: shown, pages: new Map(), problems: [noPagesFolder(entry.location, shown)] };

  const isForPagesAlone = entry.pages !== undefined || /\bdoc.*\/rules$/.test(shown);
  const pages = new Map<string, SourceFile>();
  const problems: Diagnostic[] = [];
  for (const page of paths) {
    const name = nameRule(page);
    const isAside = FOLDER_PAGE.test(page.replace(/\.\w+$/, "")) || /(?:^|\/)(?:_|template\.)/i.test(page);
    if (name === undefined && (isAside || !isForPagesAlone)) continue;
    const path = posix.join(shown, page);
    const file = readRuleText(join(folder, page), { path, maxSize: MAX_RULE_FILE_SIZE }, unsaved, problems);
    if (!file) continue;
    if (name === undefined || pages.has(name))
      problems.push(
        pageWithoutRule(
          file,
          posix.parse(page).name,
          rules.names.filter((other) => !pages.has(other)),
          name && pages.get(name)?.path,
        ),
      );
    else pages.set(name, file);
  }
  const missing = rules.names.filter((name) => !pages.has(name) && !rules.optional?.includes(name));
  problems.push(...rulesWithoutPage(entry.location, missing, shown));
  return { folder: shown, pages, problems };
}

/** The shallowest first. */
function listPages(folder: string, depth = 0): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !isPassedOver(name));
  } catch {
    return [];
  }
  entries.sort((a, b) => (a.name < b.name ? -1 : 1));
  const below = depth < 3 ? entries.filter((entry) => entry.isDirectory()) : [];
  return [
    ...entries.flatMap((entry) => (!entry.isDirectory() && isMarkdownPath(entry.name) ? [entry.name] : [])),
    ...below.flatMap(({ name }) => listPages(join(folder, name), depth + 1).map((path) => `${name}/${path}`)),
  ];
}
