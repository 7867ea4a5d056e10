import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { KEYWORDS, tokenize } from "@rulemark/gritql";
import { BUILT_IN_LANGUAGES } from "@rulemark/rules/ast-grep";
import { MARK_NAMES, PATTERN_KINDS } from "@rulemark/rules/markdown";
import { languages } from "@rulemark/syntax";
import javascript from "@shikijs/langs/javascript";
import markdown from "@shikijs/langs/markdown";
import mdx from "@shikijs/langs/mdx";
import { describe, expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { GRAMMARS } from "../grammars/index.ts";

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);

// Shiki ships VS Code's own grammars. All other languages count as not installed.
const known = [...markdown, ...mdx, ...javascript, ...GRAMMARS.map(({ grammar }) => grammar)];
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => structuredClone(known.find(({ scopeName }) => scopeName === scope)),
  getInjections: (scope) =>
    GRAMMARS.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ grammar }) => grammar.scopeName),
});

/** Gives a function from a place in the text, or from the first place with some words, to the scopes there. */
async function highlight(text: string, scope = "text.html.markdown") {
  const grammar = await registry.loadGrammar(scope);
  const scopes = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (let at = 0; at <= line.length; at++)
      scopes.push(tokens.findLast(({ startIndex }) => startIndex <= at).scopes.join(" "));
  }
  return (place: string | number): string => scopes[typeof place === "number" ? place : text.indexOf(place)];
}

describe("GritQL", () => {
  test("has every keyword, and finds none inside a name", async () => {
    for (const word of KEYWORDS) {
      expect((await highlight(word, "source.grit"))(0), word).toMatch(/keyword\.control|constant\.language/);
      expect((await highlight(`my_${word} ${word}_of`, "source.grit"))(word), word).toBe("source.grit");
    }
  });

  test.each([
    [
      "`f($a, $[b]c, $...rest, \\$no)`",
      { $a: "variable", "$[b]": "variable", "c,": "string", "$...rest": "variable", no: "string" },
    ],
    ['r"a\\"b" // `c`', { b: "string.regexp", c: "comment" }],
    ['js"f($x)" => "$y"', { $x: "variable", $y: "string.quoted", "=>": "keyword" }],
    [
      "call(after = 1.5) where $a.limit",
      {
        call: "entity.name.function",
        after: "variable.parameter",
        "1.5": "constant",
        limit: "variable.other.property",
      },
    ],
    [
      "function f($a) js { if (1) { return `}`; } }\nwithin",
      { return: "keyword.control.flow.js", within: "keyword.control.grit" },
    ],
    ["pattern p() language js { `a` }", { js: "entity.name.type", "a`": "string.template.snippet" }],
  ])("%s", async (text, expected) => {
    const scopesAt = await highlight(text, "source.grit");
    for (const [words, scope] of Object.entries(expected))
      expect(scopesAt(words).split(" ").at(-1), words).toContain(scope);
  });

  test("agrees with the lexer on the patterns of the pack", async () => {
    const SCOPES = {
      variable: "variable",
      number: "constant.numeric",
      string: "string.quoted",
      snippet: "snippet",
      regex: "regexp",
      comment: "comment",
    };
    const pack = new URL("../../../patterns/", import.meta.url);
    const patterns = readdirSync(pack, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".md"))
      .flatMap((name) => /^```grit\n(.*?)^```$/ms.exec(readFileSync(new URL(name, pack), "utf8"))?.[1] ?? []);
    expect(patterns.length).toBeGreaterThan(20);
    for (const pattern of patterns) {
      const scopesAt = await highlight(pattern, "source.grit");
      for (const { kind, text, start, end } of tokenize(pattern))
        for (const scopes of [scopesAt(start), scopesAt(end - 1)])
          if (kind in SCOPES) expect(scopes, text).toContain(SCOPES[kind]);
          else expect(scopes, text).not.toMatch(/string|comment/);
    }
  });
});

