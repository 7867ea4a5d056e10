import { posix, resolve } from "node:path";
import { toProjectPath } from "@rulemark/files";
import type { WrittenConfig } from "../config/config-shape.ts";
import type { RuleFile } from "../definition/build-rule.ts";
import { EXTERNAL_TOOLS } from "../engines/registry.ts";
import type { LoadedFile } from "../load/collect-rules.ts";
import { nameKey, ruleId } from "../names.ts";
import type { ExternalPlaces } from "../project.ts";
import type { Rule } from "../rule.ts";
import { type ExternalEntry, TOOL_NAMES } from "./entry-shape.ts";
import type { LoadedEntry, ToolContext } from "./tool.ts";
import { TOOL_LOADERS } from "./tools.ts";

export interface WithExternal {
  /** The project's own files that are still its own, and then one for each entry. */
  readonly files: readonly LoadedFile[];
  readonly places?: ExternalPlaces;
}

/** `own` holds the files of the rule folders, by absolute path. */
export async function addExternalRules(
  own: ReadonlyMap<string, LoadedFile>,
  written: WrittenConfig,
  context: ToolContext,
): Promise<WithExternal> {
  const { root } = context;
  const entries = written.external ?? (written.patterns ? [] : await recogniseEntries(root, own));
  const loaded: (LoadedEntry & { readonly snapshots: string })[] = [];
  for (const entry of entries) {
    const result = await (await TOOL_LOADERS[entry.tool]()).load(entry, context);
    const snapshots = toProjectPath(root, resolve(root, entry.snapshots ?? "__snapshots__")) || ".";
    const facts = { tool: EXTERNAL_TOOLS[entry.tool].title, snapshots };
    const rules = result.rules.map((rule) => ({ ...rule, external: { ...rule.external, ...facts } }));
    // A project that has rule files keeps them as they are, unless the tool has something to add.
    if (!entry.isRecognised || rules.length > 0 || !hasRules([...own.values()]))
      loaded.push({ ...result, rules, snapshots });
  }
  if (loaded.length === 0) return { files: [...own.values()] };

  const remaining = new Map(own);
  const adopted = loaded.map((entry) => ({
    ...entry,
    rules: entry.rules.map((rule) => takeOver(rule, remaining, root)),
  }));
  const list = (pick: (entry: (typeof loaded)[number]) => readonly string[]): string[] => [
    ...new Set(loaded.flatMap(pick)),
  ];
  const pages = list(({ places }) => places.pages);
  // Pages may lie in a rule folder, where they would count as rule files that lack a pattern.
  const kept = [...remaining].flatMap(([path, file]) =>
    !hasRules([file]) && file.libraries.length === 0 && isBelow(pages, toProjectPath(root, path))
      ? []
      : [file],
  );
  return {
    files: [...kept, ...adopted.map((entry) => withoutClashes(entry, [...kept, ...adopted]))],
    places: {
      pages,
      files: list(({ places }) => places.files),
      folders: list(({ places }) => places.folders),
      snapshots: list(({ snapshots }) => [snapshots]),
    },
  };
}

/** A bare `.grit` file may be another tool's plugin, so only rule files with a page make the project ours. */
async function recogniseEntries(
  root: string,
  own: ReadonlyMap<string, LoadedFile>,
): Promise<ExternalEntry[]> {
  if (hasRules([...own].flatMap(([path, file]) => (/\.grit$/i.test(path) ? [] : [file])))) return [];
  const tools = await Promise.all(TOOL_NAMES.map((name) => TOOL_LOADERS[name]()));
  return tools.flatMap((tool) => tool.recognise(root)).map((it) => ({ ...it, isRecognised: true }));
}

function hasRules(files: readonly RuleFile[]): boolean {
  return files.some(({ rules, broken, skipped }) => rules.length + broken.length + skipped.length > 0);
}

function isBelow(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => !posix.relative(folder, path).startsWith(".."));
}

/** A pattern in a rule folder was loaded as a rule already. It stays that rule, and gains its page. */
function takeOver(rule: Rule, own: Map<string, LoadedFile>, root: string): Rule {
  const path = resolve(root, rule.pattern.source.file.path);
  const file = own.get(path);
  const [twin, ...others] = file?.rules ?? [];
  if (!file || !twin || others.length > 0 || !rule.external) return rule;
  own.set(path, { ...file, rules: [] });
  const { id, name, group, category, pattern } = twin;
  return {
    ...rule,
    id,
    name,
    group,
    category,
    pattern,
    external: { ...rule.external, isInRuleFolder: true },
  };
}

function withoutClashes(entry: LoadedEntry, all: readonly RuleFile[]): RuleFile {
  const taken = new Set(
    all.flatMap((file) => (file === entry ? [] : file.rules.map(({ id }) => nameKey(id)))),
  );
  if (!entry.rules.some(({ id }) => taken.has(nameKey(id)))) return entry;
  const rules = entry.rules.map((rule) => {
    if (rule.external?.isInRuleFolder) return rule;
    const label = (entry.label ?? rule.external?.tool ?? "").toLowerCase().replace(/^@/, "");
    const group = [label.replaceAll("/", "-"), ...(rule.group ? [rule.group] : [])].join("-");
    const id = ruleId(rule.name, group);
    return { ...rule, group, id, category: `lint/${id}` };
  });
  return { ...entry, rules };
}
