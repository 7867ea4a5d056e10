import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { selectTests, testProject } from "../packages/doctest/src/index.ts";
import { block, ruleText } from "../packages/doctest/test/rule-text.ts";
import { createEngine } from "../packages/engines/src/index.ts";
import { checkProject, createLinter } from "../packages/lint/src/index.ts";
import { loadProject } from "../packages/rules/src/index.ts";
import { createProject, REPOSITORY, type TestProject } from "./support/index.ts";

const NAMES = ["a", "b", "c"];
const CODE = "a(1);\nb(2);\nc(3);\n";
const EXAMPLE = [block("js,expect_diagnostic", CODE)];

const blockRule = (head: string, condition: string) =>
  [
    "# A block",
    block(
      "js,rule",
      `${head}\nexport default { create: (context) => ({ Identifier(node) { if (${condition}) context.report({ node, message: "No." }); } }) };`,
    ),
    ...EXAMPLE,
  ].join("\n\n");

const FIXED_FILES = {
  "patterns/no-callee.md": ruleText("left()", EXAMPLE),
  "patterns/no-library.md": ruleText("outer()", EXAMPLE),
  "patterns/outer.grit": "pattern outer() { inner() }",
  "patterns/no-noise.md": ruleText("noisy()", EXAMPLE),
  "patterns/no-talk.md": ruleText("talker()", [block("js,expect_diagnostic", "z(1);")]),
  "patterns/no-packed.md": ruleText("packed()", EXAMPLE),
  "node_modules/pack/package.json": '{ "name": "pack" }',
  "patterns/no-import.md": blockRule(
    'import"node:fs";import name from"../lib/index.mjs";',
    "node.name === name",
  ),
  "lib/index.mjs": 'export { default } from "./name.mjs";',
  "patterns/no-require.md": blockRule('const name = require("../lib/name.cjs");', "node.name === name"),
  "patterns/no-read.md": blockRule(
    'const name = process.getBuiltinModule("fs").readFileSync(__dirname + "/../lib/name.txt", "utf8");',
    "node.name === name",
  ),
  "patterns/no-repeat.md": blockRule("const seen = new Set();", "seen.size === seen.add(node.name).size"),
  "patterns/no-setting.md": blockRule("", "node.name === context.settings.name"),
  "src/last.js": CODE,
  "src/typed.ts": CODE,
  ...Object.fromEntries(NAMES.map((name) => [`shared/${name}.md`, ruleText(`\`${name}($_)\``, EXAMPLE)])),
};

/** Each sets one thing that can change a result to one of three states. */
const EDITS: Record<string, (project: TestProject, name: string, state: number) => void> = {
  "names of callees that are off": ({ write }, _, state) =>
    write(
      Object.fromEntries(
        ["left", "middle", "right"].map((callee, index) => [
          `patterns/callee-${(index + state) % 3}.md`,
          ruleText(`\`${NAMES[(index + state) % 3]}($_)\``, [], `name: ${callee}\nlevel: off`),
        ]),
      ),
    ),
  "a library behind a library": ({ write }, name) =>
    write({ "patterns/inner.grit": `pattern inner() { \`${name}($_)\` }` }),
  // A batch that logs is not cached, so this logs in only one state.
  "a library that logs": ({ write }, _, state) =>
    write({
      "patterns/noisy.grit": `pattern noisy() { \`a($x)\` ${state === 1 ? "where { log(variable=$x) }" : ""} }`,
    }),
  "prose around a callee that logs": ({ write }, _, state) =>
    write({
      "patterns/talker.md": ruleText(
        "`z($x)` where { log(variable=$x) }",
        [`Version ${state}.`],
        "level: off",
      ),
    }),
  "a definition that takes over a call": ({ write }, name, state) =>
    write({
      "patterns/over.grit": `// A pattern\npattern ${state ? "left" : "unused"}() { \`${name}($_)\` }`,
    }),
  "a hook for every file": ({ write }, _, state) =>
    write({
      "patterns/hook.grit": `pattern ${state === 2 ? "before_each_file" : "idle"}() { file(name=includes "last") }`,
    }),
  "a pack": ({ write }, name) =>
    write({ "node_modules/pack/patterns/lib.grit": `pattern packed() { \`${name}($_)\` }` }),
  "an option's default": ({ write }, name) =>
    write({
      "patterns/no-option.md": blockRule("", "node.name === context.options[0].name").replace(
        /^/,
        `---\noptions:\n  name: { type: string, default: ${name} }\n---\n`,
      ),
    }),
  "the configuration": ({ write }, name, state) =>
    write({
      "rulemark.json": JSON.stringify({
        patterns: ["patterns", "pack"],
        rules: { "no-library": ["warn", "error", "off"][state] },
        overrides: state
          ? [
              {
                include: [`src/*.${state === 1 ? "js" : "ts"}`],
                rules: { "no-option": { options: { name } } },
              },
            ]
          : [],
        examples: { compare: state ? "syntax" : "exact" },
        ...(state === 2 && { site: { url: "https://example.com/" } }),
      }),
    }),
  "a rule's wording and paths": ({ write }, name, state) =>
    write({
      "patterns/no-worded.md": ruleText(
        "`a($x)` => `z( $x )`",
        [...EXAMPLE, block("js,fixed", CODE.replace("a", "z"))],
        `message: Not ${name}.\npaths: { exclude: ["${["*.ts", "*.js", "none"][state]}"] }`,
      ),
    }),
  "an imported module": ({ write }, name) => write({ "lib/name.mjs": `export default "${name}";` }),
  "a required module": ({ write }, name) => write({ "lib/name.cjs": `module.exports = "${name}";` }),
  "a file that a block reads": ({ write }, name) => write({ "lib/name.txt": name }),
  "ESLint's configuration": ({ write }, name) =>
    write({ "eslint.config.cjs": `module.exports = [{ settings: { name: "${name}" } }];` }),
  "a configuration for one folder": ({ write, path }, name, state) => {
    if (state === 0) rmSync(path("src/eslint.config.cjs"), { force: true });
    else write({ "src/eslint.config.cjs": `module.exports = [{ settings: { name: "${name}" } }];` });
  },
  "a link's target": ({ path }, name) => {
    rmSync(path("patterns/no-linked.md"), { force: true });
    symlinkSync(`../shared/${name}.md`, path("patterns/no-linked.md"));
  },
  "a source file and its encoding": ({ write }, name, state) => {
    const text = `${name}("é");\n`;
    const saved = [text, `\uFEFF${text.replace("\n", "\r\n")}`, Buffer.from(`\uFEFF${text}`, "utf16le")];
    write({ "src/first.js": saved[state] });
  },
  "a suppression": ({ write }, _, state) =>
    write({ "src/quiet.js": `${state ? "// rulemark-ignore no-callee: Old code.\n" : ""}${CODE}` }),
  "the names of files": ({ write, path, exists }, name) => {
    for (const [folder, ending, text] of [
      ["patterns/no-moved-", ".md", ruleText("`c($_)`", EXAMPLE)],
      ["src/moved-", ".js", CODE],
    ]) {
      const old = NAMES.map((it) => folder + it + ending).find(exists);
      if (old) renameSync(path(old), path(folder + name + ending));
      else write({ [folder + name + ending]: text });
    }
  },
};

