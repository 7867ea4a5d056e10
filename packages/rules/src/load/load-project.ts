import { dirname, join, resolve } from "node:path";
import { createRelocator, type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import type { WrittenConfig } from "../config/config-shape.ts";
import { resolveSettings } from "../config/resolve-settings.ts";
import type { Reader } from "../data/reader.ts";
import { addExternalRules, type WithExternal } from "../external/load-external.ts";
import { nameIndex, rulePagePath } from "../names.ts";
import { findEnclosingConfig } from "../nesting/find-enclosing.ts";
import { listLineage } from "../nesting/join-projects.ts";
import { ambiguousRule, configNotFound, folderNotFound, unknownRule } from "../problems/project.ts";
import type { Config, Project } from "../project.ts";
import { findAbsentRules } from "./absent-rules.ts";
import { loadFolders, mergeFiles } from "./collect-rules.ts";
import { FileLoader } from "./file-loader.ts";
import { CONFIG_FILE, findRoot } from "./find-root.ts";
import { type AppliedReferences, applyReferences, loadGritConfig } from "./grit-config.ts";
import { ParseCache } from "./parse-cache.ts";
import { readConfigFile, withDefaults } from "./read-config.ts";
import { entryKind } from "./rule-files.ts";
import { listSearchedFolders, type RuleFolder, ruleFolders } from "./rule-folders.ts";
import type { Unsaved } from "./unsaved.ts";

export interface LoadOptions {
  /** Where to start looking for the project. The paths below are relative to it. */
  readonly cwd?: string;
  /** A configuration file. Its folder is the project's root. */
  readonly config?: string;
  /** Rule folders to load in place of the configured ones. */
  readonly patterns?: string | readonly string[];
  /** False to neither read nor write the cache of parsed rules. */
  readonly cache?: boolean;
  /** An editor's text of the configuration or a rule file, read in place of what is on disk, if anything is. */
  readonly unsaved?: Unsaved;
  /** How much to load of the rules in other tools' files. `names` may leave out their examples. */
  readonly external?: "all" | "names" | "none";
  /** The project that this one is nested in, for a caller that has loaded it already. */
  readonly enclosing?: Project;
}

/** Throws a `DiagnosticError` for a bad configuration. What is wrong with rules is among the project's problems. */
export async function loadProject(options: LoadOptions = {}): Promise<Project> {
  const cwd = resolve(options.cwd ?? ".");
  const { root, configPath } = locateProject(cwd, options);
  const warnings: Diagnostic[] = [];
  const reader: Reader = { area: "config", unknownKeys: "error", problems: [], warnings };
  const written = configPath ? readConfigFile(root, configPath, reader, options.unsaved) : {};
  const given = [options.patterns ?? []].flat().map((path) => givenFolder(cwd, root, path));
  const problemsBefore = reader.problems.length;
  const folders = given.length > 0 ? given : ruleFolders(root, written, reader);
  const searched = given.length > 0 ? given.map(({ path }) => path) : listSearchedFolders(root, written);
  const absent = findAbsentRules(root, searched);
  const hasAllRules = given.length === 0 && absent.length === 0 && reader.problems.length === problemsBefore;

  const cache = options.cache === false ? undefined : new ParseCache(root);
  const loader = new FileLoader(root, written.examples?.unmarked, cache, options.unsaved);
  const files = await loadFolders(root, folders, loader);
  const readsGritConfig =
    given.length === 0 || given.some(({ path }) => path === join(root, ".grit", "patterns"));
  const references = readsGritConfig ? await loadGritConfig(root, loader, files) : [];
  if (!options.unsaved) cache?.save();
  const wantsExternal = given.length === 0 && options.external !== "none";
  const all: WithExternal = wantsExternal
    ? await addExternalRules(files, written, {
        root,
        cache: options.cache !== false,
        unsaved: options.unsaved,
        wantsExamples: options.external !== "names",
      })
    : { files: [...files.values()] };
  const loaded = applyReferences(mergeFiles(all.files), references);
  const { nested, outer } = configPath && given.length === 0 ? await loadNesting(root, written, options) : {};
  const mayLackOuterRules = outer !== undefined && options.external === "none";
  const knowsAllNames = hasAllRules && (wantsExternal || !written.external) && !mayLackOuterRules;

  const config: Config = {
    path: configPath && toProjectPath(root, configPath),
    nested,
    ...withDefaults(written, outer?.config),
    ...ruleSettings(written, withInherited(loaded, outer), knowsAllNames, reader),
  };
  if (reader.problems.length > 0) throw new DiagnosticError(...warnings, ...reader.problems.slice(0, 100));
  const { url } = config.site;
  const { rules, libraries, skipped, broken, remoteModules, problems } = loaded;
  return {
    root,
    config,
    folders: folders.flatMap(({ path, pack }) =>
      pack === undefined ? [toProjectPath(root, path) || "."] : [],
    ),
    rules: url === undefined ? rules : rules.map((rule) => ({ ...rule, url: url + rulePagePath(rule) })),
    libraries,
    skipped,
    broken,
    remoteModules,
    external: all.places,
    problems: [...warnings, ...absent, ...problems],
    outer,
  };
}

/** Loads the project inside `enclosing` whose configuration is in this folder. A mistake in it is placed from `root`. */
export function loadNestedProject(
  folder: string,
  enclosing: Project,
  root: string,
  { cache, external }: LoadOptions,
): Promise<Project> {
  return loadOtherProject(join(folder, CONFIG_FILE), root, { cache, external, enclosing });
}

async function loadOtherProject(config: string, root: string, options: LoadOptions): Promise<Project> {
  try {
    return await loadProject({ ...options, config });
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    throw new DiagnosticError(...error.diagnostics.map(createRelocator(dirname(config), root).diagnostic));
  }
}

async function loadNesting(
  root: string,
  written: WrittenConfig,
  { enclosing, cache, external }: LoadOptions,
): Promise<{ readonly nested?: boolean; readonly outer?: Project }> {
  // From inside another repository, nothing above its top can be seen, so it inherits nothing from outside either.
  if (enclosing)
    return { nested: true, outer: written.root || entryKind(join(root, ".git")) ? undefined : enclosing };
  const config = findEnclosingConfig(root);
  if (config === undefined) return { nested: written.nested };
  if (written.root) return { nested: true };
  const wanted = external === "none" ? "none" : "names";
  return { nested: true, outer: await loadOtherProject(config, root, { cache, external: wanted }) };
}

/** The configuration may also set the rules of the projects around it. */
function withInherited(loaded: AppliedReferences, outer: Project | undefined): AppliedReferences {
  if (!outer) return loaded;
  const all = [...listLineage(outer), loaded];
  return {
    ...loaded,
    rules: [...new Map(all.flatMap(({ rules }) => rules.map((rule) => [rule.id, rule] as const))).values()],
    broken: all.flatMap(({ broken }) => broken),
    skipped: all.flatMap(({ skipped }) => skipped),
  };
}

function locateProject(
  cwd: string,
  { config, unsaved }: LoadOptions,
): { readonly root: string; readonly configPath?: string } {
  if (config !== undefined) {
    const given = resolve(cwd, config);
    const configPath = entryKind(given) === "folder" ? join(given, CONFIG_FILE) : given;
    if (!entryKind(configPath)) throw new DiagnosticError(configNotFound(config));
    return { root: dirname(configPath), configPath };
  }
  const root = findRoot(cwd);
  const configPath = join(root, CONFIG_FILE);
  return entryKind(configPath) || unsaved?.path === configPath ? { root, configPath } : { root };
}

function givenFolder(cwd: string, root: string, typed: string): RuleFolder {
  const path = [resolve(cwd, typed), resolve(root, typed)].find((folder) => entryKind(folder) === "folder");
  if (!path) throw new DiagnosticError(folderNotFound(typed));
  return { path };
}

/** Without all of the project's rules, a name that is not among them is no mistake. */
function ruleSettings(
  written: WrittenConfig,
  loaded: AppliedReferences,
  hasAllRules: boolean,
  reader: Reader,
): Pick<Config, "rules" | "overrides"> {
  if (!written.rules && !written.overrides) return { rules: loaded.settings, overrides: [] };
  const named = nameIndex(loaded.rules);
  const unloaded = nameIndex([...loaded.broken, ...loaded.skipped]);
  const { rules, overrides } = resolveSettings(
    written,
    ({ key, location }) => {
      const found = named(key);
      if (found.length === 1) return found[0];
      if (found.length > 1)
        reader.problems.push(
          ambiguousRule(
            location,
            key,
            found.map(({ id }) => id),
          ),
        );
      else if (hasAllRules && unloaded(key).length === 0)
        reader.problems.push(
          unknownRule(
            location,
            key,
            loaded.rules.flatMap(({ name, id }) => [name, id]),
          ),
        );
      return undefined;
    },
    reader,
  );
  const merged = Object.entries(rules).map(([id, setting]) => [id, { ...loaded.settings[id], ...setting }]);
  return { rules: { ...loaded.settings, ...Object.fromEntries(merged) }, overrides };
}
