import { applyEdits } from "@rulemark/diagnostics";
import { checkProject, diagnosticsOf, fixFiles, writeSuppressionComments } from "@rulemark/lint";
import { beforeAll, expect, test } from "vitest";
import { open, rule } from "./support.ts";

const rules = {
  "patterns/a.md": rule("`foo($_)`"),
  "patterns/b.md": rule("`bar($x)` => `foo($x)`"),
  "patterns/py.md": rule("language python\n`foo($_)`"),
  "patterns/no-hard-coding.md": rule("language python\n`secret($_)`"),
  "patterns/yaml.md": rule("language yaml\n`foo: $_`"),
  "patterns/scalar.md": rule('language yaml\nor { `bad`, `"x"` }'),
  "patterns/css.md": rule("language css\n`color: red`"),
  "patterns/json.md": rule('language json\n`"a": 1`'),
  "patterns/go.md": rule("language go\n`foo($_)`"),
  "patterns/whole.md": rule("file($body) where $body <: contains `whole()`"),
};
let opened: Awaited<ReturnType<typeof open>>;
beforeAll(async () => {
  opened = await open(rules);
});

const write = (file, findings) =>
  writeSuppressionComments(file, findings, { project: opened.project, reason: "why", scope: "line" });
/** What is added stands between « and », and `§` is short for `rulemark-ignore`. */
const before = (marked: string) => marked.replace(/«[^»]*»/g, "");
const after = (marked: string) => marked.replace(/[«»]/g, "").replaceAll("§", "rulemark-ignore");

test.each([
  ["a.js", "«// § a, b: why\n»bar(foo(1)); foo(2);\nif (x) {\n«\t// § a: why\n»\tfoo(3);\n}"],
  ["a.js", "#!/usr/bin/env node\n«// § a: why\n»// eslint-disable-next-line\nfoo(1);"],
  ["a.js", "/* prettier-ignore */ ok();\n«// § a: why\n»foo(1);"],
  ["a.js", "ok();\n«// § a: why\n»// $FlowFixMe\n/* eslint-disable-next-line a,\n b */\nfoo(1);"],
  ["a.js", "// Far.\n\n«// § a: why\n»/**\n * Near.\n */\nconst x = foo(1);"],
  ["a.js", "ok(); // Beside.\n«// § a: why\n»foo(1);"],
  ["a.js", "/** @jest-environment node */\n«// § a: why\n»// nosemgrep\nfoo(1);"],
  ["a.js", "// @flow\n«// § a: why\n»foo(1);"],
  ["a.js", "x = `\n// text\n${\n«// § a: why\n»foo(1)}`;"],
  ["a.js", "class A {\n  #ignore = 1;\n«  // § a: why\n»  x = foo(1);\n}"],
  ["a.jsx", "<p>\n«  {/* § a: why */}\n»  {/* any-tool: skip\n  this */}\n  {foo(1)}\n</p>;"],
  ["a.py", "def f():\n«    # § py: why\n»    # pylint: disable-next=x\n    # noinspection Y\n    foo(1)\n"],
  ["a.yaml", "a: 1\n«# § yaml: why\n»# renovate: datasource=npm\nfoo: 1\n"],
  ["a.go", "package a\n\n«// § go: why\n\n»// X is one.\n//lint:ignore U1 old\nvar X = foo(1)\n"],
  ["a.js", "#!/usr/bin/env node\n«// §-all whole: why\n»whole();"],
  [
    "a.jsx",
    "<p\n«  // § a: why\n»  x={foo(1)}\n>\n  text\n«  {/* § a: why */}\n»  {foo(2)}\n«  {/* § a: why */}\n»  more {foo(3)}\n</p>;",
  ],
  ["a.jsx", "x = (\n«  // §-start a: why\n»  <p>one\n    two {foo(1)}\n  </p>\n«  // §-end a\n»);"],
  [
    "a.js",
    "«// §-start a, b: why\n»x = `\n  ${foo(1)}\n  ${bar(1)}\n`;\n«// §-end a, b\n»«// § a: why\n»foo(2);",
  ],
  ["a.jsx", "«// §-start a: why\n»<p>\n  {foo(1)} one\n  two {foo(2)}\n</p>;\n«// §-end a\n»"],
  ["a.js", "x = `${\n«  // § a: why\n»  foo(1)\n}`;"],
  ["a.js", "«// §-start a: why\n»x = `a\nb`; foo(1);«\n// §-end a»"],
  ["a.vue", "<template><p/></template>\n<script>«/* § a: why */ »foo(1);</script>\n"],
  ["a.svelte", "<script>\n«  // § a: why\n»  foo(1);\n</script>\n<p>{x}</p>\n"],
  ["a.astro", "---\n«// § a: why\n»foo(1);\n---\n<p/>\n"],
  ["a.astro", "---\n«// §-all whole: why\n»whole();\n---\n<p/>\n"],
  [
    "a.py",
    "if a:\n«    # §-start py: why\n»    x = 1 + \\\n        foo(1)\n«    # §-end py\n»y = [\n«  # § py: why\n»  foo(2),\n]\n",
  ],
  ["a.py", '«# §-start py: why\n»x = f"""\n{foo(1)}\n"""\n«# §-end py\n»'],
  ["a.py", "«# § no-hard-coding : why\n»secret(1)\n"],
  ["a.yaml", "a:\n  text: |\n    one\n«  # § yaml: why\n»  foo: 1\nb:\n«  # § yaml: why\n»  - foo: 2\n"],
  ["a.yaml", '«# §-start scalar: why\n»a: ["one\n  two", bad]\n«# §-end scalar\n»'],
  ["a.css", "a {\n«  /* § css: why */\n»  color: red;\n}"],
  ["a.jsonc", '{\n«  // § json: why\n»  "a": 1\n}'],
  ["a.go", "package a\n\nfunc f() {\n«\t// §-start go: why\n»\tg(`a\nb`, foo(1))\n«\t// §-end go\n»}\n"],
])("%s: %j", async (path, marked) => {
  const [{ file, findings }] = await opened.linter.lint([{ path, text: before(marked) }]);
  const { edits, refused } = await write(file, findings);
  expect([applyEdits(file.text, edits), refused.size]).toEqual([after(marked), 0]);
  expect(await opened.lint(after(marked), path)).toEqual([]);
});

