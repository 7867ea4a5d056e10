import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ruleFile } from "./support/editor.ts";
import { checkInProcess as check, runInProcess } from "./support/in-process.ts";
import { createProject, type Files } from "./support/index.ts";
import { BINARY } from "./support/rulemark.ts";

const RULES = {
  "rulemark.json": '{ "nested": true, "files": { "exclude": ["vendor"] } }',
  "patterns/no-alert.md": ruleFile("level: error\nfix: safe", "`alert($x)` => `toast($x)`"),
  "patterns/no-log.md": ruleFile("level: error", "`log($_)`"),
};

function repository(files: Files) {
  const project = createProject(files);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const git = (...args: string[]) =>
    execFileSync("git", [...identity, ...args], { cwd: project.root, encoding: "utf8", stdio: "pipe" });
  git("init");
  git("add", ".");
  return { project, git };
}

describe("--staged", () => {
  test("checks the index, whatever the work tree holds", async () => {
    const { project, git } = repository({ ...RULES, "committed.js": "log(0);", "deleted.js": "log(0);" });
    expect((await check(project, "--staged")).found).toHaveLength(2);
    git("commit", "-m", "first");
    project.write({
      "mended.js": "log(1);",
      "spoilt.js": "ok();",
      "gone/é f.js": "log(2);",
      "hidden.js": "log(3);",
    });
    git("rm", "deleted.js");
    git("add", ".");
    git("update-index", "--assume-unchanged", "hidden.js");
    project.write({
      "mended.js": "ok();",
      "spoilt.js": "log(4);",
      "hidden.js": "",
      "untracked.js": "log(5);",
    });
    rmSync(project.path("gone"), { recursive: true });
    const paths = ["gone/é f.js", "hidden.js", "mended.js"];
    expect((await check(project, "--staged")).found).toEqual(paths.map((path) => `${path}:1 error no-log`));
    expect((await check(project, "mended.js --staged")).found).toEqual(["mended.js:1 error no-log"]);
  });

  test("stages its fixes, and leaves a partly staged file alone, in a project below the top too", async () => {
    const below = Object.fromEntries(Object.entries(RULES).map(([path, text]) => [`app/${path}`, text]));
    const { project, git } = repository({
      ...below,
      "app/whole.js": "alert(1);\n",
      "app/part.js": "alert(2);\n",
    });
    project.write({ "app/part.js": "alert(2);\nmore();\n" });
    expect(await check(project, "--staged --fix", "app")).toMatchObject({
      status: 1,
      found: ["part.js:1 warn fix/partly-staged", "part.js:1 error no-alert"],
    });
    expect([git("show", ":app/whole.js"), project.read("app/whole.js")]).toEqual([
      "toast(1);\n",
      "toast(1);\n",
    ]);
    expect([git("show", ":app/part.js"), project.read("app/part.js")]).toEqual([
      "alert(2);\n",
      "alert(2);\nmore();\n",
    ]);
  });

  test("says that a fix is in the work tree alone when git cannot stage it", async () => {
    const { project } = repository({ ...RULES, "a.js": "alert(1);\n" });
    project.write({ ".git/index.lock": "" });
    const { status, output } = project.run(["check", "--staged", "--fix"]);
    expect([status, project.read("a.js")]).toEqual([1, "toast(1);\n"]);
    expect(output).toContain("fix/not-staged");
    expect(output).not.toContain("No file was changed");
  });

  test("and --changed say when rules changed, which the other files were not held to", async () => {
    const { project, git } = repository({ ...RULES, "a.js": "eval(1);", "app/rulemark.json": "{}" });
    expect((await check(project, "--staged")).summary.changedRules).toBeUndefined();
    git("commit", "-m", "first");
    expect((await check(project, "--changed")).summary.changedRules).toBeUndefined();
    project.write({
      "patterns/no-eval.md": ruleFile("level: error", "`eval($_)`"),
      "app/rulemark.json": "{ }",
    });
    git("add", "patterns");
    expect((await check(project, "--changed")).summary.changedRules).toEqual([
      "app/rulemark.json",
      "patterns/no-eval.md",
    ]);
    expect((await runInProcess(project, "check --staged")).stdout).toContain(
      "rules or settings changed: patterns/no-eval.md\n",
    );
  });

  test("leaves no undoing of its fix staged after a commit of named files", () => {
    const { project, git } = repository({ ...RULES, "a.js": "", "b.js": "" });
    git("commit", "-m", "first");
    const command = [process.execPath, BINARY].map((word) => `'${word}'`).join(" ");
    writeFileSync(project.path(".git/hooks/pre-commit"), `#!/bin/sh\n${command} check --staged --fix\n`, {
      mode: 0o755,
    });
    project.write({ "a.js": "alert(1);\n", "b.js": "later();\n" });
    git("add", "b.js");
    git("commit", "-m", "second", "a.js");
    expect([git("show", "HEAD:a.js"), git("status", "--short")]).toEqual(["toast(1);\n", "M  b.js\n"]);
  });

  test("and --changed answer only for their own files' entries in the baseline", async () => {
    const { project, git } = repository({
      ...RULES,
      "a.js": "log(1);",
      "b.js": "log(1);",
      "c.js": "log(1);",
      "d.js": "log(1);",
    });
    await check(project, "--update-baseline");
    git("rm", "-f", "d.js");
    git("commit", "-m", "first");
    git("rm", "a.js");
    project.write({ "b.js": "ok();" });
    const gone = async (flags: string) => (await check(project, flags)).baseline.gone;
    expect([await gone("--staged"), await gone("--changed"), await gone("")]).toEqual([1, 2, 3]);
  });
});

