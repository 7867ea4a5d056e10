import { symlinkSync } from "node:fs";
import { plainText } from "@rulemark/diagnostics";
import { readTextFile } from "@rulemark/files";
import { createCodemod, fixTexts, writeRewrite } from "@rulemark/lint";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { open, rule } from "./support.ts";

const UNSAFE = "level: warn";
const rewrite = (from: string, to: string, frontmatter?: string) =>
  rule(`\`${from}\` => \`${to}\``, frontmatter);
const nest = (name: string, depth: number) => `${`${name}(`.repeat(depth)}1${")".repeat(depth)};`;

describe("passes", () => {
  it("let the safe one of two overlapping fixes win, and the other wait", async () => {
    const { fix } = await open({
      "patterns/a.md": rewrite("f($x)", "risky($x)", UNSAFE),
      "patterns/b.md": rewrite("f(1)", "f(2)"),
    });
    expect((await fix("f(1);")).text).toBe("f(2);");
    expect((await fix("f(1);", { unsafe: true })).text).toBe("risky(2);");
  });

  it("finish a deep nest, also where one rule feeds another", async () => {
    const { fix } = await open({
      "patterns/a.md": rewrite("a($x)", "bb($x)"),
      "patterns/b.md": rewrite("bb($x)", "ccc($x)"),
    });
    expect(await fix(nest("a", 40))).toMatchObject({ text: nest("ccc", 40), categories: [] });
  });

  it("add an import that several fixes need once", async () => {
    const { fix } = await open({
      "patterns/a.md": rule("`old($x)` => `pipe($x)` where { add_import(`pipe`, `'lib'`) }"),
    });
    const { text, applied } = await fix("old(1);\nold(2);\nold(3);\n");
    expect(text.match(/import/g)).toHaveLength(1);
    expect(text).toContain("pipe(1);\npipe(2);\npipe(3);");
    expect(applied).toHaveLength(3);
  });

  it.each([
    ['import { a } from "lib";\na(1);\na(2);\na(3);\n', "go(1);\ngo(2);\ngo(3);\n"],
    ['import { a } from "lib";\na(1);\na(a(2));\n', "go(1);\ngo(go(2));\n"],
    ['import {\n  a,\n  b,\n} from "lib";\na(1);\nb(2);\na(3);\nb(4);\n', "go(1);\ngo(2);\ngo(3);\ngo(4);\n"],
    [
      'import { a } from "lib";\na(1);\na(2);\nuse[a];\n',
      'import { a } from "lib";\ngo(1);\ngo(2);\nuse[a];\n',
    ],
  ])("remove an import with its last use in %j", async (input, output) => {
    const { fix } = await open({
      "patterns/a.md": rule(
        "`$f($x)` => `go($x)` where { $f <: imported_from(`lib`), $f <: remove_import() }",
      ),
    });
    expect((await fix(input)).text).toBe(output);
  });

  it("keep an import that one rule gives up while another comes to need it", async () => {
    const { fix } = await open({
      "patterns/a.md": rule("`$f($x, 0)` => $x where $f <: remove_import(`lib`)"),
      "patterns/b.md": rule("`old($x)` => `pad($x)` where add_import(`pad`, `lib`)"),
    });
    const { text } = await fix('import { pad } from "lib";\npad(a, 0);\nold(b);\n');
    expect(text).toBe('import { pad } from "lib";\na;\npad(b);\n');
  });

  it("always end with what the rules would give one at a time", async () => {
    const { fix } = await open({
      "patterns/a.md": rewrite("a($x)", "[$x]"),
      "patterns/b.md": rewrite("b($x)", "c($x)"),
    });
    const wrapped = (names: string[]) =>
      names.reduce((text, name) => (name === "[" ? `[${text}]` : `${name}(${text})`), "1");
    const lines = fc.array(fc.array(fc.constantFrom("a", "b", "d")), { maxLength: 5 });
    const property = fc.asyncProperty(lines, async (nests) => {
      const expected = nests.map((names) => wrapped(names.map((name) => ({ a: "[", b: "c" })[name] ?? name)));
      expect((await fix(nests.map(wrapped).join(";\n"))).text).toBe(expected.join(";\n"));
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });
});

describe("a fix that does not parse", () => {
  it("is rolled back and named, and the others land, of its own rule too", async () => {
    const { fix } = await open({
      "patterns/bind.md": rewrite("bind($x)", "let $x = 1"),
      "patterns/b.md": rewrite("b()", "c()"),
    });
    const { text, problems } = await fix("bind(p);\nbind(1);\nb();\nbind(q);\nbind(2);");
    expect(text).toBe("let p = 1;\nbind(1);\nc();\nlet q = 1;\nbind(2);");
    expect(problems.map(({ message }) => plainText(message))).toEqual([
      expect.stringContaining("`bind` was rolled back"),
    ]);
  });

  it("does not hold up the others when there are too many of it to try singly", async () => {
    const { fix } = await open({
      "patterns/a.md": rewrite("bind($x)", "let $x = 1"),
      "patterns/b.md": rewrite("b()", "c()"),
    });
    const broken = `bind(${"1234567890".repeat(12)});\n`.repeat(500);
    expect(await fix(`${broken}b();`)).toMatchObject({
      text: `${broken}c();`,
      categories: ["fix/does-not-parse"],
    });
  });

  it("is not blamed for what it breaks only together with another", async () => {
    const { fix } = await open({ "patterns/a.md": rule("language python\n`debug($_)` => .") });
    const { text, categories } = await fix("def f():\n    debug(1)\n    debug(2)\n", {}, "a.py");
    expect([text.includes("debug"), categories]).toEqual([false, []]);
  });
});

describe("fixes that do not settle", () => {
  const bystander = { "patterns/fine.md": rewrite("old($x)", "fresh($x)") };

  it("are left out when two rules undo each other", async () => {
    const { fix } = await open({
      ...bystander,
      "patterns/ab.md": rewrite("a()", "b()"),
      "patterns/ba.md": rewrite("b()", "a()"),
    });
    const { text, problems } = await fix("a(); old(1);");
    expect(text).toBe("a(); fresh(1);");
    expect(plainText(problems[0].message)).toContain("`ab` and `ba` undo each other");
  });

  it("are left out when a rule grows the code, without blaming a deep nest beside it", async () => {
    const { fix } = await open({ ...bystander, "patterns/grow.md": rewrite("g($x)", "g(g($x))") });
    const { text, problems } = await fix(`g(1); ${nest("old", 15)}`);
    expect(text).toBe(`g(1); ${nest("fresh", 15)}`);
    expect(problems.map(({ message }) => plainText(message))).toEqual([
      expect.stringContaining("of `grow` have not settled"),
    ]);
  });

  it("are left out early when the text multiplies in each pass", async () => {
    const { fix } = await open({ "patterns/grow.md": rewrite("g($x)", "g([$x, $x, $x, $x])") });
    expect(await fix("g(1);")).toMatchObject({ text: "g(1);", categories: ["fix/unsettled"] });
  });

  it("are left out before a pass that would square the text", async () => {
    const { fix } = await open({ "patterns/grow.md": rewrite("g($x)", "h(() => { $program })") });
    const text = "[g(1), g(2), g(3)]";
    expect(await fix(text)).toMatchObject({ text, categories: ["fix/unsettled"] });
  });

  it("are not written halfway because of the limit per file", async () => {
    const { fix } = await open({
      ...bystander,
      "patterns/grow.md": rewrite("g($x)", "g([$x])"),
      "rulemark.json": '{ "fix": { "maxPerFile": 2 } }',
    });
    expect(await fix("g(1); old(1); old(2); old(3);")).toMatchObject({
      text: "g(1); fresh(1); fresh(2); old(3);",
      categories: ["fix/unsettled", "fix/limit"],
    });
  });
});

it("asks once about each unsafe fix, and keeps what was accepted before quit", async () => {
  const { fix } = await open({
    "patterns/a.md": rewrite("a($x)", "b($x)", UNSAFE),
    "patterns/b.md": rewrite("b($x)", "safer($x)"),
  });
  const answers = ["no", "yes", "no", "yes", "quit"];
  const { text } = await fix("a(1); a(2); a(3); a(4); a(5); a(6); b(7);", {
    confirm: async () => answers.shift(),
  });
  expect([text, answers]).toEqual(["a(1); safer(2); a(3); safer(4); a(5); a(6); safer(7);", []]);
});

describe("renames and new files", () => {
  const moving = (path: string) =>
    rule(`\`a()\` => \`b()\` where { $new_files += file(name = "${path}", body = "made();") }`);

  it.each([
    ["taken.js", "fix/destination-taken"],
    ["link/outside.js", "fix/destination-outside"],
    [".git/x.js", "fix/destination-outside"],
  ])("refuse %s, with the whole fix", async (path, category) => {
    const { fix, folder } = await open({ "patterns/a.md": moving(path), "taken.js": "mine();" });
    symlinkSync(createProject().root, folder.path("link"));
    expect(await fix("a();")).toMatchObject({ text: "a();", newFiles: [], categories: [category] });
  });

  it("are undone when the file has changed since it was read", async () => {
    const { project, folder } = await open({
      "a.js": "a();",
      "rulemark.json": '{ "fix": { "backup": ".bak" } }',
    });
    const source = readTextFile(folder.path("a.js"), { path: "a.js" });
    folder.write({ "a.js": "edited();" });
    const change = { after: { path: "b.js", text: "b();" }, newFiles: [{ path: "new.js", text: "" }] };
    expect(writeRewrite(project, source, change)).toMatchObject([{ category: "files/changed" }]);
    expect([folder.read("a.js"), ...["b.js", "new.js", "a.js.bak"].filter(folder.exists)]).toEqual([
      "edited();",
    ]);
  });
});

it("gives a multifile rule all the files in each pass", async () => {
  const { linter } = await open({
    "patterns/a.md": rule(`multifile {
      bubble($name) file($body) where $body <: contains \`export const $name = "old"\`,
      bubble($name) file($body) where $body <: contains \`use($name)\` => \`modern($name)\`
    }`),
    "patterns/b.md": rewrite("need($x)", "use($x)"),
  });
  const files = [
    { path: "a.js", text: 'export const k = "old";' },
    { path: "b.js", text: "need(k); need(j);" },
  ];
  const fixed = await fixTexts(linter, await linter.lint(files));
  expect(fixed.map(({ after }) => after.text)).toEqual([files[0].text, "modern(k); use(j);"]);
});

it("runs a codemod once, nested matches included, around suppressed code", async () => {
  const { project, engine } = await open({ "patterns/wrap.md": rewrite("f($x)", "f([$x])", "level: off") });
  const { rewrite: run } = await createCodemod(project, engine, project.rules[0]);
  const kept = "// rulemark-ignore wrap: why\nf(1);\n";
  const results = await run([
    { path: "a.js", text: "f(f(1));" },
    { path: "b.js", text: `${kept}f(2);` },
  ]);
  expect(results.map(({ after, problems }) => [after.text, problems])).toEqual([
    ["f([f([1])]);", []],
    [`${kept}f([2]);`, []],
  ]);
});
