/*
 * The parser, language and settings for a piece of code. They come from the entry's `config`, else from the plugin's
 * own configurations. What those leave open is filled in from the packages that are installed.
 */
import { posix } from "node:path";
import type { ESLint, Linter } from "eslint";
import globals from "globals";
import picomatch from "picomatch";
import type { JsonObject } from "../../pages/subject.ts";
import type { LoadedPlugin } from "./load-plugin.ts";

export type Environment = Pick<Linter.Config, "language" | "plugins" | "processor" | "settings" | "rules"> & {
  readonly languageOptions: Record<string, unknown> & {
    parser?: Linter.Parser;
    parserOptions?: Record<string, unknown>;
  };
};

/** What an example's `setup` may hold. */
export interface Setup {
  /** The name of a package. */
  readonly parser?: string;
  readonly language?: string;
  readonly languageOptions?: JsonObject;
  readonly settings?: JsonObject;
  /** The rules that are on beside the one under test. */
  readonly rules?: JsonObject;
}

export const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/i;
export const TYPESCRIPT_PARSER = "@typescript-eslint/parser";

/** By file ending: the names that a plugin may give its language, and ESLint's own plugin for it. */
const LANGUAGES: Readonly<Record<string, { names: readonly string[]; from: string }>> = {
  json: { names: ["json", "jsonc"], from: "@eslint/json" },
  jsonc: { names: ["jsonc"], from: "@eslint/json" },
  json5: { names: ["json5"], from: "@eslint/json" },
  md: { names: ["gfm", "markdown", "commonmark"], from: "@eslint/markdown" },
  css: { names: ["css"], from: "@eslint/css" },
};

const DEFAULT_GLOBALS = { ...globals.browser, ...globals.node };

export class Environments {
  readonly #loaded: LoadedPlugin;
  readonly #layers = new Map<string, readonly Linter.Config[]>();
  readonly #matchers = new Map<string, (path: string) => boolean>();

  constructor(loaded: LoadedPlugin) {
    this.#loaded = loaded;
  }

  identify(name: string): string {
    return this.#loaded.prefix === "" ? name : `${this.#loaded.prefix}/${name}`;
  }

  /** The entry's `config`, or the plugin's configuration that turns the rule on, or else its usual one. */
  listLayers(name: string): readonly Linter.Config[] {
    const { given, presets } = this.#loaded;
    const rank = ([preset, layers]: [string, readonly Linter.Config[]]): number =>
      Number(layers.some((layer) => this.turnsOn(layer, name))) * 4 +
      Number(layers.some(({ languageOptions, language }) => languageOptions ?? language)) * 2 +
      Number(/(?:^|\/)(?:recommended|base)$/.test(preset));
    const usable = (): [string, readonly Linter.Config[]][] =>
      [...presets].filter((preset) => rank(preset) % 2 === 1 || rank(preset) >= 4 || presets.size === 1);
    const layers =
      this.#layers.get(name) ?? given ?? usable().sort((a, b) => rank(b) - rank(a))[0]?.[1] ?? [];
    this.#layers.set(name, layers);
    return layers;
  }

  /** Undefined if the plugin has no `recommended` configuration. */
  isRecommended(name: string): boolean | undefined {
    const { presets } = this.#loaded;
    const layers = presets.get("flat/recommended") ?? presets.get("recommended");
    const deciding = layers?.findLast(({ rules }) => rules?.[this.identify(name)] !== undefined);
    return layers && deciding !== undefined && this.turnsOn(deciding, name);
  }

  turnsOn({ rules = {} }: Linter.Config, name: string): boolean {
    const [severity = "off"] = [rules[this.identify(name)]].flat();
    return severity !== "off" && severity !== 0;
  }

  covers({ files, ignores = [] }: Linter.Config, path: string): boolean {
    const matches = (glob: unknown): boolean => {
      if (Array.isArray(glob)) return glob.every(matches);
      if (typeof glob !== "string") return typeof glob === "function" && Boolean(glob(path));
      const matcher = this.#matchers.get(glob) ?? picomatch(glob, { dot: true });
      this.#matchers.set(glob, matcher);
      return matcher(path);
    };
    return (
      (files?.some(matches) ?? true) &&
      !ignores.some((glob) => !String(glob).startsWith("!") && matches(glob))
    );
  }

