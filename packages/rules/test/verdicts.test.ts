import { expect, test } from "vitest";
import { readOutline, readVerdicts } from "../src/markdown/index.ts";
import { block, markdown } from "./support.ts";

const CODE = block("js");

function read(...parts) {
  const file = { path: "page.md", text: markdown("# Invalid regular expressions", ...parts) };
  const outline = readOutline(file);
  const verdicts = readVerdicts(outline);
  return outline.blocks.map((fence) => verdicts.get(fence)?.statement);
}

const verdictsOf = (...parts) => read(...parts).map((statement) => statement?.verdict);

test.each([
  "## Examples of incorrect code",
  "## Invalid cases",
  "## Invalid (nested)",
  "## Nested calls: invalid",
  "## 2. Invalid with an option",
  "## Invalid nested calls",
  "## Fail",
  "## Should be flagged",
  "## Don’t",
  "## Not allowed",
  "## Noncompliant code example",
  "## ❌ Nested calls",
  "## :-1:",
  "Wrong\n-----",
  "##Invalid",
  "**Invalid**",
  "> _Bad:_",
  "- Don't do this:",
  "**Bad:** it blocks the page until somebody closes it.",
  "<details>\n<summary><b>Invalid</b></summary>",
  "<h2>Incorrect</h2>",
  "Some words first. Examples of **incorrect** code with the `valid` option:",
  "👎 Examples of **incorrect** code for this rule:",
  "The following patterns are considered warnings:",
  "This will fail:",
  "This isn't allowed, because it is not safe:",
  "A method is fine, but this is reported:",
  "The rule flags these:",
])("%j says invalid", (words) => {
  expect(verdictsOf(words, CODE)).toEqual(["invalid"]);
});

test.each([
  "## Pass",
  "## Do",
  "## Should not match",
  "## Not reported",
  "**✅ Good**",
  "Examples of additional **correct** code for this rule:",
  "These are **not** warnings:",
  "This won't fail:",
  "The following is okay and does not cause warnings:",
  "Use this instead:",
])("%j says valid", (words) => {
  expect(verdictsOf(words, CODE)).toEqual(["valid"]);
});

test.each([
  "Some prose.",
  "## Don't touch nested calls",
  "Don't touch nested calls.",
  "## Do nothing in tests",
  "## Bad habits",
  "## Good to know",
  "## Why is this bad?",
  "## Valid and invalid",
  "## Valid/Invalid",
  "## Correct the import",
  "## Fails on old browsers",
  '## { "element": "forbidden" }',
  "This rule reports invalid dates.",
  "Set `invalid` like so:",
  "✅ This rule is in the recommended preset.",
  "<!-- Invalid -->",
  "<!-- begin auto-generated rule header -->\n\n❌ Deprecated\n\n<!-- end auto-generated rule header -->",
])("%j is no verdict", (words) => {
  expect(verdictsOf(words, CODE)).toEqual([undefined]);
});

test("a heading reaches over its subsections, a label to the next heading, and a sentence to the next prose", () => {
  expect(verdictsOf("## Fail", "### Deep", CODE, "## Other", CODE)).toEqual(["invalid", undefined]);
  expect(verdictsOf("**Bad**", CODE, "More.", CODE, "### Other", CODE)).toEqual([
    "invalid",
    "invalid",
    undefined,
  ]);
  expect(verdictsOf("## Pass", "This fails:", CODE, CODE, "More.", CODE)).toEqual([
    "invalid",
    "invalid",
    "valid",
  ]);
  expect(verdictsOf("<details><summary>Bad</summary>", CODE, "</details>", CODE)).toEqual([
    "invalid",
    undefined,
  ]);
});

test("words that may be about something else yield to the verdict around them", () => {
  expect(verdictsOf("## Valid", "### Invalid dates", CODE)).toEqual(["valid"]);
  expect(verdictsOf("## Invalid", "Comments are ignored:", CODE)).toEqual(["invalid"]);
});

test("a verdict comes with its words and their place", () => {
  expect(read("## Pass", "It is slow. This\nwill fail:", CODE)).toMatchObject([
    { kind: "sentence", words: "This will fail:", span: { start: 40, end: 67 }, outer: { words: "Pass" } },
  ]);
});
