import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { renderDiagnostic } from "@rulemark/diagnostics";
import { describe, expect, test } from "vitest";
import { createProject, REPOSITORY } from "../../../tests/support/index.ts";
import { explainFailure, isSuccess, runDocTests, selectTests, testProject } from "../src/index.ts";
import { open } from "./open.ts";
import { block, goodRule, RENAME, ruleText } from "./rule-text.ts";

async function judge(
  pattern: string,
  parts: string[],
  { frontmatter = "", files = {}, name = "no-foo", strict = false } = {},
) {
  const { root } = createProject({
    [`patterns/${name}.md`]: ruleText(pattern, parts, frontmatter),
    ...files,
  });
  const { project, engine } = await open(root);
  expect(project.problems).toEqual([]);
  const [result] = (await runDocTests(project, engine, { strict })).rules;
  expect(result.status).toBe("runnable");
  return {
    ...result,
    kinds: result.examples.map(({ verdict }) => verdict.kind),
    said: result.examples
      .flatMap((example) => explainFailure(result.rule, example) ?? [])
      .map((failure) => renderDiagnostic(failure))
      .join("\n"),
    warned: result.warnings.map(({ category }) => category.replace("test/", "")),
  };
}

const config = (value: object) => ({ files: { "rulemark.json": JSON.stringify(value) } });
const invalid = (code: string) => block("js,expect_diagnostic", code);
const fixed = (code: string) => block("js,fixed", code);

describe("counts", () => {
  test.each([
    ["js,expect_diagnostic", "foo(1)", "passed"],
    ["js,expect_diagnostic", "ok(1)", "missed"],
    ["js,expect_diagnostic", "foo(1); foo(2)", "noisy"],
    ["js,expect_diagnostic=2", "foo(1); foo(2)", "passed"],
    ["js,expect_diagnostic=2", "foo(1)", "missed"],
    ["js,expect_diff", "foo(1); foo(2)", "passed"],
    ["js,expect_diff", "ok()", "missed"],
  ])("%s on %s: %s", async (info, code, kind) => {
    expect((await judge(RENAME, [block(info, code)])).kinds).toEqual([kind]);
  });

  test("headings ask for some or none", async () => {
    const parts = [
      "## Invalid",
      block("js", "foo(1); foo(2)"),
      block("js", "a()"),
      "## Valid",
      block("js", "b()"),
      block("js", "foo(3)"),
    ];
    expect((await judge(RENAME, parts)).kinds).toEqual(["passed", "missed", "passed", "noisy"]);
  });

  test("surplus diagnostics are shown at their lines in the rule file", async () => {
    const { said } = await judge(RENAME, [invalid("foo(1);\nfoo(2);")]);
    expect(said).toContain("patterns/no-foo.md:9:1 test/noisy");
    expect(said).toMatch(/> 11 │ foo\(2\);\n +│ \^{6}\n/);
    expect(said).toContain("expect_diagnostic=2");
  });

  test("a block that is the fix of the one before it is told to say so", async () => {
    const { said, kinds } = await judge(RENAME, [
      "## Invalid",
      block("js", "foo(1)"),
      block("js", "bar( 1 );"),
      block("js", "baz(1)"),
    ]);
    expect(kinds).toEqual(["passed", "missed", "missed"]);
    expect(said.match(/mark it `fixed`/g)).toHaveLength(1);
  });

  test("what a pattern logs is part of a failure", async () => {
    const { said } = await judge('`foo($x)` where { log(message="seen") }', [invalid("foo(1); foo(2)")]);
    expect(said).toContain("seen");
  });
});

describe("Grit's style", () => {
  const parts = ["## One", block("js", "foo(1)"), "## Same", block("js", "ok()"), block("js", "ok()")];

  test("each reading judges lone and identical blocks its way, and says how to switch", async () => {
    expect((await judge(RENAME, parts)).kinds).toEqual(["passed", "passed"]);
    const { kinds, said } = await judge(RENAME, parts, config({ examples: { unmarked: "grit-cli" } }));
    expect(kinds).toEqual(["noisy", "missed"]);
    expect(said.match(/`grit-cli` way.*?`examples.unmarked` to `"documented"`/gs)).toHaveLength(2);
  });

  test("identical blocks under grit-cli must not be changed", async () => {
    const same = ["## Same", block("js", "foo(1)"), block("js", "foo(1)")];
    const settings = config({ examples: { unmarked: "grit-cli" } });
    expect((await judge(RENAME, same, settings)).kinds).toEqual(["unwanted-fix"]);
    expect((await judge("`foo($_)`", same, settings)).kinds).toEqual(["passed"]);
  });
});

