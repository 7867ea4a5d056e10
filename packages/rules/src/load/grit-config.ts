import { dirname, join, relative, resolve } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import { resolveInside } from "@rulemark/files";
import { emptyRuleFile, identify, type RuleFile } from "../definition/build-rule.ts";
import type { GritReference } from "../grit/parse-grit-yaml.ts";
import { isMarkdownPath } from "../markdown/file-names.ts";
import { nameIndex } from "../names.ts";
import { remoteModules, unknownGritEntry, unusableGritFile } from "../problems/rule-file.ts";
import type { RuleSetting } from "../project.ts";
import type { LoadedFile } from "./collect-rules.ts";
import type { FileLoader } from "./file-loader.ts";
import { GRIT_CONFIGS } from "./find-root.ts";
import { entryKind } from "./rule-files.ts";

/** Adds `grit.yaml`, and the files that it names, to `files`. Gives its entries that point elsewhere. */
export async function loadGritConfig(
  root: string,
  loader: FileLoader,
  files: Map<string, LoadedFile>,
): Promise<GritReference[]> {
  const path = GRIT_CONFIGS.map((config) => join(root, config)).find(
    (config) => entryKind(config) === "file",
  );
  if (!path) return [];
  const { references, ...inline } = await loader.gritYaml(path);
  files.set(path, inline);
  for (const { kind, target, location } of references) {
    if (kind !== "file") continue;
    const named = resolve(dirname(path), target.replaceAll("\\", "/"));
    const isUsable =
      (isMarkdownPath(named) || /\.grit$/i.test(named)) &&
      resolveInside(root, relative(root, named)) &&
      entryKind(named) === "file";
    if (!files.has(named))
      files.set(
        named,
        isUsable ? await loader.ruleFile(named) : emptyRuleFile([unusableGritFile(location, target)]),
      );
  }
  return references;
}

export interface AppliedReferences extends RuleFile {
  readonly remoteModules: readonly string[];
  /** By rule id. */
  readonly settings: Readonly<Record<string, RuleSetting>>;
}

/** An entry without a body sets the level of the rule that it names, and adds to its tags. */
export function applyReferences(loaded: RuleFile, references: readonly GritReference[]): AppliedReferences {
  if (references.length === 0) return { ...loaded, remoteModules: [], settings: {} };
  const modules = references.filter(({ kind }) => kind === "module");
  const moduleNames = [...new Set(modules.map(({ target }) => target))];
  const problems: Diagnostic[] = modules[0] ? [remoteModules(modules[0].location, moduleNames)] : [];
  const skipped = [...loaded.skipped];
  const settings = new Map<string, RuleSetting>();
  const addedTags = new Map<string, readonly string[]>();
  const named = nameIndex([...loaded.rules, ...loaded.broken, ...loaded.skipped]);
  for (const { kind, target, location, level, tags } of references) {
    if (kind !== "rule") continue;
    const rules = named(target);
    for (const { id } of rules) {
      if (level) settings.set(id, { level });
      if (tags) addedTags.set(id, tags);
    }
    if (rules.length > 0) continue;
    if (modules.length > 0)
      skipped.push({
        ...identify(target, undefined, location.file.path),
        reason: "it comes from a remote module",
      });
    else
      problems.push(
        unknownGritEntry(
          location,
          target,
          loaded.rules.map(({ name }) => name),
        ),
      );
  }
  return {
    ...loaded,
    rules: loaded.rules.map((rule) => ({
      ...rule,
      tags: [...new Set([...rule.tags, ...(addedTags.get(rule.id) ?? [])])],
    })),
    skipped,
    problems: [...loaded.problems, ...problems],
    remoteModules: moduleNames,
    settings: Object.fromEntries(settings),
  };
}