// Only other tools' rules report in markup, so `HERE` stands for a finding.
test.each([
  ["a.vue", "<template>\n«  <!-- § a: why -->\n»  <p :x='a > b' HERE/>\n</template>\n"],
  ["a.svelte", "<p/>\n«<!-- § a: why -->\n»<!-- any-tool: skip\n  this -->\n<p HERE/>\n"],
  [
    "a.vue",
    "<template>\n«  <!-- §-start a: why -->\n»  <p\n    HERE\n  />\n«  <!-- §-end a -->\n»</template>\n",
  ],
  [
    "a.vue",
    "<template>\n«  <!-- §-start a: why -->\n»  <pre>\n  <b HERE/>\n  </pre>\n«  <!-- §-end a -->\n»</template>\n",
  ],
  [
    "a.svelte",
    "{#if a}\n«  <!-- §-start a: why -->\n»  <p on:click={() => a > b}>one\n  HERE</p>\n«  <!-- §-end a -->\n»{/if}\n",
  ],
  [
    "a.astro",
    "---\n---\n<ul>\n«  {/* §-start a: why */}\n»  {list.map(() => (\n    <li HERE/>\n  ))}\n«  {/* §-end a */}\n»</ul>\n",
  ],
])("markup of %s: %j", async (path, marked) => {
  const findHere = (file) => {
    const start = file.text.indexOf("HERE");
    const location = { file, span: { start, end: start + 4 } };
    return { category: "lint/a", rule: "a", severity: "warn", message: "", location };
  };
  const file = { path, text: before(marked) };
  expect(applyEdits(file.text, (await write(file, [findHere(file)])).edits)).toBe(after(marked));
  const run = async (jobs) =>
    jobs.map(({ files }) => ({ diagnostics: files.map(findHere), problems: [], timings: new Map() }));
  const [linted] = await opened.linter.lint([{ path, text: after(marked) }], { engine: { run } });
  expect([diagnosticsOf(linted), linted.suppressed.length]).toEqual([[], 1]);
});

test("comments follow the fixes, keep the line ends, and what cannot have one is said", async () => {
  const { linter, folder } = await open({ ...rules, "a.js": "bar(1);\r\n", "data.json": '{ "a": 1 }' });
  const suppress = { reason: "why", select: ({ findings }) => findings };
  const { files, silenced } = await fixFiles(linter, (await checkProject(linter)).files, { suppress });
  expect(folder.read("a.js")).toBe("// rulemark-ignore a: why\r\nfoo(1);\r\n");
  expect([...silenced]).toEqual([["a.js", 1]]);
  expect(files.flatMap(diagnosticsOf).map(({ category }) => category)).toEqual([
    "fix/cannot-suppress",
    "lint/json",
  ]);
});
