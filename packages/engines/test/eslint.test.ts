import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { embedWholeFile } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { createEngine } from "../src/index.ts";
import { ruleOf, runPattern } from "./run-pattern.ts";

const root = import.meta.dirname;

function blockOf(text: string, tag = "js") {
  return {
    pattern: { engine: "eslint", language: "js", tag, source: embedWholeFile({ path: "rule.md", text }) },
  };
}

function run(block: string, files, { tag = "js", rule = {}, active = {}, context = {} } = {}) {
  return runPattern(block, files, {
    rule: { ...blockOf(block, tag), ...rule },
    active,
    context: { root, ...context },
  });
}

const core = (name: string) =>
  `import { builtinRules } from "eslint/use-at-your-own-risk";\nexport default builtinRules.get("${name}");`;

test("a rule module reports and fixes, with the frontmatter's safety", async () => {
  const block = `module.exports = {
    meta: { fixable: "code", messages: { old: "Rename {{name}}." } },
    create: (context) => ({ "Identifier[name=/^old/]": (node) => context.report({ node, messageId: "old", data: node, fix: (fixer) => fixer.replaceText(node, "fresh") }) }),
  };`;
  const result = await run(
    block,
    { "a.jsx": "// eslint-disable-next-line\nx = <p>😀{oldA}</p>;" },
    { rule: { fix: "safe" } },
  );
  expect([result.matches, result.messages]).toEqual([["oldA"], ["Rename oldA."]]);
  expect(result.text).toContain("{fresh}");
  expect(result.diagnostics[0].fix.safety).toBe("safe");
  expect(result.prepared).toMatchObject({
    hasFix: true,
    isCacheable: true,
    tool: expect.stringMatching(/^ESLint \d/),
  });
});

test("a TypeScript block takes its options as one object, and a suggestion is an unsafe fix", async () => {
  const block = `import type { Rule } from "eslint";
    const rule: Rule.RuleModule = { meta: { hasSuggestions: true }, create: (context) => ({
      TSAnyKeyword(node: Rule.Node) {
        const suggest = [context.options[0].instead, "never"].map((text: string) => ({ desc: "Use " + text, fix: (fixer) => fixer.replaceText(node, text) }));
        context.report({ node, message: "No any.", suggest });
      } }) };
    export default rule;`;
  const rule = { fix: "safe", options: { instead: { type: "string", default: "unknown" } } };
  const { text, diagnostics } = await run(
    block,
    { "a.ts": "let a: Array<any> = <any>b;" },
    { tag: "ts", rule },
  );
  expect(text).toBe("let a: Array<unknown> = <unknown>b;");
  expect(diagnostics[0].fix).toMatchObject({ safety: "unsafe", message: "Use unknown" });
  expect(diagnostics[0].advices.at(-1)).toEqual({ kind: "list", items: ["Use never"] });
});

describe("ESLint's own rules work on TypeScript, through tokens and scopes", () => {
  test.each([
    [
      "prefer-const",
      "let a: Map<string, Set<number>> = f(); let b = 1; b++;",
      "const a: Map<string, Set<number>> = f(); let b = 1; b++;",
      undefined,
    ],
    [
      "no-var",
      "function f(@d x?: T) { var y = `a${x}b` /* c */; }",
      "function f(@d x?: T) { let y = `a${x}b` /* c */; }",
      undefined,
    ],
    ["dot-notation", "a?.['b']; /x/.test(c['d']);", "a?.b; /x/.test(c.d);", undefined],
    ["curly", "if (a as B) { go(); }", "if (a as B)  go(); ", { "": ["multi"] }],
  ])("%s", async (name, input, output, options) => {
    const result = await run(core(name), { "a.ts": input }, { active: { options } });
    expect([result.faults, result.text]).toEqual([[], output]);
    expect(result.prepared.isCacheable).toBe(false);
  });

  test("a type counts as a use", async () => {
    expect(
      (await run(core("no-unused-vars"), { "a.ts": 'import { A, b } from "x";\nexport const c: A = 1;' }))
        .matches,
    ).toEqual(["b"]);
  });
});

test("a file that does not parse is reported, and a top-level return is not", async () => {
  const result = await run(core("no-debugger"), { "a.js": "debugger; (", "b.js": "debugger; return;" });
  expect(result.problems).toMatchObject([{ category: "parse", location: { file: { path: "a.js" } } }]);
  expect(result.matches).toEqual(["debugger;"]);
});