describe("fences", () => {
  test.each([
    ["```grit", "grit"],
    ["~~~~ GritQL,ignore", "grit"],
    ["```js,expect_diagnostic", "javascript"],
    ["```js expect_diagnostic=2 {1,3}", "javascript"],
    ['```ts title="a b",file="a b.ts"', "typescript"],
    ["```{.js .fixed}", "javascript"],
    ["```language-tsx,expect_diff", "typescriptreact"],
    ["```js:src/a.js,fixed", "javascript"],
    ["```es6,use_options", "javascript"],
    ["```json5,options", "jsonc"],
    ["```yaml,ast-grep", "yaml"],
    ["```c++,fragment", "cpp"],
  ])("%s holds %s", async (opening, id) => {
    const closing = /^[`~]+/.exec(opening)[0];
    for (const [lead, indent] of [
      ["Text", ""],
      ["", "  "],
      ["- item\n", "  "],
      ["1. a\n   - b\n", "     "],
      ["> a", "> "],
    ]) {
      const block = [opening, "CODE `open", closing].map((line) => indent + line).join("\n");
      const scopesAt = await highlight(`${lead}\n${block}\n\n# Below`);
      expect(scopesAt("CODE").split(" "), block).toContain(`meta.embedded.block.${id}`);
      expect(scopesAt("Below"), block).toMatch(/^text.html.markdown markup.heading/);
    }
  });

  test("every tag, mark and kind of pattern that rulemark reads is known", async () => {
    const tags = new Set(
      [...languages, ...BUILT_IN_LANGUAGES].flatMap(({ fenceTags }) => Object.keys(fenceTags)),
    );
    const infos = [
      ...Array.from(tags, (tag) => [tag, "fixed"]),
      ...MARK_NAMES.map((mark) => ["js", mark]),
      ...PATTERN_KINDS.flatMap(({ tags, mark = "ignore" }) => tags.map((tag) => [tag, mark])),
    ];
    const embedded = GRAMMARS.flatMap(({ embeddedLanguages = {} }) => Object.keys(embeddedLanguages));
    for (const [tag, mark] of infos) {
      const scopesAt = await highlight(`\`\`\`${tag},${mark}\nCODE\n\`\`\``);
      expect(scopesAt(mark), tag).toContain("keyword.control.mark");
      expect(embedded, tag).toContain(scopesAt("CODE").split(" ")[2]);
    }
  });

  test("code gets its language's colours, in MDX too", async () => {
    for (const scope of ["text.html.markdown", "source.mdx"]) {
      const scopesAt = await highlight(
        "```grit\n`a` where $b\n```\n\n```js,fixed\nconst c = 1;\n```\n\nProse",
        scope,
      );
      expect(scopesAt("where")).toContain("keyword.control.grit");
      expect(scopesAt("const")).toContain("storage.type.js");
      expect(scopesAt("Prose")).not.toContain("fenced_code");
    }
  });

  test("a mark needs no tag, and a mistyped one has no colour", async () => {
    const scopesAt = await highlight("```expect_diff,fixd,file=a.js\nCODE\n```");
    expect(scopesAt("expect_diff")).toContain("keyword.control.mark");
    expect(scopesAt("fixd")).not.toContain("keyword");
    expect(scopesAt("a.js")).toContain("string");
  });

  test("only a fence of the same kind, and no shorter, closes one", async () => {
    const scopesAt = await highlight("````grit\n```\n~~~~\n$inside\n`````\nOutside");
    expect(scopesAt("$inside")).toContain("metavariable");
    expect(scopesAt("Outside")).not.toContain("fenced_code");
  });

  test.each([
    '```js title="is fixed now"\nCODE\n```',
    "```gritty\nCODE\n```",
    "```grit``` CODE",
    "````text\n```grit\nCODE\n```\n````",
    "<!--\n```grit\nCODE\n```\n-->",
  ])("%j is left to Markdown", async (text) => {
    const scopesAt = await highlight(text);
    for (let at = 0; at < text.length; at++) expect(scopesAt(at)).not.toMatch(/\.grit\b|\.rulemark\b/);
  });
});
