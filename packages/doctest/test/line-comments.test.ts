import { expect, test } from "vitest";
import { sectionOf } from "../src/snapshots/format.ts";
import { judgePage } from "./judge-page.ts";
import { block, RENAME, ruleText } from "./rule-text.ts";

/** The code's first line is line 13 of the file. */
const judge = (code, info = "js") =>
  judgePage(
    ruleText("`foo($x)`", [block(info, code), block("js", "other();")], "message: Do not pass `${x}`."),
  );

test.each([
  ["foo(1); // expect_diagnostic\nbar(2);", []],
  ["foo(1); foo(2); //expect_diagnostic=2: Do not pass", []],
  ["foo(1); // expect_diagnostic: pass `1`", []],
  ["foo(1); foo(2); /* expect_diagnostic: pass */ /* expect_diagnostic: pass 1 */", []],
  ["foo( // expect_diagnostic\n  1,\n);\nbar(); // expect_diagnostic=0", []],
  ["foo('it'); // expect_diagnostic: pass 'it'", []],
  ["foo(1);\nbar(2); // expect_diagnostic", ["test/missed:14"]],
  ["foo(1); // expect_diagnostic\nfoo(2);", ["test/noisy:14"]],
  ["foo(1); foo(2); // expect_diagnostic", ["test/noisy:13"]],
  ["foo(1); // expect_diagnostic: pass 2", ["test/wrong-message:13"]],
  ["foo(1); foo(2); // expect_diagnostic=2: pass 1", ["test/wrong-message:13"]],
  ["foo(1); // expect_diagnostic=two", ["load/wrong-mark:13"]],
  ["// @filename: a.js\nfoo(1); // expect_diagnostic\n// @filename: b.js\nfoo(2);", ["test/noisy:16"]],
])("%j gives %j", async (code, said) => {
  expect((await judge(code)).said).toEqual(said);
});

test("a mark on the fence must agree with the comments", async () => {
  const code = "foo(1); // expect_diagnostic\nfoo(2); // expect_diagnostic";
  expect((await judge(code, "js,expect_diagnostic=2")).said).toEqual([]);
  expect((await judge(code, "js,expect_diagnostic")).said).toEqual(["load/conflicting-marks:12"]);
});

test.each([
  ["js", "`foo($x)`", "foo(1); // why% // expect_diagnostic%"],
  ["js", "`foo($x)`", "if (foo(1)) {%/* expect_diagnostic */%}"],
  ["jsx", "`<b />`", "<p>\n  don't <b />% {/* expect_diagnostic */}%\n  <b />% // expect_diagnostic%\n</p>;"],
  ["vue", "`foo($x)`", "<script>\nfoo(1);% // expect_diagnostic%\n</script>"],
  ["python", "language py\n`foo($x)`", "foo('#')%  # expect_diagnostic%"],
  ["yaml", "language yaml\n`a: $x`", "a: it's% # expect_diagnostic%\nb: 1"],
  ["css", "language css\n`color: red`", "a {\n  color: red;% /* expect_diagnostic */%\n}"],
  ["go", "language go\n`foo($x)`", "package a\nfunc b() {\n\tfoo(1)% // expect_diagnostic%\n}"],
  ["rust", "language rust\n`foo($x)`", "fn a<'a>(b: &'a str) { foo(b); }% // expect_diagnostic%"],
])("the rule never sees a comment in %s", async (tag, pattern, marked) => {
  const { examples } = await judgePage(ruleText(pattern, [block(tag, marked.replaceAll("%", ""))]));
  expect(examples).toMatchObject([{ verdict: { kind: "passed" } }]);
  expect(examples[0]?.diagnostics[0]?.location?.file.text).toBe(marked.replace(/%.*?%/g, ""));
});

test("a comment in another language's syntax is named", async () => {
  const page = ruleText("language python\n`foo($x)`", [block("python", "foo(1) // expect_diagnostic")]);
  expect((await judgePage(page)).printed).toContain("Write `# expect_diagnostic`.");
});

test.each([
  ["bar(1);", []],
  ["bar(1); // expect_diagnostic=0", []],
  ["bar(1); // expect_diagnostic", [expect.stringMatching(/^test\/fixed-comment:/)]],
])(
  "the fixed code %j is judged by what is still reported, and the snapshot has no comment",
  async (fixed, expected) => {
    const parts = [block("js", "foo(1); // expect_diagnostic"), block("js,fixed", fixed), block("js", "a;")];
    const { said, examples } = await judgePage(ruleText(RENAME, parts));
    expect(said).toEqual(expected);
    expect(sectionOf(examples[0])).not.toContain("expect_diagnostic");
  },
);

test("code after a comment keeps its place in the rule file", async () => {
  const quoted = block("js", "foo(1); // expect_diagnostic\n  foo(2);").replace(/^/gm, "> ");
  const { location } = (await judgePage(ruleText("`foo($x)`", [quoted]))).all[0];
  expect(location.file.text.slice(location.span.start, location.span.end)).toBe("foo(2);");
});

test("a comment in fixed code holds where the fix leaves a finding", async () => {
  const pattern = "`foo($x)` as $call where { or { $x <: `2`, $call => `bar($x)` } }";
  const judge = async (comment) => {
    const parts = [
      block("js,expect_diagnostic=2", "foo(1);\nfoo(2);"),
      block("js,fixed", `bar(1);\nfoo(2); // ${comment}`),
    ];
    return (await judgePage(ruleText(pattern, [...parts, block("js", "a;")]))).messages;
  };
  expect(await judge("expect_diagnostic: a call")).toEqual([]);
  expect(await judge("expect_diagnostic: other")).toEqual([expect.stringContaining("has the words")]);
});

test.each([
  ["foo: |\n  a # expect_diagnostic\n\n  b # expect_diagnostic\nc: 1", "", ""],
  ["- foo: >-\n    a # expect_diagnostic\n  c: 1", " # expect_diagnostic=0", ""],
  ["foo:\n  - |2\n       a\n    b # expect_diagnostic\n  - c", " # expect_diagnostic=0", ""],
  ["foo: |\n  a # expect_diagnostic", "", " # expect_diagnostic"],
])("in a YAML block scalar it is text: %j", async (code, atEnd, atHeader) => {
  const written = code.replace("\n", `${atHeader}\n`) + atEnd;
  const { examples } = await judgePage(ruleText("language yaml\n`foo: $_`", [block("yaml", written)]));
  expect(examples[0].example.files[0].source.text).toBe(code);
});

test("a failure on one line does not list the lines that are right", async () => {
  const code = "foo(1); // expect_diagnostic\nbar(2); // expect_diagnostic\nfoo(3);";
  const { printed } = await judgePage(ruleText("`foo($x)`", [block("js", code)]));
  expect(printed.match(/Reported:[^>]*>.*/g)).toEqual([expect.stringMatching(/foo\(3\);$/)]);
});
