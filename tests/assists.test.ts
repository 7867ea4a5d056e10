import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { judgePage } from "../packages/doctest/test/judge-page.ts";
import { range, ruleFile, startEditor } from "./support/editor.ts";
import { createProject, REPOSITORY } from "./support/index.ts";

const readAssist = (name: string) => readFileSync(join(REPOSITORY, `patterns/refactor/${name}.md`), "utf8");
const SWAP = readAssist("swap-arguments");
const FILES = {
  "patterns/swap.md": SWAP,
  "patterns/no-eval.md": ruleFile("level: warn\nmessage: No eval.", "`eval($code)`"),
  "a.js": "f(a, b);\n",
};

describe("an assist's file", () => {
  test("passes without settling, even if its fix is safe", async () => {
    expect((await judgePage(SWAP.replace("fix: unsafe", "fix: safe"))).said).toEqual([]);
  });

  test("fails if `fixed` shows the code unchanged", async () => {
    const { said } = await judgePage(SWAP.replace("(response.status, 200)", "(200, response.status)"));
    expect(said).toEqual([expect.stringContaining("test/wrong-fix")]);
  });

  test("needs a rewrite", async () => {
    const { said } = await judgePage(SWAP.replace(/ => .*/, ""));
    expect(said).toEqual([expect.stringContaining("load/assist-without-rewrite")]);
  });

  test("is warned of the keys of a lint rule", async () => {
    const { said } = await judgePage(SWAP.replace("kind: assist", "kind: assist\nlevel: off\nwhy: No."));
    expect(said).toEqual(["load/key-on-assist:3", "load/key-on-assist:4"]);
  });

  test("another `kind` leaves a lint rule that loads", async () => {
    const { all, examples } = await judgePage(
      [ruleFile("kind: style", "`a`"), "```js,expect_diagnostic\na;\n```\n"].join("\n"),
    );
    expect(all.filter(({ severity }) => severity === "error")).toEqual([]);
    expect(examples).toMatchObject([{ verdict: { kind: "passed" } }]);
  });
});

describe("the commands", () => {
  test("`check` passes over an assist, even a broken one that has a level, and `apply` runs it", () => {
    const project = createProject({
      ...FILES,
      "patterns/broken.md": ruleFile("kind: assist", "nowhere()"),
      "rulemark.json": '{ "rules": { "swap": "error" } }',
    });
    const checked = project.run(["check", "--fix", "--unsafe", "--reporter", "json"]);
    expect(checked.status).toBe(0);
    expect(checked.stdout).not.toMatch(/swap|broken/);
    expect(project.read("a.js")).toBe("f(a, b);\n");
    expect(project.run(["check", "--only", "swap"]).stderr).toContain("rulemark apply swap");
    expect(project.run(["why", "swap", "a.js:1"]).stdout).toContain("is offered here");
    expect(project.run(["apply", "swap"]).status).toBe(0);
    expect(project.read("a.js")).toBe("f(b, a);\n");
  });

  test("`list` names its kind, and `export` leaves it out", () => {
    const project = createProject(FILES);
    const { rules } = JSON.parse(project.run(["list", "--json"]).stdout);
    expect(rules.map(({ kind, level }) => [kind, level])).toEqual([
      [undefined, "warn"],
      ["assist", "off"],
    ]);
    const { status, stdout, stderr } = project.run(["export", "eslint"]);
    expect(status).toBe(0);
    expect(stdout + stderr).toContain("`swap` is not exported. It is an assist");
  });

  test("`new --assist` starts one whose tests pass, with a snapshot that holds", () => {
    const project = createProject({ "rulemark.json": "{}" });
    expect(project.run(["new", "--assist", "rename-call"]).status).toBe(0);
    expect(project.read("patterns/nursery/rename-call.md")).toContain("js,expect_diff");
    expect(project.run(["test", "--strict", "--ci"]).status).toBe(0);
  });

  test("its page has the code before and after, and nothing of a lint rule", () => {
    const project = createProject({ "patterns/swap.md": SWAP });
    project.run(["test", "--update"]);
    expect(project.run(["site", "build", "--format", "markdown", "--out", "out"]).status).toBe(0);
    const page = project.read("out/swap.md");
    expect(page).toContain("- assert.equal(200, response.status);\n+ assert.equal(response.status, 200);");
    expect(page).not.toMatch(/rulemark-ignore|lint\/|reported|level/i);
  });
});

test("an editor offers each match at the cursor alone, the innermost first", async () => {
  const config = { overrides: [{ include: ["off.js"], rules: { swap: "off" } }] };
  const editor = await startEditor(createProject({ ...FILES, "rulemark.json": JSON.stringify(config) }));
  const text = "f(g(a, b), c);\nh(d, e);\n";
  expect(await editor.type("a.js", text)).toEqual([]);
  const actions = await editor.actions("a.js", range(0, 4, 4));
  expect(actions.map((action) => [action.kind, action.title, editor.applied("a.js", action)])).toEqual([
    ["refactor.rewrite", "Swap the two arguments (unsafe)", "f(g(b, a), c);\nh(d, e);\n"],
    ["refactor.rewrite", "Swap the two arguments (unsafe): f(g(a, b), c)", "f(c, g(a, b));\nh(d, e);\n"],
  ]);
  expect(await editor.actions("a.js", range(0, 4, 4), ["refactor"])).toHaveLength(2);
  expect(await editor.actions("a.js", range(0, 4, 4), ["quickfix", "source.fixAll"])).toEqual([]);
  await editor.type("off.js", text);
  expect(await editor.actions("off.js", range(0, 4, 4))).toEqual([]);
});

test("an editor does not offer a rewrite that breaks the code", async () => {
  const editor = await startEditor(
    createProject({ "patterns/cut.md": ruleFile("kind: assist", "`f($x)` => `f($x`") }),
  );
  await editor.type("a.js", "f(a);\n");
  expect(await editor.actions("a.js", range(0, 1, 1))).toEqual([]);
});
