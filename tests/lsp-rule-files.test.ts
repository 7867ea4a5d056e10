import { describe, expect, test } from "vitest";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { applyTextEdits, ruleFile, startEditor } from "./support/editor.ts";
import { createProject } from "./support/index.ts";

const PATH = "patterns/no-alert.md";
const EXAMPLES = "```js,expect_diagnostic\nalert(1);\n```\n```js,fixed\ntoast(1);\n```\n```js\nok();\n```\n";
const GOOD = ruleFile("message: No.", "`alert($a)` => `toast($a)`", EXAMPLES);

const errorsOf = (diagnostics: Diagnostic[]) => diagnostics.filter(({ severity }) => severity === 1);
const linesOf = (diagnostics: Diagnostic[]) => errorsOf(diagnostics).map(({ range }) => range.start.line);

describe("diagnostics of the unsaved text", () => {
  test("show load errors, pattern errors and failing examples at their lines", async () => {
    const editor = await startEditor(createProject({ [PATH]: GOOD }));
    expect(errorsOf(await editor.type(PATH))).toEqual([]);
    expect(linesOf(await editor.type(PATH, GOOD.replace("message: No.", "level: loud")))).toEqual([1]);
    expect(linesOf(await editor.type(PATH, GOOD.replace("=>", "=> =>").replaceAll("\n", "\r\n")))).toEqual([
      4,
    ]);
    expect(linesOf(await editor.type(PATH, GOOD.replace("```js\n", "```js,expect_diagnostics\n")))).toEqual([
      12,
    ]);
    expect(errorsOf(await editor.type(PATH, GOOD.replace("ok()", "alert(2)")))).toMatchObject([
      { code: "test/noisy" },
    ]);
    expect(errorsOf(await editor.type(PATH, GOOD.replace("toast(1)", "wanted(1)")))).toMatchObject([
      {
        code: "test/wrong-fix",
        range: { start: { line: 9 } },
        message: expect.stringMatching(/wanted.*toast/s),
      },
    ]);
    expect(await editor.type("patterns/README.md", "```grit\n=>\n```")).toEqual([]);
  });

  test("show blind spots where the configuration asks for them", async () => {
    const text = ruleFile("message: No.", "`send($a, $b)`", "```js,expect_diagnostic\nsend(1, 2);\n```\n");
    const project = createProject({
      [PATH]: text,
      "rulemark.json": '{ "examples": { "blindSpots": true } }',
    });
    const diagnostics = await (await startEditor(project)).type(PATH);
    expect(diagnostics.filter(({ code }) => code === "test/blind-spot")).toMatchObject([
      { severity: 2, message: expect.stringContaining("send(1, 2, extra)") },
    ]);
  });

  test("cover libraries, grit.yaml and files that are not on disk yet", async () => {
    const library = "pattern alerts() {\n  `alert($_)`\n}\n";
    const project = createProject({
      "patterns/lib.grit": library,
      "patterns/one.md": ruleFile("level: warn", "alerts()"),
      "patterns/two.md": ruleFile("level: warn", "alerts()"),
      ".grit/grit.yaml": "patterns: []\n",
    });
    const editor = await startEditor(project);
    expect(await editor.type("patterns/lib.grit")).toEqual([]);
    expect(
      linesOf(await editor.type("patterns/lib.grit", library.replace("`alert($_)`", "no_such()"))),
    ).toEqual([1]);
    expect(linesOf(await editor.type("patterns/new.grit", "pattern unused() {\n\n  => }"))).toEqual([2]);
    const yaml = "patterns:\n  - name: three\n    body: |\n      no_such()\n";
    expect(linesOf(await editor.type(".grit/grit.yaml", yaml))).toEqual([3]);

    await editor.type("a.js", "alert(1); other();");
    await editor.shows("a.js", ["lint/one", "lint/two"]);
    await editor.type("patterns/lib.grit", library.replace("alert($_)", "nothing()"));
    await editor.save("patterns/lib.grit");
    await editor.shows("a.js", []);
  });

  test("cover the configuration", async () => {
    const editor = await startEditor(createProject({ [PATH]: GOOD }));
    expect(await editor.type("rulemark.json", '{\n  "rules": { "no-alert": "off" }\n}')).toEqual([]);
    expect(await editor.type("rulemark.json", '{\n  "rules": { "no-alret": "off" }\n}')).toMatchObject([
      { range: { start: { line: 1, character: 13 } }, message: expect.stringContaining("no-alert") },
    ]);
  });
});

test("a saved rule that does not load is shown while any file of its project is open", async () => {
  const project = createProject({ [PATH]: ruleFile("level: warn", "no_such()") });
  const editor = await startEditor(project);
  await editor.type("a.js", "");
  const [problem] = await editor.type(PATH);
  await editor.type(PATH, "---\nlevel: loud\n---\n```grit\n`a`\n```");
  await editor.close(PATH);
  await editor.shows(PATH, [String(problem?.code)]);
  await editor.close("a.js");
  await editor.shows(PATH, []);
});

