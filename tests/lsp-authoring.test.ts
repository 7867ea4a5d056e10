import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { errands } from "../packages/lsp/src/analysis/errands.ts";
import { findSelectedSpan } from "../packages/lsp/src/selection/selected-span.ts";
import { range, ruleFile, startEditor } from "./support/editor.ts";
import { runInProcess } from "./support/in-process.ts";
import { createProject } from "./support/index.ts";
import { createPlugin, fence, page } from "./support/plugin.ts";

const RULE = "patterns/style/no-alert.md";
const SNAPSHOT = "patterns/style/__snapshots__/no-alert.snap.md";
const invalid = (code: string) => fence(code, "js,expect_diagnostic");
const noAlert = (message = "No alert.", ...more: string[]) =>
  ruleFile(
    `message: ${message}`,
    "`alert($a)` => `toast($a)`",
    [
      "## Invalid",
      invalid("alert(1);"),
      invalid("alert(2);"),
      ...more,
      "## Valid",
      fence("toast(1);"),
      "",
    ].join("\n\n"),
  );
const flatten = (node) => [node, ...node.children.flatMap(flatten)];
const list = async ({ root }) =>
  (await errands.listTests({ options: {}, searched: [root], others: [] })).trees;

/** Runs the tests with these labels, or all. `states` is by label. */
async function run(project, labels?: string[], more = {}) {
  const nodes = (await list(project)).flatMap(flatten);
  const tests = labels && nodes.filter(({ label }) => labels.includes(label));
  const options = { cwd: project.root };
  const report = await errands.runTests({ options, tests, ...more });
  const labelled = (entries) =>
    Object.fromEntries(entries.map((it) => [flatten(report.tree).find(({ id }) => id === it.id).label, it]));
  const [results, proposals] = [labelled(report.results), labelled(report.proposals)];
  const states = Object.fromEntries(Object.entries(results).map(([label, { state }]) => [label, state]));
  return {
    ...report,
    results,
    states,
    accept: (label) => errands.acceptProposal({ options, ...proposals[label] }),
  };
}

