import { plainText } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { FOREIGN_KINDS, translateKind } from "../../gritql/src/problems/foreign-kinds.ts";
import { createEngine } from "../src/index.ts";
import { ruleOf, runPattern } from "./run-pattern.ts";

const inLanguage = (pattern: string, path: string) =>
  path.endsWith(".py") ? `language python\n${pattern}` : pattern;

async function explain(pattern: string, text: string, path = "a.tsx", extra = {}, focus = undefined) {
  const rule = ruleOf(inLanguage(pattern, path), extra);
  const engine = createEngine({ root: "/project", libraries: [] });
  const { advices, remedies = [] } = await engine.explain(
    { rules: [{ rule }], files: [{ path, text }] },
    focus ?? "miss",
  );
  const all = [...advices, ...remedies];
  const notes = all.map((advice) => (advice.kind === "note" ? plainText(advice.text) : ""));
  const lead = notes.findIndex((note) => /works here:|beside yours/.test(note));
  return { says: notes.join(" "), spelling: lead < 0 ? undefined : plainText(all[lead + 1].items[0]) };
}

describe("a trap is named, with a spelling that matches", () => {
  const IMPORT = "import_statement(source=…)";
  const COMMENT = "comment() as $c where { $c <: … }";
  const CALL = "`f($a)` where { $a <: … }";
  test.each([
    [IMPORT, 'r"lodash.*"', "import a from 'lodash/fp';", "its quotes", `r"[\\"']lodash.*[\\"']"`],
    [IMPORT, 'r"(?i)^A|B$"', 'import a from "b";', "its quotes", `r"(?i)[\\"'](?:A|B)[\\"']"`],
    [
      IMPORT,
      'r"lodash/(.*)"($x)',
      'import a from "lodash/fp";',
      "its quotes",
      `r"[\\"']lodash/(.*)[\\"']"($x)`,
    ],
    [IMPORT, '"lodash"', "import a from 'lodash';", "its quotes", '`"lodash"`'],
    [IMPORT, "`lodash`", "import a from 'lodash';", "its quotes", '`"lodash"`'],
    [IMPORT, '"lodash"', "import a from 'lodash/fp';", "only a part", 'includes "lodash"'],
    [CALL, 'r"SELECT.*"', "f(`SELECT a\nFROM b`)", "line break", 'r"(?s)`SELECT.*`"'],
    [CALL, 'r"SELECT.*"', 'f(f"""SELECT {a}""")', "its quotes", `r"\\w*[\\"']{3}SELECT.*[\\"']{3}"`, "a.py"],
    [CALL, 'r"^use"', "f(useState)", "only a part", 'includes r"^use"'],
    ["`f($a)` where { $a <: … => `b` }", 'r"use"', "f(useState)", "only a part", 'r".*(?:use).*"'],
    [COMMENT, 'r".*TODO.*"', "/* a\n TODO */", "line break", 'r"(?s).*TODO.*"'],
    [COMMENT, 'r"TODO"', "// TODO a", "only a part", 'includes r"TODO"'],
    ["comment() as $c where { $c <: includes … }", 'r"a.*b"', "/* a\nb */", "line break", 'r"(?s)a.*b"'],
    ["…", "`// TODO $_`", "/* TODO a */", "same delimiters", 'and { comment(), includes "TODO" }'],
    [
      "`def $_(): $b` where { $b <: not contains … }",
      '`"""$_"""`',
      'def f():\n  return "a"',
      "matches every string",
      'and { `"""$_"""`, r"(?s)\\w*[\\"\']{3}.*" }',
      "a.py",
    ],
    [
      "…",
      "`for ($_ of $_) $_`",
      "for (const a of b) {}",
      "The code has `const`",
      "`for (const $_ of $_) $_`",
    ],
    ["…", "`for ($_ of $_)`", "for (const a of b) {}", "with its body", "`for (const $_ of $_) $_`"],
    ["…", "`if ($c) { $_ }`", "if (a) {} else { b() }", "has `else { b() }`", "`if ($c) { $_ } else $_`"],
    ["…", "`class $_ { $_ }`", "class A extends B {}", "has `extends B`", "`class $_ extends $_ { $_ }`"],
    ["…", "`const $a = $b`", "const a: T = 1", "has `: T`", "`const $a: $_ = $b`"],
    ["…", "`def $f($_): $_`", "def f(a) -> int:\n  pass", "has `-> int`", "`def $f($_) -> $_: $_`", "a.py"],
    [
      "…",
      "`f($a, $b)`",
      "f(1, 2, 3)",
      "has 2 items here, and the code has 3: `1, 2, 3`",
      "`f($a, $b, $...)`",
    ],
    ["…", '`f("a")`', "f(`a`)", "`template_string`", "`f(\\`a\\`)`"],
  ])("%s with %s on %j", async (frame, written, text, cause, expected, path = "a.tsx") => {
    const fill = (part: string) => frame.replace("…", () => part);
    const { says, spelling } = await explain(fill(written), text, path);
    expect(says).toContain(cause);
    expect(spelling).toBe(expected);
    const count = async (part: string) =>
      (await runPattern(inLanguage(fill(part), path), { [path]: text })).matches.length;
    expect([await count(written), await count(spelling)]).toEqual([0, 1]);
  });

  test.each([
    ['import_statement(source=r"react.*")', 'import a from "lodash";'],
    ["`f($a, $b)`", "f(1)"],
    ["`f($a, 1)`", "f(0, 2, 3)"],
    ['`f($a)` where { $a <: "log" }', "f(logger)"],
  ])("nothing is advised for %s on %s", async (pattern, text) => {
    const { says, spelling } = await explain(pattern, text);
    expect([spelling, says.includes("loose")]).toEqual([undefined, false]);
  });

  test("a part that only the snippet has is shown as it is written", async () => {
    expect((await explain("`if ($_) { $_ } else { $b }`", "if (a) {}")).says).toContain("has `else { $b }`");
  });
});