  /** Or else why the code cannot be read. */
  find(name: string, path: string, setup: Setup): Environment | string {
    const { plugin, prefix, given, spec } = this.#loaded;
    const isScript = SCRIPT.test(path);
    let merged: Environment = { languageOptions: {} };
    for (const layer of this.listLayers(name)) {
      // A layer for all files is about JavaScript, unless it names a language.
      const isForAll = !layer.files && !layer.language;
      if (
        !this.covers(layer, path) ||
        (isScript && !layer.files && layer.language && !layer.language.endsWith("js"))
      )
        continue;
      const { parser, ...options } = layer.languageOptions ?? {};
      // A processor that comes with a parser serves that parser's rules. Any other would lint something else.
      const processor = parser ? layer.processor : undefined;
      merged = mergeDeeply(merged, {
        languageOptions: isForAll && !isScript ? options : layer.languageOptions,
        language: layer.language,
        settings: layer.settings,
        ...(processor && { processor, rules: layer.rules }),
      });
      merged = { ...merged, plugins: { ...merged.plugins, ...layer.plugins } };
    }
    const isGiven = merged.language !== undefined || merged.languageOptions.parser !== undefined;
    const reader = setup.parser
      ? this.#findParser(setup.parser)
      : isGiven && !setup.language
        ? {}
        : this.#findReader(path, setup);
    if (typeof reader === "string") return reader;
    const language = reader.language ?? merged.language;
    const plugins = { ...merged.plugins, ...reader.plugins, ...(prefix && { [prefix]: plugin }) };
    const isJavaScript = language === undefined || language.endsWith("/js");
    const defaults = isJavaScript && {
      sourceType: /\.c[jt]s$/.test(path) ? "commonjs" : "module",
      parserOptions: {
        ecmaFeatures: { jsx: true },
        // The parser of a component's file hands its scripts to another.
        ...(!isScript && this.#loaded.findPackage(TYPESCRIPT_PARSER)
          ? { parser: this.#listScriptParsers() }
          : {}),
      },
      // ESLint's own pages declare the globals that they need.
      globals: given || spec.isCore ? {} : DEFAULT_GLOBALS,
    };
    const own = isJavaScript || merged.language ? { ...merged.languageOptions } : {};
    // A preset for ES modules turns `require` off, while the pages show CommonJS too.
    if (!given && own.globals)
      own.globals = Object.fromEntries(Object.entries(own.globals).filter(([, access]) => access !== "off"));
    const languageOptions = [own, reader.languageOptions, setup.languageOptions].reduce<
      Environment["languageOptions"]
    >(mergeDeeply, defaults || {});
    return {
      ...merged,
      ...(language && { language }),
      plugins,
      languageOptions,
      settings: mergeDeeply(merged.settings ?? {}, setup.settings),
    };
  }

  /** The languages, as `prefix/name`, that could read a file with this ending. */
  listLanguages(ending: string): { id: string; plugins: Record<string, ESLint.Plugin> }[] {
    const { plugin, prefix, findPackage } = this.#loaded;
    const { names = [ending], from = `@eslint/${ending}` } = LANGUAGES[ending] ?? {};
    const isOwn = names.some((name) => plugin.languages?.[name]);
    const provider = isOwn ? plugin : findPackage<ESLint.Plugin>(from);
    const key = isOwn ? prefix : from.replace("@eslint/", "");
    // Two plugins cannot have one name.
    const listed = !isOwn && key === prefix ? `eslint-${key}` : key;
    return names.flatMap((name) =>
      provider?.languages?.[name] ? [{ id: `${listed}/${name}`, plugins: { [listed]: provider } }] : [],
    );
  }

  #findReader(path: string, setup: Setup): Partial<Environment> | string {
    if (/\.[cm]?tsx?$/i.test(path)) return this.#findParser(TYPESCRIPT_PARSER);
    if (SCRIPT.test(path)) return {};
    const ending = posix.extname(path).slice(1).toLowerCase().replace("yml", "yaml");
    const languages = this.listLanguages(ending);
    const language = languages.find(({ id }) => id === setup.language) ?? languages[0];
    if (language) return { language: language.id, plugins: language.plugins };
    const found = this.#findParser(nameUsualParser(ending));
    const from = LANGUAGES[ending]?.from;
    return typeof found === "string" && from ? `It needs ${from}, which is not installed.` : found;
  }

  #findParser(name: string): Partial<Environment> | string {
    const { findPackage } = this.#loaded;
    const parser =
      findPackage<Linter.Parser>(name) ??
      (name === TYPESCRIPT_PARSER
        ? findPackage<{ parser: Linter.Parser }>("typescript-eslint")?.parser
        : undefined);
    return parser ? { languageOptions: { parser } } : `It needs ${name}, which is not installed.`;
  }

  #listScriptParsers(): Record<string, unknown> {
    const parser = this.#loaded.findPackage(TYPESCRIPT_PARSER);
    return { ts: parser, tsx: parser, js: "espree", jsx: "espree", "<template>": "espree" };
  }
}

/** The package that parses files with this ending, by the custom of naming such packages. */
export function nameUsualParser(ending: string): string {
  if (ending === "ts") return TYPESCRIPT_PARSER;
  if (ending === "html") return "@html-eslint/parser";
  return `${ending.replace(/^json.?$/, "jsonc").replace("yml", "yaml")}-eslint-parser`;
}

/** As ESLint merges: plain objects key by key, but a parser whole. */
function mergeDeeply<Base extends object>(base: Base, over: object | undefined): Base {
  const isPlain = (value: unknown): value is object =>
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  const merged = { ...base } as Record<string, unknown>;
  for (const [key, value] of Object.entries(over ?? {})) {
    const own = merged[key];
    if (value !== undefined)
      merged[key] = key !== "parser" && isPlain(own) && isPlain(value) ? mergeDeeply(own, value) : value;
  }
  return merged as Base;
}
