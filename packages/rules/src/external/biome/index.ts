import { dirname, join, resolve } from "node:path";
import { type Diagnostic, embedWholeFile, type SourceFile } from "@rulemark/diagnostics";
import { readTextFile, toProjectPath } from "@rulemark/files";
import { emptyRuleFile, identify, stemOf } from "../../definition/build-rule.ts";
import { inspectGrit, resolvePattern } from "../../definition/pattern.ts";
import { ENGINES } from "../../engines/registry.ts";
import { MAX_RULE_FILE_SIZE } from "../../load/read-config.ts";
import { entryKind, ruleFilesIn } from "../../load/rule-files.ts";
import { readRuleText } from "../../load/unsaved.ts";
import type { ExternalEntry } from "../entry-shape.ts";
import { findPages } from "../pages/find-pages.ts";
import { createGritSubject } from "../pages/grit-subject.ts";
import { buildPageRule, UNREAD_PAGE } from "../pages/page-rule.ts";
import { targetNotFound } from "../problems.ts";
import type { LoadedEntry, ToolContext } from "../tool.ts";
import { listPlugins } from "./list-plugins.ts";

/** Such a file goes by the name of its folder. */
const NAMELESS = /^(?:index|main|plugin|rule)$/;

export function recognise(root: string): ExternalEntry[] {
  const target = ENGINES.biome.host.configFiles.find((name) => entryKind(join(root, name)));
  const file = target && readTextFile(join(root, target), { path: target }).file;
  return target && file && listPlugins(root, join(root, target)).paths.length > 0
    ? [{ tool: "biome", target, location: { file } }]
    : [];
}

export async function load(entry: ExternalEntry, context: ToolContext): Promise<LoadedEntry> {
  const { root } = context;
  const target = resolve(root, entry.target);
  const kind = entryKind(target);
  if (!kind) {
    const problem = targetNotFound(
      entry.location,
      entry.target,
      "a folder of plugins, nor a configuration that lists some",
    );
    return { ...emptyRuleFile([problem]), places: { pages: [], files: [], folders: [] } };
  }
  const { paths, configs, problems } = kind === "folder" ? listFolder(target) : listPlugins(root, target);
  const result = emptyRuleFile(problems);
  const plugins = readPlugins(paths, context, result.problems);
  const home = kind === "folder" ? root : dirname(target);
  const found = findPages(entry, { home, names: [...plugins.keys()] }, context);

  for (const [name, page] of found.pages) {
    const file = plugins.get(name) as SourceFile;
    const resolved = resolvePattern(
      embedWholeFile(file),
      inspectGrit(file.text, "biome"),
      identify(name, undefined, page.path),
      result,
    );
    if (!resolved) continue;
    const { pattern, language } = resolved;
    const content = context.wantsExamples
      ? (await import("../pages/read-page.ts")).readPage(
          page,
          createGritSubject(name, file, language, await language.load()),
        )
      : UNREAD_PAGE;
    // Biome calls a plugin by its file, whatever its page is called.
    const setup = { name: stemOf(file.path), location: toProjectPath(home, resolve(root, file.path)) };
    const external = { tool: "Biome", snapshots: "", setup };
    result.rules.push(buildPageRule(page, content, pattern, { name, external }));
    result.problems.push(...content.problems);
  }
  if (context.wantsExamples) result.problems.push(...found.problems);
  const toPaths = (some: readonly string[]): string[] => some.map((path) => toProjectPath(root, path) || ".");
  const watched =
    kind === "folder"
      ? { files: [], folders: toPaths([target]) }
      : { files: toPaths([...configs, ...paths]), folders: [] };
  return { ...result, places: { pages: [found.folder], ...watched } };
}

function listFolder(folder: string): ReturnType<typeof listPlugins> {
  const paths = Array.from(
    ruleFilesIn(folder, () => {}),
    (segments) => join(folder, ...segments),
  );
  return { paths: paths.filter((path) => path.endsWith(".grit")), configs: [], problems: [] };
}

/** By name. A file of definitions alone is no plugin. */
function readPlugins(
  paths: readonly string[],
  { root, unsaved }: ToolContext,
  problems: Diagnostic[],
): Map<string, SourceFile> {
  const plugins = new Map<string, SourceFile>();
  for (const absolute of paths) {
    const path = toProjectPath(root, absolute);
    const file = readRuleText(absolute, { path, maxSize: MAX_RULE_FILE_SIZE }, unsaved, problems);
    if (!file || !inspectGrit(file.text).hasRoot) continue;
    const folder = path.split("/").at(-2);
    const name = folder && NAMELESS.test(stemOf(path)) ? folder : stemOf(path);
    plugins.set(plugins.has(name) ? `${folder}/${name}` : name, file);
  }
  return plugins;
}