describe("what git has not checked out", () => {
  test("keeps its entries in the baseline, unlike what was deleted", async () => {
    const { project, git } = repository({
      ...RULES,
      ".gitmodules": '[submodule "lib"]\n\tpath = lib\n',
      "lib/a.js": "log(1);",
      "far/b.js": "log(1);",
      "deleted.js": "log(1);",
    });
    await check(project, "--update-baseline");
    git("rm", "-f", "lib/a.js", "deleted.js");
    git("commit", "-m", "first");
    git("sparse-checkout", "set", "patterns");
    mkdirSync(project.path("lib"));
    expect((await check(project, "--prune-baseline")).baseline.removed).toBe(1);
    expect(project.read("rulemark-baseline.jsonl").match(/\w+\/\w\.js/g)).toEqual(["far/b.js", "lib/a.js"]);
  });

  test("is an error where it holds rules, whose entries stay too", async () => {
    const { project, git } = repository({
      ...RULES,
      ".gitmodules": '[submodule "shared"]\n\tpath = rules/shared\n',
      "app/rulemark.json": "{}",
      "app/patterns/no-eval.md": ruleFile("level: error", "`eval($_)`"),
      "app/a.js": "log(1);",
    });
    await check(project, "--update-baseline");
    git("commit", "-m", "first");
    const failure = { status: 1, found: [expect.stringContaining("load/not-checked-out")] };
    mkdirSync(project.path("rules/shared"), { recursive: true });
    expect(await check(project)).toMatchObject(failure);
    rmSync(project.path("rules"), { recursive: true });
    git("sparse-checkout", "set", "app");
    expect(await check(project, "--prune-baseline", "app")).toMatchObject({
      ...failure,
      baseline: { removed: 0 },
    });
  });
});

describe("--stdin-file-path", () => {
  const move = "file($name, $body) where { $body <: contains `old()`, $name => `moved.js` }";
  const project = createProject({
    ...RULES,
    "a.js": "onDisk(alert(0));",
    "inner/rulemark.json": '{ "rules": { "no-log": "warn" } }',
    "patterns/move.md": ruleFile("level: warn\nfix: safe", move),
  });
  const run = (args: string[], path: string, input: string) =>
    project.run([...args, "--stdin-file-path", path], { input });

  test("checks the text with the rules of a path that need not exist", () => {
    const { status, stdout } = run(["check", "--reporter", "concise"], "inner/new/b.js", "\nlog(1);");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^inner\/new\/b.js:2:1: warn lint\/no-log/)]);
  });

  test("prints the fixed text and nothing else, as it was saved, and writes no file", () => {
    const { status, stdout, stderr } = run(
      ["check", "--fix", "--reporter", "json"],
      "a.js",
      "\ufeffalert(1);\r\nlog(2);",
    );
    expect([status, stdout]).toEqual([1, "\ufefftoast(1);\r\nlog(2);"]);
    expect(JSON.parse(stderr).diagnostics).toMatchObject([{ rule: "no-log" }]);
    expect(run(["apply", "`f($x)` => `g($x)`"], "a.js", "f(1);\n")).toMatchObject({
      status: 0,
      stdout: "g(1);\n",
    });
    expect(project.read("a.js")).toBe("onDisk(alert(0));");
  });

  test.each([
    ["an excluded file", ["check", "--fix"], "vendor/a.js", "alert(1);", 0],
    ["code that does not parse", ["check", "--fix"], "a.js", "alert(1", 1],
    ["a fix that renames", ["check", "--fix"], "a.js", "old();", 1],
    ["a rewrite without a match", ["apply", "no-alert"], "a.js", "ok();", 0],
  ])("gives the text back for %s", (_, args, path, input, status) => {
    expect(run(args, path, input)).toMatchObject({ status, stdout: input });
    expect(project.exists("moved.js")).toBe(false);
  });

  test("lists the matches of a search", () => {
    expect(run(["apply", "`f($_)`"], "b.js", "f(1);").stdout).toMatch(/^b.js:1:1: f\(1\);/);
  });
});
