import { beforeAll, expect, test } from "vitest";
import { DiagnosticSeverity } from "vscode-languageserver-protocol/node.js";
import { startEditor } from "./support/editor.ts";
import { createPlugin, fence, page, testPages } from "./support/plugin.ts";

const BASELINE = "rulemark-test-baseline.jsonl";
const PAGE = "docs/rules/no-zap.md";
const KNOWN = page("## Fail", fence("zap();"), fence("tap(1);"));
const WITH_NEW_FAILURE = `${KNOWN}\n${fence("tap(2);")}\n`;
/** With it, the known failure has come right. */
const REPORTS_ALL = `module.exports = {
  create: (context) => ({ CallExpression: (node) => context.report({ node, message: "No." }) }),
};`;

let entries: string;
const createBaselined = (files = {}) => createPlugin({ [PAGE]: KNOWN, [BASELINE]: entries, ...files });

beforeAll(async () => {
  const project = createPlugin({ [PAGE]: KNOWN });
  await testPages(project, { updateBaseline: true });
  entries = project.read(BASELINE);
}, 120_000);

test("the JSON report counts a known failure apart, and says what an update changed", () => {
  const project = createBaselined({ [PAGE]: WITH_NEW_FAILURE });
  const run = (...flags: string[]) => {
    const { status, stdout } = project.run(["test", "--no-snapshots", "--reporter", "json", ...flags]);
    return { status, ...JSON.parse(stdout) };
  };
  const report = run();
  expect(report).toMatchObject({ status: 1, success: false, summary: { passed: 1, known: 1, failed: 1 } });
  expect(report).not.toHaveProperty("baseline");
  expect(
    report.rules[0].examples.map(({ passed, known, failure }) => [passed, known, failure?.severity]),
  ).toEqual([
    [true, undefined, undefined],
    [false, true, "info"],
    [false, undefined, "error"],
  ]);
  expect(run("--update-baseline")).toMatchObject({
    status: 0,
    success: true,
    summary: { passed: 1, known: 2, failed: 0 },
    baseline: { path: BASELINE, added: 1, removed: 0 },
  });
});

test("the GitHub reporter annotates a new failure and an outdated entry, and only counts a known failure", () => {
  const gone = JSON.stringify({ ...JSON.parse(entries.trim().split("\n").at(-1)), hash: "0".repeat(16) });
  const project = createBaselined({ [PAGE]: WITH_NEW_FAILURE, [BASELINE]: `${entries}${gone}\n` });
  const { status, stdout } = project.run(["test", "--no-snapshots", "--reporter", "github"]);
  expect(status).toBe(1);
  expect(stdout.split("\n").filter((line) => line.startsWith("::"))).toEqual([
    expect.stringMatching(/^::error .*file=docs\/rules\/no-zap\.md,line=13,/),
    expect.stringMatching(/^::error .*file=rulemark-test-baseline\.jsonl,.*no longer in/),
  ]);
  expect(stdout).toMatch(/Examples +1 failed, 1 known/);
});

test("the editor notes a known failure, and follows the rule and the baseline on disk", async () => {
  const project = createBaselined();
  const editor = await startEditor(project);
  const list = async (text: string) =>
    (await editor.type(PAGE, text)).map(({ code, severity, range }) => [
      code,
      severity,
      range.start.line + 1,
    ]);
  expect(await list(WITH_NEW_FAILURE)).toEqual([
    ["test/missed", DiagnosticSeverity.Information, 9],
    ["test/missed", DiagnosticSeverity.Error, 13],
  ]);
  project.write({ "lib/rules/no-zap.js": REPORTS_ALL });
  await editor.shows(PAGE, ["baseline/outdated"]);
  project.write({ [BASELINE]: "" });
  await editor.shows(PAGE, []);
});

test("the site builds with a known failure, and says on the page that the example fails", () => {
  const project = createBaselined();
  const { status, stdout, stderr } = project.run(["site", "build"]);
  expect(status).toBe(0);
  expect(stdout + stderr).toMatch(/no-zap\.md:9:1 test\/missed/);
  const [, passing, failing] = project.read("dist-site/rules/no-zap/index.html").split('data-role="invalid"');
  expect(passing).not.toContain("This example fails");
  expect(failing).toMatch(/This example fails.*The baseline lists this failure/s);
});
