import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { block, goodRule, ruleText } from "../packages/doctest/test/rule-text.ts";
import { createProject, REPOSITORY } from "./support/index.ts";

function repository(files) {
  const project = createProject(files);
  const git = (...args: string[]) =>
    execFileSync(
      "git",
      ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", ...args],
      { cwd: project.root },
    );
  const commit = () => {
    git("add", "--all");
    git("commit", "--quiet", "--allow-empty", "--message", "Change");
  };
  git("init", "--quiet", "--initial-branch", "main");
  commit();
  return { ...project, git, commit, diff: (...args: string[]) => project.run(["diff", ...args]).stdout };
}

const invalid = (code: string) => block("js,expect_diagnostic", code);

test("reports added, removed and changed rules, and leaves the work tree alone", () => {
  const project = repository({
    "patterns/no-gone.md": goodRule("gone"),
    "patterns/no-moved.md": ruleText("`a(1)`", [invalid("a(1)")]),
    "patterns/no-reworded.md": goodRule("b", "message: Old."),
    "patterns/no-refixed.md": goodRule("c"),
    "patterns/no-edited.md": goodRule("d"),
  });
  rmSync(project.path("patterns/no-gone.md"));
  project.write({
    "patterns/no-new.md": goodRule("fresh"),
    "patterns/no-moved.md": ruleText("`a(2)`", [invalid("a(2)")]),
    "patterns/no-reworded.md": goodRule("b", "message: New.\nlevel: error"),
    "patterns/no-refixed.md": goodRule("c").replaceAll("bar(", "qux("),
    "patterns/no-edited.md": `${goodRule("d")}\nMore words.\n\n${invalid("d(2)")}\n`,
  });
  const stamps = () =>
    readdirSync(project.root, { recursive: true }).map((path) => [
      path,
      statSync(join(project.root, path)).mtimeMs,
    ]);
  const before = stamps();
  const { status, stdout } = project.run(["diff", "--impact"]);
  expect(stamps()).toEqual(before);
  expect(status).toBe(0);
  expect(stdout).toContain("1 rule added, 1 rule removed, 3 rules changed.");
  expect(stdout).toMatch(/Newly reported:.*\n\n```js\na\(2\)/);
  expect(stdout).toMatch(/No longer reported:.*\n\n```js\na\(1\)/);
  for (const shown of ["- Old.\n+ New.", "- bar(1);\n+ qux(1);", "Level: `info` → `error`"])
    expect(stdout).toContain(shown);
  expect(stdout).not.toContain("no-edited");
});

test("a library's change shows at the rules that call it", () => {
  const { write, diff } = repository({
    "patterns/no-foo.md": ruleText("shared()", [invalid("foo(1)")]),
    "patterns/lib.grit": "pattern shared() { `foo($_)` }",
  });
  expect(diff()).toContain("No rule has changed.");
  write({ "patterns/lib.grit": "pattern shared() { `foo(2)` }" });
  expect(diff()).toMatch(/`patterns\/lib.grit`, which changed.*No longer reported/s);
});

test("--impact lists findings gained and lost, in all files or some", () => {
  const { write, diff } = repository({
    "patterns/no-foo.md": ruleText("or { `foo(1)`, `foo(2)` }"),
    "src/a.js": "foo(1);\nfoo(2);\nfoo(3);\n// rulemark-ignore no-foo: fine\nfoo(3);\n",
    "lib/b.js": "foo(3);\n",
  });
  write({ "patterns/no-foo.md": ruleText("or { `foo(2)`, `foo(3)` }") });
  expect(diff("--impact")).toContain("2 findings gained, 1 lost");
  for (const args of [
    ["--impact", "src"],
    ["HEAD", "--impact", "src"],
  ])
    expect(diff(...args)).toMatch(/1 finding gained, 1 lost.*Gained.*src\/a.js:3:1.*Lost.*src\/a.js:1:1/s);
});

