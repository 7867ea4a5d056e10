import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "@rulemark/files";
import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { runDocTests } from "../src/index.ts";
import { open } from "./open.ts";
import { block, goodRule, ruleText } from "./rule-text.ts";

const caller = (callee: string) => ruleText(`${callee}()`, [block("js,expect_diagnostic", "foo(1)")]);

async function warmProject() {
  const files = createProject({
    "node_modules/.keep": "",
    "patterns/no-foo.md": goodRule(),
    "patterns/no-rule-call.md": caller("no_foo"),
    "patterns/no-library-call.md": caller("outer"),
    "patterns/outer.grit": "pattern outer() { inner() }",
    "patterns/inner.grit": "pattern inner() { `foo($_)` }",
  });
  const run = async (cache = true) => {
    const { project, engine, calls } = await open(files.root);
    return { ...calls, result: await runDocTests(project, engine, { cache }) };
  };
  await run();
  return { ...files, run };
}

test("an unchanged rerun gives the same without the engine", async () => {
  const { run } = await warmProject();
  const again = await run();
  expect(again).toMatchObject({ prepared: [], runs: [] });
  expect(again.result).toMatchObject((await run(false)).result);
});

test.each([
  ["a rule", { "patterns/no-foo.md": goodRule("baz") }, ["no-foo", "no-rule-call"]],
  ["a rule's prose", { "patterns/no-foo.md": `${goodRule()}\nMore.\n` }, ["no-foo", "no-rule-call"]],
  [
    "a library behind another",
    { "patterns/inner.grit": "pattern inner() { `baz($_)` }" },
    ["no-library-call"],
  ],
  [
    "a new library that clashes",
    { "patterns/more.grit": "pattern inner() { `baz($_)` }" },
    ["no-library-call"],
  ],
  ["a new rule", { "patterns/no-baz.md": goodRule("baz") }, ["no-baz"]],
  ["a new library that nothing calls", { "patterns/more.grit": "pattern idle() { `a` }" }, []],
  [
    "the comparison",
    { "rulemark.json": '{ "examples": { "compare": "exact" } }' },
    ["no-foo", "no-library-call", "no-rule-call"],
  ],
])("changing %s reruns what it affects", async (_what, change, rerun) => {
  const { run, write } = await warmProject();
  write(change);
  const { prepared, result } = await run();
  expect(prepared).toEqual(rerun);
  expect(result).toMatchObject((await run(false)).result);
});

test("a damaged cache is not believed", async () => {
  const { run, root } = await warmProject();
  for (const name of readdirSync(cacheFolder(root))) writeFileSync(join(cacheFolder(root), name), "damaged");
  expect((await run()).prepared).toHaveLength(3);
});

test("results of an outside tool last only as long as its version", async () => {
  const { root } = createProject({ "node_modules/.keep": "", "patterns/no-foo.md": goodRule() });
  const runsWith = async (tool: string) => {
    const { project, engine, calls } = await open(root);
    const prepare = async (rules) => (await engine.prepare(rules)).map((prepared) => ({ ...prepared, tool }));
    await runDocTests(project, { ...engine, prepare }, { cache: true });
    return calls.runs.length;
  };
  expect([await runsWith("Tool 1"), await runsWith("Tool 1"), await runsWith("Tool 2")]).toEqual([2, 0, 2]);
});
