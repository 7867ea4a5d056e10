import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadRules } from "../packages/api/src/load-rules.ts";
import { ruleFile, startEditor } from "./support/editor.ts";
import { checkInProcess as check, runInProcess as run } from "./support/in-process.ts";
import { createProject, type Files } from "./support/index.ts";

const ban = (name: string, frontmatter = "level: warn", rest = "") =>
  ruleFile(frontmatter, `\`${name}($_)\``, rest);
const CODE = "alert(1);\nlog(1);\n";

function monorepo(files: Files = {}, config: object = { nested: true }) {
  return createProject({
    ".git/HEAD": "",
    "rulemark.json": JSON.stringify(config),
    "patterns/no-alert.md": ban("alert"),
    "top.js": CODE,
    "packages/a/rulemark.json": "{}",
    "packages/a/patterns/no-log.md": ban("log"),
    "packages/a/src/a.js": CODE,
    ...files,
  });
}

describe("check", () => {
  test("without nested, runs the root's rules and names the projects that it leaves out", async () => {
    const project = monorepo({ ".gitignore": "out", "out/rulemark.json": "{}" }, {});
    const { found, summary } = await check(project);
    expect(found).toEqual(["packages/a/src/a.js:1 warn no-alert", "top.js:1 warn no-alert"]);
    expect(summary.nestedNotRun).toEqual(["packages/a"]);
    expect((await run(project, "check")).stdout).toMatch(
      /Not run, the rules of nested projects .*: packages\/a\n/,
    );
    expect((await check(project, "top.js")).summary.nestedNotRun).toBeUndefined();
    expect((await check(project, "", "packages/a")).found).toEqual(["src/a.js:2 warn no-log"]);
  });

  test("gives a file the rules from the root down to it, wherever the run starts", async () => {
    const project = monorepo({ "packages/b/rulemark.json": "{}", "packages/b/b.js": CODE });
    const inA = ["src/a.js:1 warn no-alert", "src/a.js:2 warn no-log"];
    const fromRoot = inA.map((line) => `packages/a/${line}`);
    const all = [...fromRoot, "packages/b/b.js:1 warn no-alert", "top.js:1 warn no-alert"];
    expect((await check(project)).found).toEqual(all);
    expect((await check(project, "packages/a/src/a.js")).found).toEqual(fromRoot);
    expect((await check(project, "", "packages/a/src")).found).toEqual(inA);
    expect((await check(project, "../a", "packages/b")).found).toEqual(inA.map((line) => `../a/${line}`));
    expect((await check(project, "--only no-log")).found).toEqual([fromRoot[1]]);
    expect((await run(project, "why no-log packages/a/src/a.js:2")).stdout).toContain("reports this");
  });

  test("lets the nearest settings win, with globs that start in their own project", async () => {
    const project = monorepo(
      {
        "packages/a/rulemark.json": JSON.stringify({
          rules: { "no-alert": "error" },
          overrides: [{ include: ["./scripts"], rules: { "no-alert": "off" } }],
          files: { exclude: ["./made"] },
        }),
        "packages/a/patterns/no-log.md": ban("log", "level: warn\npaths:\n  include: [./src]"),
        "packages/a/scripts/s.js": CODE,
        "packages/a/made/m.js": CODE,
        "packages/a/src/x.min.js": CODE,
        "packages/a/deep/rulemark.json": '{ "rules": { "no-alert": "off" } }',
        "packages/a/deep/d.js": CODE,
        "packages/b/b.js": CODE,
      },
      {
        nested: true,
        overrides: [{ include: ["./packages"], rules: { "no-alert": "info" } }],
        files: { exclude: ["*.min.js"] },
      },
    );
    const expected = [
      "packages/a/src/a.js:1 error no-alert",
      "packages/a/src/a.js:2 warn no-log",
      "packages/b/b.js:1 info no-alert",
      "top.js:1 warn no-alert",
    ];
    expect((await check(project)).found).toEqual(expected);
    expect((await check(project, "--only no-alert")).found).toEqual(expected.toSpliced(1, 1));
    // The results are cached by now.
    project.write({ "packages/a/deep/rulemark.json": "{}" });
    expect((await check(project)).found).toEqual(["packages/a/deep/d.js:1 error no-alert", ...expected]);
  });

  test("keeps outer rules and settings out of a root, and of a folder that is excluded", async () => {
    const project = monorepo(
      {
        "packages/a/rulemark.json": '{ "root": true }',
        "packages/a/src/x.min.js": "log(1);",
        "fixtures/bad/rulemark.json": "{ not JSON",
        "fixtures/own/rulemark.json": "{}",
        "fixtures/own/patterns/no-log.md": ban("log"),
        "fixtures/own/a.js": CODE,
      },
      { nested: true, files: { exclude: ["*.min.js", "fixtures"] } },
    );
    const inA = ["src/a.js:2 warn no-log", "src/x.min.js:1 warn no-log"];
    expect((await check(project)).found).toEqual([
      ...inA.map((it) => `packages/a/${it}`),
      "top.js:1 warn no-alert",
    ]);
    expect((await check(project, "", "packages/a")).found).toEqual(inA);
    expect((await run(project, "why no-alert packages/a/src/a.js:1")).stdout).toContain(
      "does not have this rule",
    );
    expect((await check(project, "", "fixtures/own")).found).toEqual(["a.js:2 warn no-log"]);
  });

  test("keeps apart rules and libraries of one name, and lets the nearer replace the outer", async () => {
    const calling = (name: string) => ({
      [`packages/${name}/rulemark.json`]: "{}",
      [`packages/${name}/patterns/shared.grit`]: `pattern banned() { \`${name}($_)\` }`,
      [`packages/${name}/patterns/no-alert.md`]: ruleFile("level: error", "banned()"),
      [`packages/${name}/x.js`]: "alert(1);\nb(1);\nc(1);\n",
    });
    const project = monorepo({ ...calling("b"), ...calling("c") });
    const expected = ["packages/b/x.js:2 error no-alert", "packages/c/x.js:3 error no-alert"];
    expect((await check(project, "packages/b packages/c")).found).toEqual(expected);
    const sarif = JSON.parse((await run(project, "check --reporter sarif")).stdout);
    expect(sarif.runs[0].tool.driver.rules.map(({ id }) => id)).toEqual(["lint/no-alert", "lint/no-log"]);
    const threaded = project.run(
      ["check", "packages/b", "packages/c", "--no-cache", "--reporter", "concise"],
      {
        env: { RULEMARK_THREADS: "2" },
      },
    );
    expect(threaded.stdout).toMatch(/^packages\/b\/x.js:2:1: .*\npackages\/c\/x.js:3:1: .*\n$/);
  });

  test("shows a nested rule the paths of its own project, and fixes by that project's settings", async () => {
    const move =
      'file($name, $body) where { $filename <: r"src/.*", $body <: contains `log($x)` => `put($x)`, $name => `src/b.js` }';
    const project = monorepo({
      "patterns/no-alert.md": ruleFile("level: warn", "`alert($x)` => `toast($x)`"),
      "packages/a/rulemark.json": '{ "fix": { "unsafe": true } }',
      "packages/a/patterns/no-log.md": ruleFile("level: warn", move),
    });
    expect((await check(project, "--fix")).found).toEqual(["top.js:1 warn no-alert"]);
    expect(project.read("packages/a/src/b.js")).toBe("toast(1);\nput(1);\n");
    expect(project.exists("packages/a/src/a.js")).toBe(false);
  });

  test("outside a repository, keeps to the outer project's ignore file", async () => {
    const project = monorepo({ ".gitignore": "out", "packages/a/out/b.js": CODE });
    rmSync(project.path(".git"), { recursive: true });
    expect((await check(project, "", "packages/a")).summary.files).toBe(1);
  });

  test("places a nested project's mistakes from the root", async () => {
    const project = monorepo({ "packages/a/patterns/bad.md": ruleFile("level: warn", "nothing()") });
    expect((await check(project)).found[0]).toMatch(/^packages\/a\/patterns\/bad.md:5 error/);
    project.write({ "packages/a/rulemark.json": '{ "rules": { "no-alrt": "off" } }' });
    const { status, stderr } = await run(project, "check");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^packages\/a\/rulemark.json:1:14.*no-alert/s),
    ]);
  });
});

