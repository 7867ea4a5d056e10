import { readFileSync } from "node:fs";

/** One code snippet, as each kind of tool spells it. */
export interface BenchRule {
  readonly name: string;
  readonly gritql: string;
  readonly astGrep: string | { readonly context: string; readonly selector: string };
  readonly examples?: { readonly invalid: readonly string[]; readonly valid: readonly string[] };
}

type Files = Record<string, string>;

export function twentyRules(): BenchRule[] {
  const [, ...rows] = readFileSync(new URL("./rules.tsv", import.meta.url), "utf8")
    .trim()
    .split("\n");
  return rows.map((row) => {
    const [name = "", gritql = "", astGrep = ""] = row.split("\t");
    return { name, gritql, astGrep };
  });
}

/** Names from the standard library, many of them in the corpus: made-up ones would be skipped without parsing. */
const API_NAMES =
  `alert atob btoa charAt charCodeAt cloneNode concat confirm copyWithin decodeURI defineProperty
  dispatchEvent encodeURI escape fetch fill findIndex flat freeze fromCharCode getAttribute getPrototypeOf getYear
  isFinite lastIndexOf localeCompare padStart parseFloat postMessage prompt querySelector reduceRight
  removeChild replaceAll reverse setAttribute setInterval setPrototypeOf splice substring toFixed toLowerCase
  trimLeft unescape unshift`.split(/\s+/);

export function twoHundredRules(): BenchRule[] {
  const shapes = ["NAME($a, $b)", "$a.NAME($b, null)", "$a.NAME($b).length", "$a.NAME = $b"];
  const more = API_NAMES.flatMap((api) =>
    shapes.map((shape, index) => snippetRule(`${api.toLowerCase()}-${index}`, shape.replace("NAME", api))),
  );
  return [...twentyRules(), ...more];
}

/** Each has three invalid examples and three valid ones. */
export function documentedRules(count: number): BenchRule[] {
  return Array.from({ length: count }, (_, index) => {
    const old = `legacy${index}`;
    const invalid = [`${old}(1, 2);`, `const sum = ${old}(a, b);`, `run(() => ${old}(list[0], "x"));`];
    const valid = [`modern${index}(1, 2);`, `const text = "${old}(a, b)";`, `${old}.describe();`];
    return { ...snippetRule(`no-legacy-${index}`, `${old}($a, $b)`), examples: { invalid, valid } };
  });
}

export function snippetRule(name: string, gritql: string): BenchRule & { readonly astGrep: string } {
  const astGrep = gritql
    .replace(/\$[a-z]/g, (variable) => variable.toUpperCase())
    .replaceAll("$...", () => "$$$");
  return { name, gritql, astGrep };
}

export function rulemarkFiles(rules: readonly BenchRule[], language = "js"): Files {
  return Object.fromEntries(
    rules.map((rule) => [
      `patterns/${rule.name}.md`,
      `---\nlevel: warn\n---\n# ${rule.name}\n\n${pageBody(rule, language)}`,
    ]),
  );
}

export function pageBody({ name, gritql, examples }: BenchRule, language = "js"): string {
  const fence = (tag: string, text: string): string => `\`\`\`${tag}\n${text}\n\`\`\`\n`;
  const section = (title: string, texts: readonly string[] = []): string[] =>
    texts.length > 0 ? [`## ${title}\n`, ...texts.map((text) => fence(language, text))] : [];
  return [
    `Reports ${name}.\n`,
    fence("grit", `language ${language}\n\`${gritql}\``),
    ...section("Invalid", examples?.invalid),
    ...section("Valid", examples?.valid),
  ].join("\n");
}

/** An ast-grep rule has one language, so each is written once for every language of the files. JSON is YAML. */
export function astGrepFiles(rules: readonly BenchRule[], languages: readonly string[]): Files {
  const files: Files = {
    "sgconfig.yml": JSON.stringify({
      ruleDirs: ["ast-grep/rules"],
      testConfigs: [{ testDir: "ast-grep/tests" }],
    }),
  };
  for (const { name, astGrep, examples } of rules) {
    for (const language of languages) {
      const id = `${name}-${language}`;
      const rule = { id, language, severity: "warning", message: name, rule: { pattern: astGrep } };
      files[`ast-grep/rules/${id}.yml`] = JSON.stringify(rule);
      if (examples) files[`ast-grep/tests/${id}.yml`] = JSON.stringify({ id, ...examples });
    }
  }
  return files;
}

export function biomeFiles(rules: readonly BenchRule[]): Files {
  const plugins = Object.fromEntries(
    rules.map(({ name, gritql }) => [
      `biome/${name}.grit`,
      `\`${gritql}\` as $found where { register_diagnostic(span = $found, message = "${name}", severity = "warn") }\n`,
    ]),
  );
  const config = {
    plugins: Object.keys(plugins),
    linter: { rules: { preset: "none" } },
    files: { maxSize: 10_000_000 },
  };
  return { ...plugins, "biome.json": JSON.stringify(config) };
}
