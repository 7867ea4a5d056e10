import { expect, test } from "vitest";
import { judgePage } from "./judge-page.ts";
import { block, RENAME, ruleText } from "./rule-text.ts";

const SOUND = ["## Basics", block("js,expect_diagnostic", "foo(1);"), block("js", "other(1);")];
const [HIT, MISS] = [block("js", "foo(2);"), block("js", "other(2);")];

async function categoriesOf(...parts) {
  const { all } = await judgePage(ruleText("`foo($x)`", [...SOUND, ...parts]));
  return all.map(({ category, severity }) => (severity === "warn" ? category : `${category}!`));
}

test.each([
  ["## Invalid", "### Exceptions", HIT],
  ["## Invalid", "### Known limitations", "#### Nested", HIT],
  ["## Invalid", "### Allowed in tests", HIT],
  ["## Fail", "### Except in tests", HIT],
  ["## Valid", "### Exceptions", MISS],
  ["## Valid", "### Still reported in loops", MISS],
])("%s and %s leave a verdict unclear", async (...parts) => {
  expect(await categoriesOf(...parts)).toEqual(["load/unclear-verdict"]);
});

test.each([
  ["## Invlaid", MISS],
  ["## Incorect", MISS],
  ["The rule also catches calls through `window`:", MISS],
  ["## More", MISS, "*Reports one warning.*"],
])("%s is read as a verdict", async (...parts) => {
  expect(await categoriesOf(...parts)).toEqual(["test/contradicts-page"]);
});

test.each([
  ["js", "// ❌ bad\nother(2);"],
  ["js,expect_diagnostic", "foo(2); // reported\nother(2); // reported"],
  ["js,expect_diagnostic", "foo(2); /* OK */"],
  ["js,expect_diagnostic", "// Good\nfoo(2);"],
])("a comment that the reports do not bear out is named: %s %j", async (info, code) => {
  expect(await categoriesOf(block(info, code))).toEqual(["test/contradicts-comment"]);
});

test("a fix that is shown in a code span is named", async () => {
  expect(await categoriesOf("## Invalid", HIT, "This is fixed to `bar(2);`.")).toEqual(["load/unmarked-fix"]);
});

test.each([
  ["## Invalid", "### Nested calls", HIT],
  ["## Invalid", "### Ignored results", HIT],
  ["## Invalid", "### Exceptions", block("js,expect_diagnostic", "foo(2);")],
  ["## Invalid", "### Exceptions", "These are not reported:", MISS],
  ["## Exceptions", "### Invalid", HIT],
  ["## Indirect", MISS],
  ["## More", MISS, "No warnings."],
  ["## Invalid", block("js", "// bad\nfoo(2);\n// good\nother(2);")],
  ["## Invalid", block("js", "foo(\n  2, // bad\n);\nother(2); // ok")],
  ["## Valid", block("js", 'other(" // bad"); // fails')],
])("a right page gets no warning: %s %j", async (...parts) => {
  expect(await categoriesOf(...parts)).toEqual([]);
});

async function categoriesOfFix(...parts) {
  const shown = ["## Invalid", block("js", "foo(1);"), block("js,fixed", "bar(1);")];
  const valid = ["## Valid", block("js", "other(1);")];
  const page = ruleText(RENAME, [...shown, ...parts, ...valid], "message: Do not call `foo`.");
  return (await judgePage(page)).all.map(({ category }) => category);
}

test("a result below a comment is named, unless the comments are only input", async () => {
  const both = block("js", "// Before\nfoo(2);\n\n// After:\nbaz(2);");
  expect(await categoriesOfFix(both)).toEqual(["test/fix-in-comment"]);
  const fixed = block("js,fixed", "// Before\nbar(2);\n\n// After:\nbaz(2);");
  expect(await categoriesOfFix(both, fixed)).toEqual([]);
  expect(await categoriesOfFix(block("js", "// before\nfoo(2);\n// after"))).toEqual([]);
});

test.each([
  ["warn: Never call alert.", ["test/misquoted-message"]],
  ["a.js:1:1 warn: Do not call\n  foo.", []],
  ["Do not call", []],
])("the quotation %j is compared with the messages", async (quoted, categories) => {
  expect(await categoriesOfFix(HIT, "It reports:", block("text", quoted))).toEqual(categories);
});
