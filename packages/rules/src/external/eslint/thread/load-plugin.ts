import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cacheFolder } from "@rulemark/files";
import type { ESLint, Linter, Rule } from "eslint";
import type { Jiti, JitiOptions } from "jiti";
import { entryKind } from "../../../load/rule-files.ts";
import { findInstalled, listDependencies, readManifest } from "../manifest.ts";
import type { LoadFailure, PluginSpec } from "../protocol.ts";

export interface LoadedPlugin {
  readonly spec: PluginSpec;
  readonly Linter: typeof Linter;
  readonly plugin: ESLint.Plugin;
  readonly rules: ReadonlyMap<string, Rule.RuleModule>;
  /** Empty for ESLint's own rules. */
  readonly prefix: string;
  readonly module?: string;
  readonly passedOver: readonly LoadFailure[];
  /** The entry's `config`. */
  readonly given?: readonly Linter.Config[];
  /** The plugin's own flat configurations, by name. */
  readonly presets: ReadonlyMap<string, readonly Linter.Config[]>;
  /** A package as the plugin or the project has it installed. Undefined if neither has. */
  findPackage<Module>(name: string): Module | undefined;
}

export async function loadPlugin(spec: PluginSpec): Promise<LoadedPlugin | LoadFailure> {
  const findPackage = createPackageFinder(spec);
  const { Linter } = findPackage<typeof import("eslint")>("eslint") ?? {};
  if (!Linter) return { kind: "no-eslint", detail: "ESLint is not installed." };
  if (Number.parseInt(Linter.version, 10) < 9) return { kind: "old-eslint", detail: Linter.version };

  const passedOver: LoadFailure[] = [];
  const builtIn =
    spec.isCore && findPackage<{ builtinRules: Map<string, Rule.RuleModule> }>("eslint/use-at-your-own-risk");
  let plugin: ESLint.Plugin | undefined = builtIn
    ? { rules: Object.fromEntries(builtIn.builtinRules) }
    : undefined;
  let module: string | undefined;
  for (module of spec.modules) {
    try {
      const exported = Object(await importModule(module, spec));
      plugin = [exported.default?.default, exported.default, exported].find(
        (it) => Object(it?.rules) === it?.rules && it?.rules,
      );
      if (plugin) break;
      passedOver.push({ kind: "no-rules", path: module, detail: "It exports no rules." });
    } catch (error) {
      passedOver.push({ kind: "plugin", path: module, detail: summarise(error, spec.root) });
    }
  }
  if (!plugin) return passedOver[0] ?? { kind: "no-eslint", detail: "ESLint is not installed." };

  let given: Linter.Config[] | undefined;
  try {
    const exported = spec.config && Object(await importModule(spec.config, spec));
    given = exported ? [await (exported.default ?? exported)].flat(Infinity).filter(Boolean) : undefined;
  } catch (error) {
    return { kind: "config", path: spec.config, detail: summarise(error, spec.root) };
  }
  const presets = listPresets(plugin);
  const rules = new Map(
    Object.entries(plugin.rules ?? {}).filter(([, rule]) => typeof Object(rule).create === "function"),
  );
  const prefix = spec.isCore
    ? ""
    : (spec.prefix ?? findPrefix(plugin, [...presets.values(), given ?? []].flat(), spec));
  return {
    spec,
    Linter,
    plugin,
    rules: rules as LoadedPlugin["rules"],
    prefix,
    module,
    passedOver,
    given,
    presets,
    findPackage,
  };
}

/** The first line of an exception's message, without this machine's paths. */
export function summarise(error: unknown, root: string): string {
  // jiti gives the place of a syntax error on the next line.
  const [first = ""] = String(Object(error).message ?? error).split(/\n(?!\t| .*:\d+:\d+$)/);
  return first.replaceAll(root, ".").replace(/\s+/g, " ").trim();
}

function createPackageFinder({ home, root }: PluginSpec): LoadedPlugin["findPackage"] {
  const places = home.includes("node_modules") ? [root, home] : [home, root];
  const requires = places.map((folder) => createRequire(join(folder, "package.json")));
  const found = new Map<string, unknown>();
  const load = (name: string): unknown => {
    for (const require of requires) {
      try {
        const exported = require(name);
        return exported.default?.meta || exported.default?.parseForESLint ? exported.default : exported;
      } catch {
        // It is not installed here, or not built. Whoever needs it says so.
      }
    }
    return undefined;
  };
  return <Module>(name: string) => {
    if (!found.has(name)) found.set(name, load(name));
    return found.get(name) as Module | undefined;
  };
}