describe("fixes", () => {
  test.each([
    ['bar(["a"]);', "passed", "passed"],
    ["bar([\n  'a',\n])", "passed", "wrong-fix"],
    ['bar(["a"]); // done', "wrong-fix", "wrong-fix"],
    ['bar(["b"]);', "wrong-fix", "wrong-fix"],
    ['bar(["a"]', "wrong-fix", "wrong-fix"],
  ])("expecting %j: %s by syntax, %s exactly", async (expected, bySyntax, exactly) => {
    const parts = [invalid('foo(["a"]);'), fixed(expected)];
    expect((await judge(RENAME, parts)).kinds).toEqual([bySyntax]);
    expect((await judge(RENAME, parts, config({ examples: { compare: "exact" } }))).kinds).toEqual([exactly]);
  });

  test("one run fixes nested matches", async () => {
    expect(
      (await judge(RENAME, [block("js,expect_diagnostic=2", "foo(foo(1))"), fixed("bar(bar(1))")])).kinds,
    ).toEqual(["passed"]);
  });

  test("a rule without a rewrite meets neither `fixed` nor `expect_diff`", async () => {
    const { kinds } = await judge("`foo($_)`", [
      invalid("foo(1)"),
      fixed("bar(1)"),
      block("js,expect_diff", "foo(2)"),
    ]);
    expect(kinds).toEqual(["no-fix", "no-fix"]);
  });

  test("a fix that does not parse fails even where it is expected, and its output is kept", async () => {
    const { kinds, examples } = await judge("`foo($x)` => `bar($x`", [invalid("foo(1)"), fixed("bar(1")]);
    expect(kinds).toEqual(["broken-fix"]);
    expect(examples[0].output[0].text).toBe("bar(1");
  });

  const CHAIN = "or { `a($x)` => `b($x)`, `b($x)` => `c($x)` }";
  const SAFE = { frontmatter: "fix: safe" };

  test.each([SAFE, {}])("a `fixed` block shows one run or the settled result, with %j", async (settings) => {
    const parts = ["b(1);", "c(1);", "d(1);", "a(1);"].flatMap((code) => [invalid("a(1);"), fixed(code)]);
    const { kinds, said } = await judge(CHAIN, parts, settings);
    expect(kinds).toEqual(["passed", "passed", "wrong-fix", "wrong-fix"]);
    expect(said).toMatch(/where `check --fix` ends:.*c\(1\)/s);
  });

  test("a `fixed` block may not show a pass in between", async () => {
    const parts = ["foo([[1]])", "foo([1])", "foo(1)"].flatMap((code) => [
      invalid("foo([[[1]]])"),
      fixed(code),
    ]);
    expect((await judge("`foo([$x])` => `foo($x)`", parts)).kinds).toEqual(["passed", "wrong-fix", "passed"]);
  });

  test("a rule with both kinds of fix may show what its safe ones settle on, and only those must settle", async () => {
    const step = (from: string, to: string, kind: string) =>
      `\`${from}($x)\` as $call where { register_diagnostic(span=$call, message="m", fix_kind="${kind}"), $call => \`${to}($x)\` }`;
    const pattern = `or { ${step("a", "b", "safe")}, ${step("b", "c", "safe")}, ${step("c", "a", "unsafe")} }`;
    const { kinds, warned } = await judge(pattern, [invalid("a(1)"), fixed("c(1)")]);
    expect(kinds).toEqual(["passed"]);
    expect(warned).toContain("apply-only");
  });

  test.each([
    ["`foo($x)` => `foo($x + 1)`", "unsettled"],
    ["or { `foo($x)` => `bar($x)`, `bar($x)` => `foo($x)` }", "unsettled"],
    ["or { `foo($x)` => `bar($x)`, `bar($x)` => `baz($x` }", "broken-fix"],
  ])("%s fails if it is safe, and is for apply only if not", async (pattern, kind) => {
    const parts = [invalid("foo(1)"), invalid("foo(2)")];
    const unsafe = await judge(pattern, parts);
    expect(unsafe.kinds).toEqual(["passed", "passed"]);
    expect(unsafe.warnings.filter(({ severity }) => severity === "info")).toMatchObject([
      { category: "test/apply-only" },
    ]);
    const safe = await judge(pattern, parts, SAFE);
    expect(safe.kinds).toEqual([kind, kind]);
    expect(safe.warned).not.toContain("apply-only");
  });

  test("a safe fix may take as many passes as `check` allows", async () => {
    const deep = invalid(`foo(${"[".repeat(15)}1${"]".repeat(15)})`);
    expect((await judge("`foo([$x])` => `foo($x)`", [deep, fixed("foo(1)")], SAFE)).kinds).toEqual([
      "passed",
    ]);
    const steps = Array.from({ length: 11 }, (_, at) => `\`f${10 + at}()\` => \`f${11 + at}()\``);
    const { kinds } = await judge(`or { ${steps.join(", ")} }`, [invalid("f11()"), invalid("f10()")], SAFE);
    expect(kinds).toEqual(["passed", "unsettled"]);
  });

  test("rewrites that break the code only together are judged as the fixer makes them", async () => {
    const code = block("python,expect_diagnostic=2", "def f():\n    debug(1)\n    debug(2)");
    const { kinds, examples } = await judge("language python\n`debug($_)` => .", [code], SAFE);
    expect(kinds).toEqual(["passed"]);
    expect(examples[0].settled[0].text).not.toContain("debug");
  });

  test.each([
    ["b.js", true],
    [".git/c.js", true],
    ["/project/b.js", true],
    ["/project/c.js", false],
    ["lib/../c.js", false],
  ])("a new file at %s is refused: %s", async (path, isRefused) => {
    const pattern = `\`foo()\` => \`bar()\` where { $new_files += file(name = "${path}", body = "made();") }`;
    const parts = [block("js,expect_diagnostic,file=a.js", "foo()"), block("js,file=b.js", "ok()")];
    const { kinds, warned } = await judge(pattern, parts, SAFE);
    expect([kinds, warned.includes("fix-refused")]).toEqual([["passed"], isRefused]);
  });

  test("a fix that multiplies the code is stopped early", async () => {
    const { said } = await judge(
      "`foo($x)` => `foo([$x, $x, $x, $x, $x, $x, $x, $x])`",
      [invalid("foo(1)")],
      { frontmatter: "fix: safe" },
    );
    expect(said).toContain("keeps growing");
  });

  test("a later pass that breaks the code is found", async () => {
    const pattern = "or { `foo($x)` => `bar($x)`, `bar($x)` => `baz($x` }";
    const { examples } = await judge(pattern, [invalid("foo(1)")], { frontmatter: "fix: safe" });
    expect(examples[0].verdict).toMatchObject({ kind: "broken-fix", pass: 2 });
  });
});

