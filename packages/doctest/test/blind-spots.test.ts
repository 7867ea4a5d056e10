import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { plainText } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { describe, expect, test } from "vitest";
import { createProject, REPOSITORY } from "../../../tests/support/index.ts";
import { createPlugin, fence, page, testPages } from "../../../tests/support/plugin.ts";
import { isSuccess, runDocTests, selectTests, testProject } from "../src/index.ts";
import { open } from "./open.ts";
import { block, ruleText } from "./rule-text.ts";

const invalid = (code: string, tag = "js") => block(`${tag},expect_diagnostic`, code);
const valid = (code: string, tag = "js") => block(`${tag},expect_diagnostic=0`, code);
const otherRule = (info: string, pattern: string, ...parts: string[]) =>
  `---\nmessage: No.\n---\n\n# A rule\n\n${[block(info, pattern), ...parts].join("\n\n")}\n`;
const eslintRule = (visitors: string, ...parts: string[]) =>
  otherRule(
    "js,rule",
    `export default { meta: { fixable: "code" }, create: (context) => ({ ${visitors} }) };`,
    ...parts,
  );

async function search(text: string, files = {}, name = "no-thing") {
  const { root, path } = createProject({ [`patterns/${name}.md`]: text, ...files });
  symlinkSync(join(REPOSITORY, "node_modules"), path("node_modules"));
  const project = await loadProject({ cwd: root, cache: false });
  const { rules } = await runDocTests(project, createEngine(project), { blindSpots: true });
  expect(project.problems).toEqual([]);
  expect(rules[0].examples.map(({ verdict }) => verdict.kind).filter((kind) => kind !== "passed")).toEqual(
    [],
  );
  return rules[0].warnings
    .filter(({ category }) => /blind-spot|not-varied/.test(category))
    .map(({ message, advices, ...rest }) => ({
      ...rest,
      message: plainText(message).replace(/^\S+ /, ""),
      diffs: advices.flatMap((advice) => (advice.kind === "diff" ? [advice.after.trim()] : [])),
      notes: advices.flatMap((advice) => (advice.kind === "note" ? [plainText(advice.text)] : [])).join("\n"),
    }));
}

const about = (words: string, spots) => spots.filter(({ message }) => message.includes(words));
const ONE_ARGUMENT = "`send($args)` where { $args <: [$_] }";

test("shows the variation at the finding, why it is missed, and a spelling that catches it", async () => {
  const text = ruleText("`send($a, $b)`", [invalid("ok();\nsend(1, 2);")]);
  const [spot, ...others] = await search(text);
  expect(others).toEqual([]);
  expect(spot).toMatchObject({
    category: "test/blind-spot",
    severity: "warn",
    message: "misses this code with one more argument: `send(1, 2, extra);`",
  });
  expect(text.slice(spot.location.span.start, spot.location.span.end)).toBe("send(1, 2)");
  expect(spot.diffs).toEqual(["ok();\nsend(1, 2, extra);", "`send($a, $b, $...)`"]);
  expect(spot.notes).toMatch(/snippet has 2/);
});

test("one lost finding among several is enough, and the misses of one cause share a warning", async () => {
  const pattern = "or { `send($a, $b)`, `post($a, $b)`, `put($_)` }";
  const spots = await search(
    ruleText(pattern, [block("js,expect_diagnostic=3", "put(1);\nsend(1, 2);\npost(1, 2);")]),
  );
  expect(spots.map(({ message }) => message)).toEqual([expect.stringContaining("one more argument")]);
  expect(spots[0].notes).toContain("Likewise:");
});

test("advises loose matching where that catches the variation, and leaves the examples as they are", async () => {
  const pattern = "language python\n`def $f($..., $p=[], $...): $b`";
  const parts = [invalid("def f(a=[]): pass", "py")];
  const spots = await search(ruleText(pattern, parts));
  expect(spots.map(({ notes }) => notes)).toEqual([expect.stringContaining("With `match: loose`")]);
  expect(await search(ruleText(pattern, parts, "match: loose"))).toEqual([]);
  const [spot] = await search(ruleText(pattern, [...parts, valid("def f(a=[]) -> int: pass", "py")]));
  expect(spot.diffs[0]).toBe("def f(a: Extra=[]): pass");
  expect(spot.notes).not.toContain("With `match: loose`");
});

test("warns of a parameter that is missed with or without a default, unless the rule is about the value", async () => {
  const searchFor = async (parameter: string, code: string) =>
    about(
      "default value",
      await search(
        ruleText(`language python\n\`def $f($..., ${parameter}, $...): $b\``, [
          invalid(`def f(${code}): pass`, "py"),
        ]),
      ),
    ).map(({ diffs }) => diffs[0]);
  expect(await searchFor("db", "db")).toEqual(["def f(db=None): pass"]);
  expect(await searchFor("db=$_", "db=None")).toEqual(["def f(db): pass"]);
  expect(await searchFor("$p=[]", "db=[]")).toEqual([]);
});

