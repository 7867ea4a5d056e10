import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { linkPackage, listServers, PLUGIN, RULE, SHOP, SNAPSHOT, writeFiles } from "./projects.ts";
import { type Window, waitUntil } from "./window.ts";

export interface Stage {
  /** An empty folder. */
  readonly folder: string;
  readonly repository: string;
  /** A built rulemark from before the extension. */
  readonly older?: string;
  open(path: string): Promise<Window>;
}

const TOAST = ".notification-toast";
const WARNING = ".squiggly-warning";
const WHY = "rulemark: Why does this rule not report here?";

/** Long enough for the extension to have done what it must not do. */
const SILENCE_MS = 5000;

async function openShop(
  { folder, repository, open }: Stage,
  rulemark = repository,
): Promise<[Window, string]> {
  const root = writeFiles(join(folder, "shop"), SHOP);
  linkPackage(root, "rulemark", rulemark);
  return [await open(root), root];
}

async function showTests(window: Window): Promise<void> {
  await window.see(".activitybar .codicon-test-view-icon");
  await window.command("Testing: Focus on Test Explorer View");
  await window
    .find(".test-explorer .monaco-list-row .monaco-tl-twistie.collapsed")
    .first()
    .click({ modifiers: ["Alt"] });
}

async function trust(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage);
  await window.openFile(join(root, "patterns/tests.grit"));
  assert.notEqual(await window.readColour("where"), await window.readColour("$callee"));
  await window.shoot("grit-file");
  await window.openFile(join(root, "notes.md"));
  assert.notEqual(await window.readColour("let"), await window.readColour("number"));
  assert.equal(await window.readColour("ast-grep"), await window.readColour("expect_diff"));
  await window.openFile(join(root, RULE));
  assert.notEqual(await window.readColour("where"), await window.readColour("$text"));
  await window.command("rulemark: Restart");
  await window.see(TOAST, "only once you trust");
  await window.shoot("untrusted");
  await setTimeout(SILENCE_MS);
  assert.deepEqual(listServers(root), []);

  await window.command("Notifications: Clear All Notifications");
  await window.trust();
  await window.openFile(join(root, "src/cart.js"));
  await window.see(WARNING);
  const [first] = listServers(root);
  await window.command("rulemark: Restart");
  await waitUntil(
    "a new server is the only one",
    () => listServers(root).length === 1 && listServers(root)[0] !== first,
  );
  await window.see(WARNING);
  const [second] = listServers(root);
  process.kill(Number(second), "SIGKILL");
  await waitUntil("a crashed server is replaced", () => listServers(root).some((id) => id !== second));
  await window.see(WARNING);
  await window.command("Show or Focus Hover");
  await window.see(".monaco-hover", "This blocks the page.");
  await window.shoot("finding");
  await window.command("rulemark: Show output");
  await window.see(".panel .view-line", /starting\srulemark/);
  await window.shoot("output");

  writeFiles(root, { ".vscode/settings.json": '{ "rulemark.nodePath": "./no-node" }' });
  await window.see(TOAST, "Correct the setting rulemark.nodePath");
  assert.deepEqual(listServers(root), []);
  writeFiles(root, { ".vscode/settings.json": "{}" });
  await window.see(WARNING);
}