describe("code that proves nothing", () => {
  test("an example must parse, even a valid one in which nothing could match", async () => {
    const { kinds, said } = await judge(RENAME, ["## Valid", block("js", "ok();\nlet a = ;")]);
    expect(kinds).toEqual(["unparsable"]);
    expect(said).toContain("patterns/no-foo.md:13:9");
  });

  test("errors that leave a whole tree are allowed", async () => {
    expect((await judge(RENAME, [invalid("let a; let a;\nawait a;\nreturn foo(a);")])).kinds).toEqual([
      "passed",
    ]);
  });

  test("a rule that cannot finish fails", async () => {
    const { kinds } = await judge("pattern again() { again() }\n`foo($x)` where { $x <: again() }", [
      "## Valid",
      block("js", "foo(1)"),
    ]);
    expect(kinds).toEqual(["crashed"]);
  });
});

describe("paths and options", () => {
  const frontmatter = "paths:\n  include: [src]";

  test("`paths` apply only to examples that have paths", async () => {
    const parts = [
      invalid("foo(1)"),
      "## A",
      block("js,file=lib/a.js", "foo(2)"),
      "## B",
      block("js,expect_diagnostic,file=lib/b.js", "foo(3)"),
      "## C",
      block("js,file=lib/c.js", "foo("),
    ];
    const { kinds, said } = await judge(RENAME, parts, { frontmatter });
    expect(kinds).toEqual(["passed", "passed", "missed", "unparsable"]);
    expect(said).toContain("`paths` leave out `lib/b.js`");
  });

  test("each file of a project is held to its own mark", async () => {
    const { examples } = await judge(RENAME, [
      block("js,expect_diagnostic,file=a.js", "ok()"),
      block("js,file=b.js", "foo(1)"),
    ]);
    expect(examples[0].verdict).toMatchObject({ kind: "missed", path: "a.js" });
  });

  test("expected output may leave out a file that stays as it is, but not one that changes", async () => {
    const pair = (second: string) => [
      "## Pair",
      block("js", `// @filename: a.js\nfoo(1)\n// @filename: b.js\n${second}`),
      block("js", "// @filename: a.js\nbar(1)"),
    ];
    expect((await judge(RENAME, [...pair("ok()"), ...pair("foo(2)")])).kinds).toEqual([
      "passed",
      "wrong-fix",
    ]);
  });

  test("examples live in /project", async () => {
    const pattern = '`foo($_)` where { $absolute_filename <: "/project/src/a.js" }';
    expect((await judge(pattern, [block("js,expect_diagnostic,file=src/a.js", "foo(1)")])).kinds).toEqual([
      "passed",
    ]);
  });

  test("options come from the rule file, never from the configuration", async () => {
    const parts = [
      invalid("foo(a)"),
      block("json,options", '{ "name": "b" }'),
      block("js,expect_diagnostic,use_options", "foo(b)"),
    ];
    const { kinds } = await judge("`foo($x)` where { $name = $options.name, $x <: $name }", parts, {
      frontmatter: "options:\n  name: { type: string, default: a }",
      ...config({ rules: { "no-foo": { level: "off", options: { name: "c" } } } }),
    });
    expect(kinds).toEqual(["passed", "passed"]);
  });
});