describe("tests", () => {
  test("are listed by group, rule and example, with every project of the folder", async () => {
    const project = createProject({
      "rulemark.json": "{}",
      [RULE]: noAlert(),
      "web/rulemark.json": "{}",
      [`web/${RULE}`]: noAlert(),
      "empty/rulemark.json": "{}",
    });
    const trees = await list(project);
    expect(trees.map(({ uri }) => uri)).toEqual(
      [".", "web"].map((path) => pathToFileURL(project.path(path)).href),
    );
    expect(
      flatten(trees[1]).map(({ kind, label, description, range }) => [
        kind,
        label,
        description,
        range?.start.line,
      ]),
    ).toEqual([
      ["project", "web", undefined, undefined],
      ["group", "style", undefined, undefined],
      ["rule", "no-alert", undefined, 0],
      ["example", "Invalid 1", "alert(1);", 8],
      ["example", "Invalid 2", "alert(2);", 12],
      ["example", "Valid", "toast(1);", 18],
    ]);
    const ids = trees.flatMap(flatten).map(({ id }) => id);
    expect(new Set(ids).size).toBe(ids.length);
  });

  const RED = ["failed", "errored"];
  test.each([
    ["a sound rule", {}, {}],
    ["a missed example", { [RULE]: noAlert("A", invalid("ask();")) }, { "Invalid 3": "failed" }],
    [
      "a mistyped mark",
      { [RULE]: noAlert("A", fence("a();", "js,expect_diagnostc")) },
      { "no-alert": "errored" },
    ],
    ["wrong frontmatter", { [RULE]: noAlert("A\nlevel: loud") }, { "no-alert": "errored" }],
    [
      "a pattern that does not compile",
      { [RULE]: noAlert().replace("=>", "where nope() =>") },
      { "no-alert": "errored" },
    ],
    [
      "a broken library",
      { "patterns/lib.grit": "pattern p( {", "patterns/b.md": ruleFile("", "p()") },
      undefined,
    ],
    ["a broken configuration", { "rulemark.json": "{ nope" }, { "rulemark.json": "errored" }],
    ["a broken baseline", { "rulemark-test-baseline.jsonl": "nope\n" }, undefined],
    ["a language that rulemark lacks", { "patterns/b.md": ruleFile("", "language ruby\n`a`") }, {}],
    ["a snapshot without a rule", { "patterns/__snapshots__/gone.snap.md": "# gone\n" }, {}],
    ["a damaged snapshot", { [SNAPSHOT]: "nope\n" }, undefined],
  ])("give the verdict of the command line for %s", async (_, files, red) => {
    const project = createProject({ [RULE]: noAlert(), ...files });
    const failing = Object.entries((await run(project)).states).filter(([, state]) => RED.includes(state));
    expect(failing.length > 0).toBe((await runInProcess(project, "test")).status !== 0);
    if (red) expect(Object.fromEntries(failing)).toEqual(red);
    else expect(failing).not.toEqual([]);
  });

  test("that did not run are skipped, with the reason", async () => {
    const project = createProject({
      [RULE]: noAlert("A", invalid("ask();")),
      "patterns/ruby.md": ruleFile("", "language ruby\n`a`"),
      "patterns/bare.md": ruleFile("", "`a`"),
    });
    await runInProcess(project, "test --update-baseline");
    expect((await run(project)).results).toMatchObject({
      "Invalid 3": { state: "skipped", reason: expect.stringContaining("baseline") },
      ruby: { state: "skipped", reason: expect.stringMatching(/ruby/i) },
      bare: { state: "skipped", reason: "It has no examples." },
    });
    project.write({ [RULE]: noAlert() });
    expect((await run(project, ["no-alert"])).states["no-alert"]).toBe("errored");
    expect((await run(project, ["Valid"])).states).toEqual({ Valid: "passed", "no-alert": "errored" });
  });

  test("run alone, and a wrong fix has its two texts", async () => {
    const project = createProject({
      [RULE]: noAlert("A", invalid("alert(3);"), fence("show(3);", "js,fixed")),
    });
    expect((await run(project, ["Invalid 2"])).states).toEqual({ "Invalid 2": "passed" });
    const { states, results } = await run(project, ["Invalid 3"]);
    expect(states).toEqual({ "Invalid 3": "failed" });
    expect(results["Invalid 3"].failures).toMatchObject([
      { diff: { expected: "show(3);", actual: "toast(3);" } },
    ]);
  });

  test("of a page that has changed since they were listed stand for their whole rule", async () => {
    const project = createProject({ [RULE]: noAlert() });
    const tests = (await list(project)).flatMap(flatten).filter(({ label }) => label === "Invalid 2");
    project.write({ [RULE]: noAlert("Other") });
    expect(Object.keys((await run(project, undefined, { tests })).states)).toHaveLength(3);
  });

  test("get no verdict while their page or a library is unsaved", async () => {
    const project = createProject({
      [RULE]: noAlert(),
      "patterns/b.md": ruleFile("", "`b()`", `## Bad\n${fence("b();")}`),
      "patterns/lib.grit": "",
    });
    const runWith = async (path) =>
      (await run(project, ["Valid", "Bad"], { unsaved: [pathToFileURL(project.path(path)).href] })).states;
    expect(await runWith(RULE)).toEqual({ Valid: "skipped", Bad: "passed" });
    expect(await runWith("patterns/lib.grit")).toEqual({ Valid: "skipped", Bad: "skipped" });
    expect(await runWith("src/a.js")).toEqual({ Valid: "passed", Bad: "passed" });
  });

  test("of an ast-grep rule stand in its test file", async () => {
    const project = createPlugin(
      {
        "package.json": "{}",
        "sgconfig.yml": "ruleDirs: [checks]\ntestConfigs: [{ testDir: tests }]\n",
        "checks/a.yml": "{ id: a, language: c, rule: { kind: comment } }\n",
        "tests/a.yml": "id: a\ninvalid:\n  - // a\n  - int b;\n",
      },
      "@ast-grep/cli",
    );
    const tests = (await list(project)).flatMap(flatten).slice(-1);
    expect(tests).toMatchObject([
      { uri: expect.stringMatching(/tests\/a\.yml$/), range: { start: { line: 3 } } },
    ]);
    expect(Object.values((await run(project, undefined, { tests })).states)).toEqual(["failed"]);
    project.write({ "tests/a.yml": "id: a\ninvalid:\n  - int b;\n  - // a\n" });
    expect(Object.values((await run(project, undefined, { tests })).states)).toEqual(["failed", "passed"]);
  });

  test("include the pages of an ESLint plugin", async () => {
    const text = page(
      "## Incorrect",
      fence("zap();"),
      fence("tap();"),
      "## Correct",
      fence("not code at all ("),
    );
    const { states, results } = await run(createPlugin({ "docs/rules/no-zap.md": text }));
    expect(Object.values(states)).toEqual(["passed", "failed", "skipped"]);
    expect(Object.values(results)[1].failures[0].location.uri).toMatch(/docs\/rules\/no-zap\.md$/);
  });
});

