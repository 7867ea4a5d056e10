import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { isSuccess, selectTests, testProject } from "../src/index.ts";
import { open } from "./open.ts";
import { block, goodRule, RENAME, ruleText } from "./rule-text.ts";

const RULE = "patterns/no-foo.md";
const SNAPSHOT = "patterns/__snapshots__/no-foo.snap.md";

function setUp(files = {}) {
  const folder = createProject({ [RULE]: goodRule(), ...files });
  const run = async (snapshots, ...targets) => {
    const { project, engine } = await open(folder.root);
    const outcome = await testProject(project, engine, selectTests(project, { targets }), { snapshots });
    return { ok: isSuccess(outcome), states: outcome.snapshots.map(({ state }) => state) };
  };
  return { ...folder, run };
}

test("holds the heading, the code, the diagnostic and the fix", async () => {
  const { run, read } = setUp();
  await run("local");
  expect(read(SNAPSHOT)).toMatchInlineSnapshot(`
    "# no-foo

    <!-- rulemark snapshot 2. To update it, run \`rulemark test --update\` or \`rulemark review\`. -->

    ## Invalid: \`foo(1);\`

    \`\`\`js
    foo(1);
    \`\`\`

    \`\`\`text
    example.js:1:1 lint/no-foo  FIXABLE  ━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━

      i Do not call foo.

      > 1 │ foo(1);
          │ ^^^^^^

      i Unsafe fix

        1   │ - foo(1);
          1 │ + bar(1);
    \`\`\`

    After the fix:

    \`\`\`js
    bar(1);
    \`\`\`
    "
  `);
});

test.each([
  ["missing", "local", true, true],
  ["missing", "ci", false, false],
  ["missing", "update", true, true],
  ["differs", "local", false, false],
  ["differs", "ci", false, false],
  ["differs", "update", true, true],
  ["obsolete", "local", true, false],
  ["obsolete", "ci", false, false],
  ["obsolete", "update", true, true],
])("%s in mode %s: passes %s, is mended %s", async (state, mode, ok, isMended) => {
  const { run, write } = setUp();
  if (state !== "missing") await run("local");
  if (state === "differs") write({ [RULE]: goodRule("foo", "message: Other.") });
  if (state === "obsolete") write({ "patterns/gone/__snapshots__/no-gone.snap.md": "# no-gone\n" });
  expect(await run(mode)).toEqual({ ok, states: expect.arrayContaining([state]) });
  expect((await run("ci")).ok).toBe(isMended);
});

test("prose, valid examples, the site's address and a CRLF checkout change nothing", async () => {
  const { run, read, write } = setUp();
  await run("local");
  const edited = `${goodRule().replace("## Invalid", "More words.\n\n## Invalid")}\n${block("js", "more()")}\n`;
  write({
    [RULE]: edited.replaceAll("\n", "\r\n"),
    [SNAPSHOT]: `\ufeff${read(SNAPSHOT).replaceAll("\n", "\r\n")}`,
    "rulemark.json": '{ "site": { "url": "https://rules.example/" } }',
  });
  expect(await run("ci")).toEqual({ ok: true, states: ["matched"] });

  write({ [RULE]: goodRule("foo", "message: Other.") });
  await run("update");
  expect(read(SNAPSHOT)).toContain("Other.\r\n");
});

test("a failing example is never recorded, and keeps what was", async () => {
  const tricky = "foo(`\n## Second\n\\`\\`\\`\n`); /*\n````\n## First\n*/";
  const rule = (second: string, message: string) =>
    ruleText(
      RENAME,
      ["## First", block("js,expect_diagnostic", tricky), "## Second", block("js,expect_diagnostic", second)],
      `message: ${message}`,
    );
  const { run, read, write, exists } = setUp({ [RULE]: rule("foo(2); foo(3)", "Old.") });
  expect((await run("update")).ok).toBe(false);
  expect(exists(SNAPSHOT)).toBe(false);

  write({ [RULE]: rule("foo(2)", "Old.") });
  await run("local");
  const recorded = read(SNAPSHOT);
  write({ [RULE]: rule("foo(2); foo(3)", "Old.") });
  expect(await run("ci")).toEqual({ ok: false, states: ["matched"] });

  write({ [RULE]: rule("foo(2); foo(3)", "New.") });
  expect((await run("update")).ok).toBe(false);
  expect(read(SNAPSHOT)).toBe(recorded.replace("Old.", "New."));
});

test("updating one example leaves the others' sections alone", async () => {
  const rule = (message: string) =>
    ruleText(
      RENAME,
      [block("js,expect_diagnostic", "foo(1)"), block("js,expect_diagnostic", "foo(2)")],
      `message: ${message}`,
    );
  const { run, read, write } = setUp({ [RULE]: rule("Old.") });
  await run("local");
  write({ [RULE]: rule("New.") });
  await run("update", `${RULE}:16`);
  expect(read(SNAPSHOT).match(/Old\.|New\./g)).toEqual(["Old.", "New."]);
});

test.each([
  ["has broken frontmatter", goodRule("foo", "name: [oops")],
  ["does not compile", goodRule().replace("`foo($x)` =>", "call_expresion() =>")],
  ["has lost its pattern", "# Only prose\n"],
  ["has a misspelt mark", goodRule().replace("expect_diagnostic", "expect_diagnostc")],
  ["is in a language that we lack", ruleText("language cobol\n`foo`")],
])("a rule that %s keeps its snapshot", async (_what, text) => {
  const { run, read, write } = setUp({ "patterns/no-baz.md": goodRule("baz") });
  await run("local");
  const recorded = read(SNAPSHOT);
  write({ [RULE]: text });
  await run("update");
  expect(read(SNAPSHOT)).toBe(recorded);
});

test("a filtered run makes nothing obsolete", async () => {
  const { run, path, exists } = setUp({ "patterns/no-baz.md": goodRule("baz") });
  await run("local");
  rmSync(path(RULE));
  await run("update", "no-baz");
  expect(exists(SNAPSHOT)).toBe(true);
  await run("update");
  expect(exists(SNAPSHOT)).toBe(false);
});

test("a rule that reports nothing any more has an obsolete snapshot", async () => {
  const { run, write, exists } = setUp();
  await run("local");
  write({ [RULE]: ruleText(RENAME, ["## Valid", block("js", "ok()")]) });
  expect(await run("update")).toEqual({ ok: true, states: ["obsolete"] });
  expect(exists("patterns/__snapshots__")).toBe(false);
});

test("neighbours with one name in two groups do not share a snapshot", async () => {
  const { run } = setUp({
    [RULE]: goodRule("foo", "group: a"),
    "patterns/other.md": goodRule("baz", "name: no-foo\ngroup: b"),
  });
  await run("local");
  expect(await run("ci")).toEqual({ ok: true, states: ["matched", "matched"] });
});

test("has the settled result only where the example shows it", async () => {
  const chain = (shown: string) =>
    ruleText("or { `a($x)` => `b($x)`, `b($x)` => `c($x)` }", [
      block("js,expect_diagnostic", "a(1);"),
      block("js,fixed", shown),
    ]);
  const { run, read, write } = setUp({ [RULE]: chain("b(1);") });
  await run("local");
  const oneRun = read(SNAPSHOT);
  expect(oneRun.endsWith("After the fix:\n\n```js\nb(1);\n```\n")).toBe(true);
  write({ [RULE]: chain("c(1);") });
  await run("update");
  expect(read(SNAPSHOT)).toBe(`${oneRun}\nAfter all passes:\n\n\`\`\`js\nc(1);\n\`\`\`\n`);
});