describe("`match: loose`", () => {
  const ADVICE = "With `match: loose` in the frontmatter";
  test("is advised where it reports the code", async () => {
    expect((await explain("`f({ a: $_ })`", "f({ b, a: 1 })")).says).toContain(ADVICE);
  });

  test("is not advised where the project's rules are meant for Biome", async () => {
    const engine = createEngine({ root: "/project", libraries: [], config: { hosts: ["biome"] } });
    const job = {
      rules: [{ rule: ruleOf("`f({ a: $_ })`", { hosts: undefined }) }],
      files: [{ path: "a.js", text: "f({ b, a: 1 })" }],
    };
    expect(await engine.explain(job, "miss")).toMatchObject({ isMatch: false, remedies: [] });
  });

  test("is not advised for Biome's rules, nor for what it would report elsewhere", async () => {
    expect((await explain("`f({ a: $_ })`", "f({ b, a })", "a.js", { hosts: ["biome"] })).says).not.toContain(
      ADVICE,
    );
    const elsewhere = await explain(
      "`f({ a: $_ })`",
      "f({ c });\nf({ b, a });",
      "a.js",
      {},
      { start: 0, end: 8 },
    );
    expect(elsewhere.says).not.toContain(ADVICE);
  });
});

describe("in a component", () => {
  const VUE = '<script>let a = 1;</script>\n<template><p v-html="a">{{ peek(a) }}</p></template>';
  test.each([
    ["a.vue", VUE],
    ["a.svelte", "<p>{peek(a)}</p>"],
    ["a.astro", "---\nlet a = 1;\n---\n<p>{peek(a)}</p>"],
  ])("%s: a miss says what is read", async (path, text) => {
    expect((await explain("`peek($_)`", text, path)).says).toMatch(
      /reads only the scripts.*the rule reports this/,
    );
    const { says } = await explain("`<p />`", text, path, { match: "loose" });
    expect(says).toMatch(/^In a Vue.*and the expressions.*No snippet/);
  });

  test("a near miss in a script does not hide the markup", async () => {
    const text = VUE.replace("let a = 1", "let a = ref(1)");
    expect((await explain("`peek($_)`", text, "a.vue")).says).toMatch(/^In a Vue.*the rule reports this/);
    expect((await explain("`poke($_)`", text, "a.vue")).says).toMatch(/match `ref`.*reads only the scripts/);
  });

  test("the advised search finds an attribute", async () => {
    const [, search] = /as in `(.*)`/.exec((await explain("`<p />`", VUE, "a.vue")).says);
    expect((await runPattern(search, { "a.vue": VUE })).matches).toHaveLength(1);
  });

  test("a place in a script is explained as in any file", async () => {
    expect((await explain("`peek($_)`", VUE, "a.vue", {}, { start: 8, end: 18 })).says).not.toContain(
      "markup",
    );
  });
});

test.each([
  ["ForOfStatement", "for (const a of b) {}", "for (const a in b) {}"],
  ["for_of_statement", "for (a of b) {}", "for (;;) {}"],
  ["ForInStatement", "for (a in b) {}", "for (a of b) {}"],
  ["VariableDeclaration", "const a = 1", "a = 1"],
  ["ConditionalExpression", "a ? b : c", "type A = B extends C ? D : E"],
  ["CallExpression", "a()", "new A()"],
  ["ChainExpression", "a?.b", "a.b"],
  ["ImportExpression", 'import("a")', 'load("a")'],
  ["ImportDefaultSpecifier", 'import a from "a"', 'import { a } from "a"'],
  ["TaggedTemplateExpression", "a`b`", "a(b)"],
  ["TemplateElement", "`b`", "b"],
  ["JSXFragment", "<></>", "<a></a>"],
  ["JSXSpreadAttribute", "<a {...b} />", "<a b={c} />"],
  ["JSXMemberExpression", "<a.b />", "<a />"],
  ["TSAsExpression", "a as B", "a"],
  ["TSAnyKeyword", "let a: any", "let a: B"],
  ["FunctionDef", "def f(): pass", "f()", "a.py"],
  ["JoinedStr", 'f"{a}"', '"{a}"', "a.py"],
  ["Call", "f()", "f", "a.py"],
])("%s() gets our name for that kind", async (name, yes, no, path = "a.tsx") => {
  const { faults } = await runPattern(inLanguage(`${name}()`, path), { [path]: yes });
  const [, ours] = /In GritQL, that is `(.*?)`/.exec(faults[0].says);
  const count = async (text: string) =>
    (await runPattern(inLanguage(ours, path), { [path]: text })).matches.length;
  expect([await count(yes), await count(no)]).toEqual([1, 0]);
});

test.each(Object.entries(FOREIGN_KINDS))(
  "every pattern that is suggested for %s compiles",
  async (language, table) => {
    const patterns = table
      .trim()
      .split("\n")
      .flatMap((line) => translateKind(/\w+/.exec(line)[0], language, []));
    const { prepared } = await runPattern(`language ${language}\nor { ${patterns.join(", ")} }`, "a");
    expect([patterns.length > 40, prepared.problems]).toEqual([true, []]);
  },
);
