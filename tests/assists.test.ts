import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadRules } from "../packages/api/src/index.ts";
import { judgePage } from "../packages/doctest/test/judge-page.ts";
import { range, ruleFile, startEditor } from "./support/editor.ts";
import { runInProcess } from "./support/in-process.ts";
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

  test("is told of its own mark when a block without one matches", async () => {
    const { all, examples } = await judgePage(SWAP.replace("print(report)", "print(a, b)"));
    const said = JSON.stringify(
      [all, examples.map(({ verdict }) => verdict)].flat().map((each) => each.advices),
    );
    expect(said).toContain("expect_diff");
    expect(said).not.toMatch(/"expect_diagnostic"/);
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
    expect(stdout + stderr).toMatch(/\n {2}i Assists are not exported.*\n\n +- `swap`\n/);
    expect(stdout).toContain("Exported 1 rule to");
  });

  test("`--only` refuses a group or tag of nothing but assists, and takes one that has a lint rule too", async () => {
    const project = createProject({
      "patterns/refactor/swap.md": SWAP,
      "patterns/no-eval.md": ruleFile("tags: [calls]", "`eval($code)`"),
      "a.js": "f(a, b);\n",
    });
    const refused = await runInProcess(project, "check --only refactor");
    expect([refused.status, refused.stderr]).toEqual([
      2,
      expect.stringContaining("`refactor` has only assists"),
    ]);
    expect((await runInProcess(project, "check --only calls")).status).toBe(0);
  });

  test("`explain` says how to run it, and has no category", async () => {
    const { stdout } = await runInProcess(createProject(FILES), "explain swap");
    expect(stdout).toMatch(/^Assist +swap\nRun +rulemark apply swap <file>$/m);
    expect(stdout).not.toMatch(/lint\/|After the fix/);
  });

  const FLIP = `export default { meta: { fixable: "code" }, create: ({ report, sourceCode }) => ({
    BinaryExpression: (node) => report({ node, message: "Flip.", fix: (fixer) =>
      fixer.replaceText(node, [node.right, node.left].map((side) => sourceCode.getText(side)).join(" * ")) }) }) };`;

  test.each([
    ["js,rule", FLIP, "x = b * a * c;\n"],
    ["yaml,ast-grep", "language: javascript\nrule: { pattern: $A * $B }\nfix: $B * $A", "x = c * a * b;\n"],
  ])("`apply` tells of a nested match that a `%s` block leaves", async (fence, pattern, result) => {
    const project = createProject({
      "patterns/flip.md": `---\nkind: assist\n---\n# Flip\n\n\`\`\`${fence}\n${pattern}\n\`\`\`\n`,
      "a.js": "x = a * b * c;\n",
    });
    symlinkSync(join(REPOSITORY, "node_modules"), project.path("node_modules"));
    const { output } = await runInProcess(project, "apply flip a.js");
    expect(output).toContain("a.js:1:5 fix/left-out");
    expect(project.read("a.js")).toBe(result);
  });

  test("`new --assist` starts one whose tests pass, with a snapshot that holds", () => {
    const project = createProject({ "rulemark.json": "{}" });
    expect(project.run(["new", "--assist", "rename-call"]).status).toBe(0);
    expect(project.read("patterns/nursery/rename-call.md")).toContain("js,expect_diff");
    expect(project.run(["test", "--strict", "--ci"]).status).toBe(0);
  });

  test.each([
    ["markdown", "swap.md", "README.md"],
    ["starlight", "swap.md", "index.md"],
    ["docusaurus", "swap.mdx", "index.mdx"],
    ["vitepress", "swap/index.md", "index.md"],
  ])("its %s page has the code before and after, and nothing of a lint rule", async (format, path, index) => {
    const project = createProject({ "patterns/swap.md": SWAP });
    await runInProcess(project, "test --update");
    expect((await runInProcess(project, `site build --format ${format} --out out`)).status).toBe(0);
    expect(project.read(`out/${index}`)).toContain("0 with a fix, and 1 assist.");
    const page = project.read(`out/${path}`);
    expect(page).toContain("- assert.equal(200, response.status);\n+ assert.equal(response.status, 200);");
    expect(page).not.toMatch(/rulemark-ignore|lint\/|reported|level/i);
  });
});

test("the library lists and tests an assist, and neither reports nor fixes with it", async () => {
  const rules = await loadRules({ cwd: createProject(FILES).root });
  const file = { path: "a.js", text: "f(a, b);\n" };
  expect(rules.rules.map(({ name, kind }) => [name, kind])).toEqual([
    ["no-eval", undefined],
    ["swap", "assist"],
  ]);
  expect(await rules.check(file)).toEqual([]);
  expect((await rules.fix(file, { unsafe: true })).text).toBe(file.text);
  await expect(rules.fix(file, { only: ["swap"] })).rejects.toThrow("is an assist");
  expect((await rules.test({ only: ["swap"] })).examples.map(({ passed }) => passed)).toEqual([
    true,
    true,
    true,
  ]);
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