async function tests(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage);
  const { page } = window;
  await window.trust();
  await showTests(window);
  await window.openFile(join(root, RULE));
  await waitUntil(
    "the rule and its examples are in the gutter",
    async () => (await window.find(".testing-run-glyph").count()) === 4,
  );
  await window.clickOnTest("Invalid 1", "Run Test");
  await window.findTest("Invalid 1", "Passed").waitFor();
  assert.equal(await window.findTest("error.message", "Passed").count(), 0);

  await window.command("Test: Run All Tests");
  await window.findTest("isKnown", "Failed").click();
  await window.command("Test: Peek Output");
  await window.see(".test-output-peek .monaco-diff-editor", "includes(name)");
  await window.shoot("failure");
  await page.keyboard.press("Escape");

  const read = (): string => readFileSync(join(root, SNAPSHOT), "utf8");
  const before = read();
  writeFiles(root, { [RULE]: SHOP[RULE]?.replace("blocks", "freezes") ?? "" });
  await window.findTest("error.message", "outdated").waitFor();
  await setTimeout(1000);
  await window.clickOnTest("no-alert", "Run Test");
  await window.findTest("Invalid 1", "Failed").click();
  await window.command("Test: Peek Output");
  await window.see(".test-output-peek .monaco-diff-editor", "freezes");
  await window.shoot("snapshot");
  await window.find(".test-output-peek").getByText("Accept snapshot").click();
  await window.findTest("Invalid 1", "Passed").waitFor();
  assert.equal(read(), before.replace("blocks", "freezes"));
  await window.findTest("error.message", "Failed").waitFor();
  await window.clickOnTest("error.message", "Accept snapshot");
  await window.findTest("no-alert", "Passed").waitFor();
  assert.equal(read(), before.replaceAll("blocks", "freezes"));

  writeFiles(root, { [RULE]: SHOP[RULE]?.replace("warn", "loud") ?? "" });
  await window.findTest("error.message").waitFor({ state: "hidden" });
  await window.clickOnTest("no-alert", "Run Test");
  await window.findTest("no-alert", "Errored").waitFor();
  await window.shoot("broken-rule");
  writeFiles(root, { [RULE]: SHOP[RULE]?.replace("blocks", "freezes") ?? "" });
  await waitUntil("the examples are back", async () => (await window.find(".testing-run-glyph").count()) > 1);
  await window.clickOnTest("no-alert", "Run Test");
  await window.findTest("no-alert", "Passed").waitFor();

  // An edit that is not saved yet, run from the gutter.
  await window.openFile(join(root, RULE), 14);
  await page.keyboard.type("my");
  await page.keyboard.press("Escape");
  await window.find(".testing-run-glyph").nth(1).click();
  await window.findTest("myalert", "Failed").waitFor();
  await window.shoot("missed");

  writeFiles(root, { ".vscode/settings.json": '{ "testing.saveBeforeTest": false }' });
  await window.openFile(join(root, RULE), 14);
  await page.keyboard.press("Delete");
  await page.keyboard.press("Delete");
  await setTimeout(SILENCE_MS);
  await window.clickOnTest("Invalid 1", "Run Test");
  await window.findTest("has unsaved changes", "Skipped").waitFor();
}

/** Running a part must not clear what is wrong with the whole. */
async function verdicts(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage);
  const baseline = "rulemark-test-baseline.jsonl";
  rmSync(join(root, "patterns/style/use-includes.md"));
  writeFiles(root, { [baseline]: "nope\n" });
  await window.trust();
  await showTests(window);
  await window.command("Test: Run All Tests");
  await window.findTest("shop", "Errored").waitFor();
  rmSync(join(root, baseline));
  await window.clickOnTest("Invalid 1", "Run Test");
  await window.see(".result-summary", "1/2");
  await window.findTest("shop", "Errored").waitFor();
  await window.command("Test: Run All Tests");
  await window.findTest("shop", "Passed").waitFor();
}

async function selection(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage);
  const { page } = window;
  await window.trust();
  await window.openFile(join(root, RULE));
  await window.command("View: Keep Editor");
  await window.openFile(join(root, "src/cart.js"), 2);
  await window.see(WARNING);
  await page.keyboard.press("Shift+End");
  await page.keyboard.press("Shift+F10");
  await window.see(".monaco-menu .action-label", "Add this code to a rule");
  await window.shoot("menu");
  await page.keyboard.press("Escape");
  await window.command(WHY);
  await window.pick("style/no-alert");
  await window.see(".view-line", /does\snot\smatch\shere/);
  await window.shoot("why");
  await window.command("rulemark: Add this code to a rule as an example");
  await window.pick("style/no-alert");
  await window.pick("must not report");
  await window.see(TOAST, "Added a valid example");
  assert.match(readFileSync(join(root, RULE), "utf8"), /## Valid.*alert\(404\);/s);
  await window.see(".statusbar", "Ln 31, Col 1");
  await window.shoot("example-added");
  await showTests(window);
  await window.findTest("alert(404)").waitFor();
}

