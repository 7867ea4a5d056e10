import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { block, goodRule, ruleText } from "../packages/doctest/test/rule-text.ts";
import { createProject, openTerminal, REPOSITORY } from "./support/index.ts";

const caller = (callee: string) =>
  ruleText(`${callee}()`, [block("js,expect_diagnostic", "foo(1)"), block("js", "ok()")]);

async function watch(files, ...args: string[]) {
  const project = createProject(files);
  const terminal = openTerminal(["test", "--watch", ...args], { cwd: project.root, rows: 80 });
  const roundsOn = (screen: string) => screen.split(/Waiting for changes.*/).slice(0, -1);
  let seen = 0;
  /** The output of the next round that has the text. A change to several files may take more rounds than one. */
  const round = (text: string) =>
    vi.waitFor(
      () => {
        const rounds = roundsOn(terminal.screen());
        const found = rounds.slice(seen).find((shown) => shown.includes(text));
        if (found === undefined) throw new Error(`No round shows ${text}:\n${terminal.screen()}`);
        seen = rounds.length;
        return found;
      },
      { timeout: 60_000 },
    );
  await round("Rules");
  return { project, terminal, round };
}

const ran = (output: string) => output.match(/^[✓✗] \S+/gm);

test("reruns a changed rule or library and its callers, and follows files that come and go", async () => {
  const { project, terminal, round } = await watch(
    {
      "patterns/no-foo.md": goodRule(),
      "patterns/no-rule-call.md": caller("no_foo"),
      "patterns/no-library-call.md": caller("shared"),
      "patterns/shared.grit": "pattern shared() { `foo($_)` }",
    },
    "--no-snapshots",
  );
  project.write({ "patterns/no-foo.md": goodRule("baz") });
  expect(ran(await round("no-foo"))).toEqual(["✓ no-foo", "✗ no-rule-call"]);

  project.write({ "patterns/shared.grit": "pattern shared() { `foo(1)` }" });
  const afterLibrary = await round("no-library-call");
  expect(ran(afterLibrary)).toEqual(["✓ no-library-call"]);
  expect(afterLibrary).toContain("Still failing: no-rule-call");

  rmSync(project.path("patterns/no-rule-call.md"));
  await round("Removed: no-rule-call");
  project.write({ "rules/new/no-qux.md": goodRule("qux") });
  expect(ran(await round("no-qux"))).toEqual(["✓ new/no-qux"]);
  renameSync(project.path("rules/new"), project.path("rules/old"));
  expect(await round("old/no-qux")).toContain("Removed: new/no-qux");

  project.write({ "rulemark.json": "{ oops" });
  await round("rulemark.json:1");
  project.write({ "rulemark.json": '{ "examples": { "compare": "exact" } }' });
  expect(ran(await round("no-foo"))).toHaveLength(3);

  terminal.type("q");
  expect(await terminal.waitForExit()).toBe(0);
});

test("follows a module that a block imports from outside the rule folders", async () => {
  const rule = `import name from "../lib/name.mjs";
    export default { create: (context) => ({ [\`Identifier[name=\${name}]\`]: (node) => context.report({ node, message: "No." }) }) };`;
  const { project, terminal, round } = await watch(
    {
      "node_modules/eslint/index.js": `module.exports = require(${JSON.stringify(join(REPOSITORY, "node_modules/eslint"))});`,
      "lib/name.mjs": 'export default "a";',
      "patterns/no-name.md": [block("js,rule", rule), block("js,expect_diagnostic", "a;")].join("\n\n"),
    },
    "--no-snapshots",
  );
  project.write({ "lib/name.mjs": 'export default "b";' });
  expect(await round("✗ no-name")).toContain("test/missed");
  terminal.type("q");
  expect(await terminal.waitForExit()).toBe(1);
});

test("u accepts the snapshots that differ, and an interrupt ends with the state's exit code", async () => {
  const { project, terminal, round } = await watch({ "patterns/no-foo.md": goodRule() });
  project.write({ "patterns/no-foo.md": goodRule("foo", "message: Reworded.") });
  await round("1 changed");
  terminal.type("u");
  await round("1 updated");
  expect(project.read("patterns/__snapshots__/no-foo.snap.md")).toContain("Reworded.");

  project.write({ "patterns/no-foo.md": goodRule("foo", "level: loud") });
  await round("no-foo.md:2:8");
  terminal.press("C-c");
  expect(await terminal.waitForExit()).toBe(1);
});