describe("snapshots", () => {
  async function createOutdated() {
    const project = createProject({ [RULE]: noAlert("Old.") });
    expect((await run(project)).output).toContain(`Wrote the snapshot ${SNAPSHOT}.`);
    project.write({ [RULE]: noAlert("New.") });
    return project;
  }

  test("fail the examples that differ, and accepting one leaves the others' sections as they are", async () => {
    const project = await createOutdated();
    const before = project.read(SNAPSHOT);
    const { states, results, accept } = await run(project);
    expect(states).toEqual({ "Invalid 1": "failed", "Invalid 2": "failed", Valid: "passed" });
    await accept("Invalid 1");
    expect(project.read(SNAPSHOT)).toBe(before.replace("Old.", "New."));
    const { expected, actual } = results["Invalid 1"].failures[0].diff;
    expect(expected.trim()).toBe("i Old.");
    expect(before.replace(expected, actual)).toBe(project.read(SNAPSHOT));

    const again = await run(project);
    expect(again.states).toMatchObject({ "Invalid 1": "passed", "Invalid 2": "failed" });
    await again.accept("no-alert");
    expect((await runInProcess(project, "test --ci")).status).toBe(0);
  });

  test("are not accepted unseen", async () => {
    const project = await createOutdated();
    const { accept } = await run(project, ["Invalid 2"]);
    project.write({ [RULE]: noAlert("Newer.") });
    await expect(accept("Invalid 2")).rejects.toThrow("has changed since");
    expect(project.read(SNAPSHOT)).not.toContain("New");
  });

  test("with a section that no example owns fail the rule", async () => {
    const project = createProject({ [RULE]: noAlert("A", invalid("alert(3);")) });
    await run(project);
    project.write({ [RULE]: noAlert("A") });
    const { states, accept } = await run(project, ["no-alert"]);
    expect(states).toMatchObject({ "no-alert": "failed", "Invalid 2": "passed" });
    await accept("no-alert");
    expect(project.read(SNAPSHOT)).not.toContain("alert(3)");
  });

  test("with such a section fail the rule when one example is run alone", async () => {
    const project = createProject({ [RULE]: noAlert("A", invalid("alert(3);")) });
    expect((await run(project, ["Valid"])).output.join()).not.toContain("Wrote");
    await run(project);
    project.write({ [RULE]: noAlert("A") });
    const { states, accept } = await run(project, ["Valid"]);
    expect(states).toEqual({ "no-alert": "failed", Valid: "passed" });
    await accept("no-alert");
    expect((await run(project, ["Valid"])).states).toEqual({ Valid: "passed" });
  });

  test.each([
    ["before it", [1, 2], [2], "\n"],
    ["after it, in a file with CRLF", [2, 3], [2], "\r\n"],
    ["among the others", [1, 2, 3, 4, 5], [2, 4], "\n"],
  ])("keep a leftover section %s when one example is accepted", async (_, earlier, now, eol) => {
    const write = (message: string, numbers: number[]) =>
      ruleFile(
        `message: ${message}`,
        "`alert($a)`",
        numbers.map((it) => `## Case ${it}\n\n${invalid(`alert(${it});`)}\n`).join("\n"),
      );
    const project = createProject({ [RULE]: write("Old.", earlier) });
    await run(project);
    const before = project.read(SNAPSHOT).replaceAll("\n", eol);
    project.write({ [RULE]: write("New.", now), [SNAPSHOT]: before });
    await (await run(project, ["Case 2"])).accept("Case 2");
    expect(project.read(SNAPSHOT)).toBe(before.replace(/(## Case 2.*?)Old\./s, "$1New."));
    expect(Object.values((await run(project)).states)).toContain("failed");
  });
});

describe("a selection", () => {
  /** `«` and `»` mark it. */
  function select(project, marked: string, folder = ".") {
    const text = marked.replace(/[«»]/g, "");
    const [start, end] = [marked.indexOf("«"), marked.indexOf("»") - 1];
    const place = { file: { path: "src/a.js", text }, span: findSelectedSpan(text, { start, end }) };
    return { options: { cwd: project.path(folder) }, rule: "style/no-alert", place, keepsAll: end > start };
  }

  test.each([
    ["if (a) {\n  «b();\n  alert(3);\n»  c();\n}", "b();\nalert(3);"],
    ["a();\n«// Why\nalert(3);»\nb();", "// Why\nalert(3);"],
    ["a();\n«if (a) {\n  alert(3);\n}»", "if (a) {\n  alert(3);\n}"],
    ["a();\nconst b = «alert»(3);", "const b = alert(3);"],
    ["if (a) {\n  alert(«»3);\n}", "alert(3);"],
  ])("%j becomes an example", async (marked, code) => {
    const project = createProject({ [RULE]: noAlert() });
    const added = await errands.addSelection({ ...select(project, marked), isValid: false });
    expect(
      project
        .read(RULE)
        .split("\n")
        .slice(added.location.range.start.line)
        .join("\n")
        .startsWith(invalid(code)),
    ).toBe(true);
    expect(project.read(RULE)).toContain(invalid(code));
    expect((await runInProcess(project, "test --ci")).status).toBe(0);
  });

  test("that is added beside an outdated snapshot leaves it, with a warning", async () => {
    const project = createProject({ [RULE]: noAlert("Old.") });
    await run(project);
    project.write({ [RULE]: noAlert("New.") });
    const added = await errands.addSelection({ ...select(project, "«alert(3);»"), isValid: false });
    expect(added).toMatchObject({ needsWork: true, message: expect.stringContaining("out of date") });
    expect(project.read(SNAPSHOT)).not.toContain("New.");
  });

  test("is added to an outer project's rule, once, and says when the rule needs work", async () => {
    const project = createProject({
      "rulemark.json": '{ "nested": true }',
      [RULE]: noAlert(),
      "web/rulemark.json": "{}",
    });
    const selected = select(project, "«window.alert(3);»", "web");
    expect(await errands.addSelection({ ...selected, isValid: false })).toMatchObject({
      needsWork: true,
      message: expect.stringContaining("fails until"),
    });
    expect((await errands.addSelection({ ...selected, isValid: true })).message).toMatch(
      /already has .* where it is invalid/,
    );
  });
});

test("the server answers from unsaved code, tells of changes, and judges by today's modules", async () => {
  const block =
    'import name from "./name.cjs";\nexport default { create: (context) => ({ Identifier(node) { if (node.name === name) context.report({ node, message: "No." }); } }) };';
  const project = createPlugin({
    "rulemark.json": '{ "patterns": ["patterns"] }',
    [RULE]: noAlert(),
    "patterns/name.cjs": 'module.exports = "a";',
    "patterns/no-name.md": page(fence(block, "js,rule"), "## Bad", fence("a;")),
    "src/a.js": "",
  });
  const { connection, send, uri } = await startEditor(project);
  const onChange = vi.fn();
  connection.onNotification("rulemark/testsChanged", onChange);
  await send("src/a.js", "\ufeffa();\r\nwindow.alert(1);\r\n");
  const selection = { textDocument: { uri: uri("src/a.js") }, range: range(1, 0, 5) };
  expect(await connection.sendRequest("rulemark/listRules", selection)).toContainEqual(
    expect.objectContaining({ id: "style/no-alert", takesExamples: true }),
  );
  expect(await connection.sendRequest("rulemark/why", { ...selection, rule: "style/no-alert" })).toMatch(
    /^src\/a\.js:2:1 why\/no-match/,
  );
  await expect(connection.sendRequest("rulemark/why", { ...selection, rule: "nope" })).rejects.toThrow(
    "nope",
  );

  const [tree] = await connection.sendRequest("rulemark/listTests", {});
  const tests = flatten(tree).filter(({ label }) => label === "no-name");
  const runRule = async () =>
    (await connection.sendRequest("rulemark/runTests", { project: tree.id, tests })).results.map(
      ({ state }) => state,
    );
  expect(await runRule()).toEqual(["passed"]);
  project.write({ "patterns/name.cjs": 'module.exports = "b";' });
  expect(await runRule()).toEqual(["failed"]);
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled());
});