describe("completion", () => {
  const start = async () => {
    const editor = await startEditor(
      createProject({
        "patterns/lib.grit": "language js\npattern calls_to($callee) { `$callee()` }",
        "patterns/no-var.md": ruleFile("level: warn", "`var $a`"),
      }),
    );
    const labels = async (text: string, path = PATH) =>
      (await editor.complete(path, text)).map(({ label }) => label);
    const inPattern = (pattern: string) => labels(ruleFile("options: { max: { default: 1 } }", pattern));
    return { editor, labels, inPattern };
  };

  test("offers the names that the pattern's language can call", async () => {
    const { labels, inPattern } = await start();
    const expected = [
      "own",
      "call_expression",
      "calls_to",
      "no_var",
      "register_diagnostic",
      "add_import",
      "contains",
    ];
    expect(await inPattern("pattern own() { `a` }\nca‸")).toEqual(expect.arrayContaining(expected));
    const python = await inPattern("language python\n‸");
    expect(python).toContain("function_definition");
    expect(python.filter((label) => ["call_expression", "calls_to"].includes(label))).toEqual([]);
    expect(await inPattern("language ‸")).toContain("python");
    expect(await labels("```grit\ncall‸")).toContain("call_expression");
    expect(await labels("call‸", "patterns/a.grit")).toContain("call_expression");
    expect(await labels("patterns:\n  - body: |\n      call‸\n    name: a", ".grit/grit.yaml")).toContain(
      "calls_to",
    );
  });

  test("offers Biome's nodes in a rule for Biome", async () => {
    const { labels, inPattern } = await start();
    const names = await labels(ruleFile("engine: biome", "Js‸"));
    expect([names.includes("JsCallExpression"), names.includes("statement_identifier")]).toEqual([
      true,
      false,
    ]);
    expect(await inPattern("JsCallExpression(‸)")).toContain("callee");
  });

  test("offers the fields that the enclosing node lacks, and a definition's parameters", async () => {
    const { editor, inPattern } = await start();
    expect(await inPattern("call_expression(‸)")).toEqual(expect.arrayContaining(["function", "arguments"]));
    const rest = await inPattern("call_expression(function = member_expression(object = `a`), ‸");
    expect(rest.filter((label) => ["function", "arguments", "object"].includes(label))).toEqual([
      "arguments",
    ]);
    expect(await inPattern("call_expression(function = ‸)")).toContain("identifier");
    expect((await inPattern("calls_to(‸)"))[0]).toBe("callee");
    const items = await editor.complete("patterns/a.grit", "call_expression(fu‸)");
    const edit = items.find(({ label }) => label === "function")?.textEdit;
    expect(applyTextEdits("call_expression(fu)", [edit as never])).toBe("call_expression(function = )");
  });

  test("offers variables and options, and nothing in strings, comments, examples or prose", async () => {
    const { labels, inPattern } = await start();
    expect((await inPattern("`f($first)` => `g($fi‸)` where { $second = 1 }")).slice(0, 3)).toEqual([
      "$first",
      "$second",
      "$match",
    ]);
    expect(await inPattern("`a` where { $options.‸ }")).toEqual(["max"]);
    expect(await labels(ruleFile("message: Not ${‸", "`f($name)`"))).toContain("name");
    for (const pattern of ['"ca‸"', "// ca‸", "`ca‸`"]) expect(await inPattern(pattern), pattern).toEqual([]);
    for (const rest of ["ca‸", "```js\nca‸\n```"]) expect(await labels(GOOD + rest), rest).toEqual([]);
    expect(await labels("ca‸", "a.js")).toEqual([]);
  });

  test("offers tags and marks on a fence", async () => {
    const { labels } = await start();
    const marks = await labels(`${GOOD}\`\`\`js,use_options,ex‸`);
    expect([marks.includes("expect_diagnostic"), marks.includes("use_options")]).toEqual([true, false]);
    expect(await labels(ruleFile("level: warn", "language python\n`a`", "```‸\n```"))).toContain("py");
  });

  test("offers the frontmatter's keys and values", async () => {
    const { labels } = await start();
    const keys = await labels(ruleFile("level: warn\nme‸", "`a`"));
    expect([keys.includes("message"), keys.includes("level")]).toEqual([true, false]);
    expect(await labels("---\nfix: ‸")).toEqual(["safe", "unsafe"]);
    expect(await labels(ruleFile("paths:\n  ‸", "`a`"))).toEqual(["include", "exclude"]);
    expect(await labels(ruleFile("marks:\n- ‸", "`a`"))).toEqual(["unnecessary", "deprecated"]);
    expect(await labels(ruleFile("options:\n  max:\n    type: ‸", "`a`"))).toContain("integer");
  });
});
