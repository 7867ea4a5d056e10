import { posix } from "node:path";
import type { JsonValue } from "../../../rule.ts";
import type { Dialect, JsonObject, Subject } from "../../pages/subject.ts";
import { SCRIPT, TYPESCRIPT_PARSER } from "./environment.ts";
import { toPlainData } from "./plain-data.ts";
import type { RuleRunner } from "./rule-runner.ts";

const ENDING_BY_TAG: Readonly<Record<string, string>> = {
  javascript: "js",
  es6: "js",
  node: "js",
  flow: "js",
  typescript: "ts",
  markdown: "md",
  gfm: "md",
  commonmark: "md",
};
const NO_CODE =
  /^(?:sh|bash|shell|zsh|console|shell-session|text|txt|plain(?:text)?|diff|mermaid|output|log)$/;
/** Files that hold scripts, on which any rule for JavaScript may run. */
const COMPONENT = /^(?:vue|svelte|astro)$/;

const FRONTMATTER = [
  ["json", /^(?:<!--.*-->|\s)*---\n\s*\{/],
  ["yaml", /^(?:<!--.*-->|\s)*---\n/],
  ["toml", /^(?:<!--.*-->|\s)*\+\+\+\n/],
] as const;

const AS_MODULE = { languageOptions: { sourceType: "module", ecmaVersion: "latest" } };
const AS_SCRIPT = { languageOptions: { sourceType: "script" } };
const AS_COMMONJS = { languageOptions: { sourceType: "commonjs" } };
const WITH_FLOW = {
  parser: "@babel/eslint-parser",
  languageOptions: {
    parserOptions: {
      requireConfigFile: false,
      babelOptions: {
        babelrc: false,
        configFile: false,
        parserOpts: { plugins: ["jsx", "flow", "decorators"] },
      },
    },
  },
};

/** A plugin's rule, as the reader of its page sees it. */
export function createSubject(runner: RuleRunner, name: string): Subject {
  const { environments } = runner;
  const { meta } = runner.loaded.rules.get(name) ?? {};
  const endings = listEndings(runner, name);
  const findEnding = (tag?: string, path?: string): string =>
    (path && posix.extname(path).slice(1)) || (tag && (ENDING_BY_TAG[tag] ?? tag)) || (endings[0] as string);

  return {
    name,
    hasFix: Boolean(meta?.fixable),
    hasSuggestions: Boolean(meta?.hasSuggestions),
    options: {
      schema: meta?.schema,
      defaults: readDefaultOptions(runner, name),
      refuse: (options) => runner.refuseOptions(name, options),
    },
    isOwnLanguage(tag) {
      const ending = findEnding(tag);
      const family =
        SCRIPT.test(`.${ending}`) || COMPONENT.test(ending) ? "js" : ending.replace(/^json.$/, "json");
      return endings.includes(ending) || endings.includes(family);
    },
    listDialects({ tag, path, text }) {
      const ending = findEnding(tag, path);
      if (NO_CODE.test(ending) || !/^\w+$/.test(ending)) return undefined;
      const dialects = listCandidates(runner, ending, text, [Object(meta).languages ?? []].flat()).map(
        ([own, setup]) => ({
          path: nameFile(runner, name, own),
          allowingReturn: AS_COMMONJS,
          isForeign: setup === WITH_FLOW || undefined,
          setup,
        }),
      );
      const obstacles = dialects.map((dialect) =>
        environments.find(name, path ?? dialect.path, dialect.setup ?? {}),
      );
      const usable: Dialect[] = dialects.filter((_, index) => typeof obstacles[index] !== "string");
      return usable.length > 0 ? usable : String(obstacles[0]);
    },
    findParseError: (path, text, setup) => runner.findParseError(name, path, text, setup),
  };
}

/** The endings of the files that the rule is known to be for, the usual one first. */
export function listEndings({ loaded, environments }: RuleRunner, name: string): string[] {
  const meta = Object(loaded.rules.get(name)?.meta);
  const toEnding = (id: string): string => {
    const language = id.slice(id.lastIndexOf("/") + 1);
    return language === "*"
      ? (id
          .split("/")
          .at(-2)
          ?.replace(/^markdown$/, "md") ?? "js")
      : (ENDING_BY_TAG[language] ?? language);
  };
  const layers = environments.listLayers(name);
  const declared: string[] = [meta.languages ?? meta.language ?? []].flat();
  const configured = layers.flatMap((layer) =>
    layer.language && environments.turnsOn(layer, name) ? [layer.language] : [],
  );
  const languages = [declared, configured, Object.keys(loaded.plugin.languages ?? {})].find(
    ({ length }) => length > 0,
  ) ?? ["js"];
  const parsed = layers
    .flatMap(({ files = [], language, languageOptions }) =>
      language || languageOptions?.parser ? files.flat() : [],
    )
    .flatMap((glob) => /\.\{?([\w,]+)\}?$/.exec(String(glob))?.[1]?.split(",") ?? []);
  return [...new Set([...languages.map(toEnding), ...parsed])];
}

/** A block tagged `js` may hold a script, TypeScript, Flow or a component. */
function listCandidates(
  { environments, loaded }: RuleRunner,
  ending: string,
  text: string,
  declared: readonly string[],
): [ending: string, setup?: JsonObject][] {
  if (/^[cm]?tsx?$/.test(ending)) return [[ending], ["tsx"]];
  if (!SCRIPT.test(`.${ending}`)) {
    const ids = environments.listLanguages(ending).map(({ id }) => id);
    const allowed = ids.filter((id) =>
      declared.some((other) => other.split("/").at(-1) === id.split("/").at(-1)),
    );
    const frontmatter = ending === "md" && FRONTMATTER.find(([, opening]) => opening.test(text))?.[0];
    const named = (allowed.length > 0 ? allowed : ids).map((language): [string, JsonObject] => [
      ending,
      { language, ...(frontmatter && { languageOptions: { frontmatter } }) },
    ]);
    // Any text parses as Markdown, so the dialect that reads the most comes first, unless the entry's `config` says.
    return ending === "md" && !loaded.given ? [...named, [ending]] : [[ending], ...named];
  }
  const isComponent = /^(?:\s|<!--.*?-->)*<(?:template|script)\b/s.test(text);
  const typed = { parser: TYPESCRIPT_PARSER };
  return [
    ...(isComponent ? [["vue"] as [string]] : []),
    [ending],
    ...[AS_MODULE, AS_SCRIPT, WITH_FLOW].map((setup): [string, JsonObject] => [ending, setup]),
    ["tsx", typed],
    ["ts", typed],
  ];
}

/** Where the configuration turns the rule on for some files only, the example is named like one of them. */
function nameFile({ environments }: RuleRunner, name: string, ending: string): string {
  const plain = `example.${ending}`;
  const layers = environments.listLayers(name).filter((layer) => environments.turnsOn(layer, name));
  const named = layers
    .flatMap(({ files = [] }) => files.flat())
    .map((glob) =>
      String(glob)
        .replaceAll("**/", "")
        .replace(/\.\{[\w,]+\}$|\.\*$|\.\[.*$/, `.${ending}`)
        .replaceAll("*", "example"),
    );
  const isCovered = (path: string): boolean =>
    path.endsWith(`.${ending}`) && layers.some((layer) => environments.covers(layer, path));
  return (
    [plain, ...named.filter((path) => /^[\w./-]+$/.test(path) && !path.includes(".."))].find(isCovered) ??
    plain
  );
}

/** typescript-eslint's rules state them beside `meta`. */
export function readDefaultOptions({ loaded }: RuleRunner, name: string): JsonValue[] {
  const rule = loaded.rules.get(name);
  return toPlainData(rule?.meta?.defaultOptions ?? Object(rule).defaultOptions ?? []);
}
