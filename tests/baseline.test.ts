import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { ruleFile } from "./support/editor.ts";
import { checkInProcess as check, runInProcess as run } from "./support/in-process.ts";
import { createProject, type Files } from "./support/index.ts";

const BASELINE = "rulemark-baseline.jsonl";

async function recorded(files: Files) {
  const project = createProject({
    "rulemark.json": "{}",
    "patterns/no-alert.md": ruleFile("level: error\nfix: safe", "`alert($x)` => `toast($x)`"),
    "patterns/no-log.md": ruleFile("level: error", "`log($...)`"),
    ...files,
  });
  expect(await check(project, "--update-baseline")).toMatchObject({ status: 0, found: [] });
  const entries = (path = BASELINE) =>
    project
      .read(path)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => `${JSON.parse(line).path} ${JSON.parse(line).rule}`);
  return { project, entries };
}

test("a finding stays known when it moves, is indented anew or is reworded", async () => {
  const { project, entries } = await recorded({ "b.js": "log(\n  1,\n);\nalert(1);\n", "a.js": "alert(1);" });
  expect(entries()).toEqual(["a.js no-alert", "b.js no-alert", "b.js no-log"]);
  const before = project.read(BASELINE);
  project.write({
    "b.js": "alert(1);\r\nif (a) {\r\n\tlog(\r\n\t\t1,\r\n\t);\r\n}\r\n",
    "patterns/no-log.md": ruleFile("level: warn\nmessage: Other words.", "`log($...)`"),
  });
  expect(await check(project)).toMatchObject({ status: 0, found: [], baseline: { known: 3, gone: 0 } });
  for (const reporter of ["pretty", "concise", "sarif", "github", "gitlab", "junit"]) {
    const { status, stdout } = await run(project, `check --max-warnings 0 --reporter ${reporter}`);
    expect([status, stdout], reporter).toEqual([
      0,
      expect.not.stringMatching(/b\.js:|"uri": "b|<failure|"path"/),
    ]);
  }
  await check(project, "--update-baseline");
  expect(project.read(BASELINE)).toBe(before);
});

test("an entry follows its rule to another group, and is kept under another configuration", async () => {
  const { project } = await recorded({ "a.js": "log(1);", "none/keep.txt": "" });
  project.write({ "patterns/style/no-log.md": project.read("patterns/no-log.md") });
  rmSync(project.path("patterns/no-log.md"));
  expect(await check(project)).toMatchObject({ found: [], baseline: { known: 1, gone: 0 } });
  project.write({
    "other.json": '{ "patterns": ["none"] }',
    "none/other.md": ruleFile("level: warn", "`other()`"),
  });
  expect((await check(project, "--config other.json")).baseline.gone).toBe(0);
});

test("one more of the same is new, as is other code, and the same code in another file", async () => {
  const { project } = await recorded({ "a.js": "old = log(1);\nalert(1);\n" });
  project.write({ "a.js": "fresh = log(1);\nold = log(1);\nalert(2);\n", "b.js": "log(1);" });
  expect(await check(project)).toMatchObject({
    status: 1,
    found: ["a.js:1 error no-log", "a.js:3 error no-alert", "b.js:1 error no-log"],
    baseline: { known: 1, gone: 1 },
  });
});

test("what is gone is counted, and pruning removes it and adds nothing", async () => {
  const { project, entries } = await recorded({ "a.js": "log(1); log(1); alert(1);", "b.js": "log(1);" });
  project.write({ "a.js": "log(1); alert(1);" });
  for (const path of ["b.js", "patterns/no-alert.md"]) rmSync(project.path(path));
  expect(await run(project, "check")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("3 entries of the baseline are gone"),
  });
  project.write({ "c.js": "log(2);" });
  expect(await check(project, "--prune-baseline")).toMatchObject({
    status: 1,
    baseline: { added: 0, removed: 3 },
  });
  expect(entries()).toEqual(["a.js no-log"]);
  project.write({ "a.js": "" });
  await check(project, "--prune-baseline");
  expect(project.exists(BASELINE)).toBe(false);
});