test.each([
  ["const a = 1;\nconst b = ;\n", "const b = ;", "does not load"],
  [
    'const a = 1;\nimport x from "./no-such-file.js";\nexport default x;',
    'import x from "./no-such-file.js";',
    "no-such-file",
  ],
  ["export default {};", "export default {};", "does not export"],
  [
    "export default {\n  create: () => ({\n    Identifier(node) { node.a.b; },\n  }),\n};",
    "Identifier(node) { node.a.b; },",
    "The rule threw: Cannot read",
  ],
])("%j is shown at its line", async (block, at, says) => {
  expect((await run(block, { "a.js": "x;" })).faults).toMatchObject([
    { at, says: expect.stringContaining(says) },
  ]);
});

test("a rule that throws or hangs does not take the others with it", async () => {
  const blocks = [
    "export default { create() { throw new Error('no'); } };",
    "export default { create() { for (;;); } };",
    core("no-debugger"),
  ];
  const rules = blocks.map((block, index) => ({
    rule: ruleOf(block, { ...blockOf(block), id: `r${index}`, name: `r${index}` }),
  }));
  const [result] = await createEngine({ root, libraries: [], timeLimitMs: 2000 }).run([
    { rules, files: [{ path: "a.js", text: "debugger;" }] },
  ]);
  expect(result.problems.map(({ category, rule }) => [category, rule])).toEqual([
    ["run/rule-failed", "r0"],
    ["run/time-limit", "r1"],
  ]);
  expect(result.diagnostics.map(({ rule }) => rule)).toEqual(["r2"]);
});

test("without ESLint the rule says how to install it", async () => {
  const { prepared } = await run(
    core("no-debugger"),
    {},
    { context: { root: mkdtempSync(join(tmpdir(), "bare-")) } },
  );
  expect(prepared.problems[0].advices).toEqual([
    { kind: "command", command: "npm install --save-dev eslint" },
  ]);
});

describe("a block is cached only when its text decides its results", () => {
  const rule = (body: string) => `export default { create(context) { ${body}; return {}; } };`;
  const isCacheable = async (text: string) => {
    const [prepared] = await createEngine({ root, libraries: [] }).prepare([
      ruleOf(text, blockOf(text, "ts")),
    ]);
    expect(prepared.problems).toEqual([]);
    return prepared.isCacheable;
  };

  test.each([
    `import type { Rule } from "eslint"; const a: Rule.Node[] = []; ${rule("a.includes(null)")}`,
    `// import x from "y"\n${rule('const text = "require(x)"; Array.from(text); Math.max(1, 2)')}`,
    `const names = new Set(["a"]), re = /a/i, max = 2; ${rule("names.has(max); re.test('')")}`,
    `const to = { a: "b" } as const; function get(key) { return to[key]; } ${rule("get('a')")}`,
    rule("const seen = new Set(); let depth = 0; seen.add(depth++)"),
    "module.exports = { create: () => ({}) };",
  ])("%s", async (text) => expect(await isCacheable(text)).toBe(true));

  test.each([
    `import type { Rule } from "eslint"; import fs from "node:fs"; ${rule("")}`,
    `import/**/"node:fs"; ${rule("")}`,
    `export * from "node:path"; ${rule("")}`,
    `const seen = new Set(["a"]); ${rule("seen.add(context.filename)")}`,
    `const seen = []; ${rule("const alias = seen; alias.push(1)")}`,
    `const state = { count: 0 }; ${rule("state.count++")}`,
    `const state = { list: [] }; ${rule("state.list.push(1)")}`,
    `const state = {}; state.list = []; ${rule("state.list.push(1)")}`,
    `let count = 0; ${rule("count++")}`,
    `const re = /a/g; ${rule("re.test('a')")}`,
    "export default (() => { let count = 0; return { create: () => (count++, {}) }; })();",
    `declare const process: object; ${rule("process")}`,
    ...[
      'process.getBuiltinModule("node:fs")',
      "process.env.MODE",
      'globalThis["pro" + "cess"]',
      "const load = require",
      "import(context.id)",
      "import.meta.url",
      "Date.now()",
      "Math.random()",
      "const { random } = Math",
      'eval("1")',
      '(() => {}).constructor("return 1")',
      '"a".localeCompare("b")',
      "this.count = 1",
    ].map(rule),
  ])("not %s", async (text) => expect(await isCacheable(text)).toBe(false));
});