test("apply takes an outer rule, and keeps to the nested projects' files", async () => {
  const project = monorepo({
    "packages/a/rulemark.json": '{ "files": { "exclude": ["made"] } }',
    "packages/a/made/m.js": CODE,
  });
  expect((await run(project, "apply no-alert", "packages/a")).stdout).toContain("Found 1 match in 1 of 1");
  expect((await run(project, "apply `log($_)`")).stdout).toContain("Found 2 matches in 2 of 2");
});

test("apply --loose runs a rule in the projects that have it, and in no others", async () => {
  const project = monorepo({ "apart/rulemark.json": '{ "root": true }', "apart/b.js": CODE });
  const fromInside = await run(project, "apply no-alert --loose", "packages/a");
  expect(fromInside.stdout).toContain("Found 1 match in 1 of 1");
  expect((await run(project, "apply no-alert --loose")).stdout).toContain("Found 2 matches in 2 of 2");
});

test("test runs the nested projects' examples, each with its own snapshots", async () => {
  const examples = (invalid: string) => `## Invalid\n\n\`\`\`js\n${invalid}\n\`\`\`\n`;
  const project = monorepo({
    "patterns/no-alert.md": ban("alert", "level: warn", examples("alert(1);")),
    "packages/a/rulemark.json": '{ "rules": { "no-alert": "off" } }',
    "packages/a/patterns/no-log.md": ban("log", "level: warn", examples("log(1);")),
    "packages/b/rulemark.json": "{}",
    "packages/b/patterns/no-log.md": ban("log", "level: warn", examples("other(1);")),
    "packages/c/rulemark.json": "{}",
    "packages/c/patterns/draft.md": "# Not a rule yet\n",
  });
  const tested = async (line: string, folder = ".") => {
    const { status, stdout } = await run(project, `test --reporter json ${line}`.trim(), folder);
    return [status, ...JSON.parse(stdout).rules.map(({ path }) => path)];
  };
  const [inA, inB] = ["a", "b"].map((name) => `packages/${name}/patterns/no-log.md`);
  expect(await tested("")).toEqual([1, "patterns/no-alert.md", inA, inB]);
  expect(await tested("no-log")).toEqual([1, inA, inB]);
  expect(await tested("packages/a --ci")).toEqual([0, inA]);
  expect(await tested("--ci", "packages/a")).toEqual([0, "patterns/no-log.md"]);
  expect((await run(project, "test")).stdout).toMatch(
    /✗ no-log \(1 example, in packages\/b\).*test packages\/b\/patterns\/no-log.md:/s,
  );
  expect((await run(project, "test")).stdout).toMatch(/packages\/c\/patterns\/draft.md.* load\/no-pattern/);
  expect((await run(project, "test no-such")).status).toBe(2);
  expect((await run(project, "test --update-baseline")).stdout).toContain(
    "1 added in packages/b/rulemark-test-baseline.jsonl",
  );
  expect((await run(project, "test")).status).toBe(0);
});