test("compares with where the branch began, in a subfolder, across a move of the rules", () => {
  const project = repository({
    "app/rulemark.json": '{ "patterns": ["old", "pack"] }',
    "app/old/nursery/no-foo.md": goodRule(),
    "node_modules/pack/no-baz.md": goodRule("baz"),
    ".gitignore": "node_modules",
  });
  project.git("branch", "work");
  project.write({ "app/old/no-later.md": goodRule("later") });
  project.commit();
  project.git("checkout", "--quiet", "work");
  mkdirSync(project.path("app/new"));
  renameSync(project.path("app/old/nursery"), project.path("app/new/style"));
  project.write({ "app/rulemark.json": '{ "patterns": ["new", "pack"] }' });
  const { stdout } = project.run(["diff", "main"], { cwd: project.path("app") });
  expect(stdout).toContain("\n\n1 rule changed.");
  expect(stdout).toContain("Name: `nursery/no-foo` → `style/no-foo`");
  expect(project.exists("node_modules/pack/no-baz.md")).toBe(true);
});

test("follows a linked folder of rules", () => {
  const { path, commit, write, diff } = repository({ "shared/no-foo.md": goodRule() });
  symlinkSync("shared", path("patterns"));
  commit();
  write({ "shared/no-foo.md": goodRule("foo", "message: New.") });
  expect(diff()).toContain("\n\n1 rule changed.");
});

test("stays under the size of a comment, with every fence closed", () => {
  const { write, diff } = repository({});
  const examples = (name: string) =>
    Array.from({ length: 8 }, (_, at) => invalid(`${name}("${"é".repeat(200)}", ${at});`));
  const names = Array.from({ length: 120 }, (_, at) => `call${at}`);
  write(
    Object.fromEntries(
      names.map((name) => [`patterns/no-${name}.md`, ruleText(`\`${name}($...)\``, examples(name))]),
    ),
  );
  const report = diff();
  expect(Buffer.byteLength(report)).toBeLessThan(65_536);
  expect(report).toContain("120 rules added");
  expect(report).toContain("left out, to fit in a comment");
  expect(report.match(/^```\w/gm)).toHaveLength(report.match(/^```$/gm).length);
});

test("a rule that no longer loads is not called removed", () => {
  const { write, run } = repository({ "patterns/no-foo.md": goodRule() });
  write({ "patterns/no-foo.md": goodRule("foo", "level: loud") });
  const { status, stdout } = run(["diff"]);
  expect(status).toBe(1);
  expect(stdout).toContain("patterns/no-foo.md:2:8");
  expect(stdout).not.toContain("removed");
});

test("a configuration that was wrong does not stop the change that mends it", () => {
  const { write, run } = repository({ "patterns/no-foo.md": goodRule(), "rulemark.json": "{ oops" });
  write({ "rulemark.json": "{}" });
  expect(run(["diff"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/No rule has changed.*did not load before/s),
  });
});

