import { dirname, join, resolve, sep } from "node:path";
import { type Diagnostic, embedWholeFile, groupBy, type SourceFile } from "@rulemark/diagnostics";
import { buildId, contentHash, readCache, readTextFile, toProjectPath, writeCache } from "@rulemark/files";
import { languageOfPath } from "@rulemark/syntax";
import { emptyRuleFile } from "../../definition/build-rule.ts";
import { entryKind } from "../../load/rule-files.ts";
import type { Rule } from "../../rule.ts";
import type { ExternalEntry } from "../entry-shape.ts";
import { findPages } from "../pages/find-pages.ts";
import { buildPageRule, UNREAD_PAGE } from "../pages/page-rule.ts";
import { targetNotFound } from "../problems.ts";
import type { LoadedEntry, ToolContext } from "../tool.ts";
import { describeSetup } from "./describe-setup.ts";
import { locatePlugin, readMainModule } from "./locate-plugin.ts";
import { openPluginThread, type PluginThread, ThreadStopped } from "./plugin-thread.ts";
import { doesNotLoad, mainNotFound, pageNotRead, usesBuild } from "./problems.ts";
import type { LoadFailure, PluginFacts, PluginPage, PluginSpec, RuleFacts, RuleHandle } from "./protocol.ts";
import { assignSources, hashStamps, ImportGraph, type RuleSources, stampSources } from "./sources.ts";

export { recognise } from "./recognise.ts";

/** What is known of a plugin without loading it, while its files are as they were. */
interface Survey {
  readonly stamp: string;
  /** All that its entry and configuration import. */
  readonly reached: readonly string[];
  readonly facts: PluginFacts;
  readonly sources: ReadonlyMap<string, RuleSources>;
}

interface Stored {
  readonly survey: Survey;
  readonly pages: ReadonlyMap<string, { readonly key: string; readonly content: PluginPage }>;
}

export async function load(entry: ExternalEntry, context: ToolContext): Promise<LoadedEntry> {
  const { root } = context;
  const spec = specifyPlugin(entry, context);
  if ("category" in spec) return { ...emptyRuleFile([spec]), places: { pages: [], files: [], folders: [] } };
  const cacheName = `plugin-${contentHash(JSON.stringify(spec))}`;
  const stored = context.cache ? readCache<Stored>(root, cacheName, buildId()) : undefined;
  const isCurrent =
    stored && stored.survey.stamp === hashStamps(stampSources(spec.home, stored.survey.reached));
  const graph = new ImportGraph();
  const reached = isCurrent
    ? stored.survey.reached
    : graph.reach([...spec.modules, ...(spec.config ? [spec.config] : [])]);
  let thread: PluginThread | undefined;
  const openThread = (): PluginThread => {
    thread ??= openPluginThread(spec, reached);
    return thread;
  };
  const survey = isCurrent ? stored.survey : await surveyPlugin(spec, reached, graph, openThread());
  if ("kind" in survey)
    return {
      ...emptyRuleFile([doesNotLoad(entry.location, root, survey)]),
      places: { pages: [], ...listWatched(spec, reached, guessRuleFiles(spec)) },
    };

  const { facts, sources } = survey;
  const ruleFiles = [...sources.values()].flatMap(({ file }) => file ?? []);
  const names = facts.rules.map(({ name }) => name);
  const optional = facts.rules.flatMap(({ name, deprecated }) => (deprecated === undefined ? [] : [name]));
  const found = findPages(entry, { home: spec.home, names, optional }, context);
  const pages = new Map(stored?.pages);
  const result = emptyRuleFile(
    facts.passedOver.map((failure) => usesBuild(entry.location, root, failure, facts.module ?? "")),
  );
  let hasNews = !isCurrent;

  const readPage = async (name: string, file: SourceFile): Promise<PluginPage> => {
    const key = contentHash(file.path, file.text, sources.get(name)?.stamp ?? "");
    const known = pages.get(name);
    if (known?.key === key) return known.content;
    try {
      // Parsed here, so that the plugin's thread can work on one page while we are at the next.
      const { parsePage } = await import("../pages/read-page.ts");
      const content = await openThread().ask("readExamples", { name, page: parsePage(file) });
      pages.set(name, { key, content });
      hasNews = true;
      return content;
    } catch (error) {
      if (!(error instanceof ThreadStopped)) throw error;
      return { ...UNREAD_PAGE, problems: [pageNotRead({ file }, error.message)] };
    }
  };
  const documented = [...found.pages].flatMap(([name, page]) =>
    facts.rules.flatMap((rule) => (rule.name === name ? [{ rule, page }] : [])),
  );
  const contents = await Promise.all(
    documented.map(({ rule, page }) => (context.wantsExamples ? readPage(rule.name, page) : UNREAD_PAGE)),
  );
  for (const [index, { rule, page }] of documented.entries()) {
    const content = contents[index] ?? UNREAD_PAGE;
    result.rules.push(toRule(rule, page, content, spec, survey));
    result.problems.push(...content.problems);
  }
  if (context.wantsExamples) result.problems.push(...found.problems);
  if (context.cache && hasNews && !context.unsaved)
    writeCache(root, cacheName, buildId(), { survey, pages } satisfies Stored);
  return {
    ...result,
    label: facts.prefix || undefined,
    places: { pages: [found.folder], ...listWatched(spec, [...reached, ...ruleFiles], ruleFiles) },
  };
}