test("explains a miss by the alternative that has the same callee", async () => {
  const pattern = "language go\nor { `log.Info($a, $b)`, `log.Warn($a, $b, $c)` }";
  const [spot] = about(
    "argument",
    await search(ruleText(pattern, [invalid("func f() { log.Info(1, 2) }", "go")])),
  );
  expect(spot.notes).toMatch(/snippet has 2/);
});

test("advises opening a list at its start", async () => {
  const spots = await search(
    ruleText("language python\n`def $f($p=[], $...) -> $_: $b`", [invalid("def f(a=[]): pass", "py")]),
  );
  expect(about("one more parameter", spots)[0].diffs[1]).toContain("def $f($..., $p=[], $...)");
});

test("advises no spelling whose fix would drop what the variation added", async () => {
  const rule = (fix: string) =>
    otherRule(
      "yaml,ast-grep",
      `language: typescript\nrule:\n  pattern: send($A)${fix}`,
      invalid("send(1);", "ts"),
    );
  expect(about("one more argument", await search(rule("")))[0].diffs[1]).toContain("send($A, $$$)");
  expect(about("one more argument", await search(rule("\nfix: post($A)")))[0].diffs).toEqual([
    "send(1, extra);",
  ]);
});

test("explains a miss in which a variable holds an empty list", async () => {
  const spots = await search(
    ruleText("language python\n`def $f($p): $b`", [invalid("def f():\n    pass", "py")]),
  );
  expect(about("return type", spots)[0].notes).toContain("the variables held");
});

describe("a rule that is about a form is not warned of it", () => {
  const SINGLE_QUOTES = `string() as $s where { $s <: r"'.*" }`;
  test.each([
    ["quotes", SINGLE_QUOTES, [invalid("f('a');")], [valid('const b = "c";')]],
    ["an argument", ONE_ARGUMENT, [invalid("send(1);")], [valid("send(body, headers, signal);")]],
    [
      "braces",
      "if_statement(consequence=not statement_block())",
      [invalid("if (a) b();")],
      [valid("if (c) { d(); }")],
    ],
    [
      "a type",
      "function_declaration(return_type=.)",
      [invalid("function f() {}")],
      [valid("function g(): void {}", "ts")],
    ],
  ])("%s, by its valid example", async (_, pattern, parts, validParts) => {
    expect(await search(ruleText(pattern, parts))).not.toEqual([]);
    expect(await search(ruleText(pattern, [...parts, ...validParts]))).toEqual([]);
  });

  test("by its fix, and by its name", async () => {
    const fixing = "`send($args)` where { $args <: [$a] } => `send($a, 10)`";
    expect(await search(ruleText(fixing, [invalid("send(1);")]))).toEqual([]);
    expect(await search(ruleText(SINGLE_QUOTES, [invalid("f('a');")]), {}, "no-single-quotes")).toEqual([]);
  });

  test("but a rule that asks for one named argument is warned that any other silences it", async () => {
    const parts = [invalid("send(a)", "py"), valid("send(b, timeout=1)", "py")];
    const rule = (message: string) =>
      ruleText(`language python\n${ONE_ARGUMENT}`, parts, `message: ${message}`);
    expect(about("named argument", await search(rule("Give this a timeout.")))).toHaveLength(1);
    expect(await search(rule("This has only one argument."))).toEqual([]);
  });

  test("a shorthand is tried only on a rule that takes any value", async () => {
    const shorthands = async (value: string) =>
      (
        await search(ruleText(`pair(key=r"\\"?shell\\"?", value=${value})`, [invalid("f({ shell: true });")]))
      ).map(({ diffs }) => diffs[0]);
    expect(await shorthands("$_")).toEqual(["f({ shell });"]);
    expect(await shorthands("`true`")).toEqual([]);
  });
});

test("the frontmatter and the configuration dismiss a kind, and an unknown one is an error", async () => {
  const rule = (frontmatter = "") => ruleText(ONE_ARGUMENT, [invalid("send(1);")], frontmatter);
  expect(await search(rule("dismiss: quotes"))).toHaveLength(1);
  expect(await search(rule("dismiss: [extra-item]"))).toEqual([]);
  expect(await search(rule(), { "rulemark.json": '{ "examples": { "dismiss": ["extra-item"] } }' })).toEqual(
    [],
  );
  const { project } = await open(createProject({ "patterns/no-a.md": rule("dismiss: [quote]") }).root);
  expect(JSON.stringify(project.problems)).toMatch(/wrong-value.*Did you mean.*quotes/);
});

test("runs a variation as TypeScript only if the rule reads such files", async () => {
  const rule = (paths: string) =>
    ruleText("`const $a = 1`", [block("js,expect_diagnostic,file=a.js", "const a = 1;")], paths);
  expect(about("type", await search(rule("")))[0].notes).toContain("run as TypeScript");
  expect(await search(rule('paths: { include: ["*.js"] }'))).toEqual([]);
});

