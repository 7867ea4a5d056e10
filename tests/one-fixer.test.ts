import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fenceCode } from "@rulemark/diagnostics";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect, test } from "vitest";
import { filesOf, runDocTests } from "../packages/doctest/src/index.ts";
import { createEngine } from "../packages/engines/src/index.ts";
import { checkProject, createLinter, fixFiles } from "../packages/lint/src/index.ts";
import { loadProject } from "../packages/rules/src/index.ts";
import { codeBlocks } from "./support/doc-page.ts";
import { createProject, REPOSITORY } from "./support/index.ts";

/** Puts an example on disk, runs the steps of `check --fix --unsafe` there, and reads back every file. */
async function fixOnDisk(project, engine, rule, example) {
  const folder = createProject(Object.fromEntries(filesOf(example).map(({ path, text }) => [path, text])));
  const tested = example.hasPaths ? rule : { ...rule, paths: { include: [], exclude: [] } };
  const setting = { level: example.level ?? "warn", options: example.options };
  const config = { ...project.config, rules: { [rule.id]: setting }, overrides: [] };
  const linter = await createLinter({ ...project, root: folder.root, rules: [tested], config }, engine, {
    nursery: true,
  });
  const { files } = await checkProject(linter, { cache: false });
  await fixFiles(linter, files, { unsafe: true });
  const paths = readdirSync(folder.root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder.root, join(parentPath, name)).replaceAll(sep, "/"));
  return Object.fromEntries(paths.map((path) => [path, folder.read(path)]));
}

/** Gives the number of examples that the fixes change. */
async function compareWithCheck(root: string): Promise<number> {
  const project = await loadProject({ cwd: root, cache: false });
  const engine = createEngine(project);
  let changed = 0;
  for (const { rule, examples } of (await runDocTests(project, engine)).rules) {
    for (const { example, settled } of examples) {
      const inTests = Object.fromEntries((settled ?? filesOf(example)).map(({ path, text }) => [path, text]));
      expect(await fixOnDisk(project, engine, rule, example), `${rule.id}: ${example.name}`).toEqual(inTests);
      if (settled) changed++;
    }
  }
  return changed;
}

test("the pack's examples settle in the tests as `check --fix --unsafe` writes them", async () => {
  expect(await compareWithCheck(REPOSITORY)).toBeGreaterThan(30);
});

test("so do the manual's", async () => {
  // Each block is run with all the earlier ones of its page, which is too slow for the cookbook's many rules.
  const pages = readdirSync(join(REPOSITORY, "docs")).filter(
    (name) => name.endsWith(".md") && name !== "cookbook.md",
  );
  let changed = 0;
  for (const page of ["README.md", ...pages.map((name) => `docs/${name}`)]) {
    const earlier = {};
    for (const block of codeBlocks(fromMarkdown(readFileSync(join(REPOSITORY, page), "utf8")))) {
      const title = /\btitle="([^"]+)"/.exec(block.meta ?? "")?.[1];
      const text = `${block.value}\n`;
      if (["md", "markdown"].includes(block.lang) || /\.ya?ml$/.test(title ?? "")) {
        const path = title ?? "patterns/shown.md";
        const patterns = [dirname(path)];
        const folder = createProject({
          ...earlier,
          [path]: text,
          "rulemark.json": JSON.stringify({ patterns }),
        });
        symlinkSync(join(REPOSITORY, "node_modules"), folder.path("node_modules"));
        changed += await compareWithCheck(folder.root);
      }
      if (title && !title.startsWith("node_modules/")) earlier[title] = text;
    }
  }
  expect(changed).toBeGreaterThan(5);
});

test.each([
  ["a chain", "or { `a($x)` => `b($x)`, `b($x)` => `c($x)` }", 1],
  ["a fix that feeds itself", "`a($x)` => `wrap(a($x))`", 0],
  ["a circle", "or { `a($x)` => `b($x)`, `b($x)` => `a($x)` }", 0],
  ["a later pass that breaks", "or { `a($x)` => `b($x)`, `b(1)` => `c(` }", 1],
  ["a rename", '`a($x)` => `b($x)` where { $filename <: "x.js", $filename => "z.js" }', 1],
  ["a new file that is taken", '`a($x)` => `b($x)` where { $new_files += file(name="y.js", body="") }', 0],
  [
    "a rule that sees all files",
    "multifile { bubble($n) file($body) where $body <: contains `use($n)`, bubble($n) file($body) where $body <: contains `a($n)` => `b($n)` }",
    1,
  ],
])("so does %s", async (_, pattern, changed) => {
  const blocks = [
    fenceCode(pattern, "grit"),
    "## Invalid",
    fenceCode("a(a(1));\na(2);", "js,file=x.js"),
    fenceCode("use(2);", "js,file=y.js"),
  ];
  const { root } = createProject({ "patterns/rule.md": blocks.join("\n\n") });
  expect(await compareWithCheck(root)).toBe(changed);
});