async function actions(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage);
  const { keyboard } = window.page;
  const assist = "patterns/refactor/swap-arguments.md";
  const source = join(root, "src/cart.js");
  writeFiles(root, {
    [assist]: readFileSync(join(stage.repository, assist), "utf8"),
    "src/cart.js": 'alert("Café");\r\nequal("😀", mood);\r\n',
  });
  await window.trust();
  for (const [line, command, title, code] of [
    [2, "Refactor...", "Swap the two arguments", /equal\(mood/],
    [1, "Quick Fix...", "Fix no-alert", /toast/],
  ] as const) {
    await window.openFile(source, line);
    await window.see(WARNING);
    await window.command(command);
    await window.see(".action-widget .focused", title);
    await keyboard.press("Enter");
    await window.see(".view-line", code);
  }
  await keyboard.press("Control+s");
  await waitUntil(
    "both edits are saved",
    () => readFileSync(source, "utf8") === 'toast("Café");\r\nequal(mood, "😀");\r\n',
  );
}

async function plugin({ folder, repository, open }: Stage): Promise<void> {
  const root = writeFiles(join(folder, "eslint-plugin-acme"), PLUGIN);
  linkPackage(root, "rulemark", repository);
  linkPackage(root, "eslint", join(repository, "node_modules/eslint"));
  const window = await open(root);
  await window.trust();
  await showTests(window);
  await window.openFile(join(root, "docs/rules/no-pause.md"));
  await window.command("Test: Run All Tests");
  await window.findTest("debugger;", "Passed").waitFor();
  await window.findTest("pause();", "Failed").waitFor();
  await window.findTest("parse", "Skipped").waitFor();
  await window.shoot("plugin");
}

async function absent({ folder, repository, open }: Stage): Promise<void> {
  const other = await open(writeFiles(join(folder, "other"), { "package.json": "{}" }));
  await other.trust();
  await setTimeout(SILENCE_MS);
  assert.equal(await other.find(TOAST, "rulemark").count(), 0);
  assert.equal(await other.find(".activitybar .codicon-test-view-icon").count(), 0);
  await other.page.close();

  const root = writeFiles(join(folder, "shop"), {
    ...SHOP,
    "package.json": "{}",
    "rulemark.json": "{}",
    "pnpm-lock.yaml": "",
  });
  const window = await open(root);
  await window.trust();
  await window.see(TOAST, "pnpm add -D rulemark");
  await window.shoot("not-installed");
  await setTimeout(SILENCE_MS);
  await window.page.reload();
  await window.see(".explorer-folders-view", "patterns");
  await window.openFile(join(root, RULE));
  await window.openFile(join(root, "src/cart.js"));
  await setTimeout(SILENCE_MS);
  assert.equal(await window.find(TOAST, "rulemark").count(), 0);
  linkPackage(root, "rulemark", repository);
  await window.see(WARNING);
}

async function folders({ folder, repository, open }: Stage): Promise<void> {
  const outer = writeFiles(join(folder, "mono [2]"), { "package.json": "{}" });
  const inner = writeFiles(join(outer, "packages/shop"), { ...SHOP, "rulemark.json": "{}" });
  linkPackage(outer, "rulemark", repository);
  const setFolders = (...paths: string[]): string =>
    writeFiles(folder, {
      "all.code-workspace": JSON.stringify({ folders: paths.map((path) => ({ path })) }),
    });
  const window = await open(join(setFolders(outer), "all.code-workspace"));
  await window.trust();
  await window.openFile(join(inner, "src/cart.js"));
  for (const paths of [[outer], [outer, inner], [outer]]) {
    setFolders(...paths);
    await waitUntil("each folder has one server", () =>
      [outer, inner].every((path) => listServers(path).length === Number(paths.includes(path))),
    );
    await setTimeout(SILENCE_MS);
    await window.see('.statusbar-item[aria-label*="Warnings: 1"]');
    await window.command("Testing: Focus on Test Explorer View");
    assert.equal(await window.find(".test-explorer .monaco-list-row", "shop").count(), 1);
  }
}

async function older(stage: Stage): Promise<void> {
  const [window, root] = await openShop(stage, stage.older);
  await window.trust();
  await window.openFile(join(root, "src/cart.js"));
  await window.see(WARNING);
  await window.find(".activitybar .codicon-test-view-icon").click();
  await window.see(".test-explorer", "needs a newer rulemark");
  await window.command(WHY);
  await window.see(TOAST, "npm install -D rulemark@latest");
  await window.shoot("older-rulemark");
}

export const SCENES: Readonly<Record<string, (stage: Stage) => Promise<void>>> = {
  trust,
  tests,
  verdicts,
  selection,
  actions,
  plugin,
  absent,
  folders,
  older,
};