test("needs a repository and a ref that exists", () => {
  const files = { "patterns/no-foo.md": goodRule() };
  expect(createProject(files).run(["diff"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("inside a repository"),
  });
  expect(repository(files).run(["diff", "mian"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean `main`?"),
  });
});

function withEslint(project) {
  mkdirSync(project.path("node_modules"), { recursive: true });
  symlinkSync(join(REPOSITORY, "node_modules/eslint"), project.path("node_modules/eslint"), "junction");
  return project;
}

const banning = (head: string, examples = [invalid("a;"), block("js", "b;")]) =>
  [
    "# A rule",
    block(
      "js,rule",
      `${head}\nexport default { create: (context) => ({ Identifier(node) { if (names.includes(node.name)) context.report({ node, message: "No." }); } }) };`,
    ),
    ...examples,
  ].join("\n\n");

test("a block runs with the modules and files of its own commit", () => {
  const project = withEslint(
    repository({
      ".gitignore": "node_modules\nbuilt\n",
      "built/names.mjs": 'export default ["a"];',
      "lib/index.mjs": 'export { default } from "./names.mjs";',
      "lib/names.mjs": 'export default ["a"];',
      "lib/rare.cjs": 'module.exports = ["a"];',
      "lib/names.txt": "a",
      "own/package.json": '{ "name": "own", "main": "index.mjs" }',
      "own/index.mjs": 'export default ["a"];',
      "patterns/no-imported.md": banning('import names from "../lib/index.mjs";'),
      "patterns/no-rare.md": banning('const names = require("../lib/rare.cjs");'),
      "patterns/no-built.md": banning('import names from "../built/names.mjs";'),
      "patterns/no-linked.md": banning('import names from "own";'),
      "patterns/no-read.md": banning(
        'const names = process.getBuiltinModule("fs").readFileSync(__dirname + "/../lib/names.txt", "utf8");',
      ),
    }),
  );
  symlinkSync(project.path("own"), project.path("node_modules/own"), "junction");
  const unchanged = project.diff();
  expect(unchanged).toMatch(/No rule has changed\.\s+Rules whose code may read more .*`no-read`/);
  expect(unchanged).not.toContain("load");

  project.write({
    "lib/names.mjs": 'export default ["a", "b"];',
    "own/index.mjs": 'export default ["a", "b"];',
    "lib/rare.cjs": 'module.exports = ["a", "z"];',
    "lib/names.txt": "ab",
  });
  const report = project.diff();
  for (const name of ["no-imported", "no-linked", "no-read"])
    expect(report).toContain(`| \`${name}\` | changed | Newly reported: 1 |`);
  expect(report).toContain("| `no-rare` | changed | As before |");
  expect(report).toContain("`lib/names.mjs`, which changed");
  expect(report).not.toContain("| `no-built`");
});

test("a caller changes when its callees swap names, though no example shows it", () => {
  const callees = (first: string, second: string) => ({
    "patterns/one.md": ruleText("`a()`", [], `name: ${first}`),
    "patterns/two.md": ruleText("`b()`", [], `name: ${second}`),
  });
  const project = repository({ ...callees("left", "right"), "patterns/no-call.md": ruleText("left()") });
  project.write(callees("right", "left"));
  expect(project.diff()).toContain("| `no-call` | changed |");
});

test("a shallow clone that lacks the common commit is told how to fetch it", () => {
  const origin = repository({ "patterns/no-a.md": goodRule("a") });
  origin.git("checkout", "--quiet", "-b", "topic");
  origin.write({ "notes.txt": "" });
  origin.commit();
  origin.git("checkout", "--quiet", "main");
  origin.write({ "patterns/no-b.md": goodRule("b") });
  origin.commit();
  const clone = createProject();
  const url = pathToFileURL(origin.root).href;
  origin.git("clone", "--quiet", "--depth=1", "--no-single-branch", "--branch=topic", url, clone.root);

  const { status, stdout, stderr } = clone.run(["diff", "origin/main"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/git\/missing-history.*git fetch --unshallow/s);
  origin.git("-C", clone.root, "fetch", "--quiet", "--unshallow");
  expect(clone.run(["diff", "origin/main"]).stdout).toContain("No rule has changed.");
});

test("an assist is offered and not reported, and its places are counted apart from findings", () => {
  const assist = (pattern: string, summary: string, examples: string[]) =>
    [
      `---\nkind: assist\n---\n# Swap\n\n${summary}`,
      block("grit", pattern),
      ...examples.map((code) => block("js,expect_diff", code)),
    ].join("\n\n");
  const project = repository({
    "patterns/swap.md": assist("`f($a, $b)` => `f($b, $a)`", "Swaps.", ["f(1, 2);"]),
    "patterns/reworded.md": assist("`h($a)` => `h($a, 1)`", "Adds one.", ["h(1);"]),
    "a.js": "f(a, b);\ng(c, d);\nh(e);\n",
    "broken.js": "g(;\n",
  });
  project.write({
    "patterns/swap.md": assist("`$f($a, $b)` => `$f($b, $a)`", "Swaps.", ["f(1, 2);", "g(1, 2);"]),
    "patterns/reworded.md": assist("`h($a)` => `h($a, 1)`", "Adds an argument.", ["h(1);"]),
  });
  const report = project.diff("--impact");
  expect(report).toContain("1 rule changed.");
  expect(report).toContain("| `swap` | changed | Newly offered: 1 |");
  expect(report).toMatch(/^-\s?g\(1, 2\);\n\+\s?g\(2, 1\);$/m);
  expect(report).toContain(
    "0 findings gained, 0 lost.\n\nWhere assists are offered: 1 place gained, 0 lost.",
  );
  expect(report).toContain("- `a.js:2:1` `g(c, d)`");
  expect(report.match(/broken\.js/g)).toHaveLength(1);
  expect(report).not.toMatch(/reported|lint\//);
});
