import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { DiagnosticError, loadRules, toJsonDiagnostic } from "../src/index.ts";

const rule = (pattern: string, example: string) =>
  `# A rule\n\nReports a call.\n\n~~~grit\n${pattern}\n~~~\n\n~~~js,expect_diagnostic\n${example}\n~~~\n`;

const project = createProject({
  "node_modules/.keep": "",
  "rulemark.json": JSON.stringify({
    files: { maxSize: 1000 },
    overrides: [{ include: ["legacy/**"], rules: { "no-old": "off" } }],
  }),
  "patterns/no-old.md": rule("`old($a)` => `fresh($a)`", "old(1);"),
  "patterns/no-other.md": rule("`other()`", "unrelated();"),
  "patterns/no-typo.md": rule("call_expresion()", "a();"),
});
const rules = await loadRules({ cwd: project.root });

test("a broken rule is a problem, and the others load", () => {
  expect(rules.rules).toMatchObject([
    { name: "no-old", path: "patterns/no-old.md", summary: "Reports a call.", hasFix: true },
    { name: "no-other", hasFix: false },
  ]);
  expect(rules.problems.map(toJsonDiagnostic)).toMatchObject([
    { path: "patterns/no-typo.md", severity: "error" },
  ]);
});

test("check follows the configuration, suppressions and selection", async () => {
  const text = "\ufeffold(1);\r\n// rulemark-ignore no-old: needed\r\nold(2);\r\nother();";
  const found = await rules.check([
    { path: project.path("src/a.ts"), text },
    { path: "legacy/a.js", text: "old(3);" },
  ]);
  expect(found.map(toJsonDiagnostic)).toMatchObject([
    { path: "src/a.ts", text: "old(1)", start: { line: 1, column: 1 } },
    { path: "src/a.ts", text: "other()", start: { line: 4, column: 1 } },
  ]);
  expect(await rules.check({ path: "a.js", text }, { only: ["no-other"] })).toMatchObject([
    { rule: "no-other" },
  ]);
});

test("text that cannot be checked gets a diagnostic", async () => {
  expect(await rules.check({ path: "a.js", text: "old(" })).toMatchObject([{ category: "parse" }]);
  const large = { path: "a.js", text: "old(1);".repeat(200) };
  expect(await rules.check(large)).toMatchObject([{ category: "files/too-large" }]);
  expect(await rules.fix(large)).toMatchObject({ ...large, diagnostics: [{ category: "files/too-large" }] });
});

test("fix keeps the line ends, and makes unsafe fixes only when asked", async () => {
  const file = { path: "a.js", text: "\ufeffold(old(1));\r\nother();\r\n" };
  expect((await rules.fix(file)).text).toBe(file.text);
  expect(await rules.fix(file, { unsafe: true })).toMatchObject({
    text: "\ufefffresh(fresh(1));\r\nother();\r\n",
    diagnostics: [{ rule: "no-other" }],
  });
});

test("test judges the examples and writes no snapshot", async () => {
  expect(await rules.test()).toMatchObject({
    passed: false,
    examples: [
      { rule: "no-old", line: 9, passed: true, failure: undefined },
      { rule: "no-other", passed: false, failure: { severity: "error" } },
    ],
  });
  expect((await rules.test({ only: ["no-old"] })).passed).toBe(true);
  expect(project.exists("patterns/__snapshots__")).toBe(false);
});

test("test looks for blind spots when it is asked to", async () => {
  const own = await loadRules({
    cwd: createProject({ "patterns/no-send.md": rule("`send($a, $b)`", "send(1, 2);") }).root,
  });
  const categories = async (options) => (await own.test(options)).problems.map(({ category }) => category);
  expect(await categories({})).not.toContain("test/blind-spot");
  expect(await categories({ blindSpots: true })).toContain("test/blind-spot");
});

const empty = { path: "a.js", text: "" };

test.each([
  ["no rules", () => loadRules({ cwd: createProject({ "node_modules/.keep": "" }).root })],
  ["an unknown rule", () => rules.check(empty, { only: ["no-odl"] })],
  ["bare text", () => rules.check("old(1)")],
  ["one path twice", () => rules.check([empty, { ...empty, path: "./a.js" }])],
])("%s is refused", async (_name, call) => {
  await expect(call()).rejects.toBeInstanceOf(DiagnosticError);
});