async function runBoth(cwd: string, cache: boolean) {
  const open = async () => {
    const project = await loadProject({ cwd, cache });
    return { project, engine: createEngine(project) };
  };
  const { project, engine } = await open();
  const tested = await testProject(project, engine, selectTests(project), { cache, snapshots: "off" });
  const linting = await open();
  const { files } = await checkProject(await createLinter(linting.project, linting.engine), { cache });
  return {
    errors: tested.errors,
    warnings: tested.warnings,
    tests: tested.rules.map(({ rule, examples }) => [
      rule.id,
      examples.map(({ section: _, ...rest }) => rest),
    ]),
    files: files.map(({ file, findings, problems }) => [file.path, findings, problems]),
    logs: files.flatMap(({ logs }) => logs.map((log) => JSON.stringify(log))).sort(),
  };
}

function createProjectWithEslint(files) {
  const project = createProject(files);
  mkdirSync(project.path("node_modules"), { recursive: true });
  symlinkSync(join(REPOSITORY, "node_modules/eslint"), project.path("node_modules/eslint"), "junction");
  return project;
}

function createEditableProject() {
  const project = createProjectWithEslint(FIXED_FILES);
  for (const edit of Object.values(EDITS)) edit(project, NAMES[0], 0);
  return project;
}

test("each edit changes the results, and the caches follow", async () => {
  const project = createEditableProject();
  let previous = await runBoth(project.root, true);
  expect(previous.errors).toEqual([]);
  for (const [name, edit] of Object.entries(EDITS)) {
    const state = name.includes("hook") ? 2 : 1;
    edit(project, NAMES[state], state);
    const fresh = await runBoth(project.root, false);
    expect(fresh, name).not.toEqual(previous);
    expect(await runBoth(project.root, true), name).toEqual(fresh);
    edit(project, NAMES[0], 0);
    previous = await runBoth(project.root, true);
  }
});

test("installing a TypeScript parser outdates the results of a block", async () => {
  const project = createProjectWithEslint({
    "patterns/no-closed.md": blockRule("", 'node.name === "a"'),
    "src/typed.ts": CODE,
  });
  const before = await runBoth(project.root, true);
  project.write({
    "node_modules/@typescript-eslint/parser/package.json": '{ "version": "1.0.0" }',
    "node_modules/@typescript-eslint/parser/index.js":
      'exports.parse = () => { throw new Error("Unreadable."); };',
  });
  const fresh = await runBoth(project.root, false);
  expect(fresh).not.toEqual(before);
  expect(await runBoth(project.root, true)).toEqual(fresh);
});

test("after random edits, cached and uncached runs of `test` and `check` agree", async () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(2));
  const rounds = fc.array(fc.array(edit, { minLength: 1, maxLength: 2 }), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(rounds, async (steps) => {
      const project = createEditableProject();
      await runBoth(project.root, true);
      for (const edits of steps) {
        for (const [name, state] of edits) EDITS[name](project, NAMES[state], state);
        expect(await runBoth(project.root, true)).toEqual(await runBoth(project.root, false));
      }
    }),
    { seed: 15, numRuns: 3, endOnFailure: true },
  );
});