describe("warnings", () => {
  const valid = block("js", "ok()");
  const complete = [invalid("foo(1)"), fixed("bar(1)"), valid];

  test.each([
    [[], ["no-examples"]],
    [
      ["## Valid", valid],
      ["no-invalid-example", "fix-not-shown"],
    ],
    [[invalid("foo(1)"), fixed("bar(1)")], ["no-valid-example"]],
    [[invalid("foo(1)"), valid], ["fix-not-shown"]],
    [[...complete, valid], ["repeated-example"]],
    [complete, []],
  ])("%#: %j", async (parts, warned) => {
    expect((await judge(RENAME, parts)).warned).toEqual(warned);
  });

  test("that a rule is for apply only does not fail under strict", async () => {
    const parts = [invalid("foo(1)"), fixed("wrap(foo(1))"), valid];
    const { root } = createProject({
      "patterns/no-foo.md": ruleText("`foo($x)` => `wrap(foo($x))`", parts, "why: It is slow."),
    });
    const { project, engine } = await open(root);
    const options = { strict: true, snapshots: "off" } as const;
    const outcome = await testProject(project, engine, selectTests(project, {}), options);
    expect(outcome.warnings).toMatchObject([{ category: "test/apply-only", severity: "info" }]);
    expect(isSuccess(outcome)).toBe(true);
  });

  test("wording and names count only under strict", async () => {
    const parts = [invalid("foo(1)"), valid];
    expect((await judge("`foo($_)`", parts, { name: "notify" })).warned).toEqual([]);
    expect((await judge("`foo($_)`", parts, { name: "notify", strict: true })).warned).toEqual([
      "no-why",
      "no-help",
      "rule-name",
    ]);
    const worded = '`foo($x)` where { register_diagnostic(span=$x, message="m", why="w", help="h") }';
    expect((await judge(worded, parts, { name: "useBar", strict: true })).warned).toEqual([]);
  });
});

