import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject, REPOSITORY } from "../../../tests/support/index.ts";
import { failsRun, isSuccess, selectTests, testProject, WatchSession } from "../src/index.ts";
import { block, ruleText } from "./rule-text.ts";

const FILE = "rulemark-test-baseline.jsonl";
const invalid = (code) => block("js,expect_diagnostic", code);
const page = (parts, pattern = "`foo($_)`") =>
  ruleText(pattern, [invalid("foo(1);"), block("js", "a;"), ...parts]);

async function open(cwd, patterns?) {
  const project = await loadProject({ cwd, patterns, cache: false });
  return { project, engine: createEngine(project) };
}

async function createBaselined() {
  const files = createProject({
    "patterns/no-a.md": page([invalid("bar(1);")]),
    "patterns/no-b.md": page([invalid("bar(2);")]),
  });
  const run = async ({ targets, patterns, ...options }: Record<string, unknown> = {}) => {
    const { project, engine } = await open(files.root, patterns);
    const outcome = await testProject(project, engine, selectTests(project, { targets }), {
      snapshots: "off",
      ...options,
    });
    const examples = outcome.rules.flatMap((rule) => rule.examples);
    const faults = [
      ...examples.filter(failsRun).map(({ verdict }) => verdict.kind),
      ...outcome.errors.map(({ category, location }) => `${category} ${location.file.path}`),
    ];
    expect(isSuccess(outcome)).toBe(faults.length === 0);
    return { ...outcome, faults, known: examples.filter(({ isKnown }) => isKnown).length };
  };
  expect(await run({ updateBaseline: true })).toMatchObject({ faults: [], known: 2, baseline: { added: 2 } });
  return { ...files, run };
}

test("an entry is one sorted line, and its hash is part of the stored format", async () => {
  expect((await createBaselined()).read(FILE)).toMatchInlineSnapshot(`
    "{"format":1}
    {"path":"patterns/no-a.md","rule":"no-a","kind":"missed","hash":"cDLEfZREOz_B","excerpt":"bar(1);"}
    {"path":"patterns/no-b.md","rule":"no-b","kind":"missed","hash":"GjruQX-fps81","excerpt":"bar(2);"}
    "
  `);
});

test.each([
  ["other edits", page(["## New", "Words.", invalid("foo(2);"), invalid("  bar(1);\n")]), []],
  ["a new failure", page([invalid("bar(1);"), invalid("bar(3);")]), ["missed"]],
  ["one more of the same", page([invalid("bar(1);"), invalid("bar(1);")]), ["missed"]],
  ["another verdict", page([invalid("bar(1);")], "or { `foo($_)`, `bar`, `bar($_)` }"), ["noisy"]],
  ["a mended rule", page([invalid("bar(1);")], "`$_($_)`"), ["baseline/outdated patterns/no-a.md"]],
  ["a mended example", page([invalid("foo(2);")]), [`baseline/outdated ${FILE}`]],
  ["a broken mark", page([block("js,expect_diagnotsic", "bar(1);")]), ["load/unknown-mark patterns/no-a.md"]],
])("after %s", async (_, text, faults) => {
  const { write, run } = await createBaselined();
  write({ "patterns/no-a.md": text });
  expect((await run()).faults).toEqual(faults);
});

test("a partial run speaks only for what it ran, and the file goes with its last entry", async () => {
  const { write, run, path, exists } = await createBaselined();
  write({ "other/no-c.md": page([]) });
  expect((await run({ patterns: "other", updateBaseline: true })).baseline.removed).toBe(0);
  expect((await run({ targets: ["patterns/no-a.md:10"], updateBaseline: true })).baseline.removed).toBe(0);
  rmSync(path("patterns/no-b.md"));
  expect((await run({ targets: ["no-a"] })).faults).toEqual([]);
  expect((await run()).faults).toEqual([`baseline/outdated ${FILE}`]);
  write({ "patterns/no-a.md": page([]) });
  expect((await run({ updateBaseline: true })).baseline).toMatchObject({ added: 0, removed: 2 });
  expect(exists(FILE)).toBe(false);
});

test("an update clears a merge conflict, and leaves a later format alone", async () => {
  const { write, read, run } = await createBaselined();
  const text = read(FILE);
  write({ [FILE]: `${text}=======\n${text}` });
  expect((await run()).faults).toContain(`baseline/unreadable ${FILE}`);
  await run({ updateBaseline: true });
  expect(read(FILE)).toBe(text);
  write({ [FILE]: '{"format":2}\n' });
  await expect(run({ updateBaseline: true })).rejects.toThrow("A later rulemark");
});

test("a known failure does not hold back the snapshot of the other examples", async () => {
  const { run, read } = await createBaselined();
  await run({ snapshots: "local" });
  expect(read("patterns/__snapshots__/no-a.snap.md")).toMatch(/^(?!.*bar).*foo\(1\)/s);
  expect((await run({ snapshots: "ci" })).snapshots.map(({ state }) => state)).toEqual([
    "matched",
    "matched",
  ]);
});

test("watching reruns the rules whose entries change", async () => {
  const { root, write, read } = await createBaselined();
  const session = new WatchSession();
  const round = async () => {
    const opened = await open(root);
    return (await session.run(opened, selectTests(opened.project), { snapshots: "off" }, "changed")).outcome;
  };
  expect(isSuccess(await round())).toBe(true);
  write({ [FILE]: read(FILE).replace(/.*no-b.*\n/, "") });
  const outcome = await round();
  expect([outcome.rules.map(({ rule }) => rule.id), isSuccess(outcome)]).toEqual([["no-b"], false]);
});

test("on the page of an ESLint plugin's rule, an entry survives edits to the rest of its block", async () => {
  const pageWith = (lines) => `# no-zap\n\n${block("js", [...lines, "zip(); // ❌"].join("\n"))}\n`;
  const files = createProject({
    "rulemark.json": '{ "external": [{ "eslint": "./index.cjs" }] }',
    "index.cjs": `const create = (context) => ({ "Identifier[name=zap]": (node) => context.report({ node, message: "No." }) });
      module.exports = { rules: { "no-zap": { create } } };`,
    "docs/rules/no-zap.md": pageWith(["zap(); // ❌"]),
  });
  mkdirSync(files.path("node_modules"));
  symlinkSync(join(REPOSITORY, "node_modules/eslint"), files.path("node_modules/eslint"), "junction");
  const run = async (updateBaseline = false) => {
    const { project, engine } = await open(files.root);
    return testProject(project, engine, selectTests(project), { snapshots: "off", updateBaseline });
  };
  expect((await run(true)).baseline?.added).toBe(1);
  files.write({ "docs/rules/no-zap.md": pageWith(["a(zap); // ❌", "b(); // ✅"]) });
  expect(isSuccess(await run())).toBe(true);
  files.write({ "index.cjs": files.read("index.cjs").replace("name=zap", "name=/z.p/") });
  expect((await run()).errors).toMatchObject([{ category: "baseline/outdated" }]);
});
