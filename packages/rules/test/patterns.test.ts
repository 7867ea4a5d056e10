import { expect, test } from "vitest";
import { ruleFromPattern } from "../src/index.ts";
import {
  block,
  expectations,
  lineOf,
  markdown,
  PATTERN,
  parse,
  parseBelow,
  rendered,
  summarize,
  wordInFile,
} from "./support.ts";

test.each([
  ["tagged in any case", block("GritQL", "`alert($text)`")],
  ["untagged", block("", "`alert($text)`")],
  ["below other code", markdown(block("js"), block("", "text"), PATTERN)],
  ["below one that is ignored", markdown(block("grit,ignore", "`other`"), PATTERN)],
  ["in tildes", "~~~~ grit\n`alert($text)`\n~~~~~"],
  ["indented", "  ```grit\n  `alert($text)`\n  ```"],
  ["in a list", "1. First\n\n   - ```grit\n     `alert($text)`\n     ```"],
  ["in a quote", "> ```grit\n> `alert($text)`\n> ```"],
  ["in a list indented with a tab", "- First\n\n\t```grit\n\t`alert($text)`\n\t```"],
])("a pattern may be %s", (_, text) => {
  const { rules, problems } = parse(text);
  expect(problems).toEqual([]);
  expect(rules.map(({ pattern }) => pattern.source.text)).toEqual(["`alert($text)`"]);
  expect(wordInFile(rules[0].pattern.source, "$text")).toBe("$text");
  expect(rules[0].examples).toEqual([]);
});

test("each further pattern starts a rule that owns what is below it", () => {
  const result = parseBelow([
    block("js,expect_diagnostic"),
    "## No confirm",
    block("grit", "`confirm()`"),
    block("js"),
    block("grit", "language python\n`input()`"),
    block("py"),
  ]);
  expect(
    result.rules.map(({ name, title, pattern, examples }) => [
      name,
      title,
      pattern.language,
      examples.length,
    ]),
  ).toEqual([
    ["no-alert", "No alert", "js", 1],
    ["no-alert-1", "No confirm", "js", 1],
    ["no-alert-2", "No alert", "python", 1],
  ]);
  expect(result.rules.map(({ file, span }) => file.text.slice(span.start, span.start + 5))).toEqual([
    "# No ",
    "## No",
    "```gr",
  ]);
  expect(result.libraries.map(({ callableAs }) => callableAs)).toEqual([
    "no_alert",
    "no_alert_1",
    "no_alert_2",
  ]);
  expect(expectations(result)).toEqual(["Example: 1", "Example: 0", "Example: 0"]);
});

test.each(["engine biome(1.0)\n`a`", "JsCallExpression()"])("%j runs on Biome", (pattern) => {
  expect(parse(block("grit", pattern)).rules[0].pattern.engine).toBe("biome");
});

test("a file without a pattern gets a warning", () => {
  const { rules, problems } = parse(markdown("# Notes", block("girt", "`a`")));
  expect(rules).toEqual([]);
  expect(summarize(problems)).toEqual(["warn load/no-pattern ```girt"]);
  expect(rendered(problems)).toContain("Did you mean `grit`?");
});

test("an empty pattern is an error", () => {
  expect(summarize(parse("```grit\n```").problems)).toEqual(["error load/empty-pattern"]);
});

test("a language that we lack is skipped, and a misspelt one is an error", () => {
  const lacking = parse(markdown(block("grit", "language ruby\n`puts`"), block("ruby,expect_diagnostic")));
  expect(lacking.skipped).toMatchObject([{ name: "no-alert", reason: "rulemark cannot read ruby" }]);
  expect(summarize(lacking.problems)).toEqual(["warn load/unsupported-language ruby"]);
  expect(summarize(parse(block("grit", "language pyton\n`a`")).problems)).toEqual([
    "error load/unknown-language pyton",
  ]);
  expect(rendered(parse(block("grit", "language javascrpt\n`a`")).problems)).toContain(
    "Did you mean `javascript`?",
  );
  expect(parse(block("grit", "language zzz\n`a`"))).toMatchObject({
    skipped: [],
    broken: [{ name: "no-alert" }],
  });
});

test.each([
  ["tsx", "js"],
  ["TypeScript", "js"],
  ["py", "python"],
  ["yml", "yaml"],
])("language %s is %s", (alias, language) => {
  expect(parse(block("grit", `language ${alias}\n\`a\``)).rules).toMatchObject([{ pattern: { language } }]);
});

test.each([
  ["at the end", `${PATTERN}\n\n\`\`\`js\nalert(1)\n`],
  ["with no content", `${PATTERN}\n\n\`\`\`js`],
  ["by a shorter fence", `${PATTERN}\n\n\`\`\`\`js\nalert(1)\n\`\`\``],
  ["before the next block", `${PATTERN}\n\n\`\`\`js\nalert(1)\n\n## Valid\n\n${block("js")}`],
  ["in its list item", `${PATTERN}\n\n- \`\`\`js\n  alert(1)\n\nText`],
])("a fence that is not closed %s is an error at its opening", (_, text) => {
  const { rules, problems } = parse(text);
  expect(problems.map(({ category, location }) => [category, lineOf(location)])).toEqual([
    ["load/unclosed-fence", 5],
  ]);
  expect(rules).toEqual([]);
});

test("a longer fence may hold shorter ones", () => {
  const { rules } = parseBelow([`\`\`\`\`js\n/*\n${block("js")}\n*/\n\`\`\`\``]);
  expect(rules[0].examples[0].files[0].source.text).toBe(`/*\n${block("js")}\n*/`);
});

test("marks that would do nothing are reported", () => {
  const { problems } = parse(markdown(block("js,expect_diagnostic"), block("grit,ignor", "`a`")));
  expect(summarize(problems)).toEqual([
    "warn load/example-above-pattern ```js,expect_diagnostic",
    "error load/unknown-mark ignor",
  ]);
});

test("Markdown that is nested too deeply is refused", () => {
  expect(summarize(parse(`${">".repeat(1200)} a\n\n${PATTERN}`).problems)).toEqual([
    "error load/nested-too-deeply",
  ]);
});

test("an inline pattern is a rule", () => {
  expect(ruleFromPattern("language css\n`a`").pattern).toMatchObject({ engine: "native", language: "css" });
  expect(() => ruleFromPattern("language ruby\n`a`")).toThrow("cannot read `ruby`");
});

test.each([
  ["TS,rule", { engine: "eslint", language: "js", tag: "ts" }],
  ["yaml sourcery", { engine: "sourcery", language: "python", tag: "yaml" }],
])("a block tagged %s is a pattern, which GritQL cannot call", (info, pattern) => {
  expect(parse(block(info))).toMatchObject({ rules: [{ pattern }], libraries: [], problems: [] });
});

test("an ESLint rule that declares no options takes any", () => {
  const uses = (json) => [block("json,options", json), block("js,use_options")];
  const { rules } = parse(
    markdown(block("js,rule"), "## Valid", ...uses('["always"]'), ...uses('{ "max": 1 }')),
  );
  expect(rules[0].examples.map(({ options }) => options)).toEqual([{ "": ["always"] }, { max: 1 }]);
});