function specifyPlugin(
  { target, prefix, config, location }: ExternalEntry,
  { root, cache }: ToolContext,
): PluginSpec | Diagnostic {
  const place = locatePlugin(root, target);
  if (!place && target === "eslint") return doesNotLoad(location, root, { kind: "no-eslint", detail: "" });
  if (!place && entryKind(resolve(root, target, "package.json")))
    return mainNotFound(location, root, resolve(root, target, readMainModule(resolve(root, target))));
  if (!place)
    return targetNotFound(location, target, "a module, nor a package whose main module or its source exists");
  if (config !== undefined && entryKind(resolve(root, config)) !== "file")
    return targetNotFound(location, config, "a file");
  return { ...place, root, cache, prefix, config: config && resolve(root, config) };
}

async function surveyPlugin(
  spec: PluginSpec,
  reached: readonly string[],
  graph: ImportGraph,
  thread: PluginThread,
): Promise<Survey | LoadFailure> {
  // Taken first, so that an edit while the plugin loads is seen next time.
  const stamps = stampSources(spec.home, reached);
  const facts = await thread.ask("describe", undefined).catch((error: unknown): LoadFailure => {
    if (!(error instanceof ThreadStopped)) throw error;
    return { kind: "plugin", path: spec.modules[0], detail: error.message };
  });
  if ("kind" in facts) return facts;
  const aliases = Array.from(groupBy(facts.rules, ({ implementation }) => implementation).values(), (some) =>
    some.map(({ name }) => name),
  );
  const sources = assignSources(aliases, {
    home: spec.home,
    modules: facts.module ? [facts.module] : [],
    stamps,
    graph,
  });
  return { stamp: hashStamps(stamps), reached, facts, sources };
}

/** Of a plugin that does not load, it is not known which files it would have read. */
function guessRuleFiles({ home, modules }: PluginSpec): string[] {
  return [...modules, ...["rules", "lib", "src"].map((folder) => join(home, folder, "index.js"))];
}

/** The folders of the rules are watched whole, for the rule that is added next. */
function listWatched(
  { root, home }: PluginSpec,
  files: readonly string[],
  ruleFiles: readonly string[] = [],
): { files: string[]; folders: string[] } {
  const folders = [...new Set(ruleFiles.map((file) => dirname(file)))].filter(
    (folder) => folder !== home && folder !== root,
  );
  const others = [join(home, "package.json"), ...files].filter(
    (file) => !folders.some((folder) => file.startsWith(folder + sep)),
  );
  return { files: listOwn(root, others), folders: listOwn(root, folders) };
}

function listOwn(root: string, paths: readonly string[]): string[] {
  return paths
    .map((path) => toProjectPath(root, path))
    .filter((path) => !path.split("/").includes("node_modules"));
}

function toRule(
  facts: RuleFacts,
  page: SourceFile,
  content: PluginPage,
  spec: PluginSpec,
  survey: Survey,
): Rule {
  const { name, description, deprecated, recommended, hasFix, language } = facts;
  const { file, imports = [], stamp = survey.stamp } = survey.sources.get(name) ?? {};
  const code = file && readTextFile(file, { path: toProjectPath(spec.root, file) }).file;
  const handle: RuleHandle = {
    spec,
    name,
    hasFix,
    version: survey.facts.version,
    imports: listOwn(spec.root, imports),
    stamp,
  };
  const pattern = {
    engine: "eslint-external",
    language: languageOfPath(`example.${language}`)?.name ?? language,
    tag: /\.[cm]?ts$/.test(file ?? "") ? "ts" : "js",
    // A rule that has no file of its own is pointed at by its page.
    source: code ? embedWholeFile(code) : { ...embedWholeFile(page), text: "" },
  } as const;
  const setup = describeSetup(facts, spec, survey.facts, content.reading);
  const external = { tool: "ESLint", snapshots: "", setup, handle };
  return buildPageRule(page, content, pattern, {
    name,
    summary: description,
    deprecated,
    recommended,
    level: "error",
    fix: "safe",
    external,
  });
}