test("the engine is called once for all examples, and once for each settling pass", async () => {
  const names = ["a", "b", "c"];
  const { root } = createProject(
    Object.fromEntries(
      names.map((name) => [
        `patterns/no-${name}.md`,
        goodRule(name, name === "a" ? "fix: unsafe" : "fix: safe"),
      ]),
    ),
  );
  const { project, engine, calls } = await open(root);
  await runDocTests(project, engine);
  expect(calls.runs).toEqual([6, 3]);
});

test("rules of packs are tested only when asked for", async () => {
  const { root } = createProject({
    "rulemark.json": '{ "patterns": ["pack"] }',
    "node_modules/pack/patterns/no-foo.md": goodRule(),
  });
  const { project, engine } = await open(root);
  expect((await runDocTests(project, engine)).rules).toEqual([]);
  expect((await runDocTests(project, engine, { rules: project.rules })).rules[0].examples).toHaveLength(2);
});

describe("fixes that prove little", () => {
  const eslintBlock = `export default { meta: { fixable: "code" }, create: (context) => ({
    Literal: (node) => context.report({ node, message: "No.", fix: (fixer) => fixer.replaceText(node, "1") }) }) };`;

  test.each([
    ["GritQL", "`foo($x)` => `foo($x)`", "foo(1);", true],
    ["one of two branches", "or { `foo(1)` => `bar(1)`, `foo(2)` }", "foo(2);", false],
    ["a real rewrite", RENAME, "foo(1);", false],
  ])("a fix that changes nothing: %s", async (_what, pattern, code, isWarned) => {
    const { kinds, warned } = await judge(pattern, [invalid(code)]);
    expect(kinds).toEqual(["passed"]);
    expect(warned.includes("fix-changes-nothing")).toBe(isWarned);
  });

  test.each([
    ["ESLint", `${block("js,rule", eslintBlock)}\n\n${invalid("foo(1);")}`],
    [
      "Sourcery",
      `${block("yaml,sourcery", "pattern: foo(${x})\nreplacement: foo(${x})")}\n\n${block("py,expect_diagnostic", "foo(1)")}`,
    ],
  ])("a fix that changes nothing: %s", async (_engine, blocks) => {
    const folder = createProject({
      "patterns/no-foo.md": `# A rule\n\n${blocks}\n`,
      "node_modules/.keep": "",
    });
    symlinkSync(join(REPOSITORY, "node_modules/eslint"), folder.path("node_modules/eslint"), "junction");
    const { project, engine } = await open(folder.root);
    const [{ warnings }] = (await runDocTests(project, engine)).rules;
    expect(warnings.map(({ category }) => category)).toContain("test/fix-changes-nothing");
  });

  test.each([
    ["foo(1,);", false],
    ["foo(1);", true],
  ])("a rule about spelling, with the fixed block %s", async (shown, isWarned) => {
    const { kinds, warned } = await judge("`foo($x)` => `foo($x,)`", [invalid("foo(1);"), fixed(shown)]);
    expect(kinds).toEqual(["passed"]);
    expect(warned.includes("fix-not-compared")).toBe(isWarned);
  });
});

describe("the laws of rewriting", () => {
  test("a block that shows pasted text fails, and the law is named", async () => {
    const { kinds, said } = await judge("`Math.abs($a)` => `$a.abs()`", [
      invalid("Math.abs(a - b);"),
      fixed("a - b.abs();"),
    ]);
    expect(kinds).toEqual(["wrong-fix"]);
    expect(said).toContain("law 2, a capture stays whole");
  });

  test("a withheld fix is called so, with its reason", async () => {
    const { kinds, said } = await judge("`$list.at(0)` => `first($list)`", [
      invalid("rows?.at(0);"),
      fixed("first(rows);"),
    ]);
    expect(kinds).toEqual(["no-fix"]);
    expect(said).toMatch(/withheld, because .*`\?\.`.*law 4/);
  });

  test("a plain mistake names none", async () => {
    const { said } = await judge(RENAME, [invalid("foo( 1 );"), fixed("baz(1);")]);
    expect(said).toContain("The fix does not give the expected code.");
    expect(said).not.toContain("law");
  });
});
