import { describe, expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { isSuccess, selectTests, testProject } from "../src/index.ts";
import { open } from "./open.ts";
import { block, RENAME, ruleText } from "./rule-text.ts";

const RULE = "patterns/no-foo.md";
const SNAPSHOT = "patterns/__snapshots__/no-foo.snap.md";

const invalid = (code: string) => block("js,expect_diagnostic", code);
const rule = (parts: string[], pattern = RENAME, frontmatter = "message: No.") =>
  ruleText(pattern, ["## Cases", ...parts], frontmatter);
const trim = (text: string) => text.replace(/[^\S\n]+$/gm, "");

/** Format 1 numbers its headings, and leaves blanks as they are. */
function toFormat1(text: string) {
  let number = 0;
  return text
    .replace("snapshot 2.", "snapshot 1.")
    .replace(/^## .*/gm, () => `## Cases ${++number}`)
    .replaceAll("␠", " ");
}

async function record(text: string, format = 2) {
  const folder = createProject({ [RULE]: text });
  const run = async (snapshots, ...targets) => {
    const { project, engine } = await open(folder.root);
    const outcome = await testProject(project, engine, selectTests(project, { targets }), { snapshots });
    return isSuccess(outcome) ? outcome.snapshots[0].state : "failed";
  };
  expect(await run("local")).toBe("missing");
  if (format === 1) folder.write({ [SNAPSHOT]: toFormat1(folder.read(SNAPSHOT)) });
  return { ...folder, run, stored: folder.read(SNAPSHOT) };
}

const [ONE, TWO, THREE] = ["foo(1);", "foo(2);", "foo(3);"].map(invalid);

describe.each([1, 2])("format %i", (format) => {
  test("a valid example, a move and a heading fail nothing", async () => {
    const { run, write, read, stored } = await record(rule([ONE, TWO]), format);
    write({ [RULE]: rule([block("js", "ok();"), ONE, TWO]) });
    expect(await run("update")).toBe("matched");
    expect(read(SNAPSHOT)).toBe(stored);
    write({ [RULE]: rule([TWO, "## Others", ONE]) });
    expect(await run("ci")).toBe("matched");
    await run("update");
    expect(read(SNAPSHOT).includes("## Others")).toBe(format === 2);
  });

  test("an editor may trim lines and add or remove the final line break", async () => {
    const { run, write, stored } = await record(rule([invalid("foo(`a  \nb`);  \nmore();")]), format);
    for (const edited of [trim(stored), `${stored}\n`, stored.trimEnd()]) {
      write({ [SNAPSHOT]: edited });
      expect(await run("ci")).toBe("matched");
    }
  });

  test.each([
    ["an added example", [ONE, TWO, THREE]],
    ["a removed example", [ONE]],
    ["an edited example", [ONE, THREE]],
    ["a repeated example", [ONE, TWO, TWO]],
  ])("%s fails, and the update is in format 2", async (_what, parts) => {
    const { run, write, read } = await record(rule([ONE, TWO]), format);
    write({ [RULE]: rule(parts) });
    expect(await run("ci")).toBe("failed");
    await run("update");
    expect(read(SNAPSHOT)).toBe((await record(rule(parts))).stored);
  });

  test.each([
    ["layout", "`foo($x)` => `bar(\n\t$x, 'a'\n)`", "message: No.", "matched"],
    ["quotes and a trailing comma", '`foo($x)` => `bar($x, "a",)`', "message: No.", "matched"],
    ["the code", "`foo($x)` => `bar($x, 'a ')`", "message: No.", "failed"],
    ["a comment", "`foo($x)` => `bar($x, /* b */ 'a')`", "message: No.", "failed"],
    ["layout and the message", "`foo($x)` => `bar( $x, 'a')`", "message: Never.", "failed"],
    ["layout and the safety", "`foo($x)` => `bar( $x, 'a')`", "message: No.\nfix: safe", "failed"],
    ["the place", "`foo($x);` => `bar($x, 'a');`", "message: No.", "failed"],
    ["that there is none", "`foo($x)`", "message: No.", "failed"],
  ])("a fix that differs in %s", async (_what, pattern, frontmatter, state) => {
    const parts = [invalid("if (a) {\n\tfoo(1);\n}")];
    const { run, write } = await record(rule(parts, "`foo($x)` => `bar($x, 'a')`"), format);
    write({ [RULE]: rule(parts, pattern, frontmatter) });
    expect(await run("ci")).toBe(state);
  });

  test.each([
    ["a diagnostic's own diff", (text) => text.replace("+ bar(1);", "+ baz(1);")],
    ["the fixed code", (text) => text.replace("\nbar(1);", "\nbaz(1);")],
    ["a conflict in a section", (text) => text.replace("After the fix:", "=======\nAfter the fix:")],
    ["a conflict in the header", (text) => `<<<<<<< ours\n${text}`],
    ["a lost fence", (text) => text.replace(/```\n$/, "")],
  ])("an edit to %s is noticed", async (_what, edit) => {
    const { run, write, stored } = await record(rule([ONE]), format);
    write({ [SNAPSHOT]: edit(stored) });
    expect(await run("ci")).toBe("failed");
  });

  test("an exact comparison holds for snapshots too", async () => {
    const { run, write } = await record(rule([ONE]), format);
    write({
      [RULE]: rule([ONE], "`foo($x)` => `bar( $x )`"),
      "rulemark.json": '{ "examples": { "compare": "exact" } }',
    });
    expect(await run("ci")).toBe("failed");
  });

  test("updating one edited example replaces its section and keeps the other", async () => {
    const { run, write, read } = await record(rule([ONE, TWO]), format);
    write({ [RULE]: rule([ONE, THREE]) });
    await run("update", `${RULE}:${rule([ONE, THREE]).split("\n").indexOf("foo(3);")}`);
    expect(read(SNAPSHOT)).toBe((await record(rule([ONE, THREE]))).stored);
  });
});

test("a new example adds its section and changes no other line", async () => {
  const { run, write, read, stored } = await record(rule([TWO]));
  write({ [RULE]: rule([ONE, TWO]) });
  await run("update");
  expect(read(SNAPSHOT).replace(/^## Cases: `foo\(1\);`.*?(?=^## )/ms, "")).toBe(stored);
});

test("blanks at the end of a line are pinned, though the file has none", async () => {
  const pattern = (blank: string) => `\`foo($x)\` => raw\`bar(\\\`a${blank}\nb\\\`)\``;
  const { run, write, stored } = await record(rule([ONE], pattern(" ")));
  expect(stored).toBe(trim(stored));
  write({ [RULE]: rule([ONE], pattern("")) });
  expect(await run("ci")).toBe("failed");
});

test("a fix of nothing but spelling is pinned as it is spelt", async () => {
  const { run, write } = await record(rule([ONE], "`foo($x)` => `foo( $x )`"));
  write({ [RULE]: rule([ONE], "`foo($x)` => `foo($x,)`") });
  expect(await run("ci")).toBe("failed");
});
