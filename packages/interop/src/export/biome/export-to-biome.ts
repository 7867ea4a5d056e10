import { resolve } from "node:path";
import { type Diagnostic, isError, plainText, printableLine, type SourceFile } from "@rulemark/diagnostics";
import { runDocTests } from "@rulemark/doctest";
import type { ActiveRule, Engine } from "@rulemark/engines";
import { type Biome, checkPlugins, findBiome, isAtLeast } from "@rulemark/engines/biome";
import { chooseRules } from "@rulemark/lint";
import {
  type Config,
  engineCan,
  findExportForm,
  isMeantForHost,
  type JsonValue,
  type Project,
  type Rule,
  settingFor,
} from "@rulemark/rules";
import { jsonText } from "../../jsonc.ts";
import type { Exported, ExportRequest } from "../exporter.ts";
import {
  differsOnBiome,
  includesTooNew,
  leftOut,
  notGritql,
  overrideLost,
  unsupportedGlob,
} from "../problems.ts";
import { configName, withEntries } from "./configure.ts";
import { includesOf } from "./includes.ts";

interface Plugin {
  readonly rule: Rule;
  /** What Biome calls it, in a suppression for one. */
  readonly name: string;
  readonly file: SourceFile;
  readonly includes?: string[];
  /** Whether `check` runs the rule unasked. */
  readonly isEnabled: boolean;
}

export async function exportToBiome({ project, engine, rules, folder }: ExportRequest): Promise<Exported> {
  const { root, config } = project;
  const biome = findBiome(root);
  const candidates = rules.filter(isGritql);
  const checked = await checkPlugins(
    candidates.map((rule) => activate(rule, config)),
    project.libraries,
    biome,
  );
  const problems = rules
    .filter((rule) => !isGritql(rule))
    .map((rule) => leftOut(rule, notGritql(rule), false));
  const chosen = chooseRules(project, {});
  const plugins: Plugin[] = [];
  for (const {
    active: { rule },
    text,
    problems: found,
  } of checked) {
    const scope = scopeOf(rule, config, biome);
    const reasons = [...found.filter(isError), ...scope.errors];
    problems.push(
      ...reasons.map((reason) => leftOut(rule, reason, isMeantForHost(rule, "biome", config.hosts))),
    );
    if (text === undefined || reasons.length > 0) continue;
    if (scope.isPartial) problems.push(overrideLost(rule));
    const isShared = candidates.some(
      (other) => other !== rule && other.name.toLowerCase() === rule.name.toLowerCase(),
    );
    const name = (isShared ? rule.id : rule.name).replace(/[/ ]/g, "-");
    const file = { path: `${name}.grit`, text: `${headerOf(rule)}\n\n${text}` };
    const isEnabled = chosen.exclusionUnder(rule, settingFor(config, rule)) === undefined;
    plugins.push({ rule, name, file, includes: scope.includes, isEnabled });
  }

  if (biome)
    problems.push(
      ...(await knownDifferences(
        project,
        engine,
        plugins.map(({ rule }) => rule),
      )),
    );
  const entries = plugins.filter((plugin) => plugin.isEnabled).map((plugin) => entryOf(plugin, folder));
  const hasManifest = biome !== undefined && isAtLeast(biome, 2, 6) && plugins.length > 0;
  const files = [...plugins.map(({ file }) => file), ...(hasManifest ? [manifestOf(plugins)] : [])];
  return {
    files,
    rules: plugins.map(({ rule }) => rule),
    problems,
    trial: biome ? `loaded by ${biome.title}` : "untried: Biome is not installed here",
    setup: {
      file: configName(root),
      text: `"plugins": [\n${entries.map((entry) => `  ${JSON.stringify(entry)}`).join(",\n")}\n]`,
    },
    configure(earlier) {
      const ours = [...earlier, ...files.map(({ path }) => path)].filter((path) => path.endsWith(".grit"));
      return withEntries(
        root,
        entries,
        ours.map((path) => resolve(root, folder, path)),
      );
    },
  };
}

/** A plugin that loads may still match differently, and only the rule's examples can tell. */
async function knownDifferences(
  project: Project,
  engine: Engine,
  exported: readonly Rule[],
): Promise<Diagnostic[]> {
  const rules = exported.filter(({ pattern }) => findExportForm(pattern, "biome") === "translated");
  const run = await runDocTests(project, engine, { rules, hosts: ["biome"] });
  return run.rules.flatMap(({ rule, examples }) => {
    const differing = examples.filter(({ verdict }) => verdict.kind === "differs-on-host");
    return differing[0] ? [differsOnBiome(rule, differing[0].example.location, differing.length)] : [];
  });
}

function isGritql({ pattern }: Rule): boolean {
  return engineCan(pattern, "read-gritql");
}

function activate(rule: Rule, config: Config): ActiveRule {
  const { level, options } = settingFor(config, rule);
  return { rule, options, severity: level === "off" ? undefined : level };
}

/** The files that a rule applies to. `isPartial`: the configuration has overrides that a plugin cannot follow. */
function scopeOf(
  rule: Rule,
  config: Config,
  biome?: Biome,
): { includes?: string[]; errors: Diagnostic[]; isPartial: boolean } {
  const overrides = config.overrides.filter(({ rules }) => Object.hasOwn(rules, rule.id));
  const turnedOff = overrides.filter(
    ({ rules, exclude }) => rules[rule.id]?.level === "off" && exclude.length === 0,
  );
  const exclude = [...rule.paths.exclude, ...turnedOff.flatMap(({ include }) => include)];
  const { includes, unsupported } = includesOf({ ...rule.paths, exclude });
  const errors = [
    ...(unsupported === undefined ? [] : [unsupportedGlob(rule, unsupported)]),
    ...(includes && biome && !isAtLeast(biome, 2, 5) ? [includesTooNew(rule, biome.title)] : []),
  ];
  return { includes, errors, isPartial: turnedOff.length < overrides.length };
}

function headerOf({ title, summary, url, file }: Rule): string {
  const lines = [
    title,
    plainText(summary),
    url,
    `Exported by rulemark from ${file.path}: edit that file, not this one.`,
  ];
  const comments = lines.flatMap((line) => (line ? [`// ${printableLine(line.replace(/\s+/g, " "))}`] : []));
  return [...comments, "// biome-ignore-all format: this file is generated"].join("\n");
}

function entryOf({ file, includes }: Plugin, folder: string): JsonValue {
  const relativePath = folder === "." ? file.path : `${folder}/${file.path}`;
  const path = relativePath.startsWith("../") ? relativePath : `./${relativePath}`;
  return includes ? { path, includes } : path;
}

/** A manifest has no `includes`, so its preset leaves out the rules that are only for some files. */
function manifestOf(plugins: readonly Plugin[]): SourceFile {
  const rules = plugins.map(({ name, file }) => ({ [name]: `./${file.path}` }));
  const recommended = plugins
    .filter(({ isEnabled, includes }) => isEnabled && !includes)
    .map(({ name }) => name);
  const presets = recommended.length > 0 ? { recommended } : undefined;
  return { path: "biome-manifest.json", text: jsonText({ version: 1, plugins: { rules, presets } }) };
}