test("diff reads an earlier configuration that names an outer rule", async () => {
  const project = monorepo({ "packages/a/rulemark.json": '{ "rules": { "no-alert": "off" } }' });
  rmSync(project.path(".git"), { recursive: true });
  const commit =
    "git init && git add . && git -c user.name=test -c user.email=test@example.com commit -m first";
  execSync(commit, { cwd: project.root, stdio: "pipe" });
  const { status, output } = await run(project, "diff HEAD", "packages/a");
  expect([status, output]).toEqual([0, expect.not.stringContaining("no-alert")]);
});

test("the library gives a text the rules of its path", async () => {
  const rules = await loadRules({ cwd: monorepo().root });
  const found = await rules.check(["new.js", "packages/a/new.js"].map((path) => ({ path, text: CODE })));
  expect(found.map(({ rule }) => rule)).toEqual(["no-alert", "no-alert", "no-log"]);
});

test("init turns nesting on", async () => {
  const project = createProject({ "package.json": "{}" });
  await run(project, "init");
  expect(JSON.parse(project.read("rulemark.json")).nested).toBe(true);
});

test("the editor shows what check does, and follows the outer project and the baseline", async () => {
  const project = monorepo({ "submodule/.git": "gitdir: elsewhere" }, {});
  const editor = await startEditor(project);
  const path = "packages/a/src/a.js";
  expect(await editor.type(path)).toMatchObject([{ code: "lint/no-log" }]);
  project.write({ "rulemark.json": '{ "nested": true }' });
  await editor.shows(path, ["lint/no-alert", "lint/no-log"]);
  expect((await editor.diagnostics(path))[0].codeDescription?.href).toBe(editor.uri("patterns/no-alert.md"));
  expect(await editor.type("submodule/s.js", CODE)).toMatchObject([{ code: "lint/no-alert" }]);
  await run(project, "check --update-baseline --only no-alert");
  await editor.shows(path, ["lint/no-log"]);
  expect(await editor.type(path, "\n  alert(1);\nalert(2);\n")).toMatchObject([
    { range: { start: { line: 2 } } },
  ]);
});

test("the editor passes over the projects that check does, unless one is the workspace", async () => {
  const inside = (folder: string) => ({
    [`${folder}/rulemark.json`]: "{}",
    [`${folder}/patterns/no-log.md`]: ban("log"),
    [`${folder}/a.js`]: CODE,
  });
  const project = monorepo(
    {
      ".gitignore": "out",
      "fixtures/submodule/.git": "gitdir: elsewhere",
      ...inside("fixtures/one"),
      ...inside("fixtures/submodule"),
      ...inside("fixtures/opened"),
      ...inside("out/one"),
    },
    { nested: true, files: { exclude: ["fixtures"] } },
  );
  expect((await check(project)).found.join()).not.toMatch(/fixtures|out/);
  const editor = await startEditor(project, { folders: [".", "fixtures/opened"] });
  for (const folder of ["fixtures/one", "fixtures/submodule", "out/one"])
    expect(await editor.type(`${folder}/a.js`), folder).toEqual([]);
  expect(await editor.type("fixtures/opened/a.js")).toMatchObject([{ code: "lint/no-log" }]);
  project.write({ ".gitignore": "" });
  await editor.shows("out/one/a.js", ["lint/no-alert", "lint/no-log"]);
});