/** Node loads what it can. TypeScript, Flow, and JavaScript that is meant for a bundler, are compiled first. */
async function importModule(path: string, { root, home, cache }: PluginSpec): Promise<unknown> {
  const isTypeScript = /\.[cm]?tsx?$/.test(path);
  if (!isTypeScript) {
    try {
      return await import(pathToFileURL(path).href);
    } catch (error) {
      const needsCompiling =
        error instanceof SyntaxError || /^(?:ERR_|MODULE_NOT_FOUND)/.test(String(Object(error).code));
      if (!needsCompiling && !/is not defined in ES module scope/.test(String(error))) throw error;
    }
  }
  const { createJiti } = await import("jiti");
  const tsconfig = join(home, "tsconfig.json");
  const options = {
    fsCache: cache && join(cacheFolder(root), "compiled"),
    nativeModules: listCommonJsDependencies(home),
    ...(!isTypeScript && { transform: await createFlowTransform(createJiti(path, { fsCache: false })) }),
  };
  const create = (tsconfigPaths: string | false): ReturnType<typeof createJiti> =>
    createJiti(path, { ...options, tsconfigPaths });
  let jiti: ReturnType<typeof createJiti>;
  try {
    jiti = create(entryKind(tsconfig) ? tsconfig : false);
  } catch {
    // It extends a file that is not installed.
    jiti = create(false);
  }
  // In a CommonJS package all files must get the same copy of a library that also comes as an ES module.
  const isCommonJs = readManifest(home).type !== "module" && !/\.m[jt]s$/.test(path);
  try {
    return isCommonJs ? jiti(path) : await jiti.import(path);
  } catch (error) {
    if (!isCommonJs || !/\bawait\b|ERR_REQUIRE/.test(`${error} ${Object(error).code}`)) throw error;
    return jiti.import(path);
  }
}

/** jiti compiles a file in which a comment or a string looks like an `export`, and that breaks UMD bundles. */
function listCommonJsDependencies(home: string): string[] {
  return listDependencies(readManifest(home), ["dependencies", "peerDependencies"]).filter((name) => {
    const folder = findInstalled(home, name);
    if (!folder) return false;
    const { type, exports, main } = readManifest(folder);
    return type !== "module" && exports === undefined && !/\.[cm]?tsx?$/.test(String(main));
  });
}

/** jiti does not know Flow, so its types are taken out first. */
async function createFlowTransform(plain: Jiti): Promise<JitiOptions["transform"]> {
  const { transform } = await import("sucrase");
  return (file) => {
    const isFlow = !file.ts && /@flow\b|^(?:import|export) type\b/m.test(file.source);
    const source = isFlow
      ? transform(file.source, { transforms: ["flow"], disableESTransforms: true, filePath: file.filename })
          .code
      : file.source;
    return { code: plain.transform({ ...file, source }) };
  };
}

/** A configuration for `.eslintrc` lists its plugins by name, and is passed over. */
function listPresets(plugin: ESLint.Plugin): Map<string, Linter.Config[]> {
  const { configs, flatConfigs } = Object(plugin);
  const presets = new Map<string, Linter.Config[]>();
  for (const group of [configs, configs?.flat, flatConfigs])
    for (const name of Object.keys(Object(group))) {
      try {
        const layers: Record<string, unknown>[] = [group[name]].flat(Infinity).map(Object);
        const isFlat = layers.every(
          (layer) =>
            !Array.isArray(layer.plugins) &&
            !layer.parser &&
            !layer.overrides &&
            !layer.env &&
            !layer.parserOptions,
        );
        if (isFlat) presets.set(name, layers);
      } catch {
        // A getter that needs a package which is not installed.
      }
    }
  return presets;
}

function findPrefix(plugin: ESLint.Plugin, layers: readonly Linter.Config[], { home }: PluginSpec): string {
  const [first] = Object.keys(plugin.rules ?? {});
  const listed = layers
    .flatMap(({ plugins = {} }) => Object.entries(plugins))
    .find(
      ([, other]) =>
        other === plugin || (first !== undefined && other?.rules?.[first] === plugin.rules?.[first]),
    );
  const name = String(plugin.meta?.name ?? readManifest(home).name ?? "plugin");
  const conventional = name.replace(/\/eslint-plugin$/, "").replace(/(?<=^|\/)eslint-plugin-/, "");
  return listed?.[0] ?? Object(plugin.meta).namespace ?? conventional;
}