test("makes a component's script TypeScript for such a variation", async () => {
  const spots = await search(
    ruleText("`const $a = 1`", [invalid("<script>\nconst a = 1;\n</script>", "vue")]),
  );
  expect(spots.map(({ diffs }) => diffs[0])).toEqual(['<script lang="ts">\nconst a: Extra = 1;\n</script>']);
});

describe("fixes", () => {
  test("one that does not parse, and a rule that throws", async () => {
    const spots = await search(
      eslintRule(
        `Property: ({ key }) => key.name.trim(),
        ArrowFunctionExpression: (node) => context.report({ node, message: "No.", fix: (fixer) => fixer.replaceText(node, "function () " + context.sourceCode.getText(node.body)) })`,
        invalid("f({ a: 1 }, () => { return 1; });"),
      ),
    );
    expect(about("breaks this code without braces", spots)[0].diffs[1]).toBe("f({ a: 1 }, function () 1);");
    expect(about("fails on this code with a key in quotes", spots)[0].notes).toContain("`Literal`");
  });

  test("one that is withheld, unless an example shows that", async () => {
    const pattern = "`each(($item) => $body)` where { $body => `$item.id` }";
    const parts = [invalid("each((a) => 1);")];
    expect(about("cannot fix", await search(ruleText(pattern, parts)))[0].diffs).toEqual([
      "each((a: Extra) => 1);",
    ]);
    expect(
      about("cannot fix", await search(ruleText(pattern, [...parts, invalid("each((b: B) => 2);", "ts")]))),
    ).toEqual([]);
  });
});

test.each([
  [
    "Sourcery",
    otherRule("yaml,sourcery", "pattern: print(${a})", invalid("print(1)", "py")),
    "print(1, extra=1)",
  ],
  [
    "Biome",
    ruleText(
      'engine biome(1.0)\nlanguage js\n`send($a, $b)` as $call where { register_diagnostic(span=$call, message="No.") }',
      [invalid("send(1, 2);")],
    ),
    "send(1, 2, extra);",
  ],
])("finds those of a rule for %s", async (_, text, variation) => {
  expect((await search(text)).map(({ diffs }) => diffs[0])).toContain(variation);
});

test("finds those of a plugin's rule, in each case of a block on its page", async () => {
  const cases = fence("// Bad\nzap();\n\n// Bad\nconst a = { b: zap(c) };\n\n// Good\ntap();");
  const visit =
    'module.exports = { create: (context) => ({ "ExpressionStatement > CallExpression[callee.name=zap], Property[key.name=b]": (node) => context.report({ node, message: "No." }) }) };';
  const plugin = createPlugin({ "docs/rules/no-zap.md": page(cases), "lib/rules/no-zap.js": visit });
  const { warnings } = await testPages(plugin, { blindSpots: true });
  expect(warnings.map(({ message }) => plainText(message))).toEqual([
    '`no-zap` misses this code with a key in quotes: `const a = { "b": zap(c) };`',
  ]);
});

test("says so where it cannot vary an example", async () => {
  const text = otherRule(
    "yaml,ast-grep",
    "language: c\nrule:\n  pattern: gets($A);",
    invalid("void f() { gets(a); }", "c"),
  );
  expect(await search(text)).toMatchObject([{ category: "test/not-varied", severity: "info" }]);
});

test("runs all rules in a few batches, caches what it finds, and fails only a strict run", async () => {
  const rules = Array.from("abcdefgh", (name) => [
    `patterns/no-${name}.md`,
    ruleText(ONE_ARGUMENT, [invalid("send(1);"), valid("ok();")], "message: No.\nwhy: So.\nhelp: Stop."),
  ]);
  const files = createProject({ "node_modules/.keep": "", ...Object.fromEntries(rules) });
  const run = async (options) => {
    const { project, engine, calls } = await open(files.root);
    const outcome = await testProject(project, engine, selectTests(project, {}), {
      snapshots: "off",
      cache: true,
      ...options,
    });
    return { ...calls, warnings: outcome.warnings, passed: isSuccess(outcome) };
  };
  expect(await run({ strict: true })).toMatchObject({ warnings: [], passed: true });
  const first = await run({ blindSpots: true });
  expect(first).toMatchObject({ warnings: { length: 8 }, passed: true });
  expect(first.runs.length).toBeLessThanOrEqual(4);
  expect(await run({ blindSpots: true })).toMatchObject({ runs: [], prepared: [], warnings: first.warnings });
  expect(await run({ blindSpots: true, strict: true })).toMatchObject({ passed: false });

  files.write({
    "patterns/no-a.md": ruleText("`send($_)`", [invalid("send(1);"), valid("ok();")], "message: No."),
  });
  expect((await run({ blindSpots: true })).warnings).toHaveLength(7);
  files.write({ "rulemark.json": '{ "examples": { "blindSpots": true } }' });
  expect((await run({})).warnings).toHaveLength(7);
});
