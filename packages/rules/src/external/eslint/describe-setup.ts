// What a rule's page tells its readers to put into `eslint.config.js`, and the language that it names.
import { toProjectPath } from "@rulemark/files";
import { languageOfPath } from "@rulemark/syntax";
import type { ShownLanguage, ToolSetup } from "../../rule.ts";
import { readManifest } from "./manifest.ts";
import type { CodeReading, PluginFacts, PluginSpec, RuleFacts } from "./protocol.ts";

const SLASHES = { open: "//", close: "" };
const MARKUP = { open: "<!--", close: "-->" };

/** By file ending, where our own languages have no answer or another one. */
const LANGUAGES: Readonly<Record<string, Pick<ShownLanguage, "title" | "comment">>> = {
  ts: { title: "TypeScript", comment: SLASHES },
  vue: { title: "Vue", comment: MARKUP },
  svelte: { title: "Svelte", comment: MARKUP },
  astro: { title: "Astro", comment: { open: "{/*", close: "*/}" } },
  html: { title: "HTML", comment: MARKUP },
  md: { title: "Markdown", comment: MARKUP },
  json: { title: "JSON" },
  jsonc: { title: "JSONC", comment: SLASHES },
  json5: { title: "JSON5", comment: SLASHES },
  toml: { title: "TOML", comment: { open: "#", close: "" } },
};

/** For a glob, where a language has several. */
const ENDINGS: Readonly<Record<string, string>> = {
  js: "{js,mjs,cjs,jsx}",
  ts: "{ts,mts,cts,tsx}",
  yaml: "{yaml,yml}",
  yml: "{yaml,yml}",
};

/** A plugin that is a package is imported by its name, and one among the project's own files by its path. */
export function describeSetup(
  { name, options, defaults, language }: RuleFacts,
  spec: PluginSpec,
  { prefix, module }: PluginFacts,
  reading: CodeReading = { ending: language, parserOptions: {}, helpers: [] },
): ToolSetup {
  const ownPrefix = spec.isCore || !module ? undefined : prefix;
  const shared = {
    options,
    defaults,
    language: describeEnding(reading),
    code: writeCode(reading, ownPrefix),
  };
  if (spec.isCore || !module) return { name, ...shared };
  const packageName = readManifest(spec.home).name;
  const isPackage =
    typeof packageName === "string" && (spec.home !== spec.root || packageName.includes("eslint"));
  const location = isPackage ? packageName : `./${toProjectPath(spec.root, module)}`;
  return { name: `${prefix}/${name}`, location, ...shared };
}

function describeEnding({ ending, language }: CodeReading): ShownLanguage | undefined {
  if (ending === "js") return undefined;
  if (LANGUAGES[ending]) {
    const allowsComments = /\/json[c5]$/.test(language ?? "");
    return { name: ending, ...LANGUAGES[ending], ...(allowsComments && { comment: SLASHES }) };
  }
  const { name = ending, title = ending.toUpperCase(), comment } = languageOfPath(`a.${ending}`) ?? {};
  return { name, title, comment };
}

function writeCode(reading: CodeReading, prefix: string | undefined): ToolSetup["code"] {
  const { ending, parser, parserOptions, language, languagePlugin, processor, helpers } = reading;
  const quote = (value: string | undefined): string[] => (value ? [JSON.stringify(value)] : []);
  const enclose = (entries: readonly string[]): string[] =>
    entries.length > 0 ? [`{ ${entries.join(", ")} }`] : [];
  const settings = Object.entries(parserOptions).map(
    ([key, value]) => `${key}: ${JSON.stringify(value, null, 1).replace(/\n */g, " ")}`,
  );
  const isPlain = ending === "js" && settings.length === 0;
  return {
    import: [
      ...(parser ? [`${parser.lacksDefault ? "* as " : ""}parser from ${quote(parser.name)}`] : []),
      ...quote(languagePlugin).map((from) => `language from ${from}`),
    ],
    files: isPlain ? [] : quote(`**/*.${ENDINGS[ending] ?? ending}`),
    plugins: enclose([
      ...quote(prefix).map((key) => `${key}: plugin`),
      ...quote(languagePlugin && language?.replace(/\/[^/]*$/, "")).map((key) => `${key}: language`),
    ]),
    language: quote(language),
    languageOptions: enclose([
      ...(parser ? ["parser"] : []),
      ...enclose(settings).map((object) => `parserOptions: ${object}`),
    ]),
    processor: quote(processor),
    helper: helpers.flatMap(quote),
  };
}