test("a run speaks only for the files and rules that it checked", async () => {
  const across =
    'multifile { bubble file($body) where $body <: contains bubble `wide($_)` as $call where register_diagnostic(span=$call, message="Wide.") }';
  const { project, entries } = await recorded({
    "patterns/across.md": ruleFile("level: error", across),
    "other/unrelated.md": ruleFile("level: error", "`unrelated()`"),
    "src/a.js": "log(1); alert(1); wide(1);",
    "src2/deleted.js": "log(1);",
    "broken.js": "log(1);",
    "large.js": "log(1);",
  });
  rmSync(project.path("src2/deleted.js"));
  project.write({
    "rulemark.json": '{ "files": { "maxSize": 50 } }',
    "src/a.js": "",
    "broken.js": "log(1",
    "large.js": " ".repeat(60),
  });
  const gone = async (flags: string) => (await check(project, flags)).baseline.gone;
  expect(await gone("")).toBe(4);
  expect(await gone("src")).toBe(2);
  expect(await gone("--only no-alert")).toBe(1);
  expect(await gone("--skip no-log")).toBe(2);
  expect(await gone("--patterns other")).toBe(0);
  await check(project, "src --only no-log --update-baseline");
  expect(entries()).toEqual([
    "broken.js no-log",
    "large.js no-log",
    "src/a.js across",
    "src/a.js no-alert",
    "src2/deleted.js no-log",
  ]);
  project.write({ "patterns/no-alert.md": ruleFile("level: error", "nothing()") });
  expect(await gone("--only no-alert")).toBe(0);
  expect(await gone("src")).toBe(0);
});

test("--fix mends known findings too, and --suppress leaves them to the baseline", async () => {
  const { project, entries } = await recorded({ "a.js": "alert(1);\nlog(() => {\n  alert(2);\n});\n" });
  project.write({ "b.js": "log(1);\n" });
  expect(await check(project, "--suppress later")).toMatchObject({
    status: 0,
    suppressions: { files: ["b.js"], findings: 1 },
  });
  project.write({
    "a.js": "alert(1);\nlog(() => {\n  // rulemark-ignore no-alert: kept\n  alert(2);\n});\n",
  });
  expect(await check(project, "--fix --prune-baseline")).toMatchObject({
    status: 0,
    baseline: { known: 1, removed: 2 },
  });
  expect([project.read("a.js"), entries()]).toEqual([expect.stringMatching(/^toast/), ["a.js no-log"]]);
});

test("conflict markers are an error that an update mends, and a later format is never overwritten", async () => {
  const { project } = await recorded({ "a.js": "log(1);" });
  const clean = project.read(BASELINE);
  project.write({ [BASELINE]: `${clean}=======\n` });
  expect(await check(project)).toMatchObject({
    status: 1,
    found: [`${BASELINE}:3 error baseline/unreadable`],
  });
  expect(await check(project, "--prune-baseline")).toMatchObject({ status: 0 });
  expect(project.read(BASELINE)).toBe(clean);
  project.write({ [BASELINE]: '{"format":2}\n' });
  expect([(await run(project, "check --update-baseline")).status, project.read(BASELINE)]).toEqual([
    2,
    '{"format":2}\n',
  ]);
});

test("each nested project has its own, and the entries of an outer one still count", async () => {
  const { project, entries } = await recorded({
    "rulemark.json": '{ "nested": true }',
    "a/old.js": "log(1);",
  });
  project.write({ "a/rulemark.json": "{}", "a/new.js": "log(2);", "top.js": "log(3);" });
  expect((await check(project, "--update-baseline")).baseline).toMatchObject({ added: 2, removed: 0 });
  expect([entries(), entries(`a/${BASELINE}`)]).toEqual([
    ["a/old.js no-log", "top.js no-log"],
    ["new.js no-log"],
  ]);
  rmSync(project.path("top.js"));
  expect(await check(project, "", "a")).toMatchObject({ found: [], baseline: { known: 2, gone: 0 } });
});

test.each([
  "--update-baseline --prune-baseline",
  "--update-baseline --dry-run",
  "--update-baseline --suppress why",
  "--staged --changed",
])("%s is refused", async (flags) => {
  const { status, stderr } = await run(createProject({ "rulemark.json": "{}" }), `check ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining("usage/conflicting-flags")]);
});
