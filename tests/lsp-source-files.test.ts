import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { range, ruleFile, startEditor } from "./support/editor.ts";
import { createProject } from "./support/index.ts";

const NO_ALERT = ruleFile(
  "title: No alert\nlevel: error\nmessage: This blocks.\nwhy: Nobody can go on.\nhelp: Show a toast.\nmarks: deprecated\nfix: safe",
  "`alert($text)` => `toast($text)`",
);
const NO_EVAL = ruleFile("level: warn\nmessage: No eval.", "`eval($code)` => `parse($code)`");
const RULES = { "patterns/ui/no-alert.md": NO_ALERT, "patterns/no-eval.md": NO_EVAL };
const ALERT = "lint/ui/no-alert";
const FIX_ALL = ["source.fixAll"];

describe("diagnostics", () => {
  test("carry the explanation, link and tags, in UTF-16 columns, whatever the path and line ends", async () => {
    const project = createProject({
      ...RULES,
      "rulemark.json": '{ "site": { "url": "https://example.com/r" } }',
    });
    const editor = await startEditor(project);
    expect(await editor.type("mes écrans/a #1.js", 'a();\r\nb("😀"); alert(1);\r\n')).toEqual([
      {
        source: "rulemark",
        code: ALERT,
        codeDescription: { href: expect.stringMatching(/^https:\/\/example\.com\/r\/.*no-alert/) },
        severity: 1,
        range: range(1, 9, 17),
        message: "This blocks.\nNobody can go on.\nShow a toast.",
        tags: [2],
      },
    ]);
    expect(await editor.type("marked.js", "\ufeffalert(1);")).toMatchObject([{ range: range(0, 1, 9) }]);
  });

  test("point to related places, and to the rule's file when there is no site", async () => {
    const pattern =
      '`pair($a, $b)` where { register_diagnostic(span=$a, message="First."), register_detail(span=$b, message="Second.") }';
    const editor = await startEditor(
      createProject({ "patterns/no-pair.md": ruleFile("level: info", pattern) }),
    );
    expect(await editor.type("a.js", "pair(x, y);")).toMatchObject([
      {
        codeDescription: { href: editor.uri("patterns/no-pair.md") },
        relatedInformation: [
          { message: "Second.", location: { uri: editor.uri("a.js"), range: range(0, 8, 9) } },
        ],
      },
    ]);
  });

  test("follow a burst of typing with its last text alone, and go when the file is closed", async () => {
    const editor = await startEditor(createProject(RULES));
    await editor.type("a.js", "");
    await Promise.all(
      Array.from({ length: 30 }, (_, count) => editor.send("a.js", "alert(1);\n".repeat(count))),
    );
    expect(await editor.type("a.js", "eval(x);")).toMatchObject([{ code: "lint/no-eval" }]);
    expect(editor.published.length).toBeLessThan(10);
    await editor.close("a.js");
    await editor.shows("a.js", []);
  });

  test("follow incremental changes", async () => {
    const editor = await startEditor(createProject(RULES));
    await editor.type("a.js", 'a();\r\n"😀"; alert(1);\r\n');
    await editor.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: editor.uri("a.js"), version: 2 },
      contentChanges: [{ range: range(1, 6, 11), text: "eval" }],
    });
    await editor.shows("a.js", ["lint/no-eval"]);
  });

  test("keep to the configuration, ignored files and suppressions", async () => {
    const config = {
      files: { exclude: ["vendor"], maxSize: 200 },
      overrides: [{ include: ["*.test.js"], rules: { "no-alert": "hint" } }],
    };
    const project = createProject({
      ...RULES,
      "rulemark.json": JSON.stringify(config),
      ".gitignore": "build/\n*.gen.js\n",
      "src/.gitignore": "!kept.gen.js\n",
    });
    const editor = await startEditor(project);
    for (const path of ["vendor/a.js", "build/deep/a.js", "src/a.gen.js", "notes.md"])
      expect(await editor.type(path, "alert(1);"), path).toEqual([]);
    expect(await editor.type("src/kept.gen.js", "alert(1);")).toHaveLength(1);
    expect(await editor.type("a.test.js", "alert(1);")).toMatchObject([{ severity: 4 }]);
    expect(await editor.type("a.js", "// rulemark-ignore no-alert\nalert(1);")).toEqual([]);
    expect(await editor.type("a.js", "// rulemark-ignore no-alert\nok();")).toMatchObject([
      { code: "suppression/unused", tags: [1] },
    ]);
    expect(await editor.type("a.js", "alert(1);".repeat(30))).toMatchObject([{ code: "files/too-large" }]);
  });

  test("leave out rules that need all files", async () => {
    const across = ruleFile(
      "level: warn",
      "multifile { file($name, $body) where { $body <: contains `alert($_)` } }",
    );
    const editor = await startEditor(createProject({ ...RULES, "patterns/across.md": across }));
    expect(await editor.type("a.js", "alert(1);")).toMatchObject([{ code: ALERT }]);
  });

  test("come from the nearest project, within the workspace folders", async () => {
    const project = createProject({
      "one/patterns/ui/no-alert.md": NO_ALERT,
      "one/packages/inner/patterns/no-eval.md": NO_EVAL,
      "one/node_modules/lib/patterns/no-eval.md": NO_EVAL,
      "two/patterns/no-eval.md": NO_EVAL,
    });
    const editor = await startEditor(project, { folders: ["one"] });
    const code = "alert(1); eval(x);";
    for (const path of ["two/a.js", "one/node_modules/lib/a.js"]) await editor.send(path, code);
    expect(await editor.type("one/packages/other/a.js", code)).toMatchObject([{ code: ALERT }]);
    expect(await editor.type("one/packages/inner/src/a.js", code)).toMatchObject([{ code: "lint/no-eval" }]);
    expect(editor.published).toHaveLength(2);

    const folder = (name: string) => [{ name, uri: editor.uri(name) }];
    const event = { added: folder("two"), removed: folder("one") };
    await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    await editor.shows("two/a.js", ["lint/no-eval"]);
    await editor.shows("one/packages/other/a.js", []);
  });

  test("follow the rules and the configuration when they are saved, or change on disk", async () => {
    const project = createProject({ "package.json": "{}" });
    const editor = await startEditor(project);
    expect(await editor.type("a.js", "alert(1); eval(x);")).toEqual([]);
    project.write({ "patterns/no-eval.md": NO_EVAL });
    await editor.shows("a.js", ["lint/no-eval"]);
    await editor.type("patterns/ui/no-alert.md", NO_ALERT);
    expect(await editor.type("a.js", "alert(2); eval(x);")).toHaveLength(1);
    await editor.save("patterns/ui/no-alert.md");
    await editor.shows("a.js", [ALERT, "lint/no-eval"]);
    project.write({ "rulemark.json": '{ "rules": { "no-eval": "off" } }' });
    await editor.shows("a.js", [ALERT]);
    rmSync(project.path("patterns/ui"), { recursive: true });
    await editor.shows("a.js", []);
  });

  test("come from the project that the flags name", async () => {
    const project = createProject({
      "checks/no-eval.md": NO_EVAL,
      "other.json": '{ "rules": { "no-eval": "hint" } }',
    });
    const editor = await startEditor(project, { args: ["--config", "other.json", "--patterns", "checks"] });
    expect(await editor.type("src/a.js", "eval(x);")).toMatchObject([{ code: "lint/no-eval", severity: 4 }]);
  });
});

describe("fixes", () => {
  test("prefer the safe one, label the unsafe one, and work on text that has not been reported on yet", async () => {
    const editor = await startEditor(createProject(RULES));
    await editor.type("a.js", "");
    await editor.send("a.js", '"😀"; alert(eval(x));');
    const actions = await editor.actions("a.js", range(0, 13, 13), ["quickfix"]);
    expect(actions.map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
      ["Fix no-alert", true],
      ["Fix no-eval (unsafe)", false],
      ["Suppress no-eval on this line", undefined],
      ["Suppress no-eval in this file", undefined],
      ["Suppress no-alert on this line", undefined],
      ["Suppress no-alert in this file", undefined],
    ]);
    expect(actions[0]?.diagnostics).toMatchObject([{ code: ALERT }]);
    expect(editor.applied("a.js", actions[0])).toBe('"😀"; toast(eval(x));');
    expect(await editor.actions("a.js", range(0, 0, 0))).toEqual([]);
  });

  test("fix all makes the safe ones until they settle, on their lines alone, with the file's line ends", async () => {
    const editor = await startEditor(createProject(RULES), { capabilities: {} });
    await editor.type("a.js", "alert(alert(1));\r\neval(x);\r\nalert(2);\r\n");
    const [action, ...others] = await editor.actions("a.js", range(1, 0, 0), FIX_ALL);
    expect([action?.kind, others]).toEqual(["source.fixAll.rulemark", []]);
    expect(action?.edit?.changes?.[editor.uri("a.js")]).toHaveLength(2);
    expect(editor.applied("a.js", action)).toBe("toast(toast(1));\r\neval(x);\r\ntoast(2);\r\n");
    await editor.type("a.js", "eval(x);");
    expect(await editor.actions("a.js", range(0, 0, 0), FIX_ALL)).toEqual([]);
  });

  test("rename and create files, if the editor can and nothing is overwritten", async () => {
    const pattern =
      'file($name, $body) where { $body <: contains `old()` => `fresh()`, $name => `moved.js`, $new_files += file(name="extra.js", body=`extra();`) }';
    const project = createProject({ "patterns/move.md": ruleFile("level: warn", pattern) });
    const fixesIn = async (editor: Awaited<ReturnType<typeof startEditor>>) => {
      const [found] = await editor.type("a.js", "old();");
      return (await editor.actions("a.js", found?.range)).filter(({ title }) => title.startsWith("Fix"));
    };
    const editor = await startEditor(project);
    expect((await fixesIn(editor))[0]?.edit?.documentChanges).toMatchObject([
      { textDocument: { uri: editor.uri("a.js"), version: 1 } },
      { kind: "rename", oldUri: editor.uri("a.js"), newUri: editor.uri("moved.js") },
      { kind: "create", uri: editor.uri("extra.js") },
      {
        textDocument: { uri: editor.uri("extra.js") },
        edits: [{ newText: expect.stringContaining("extra();") }],
      },
    ]);
    expect(await fixesIn(await startEditor(project, { capabilities: {} }))).toEqual([]);
    project.write({ "extra.js": "mine();" });
    expect(await fixesIn(editor)).toEqual([]);
  });

  test("are refused for a text that has changed since they were asked for", async () => {
    const editor = await startEditor(createProject(RULES));
    await editor.send("a.js", "alert(1);");
    const asked = expect(editor.actions("a.js", range(0, 0, 0))).rejects.toMatchObject({ code: -32801 });
    await Promise.all([editor.send("a.js", "ok();"), asked]);
  });

  test("are not offered when they break the code", async () => {
    const editor = await startEditor(
      createProject({ "patterns/bad.md": ruleFile("fix: safe", "`a()` => raw`b(`") }),
    );
    const [found] = await editor.type("a.js", "a();");
    const actions = await editor.actions("a.js", found?.range);
    expect(actions.map(({ title }) => title)).toEqual([
      "Suppress bad on this line",
      "Suppress bad in this file",
    ]);
  });
});

test("hover shows the rule and its fix", async () => {
  const editor = await startEditor(createProject(RULES));
  await editor.type("a.js", "ok(); alert(1);");
  const hoverAt = (character: number) =>
    editor.connection.sendRequest("textDocument/hover", {
      textDocument: { uri: editor.uri("a.js") },
      position: { line: 0, character },
    });
  expect(await hoverAt(1)).toBeNull();
  expect(await hoverAt(8)).toMatchObject({
    range: range(0, 6, 14),
    contents: { value: expect.stringMatching(/^\*\*No alert\*\*.*Safe fix.*toast\(1\).*no-alert\.md/s) },
  });
});

test("a suppression is written as a comment that works, or not offered", async () => {
  const editor = await startEditor(
    createProject({
      ...RULES,
      "patterns/py.md": ruleFile("level: warn", "language python\n`print($_)`"),
      "patterns/css.md": ruleFile("level: warn", "language css\n`color: red`"),
      "patterns/json.md": ruleFile("level: warn", 'language json\n`"a": 1`'),
    }),
  );
  const ignore = (form = "", name = "no-alert") => `rulemark-ignore${form} ${name}: <reason>`;
  const [start, end] = [`// ${ignore("-start")}`, "// rulemark-ignore-end no-alert"];
  // What the action adds stands between « and ».
  const cases: [path: string, where: "line" | "file", text: string][] = [
    ["a.js", "line", `if (a) {\r\n«\t// ${ignore()}\r\n»\talert(1);\r\n}`],
    ["a.ts", "line", `«// ${ignore()}\n»// @ts-expect-error\nalert(1);`],
    ["a.js", "file", `#!/usr/bin/env node\n«// ${ignore("-all")}\n»a();\nalert(1);`],
    ["a.jsx", "line", `<p>\n«  {/* ${ignore()} */}\n»  {alert(1)}\n</p>;`],
    ["a.jsx", "line", `<p\n«  // ${ignore()}\n»  a={alert(1)}\n/>;`],
    ["a.jsx", "line", `x = (\n«  // ${ignore()}\n»  <p>{alert(1)}</p>\n);`],
    ["a.jsx", "line", `«${start}\n»<p>one\n  two {alert(1)}\n</p>;\n«${end}\n»`],
    ["a.js", "line", `«${start}\n»x = \`a\n\${alert(1)}\`;«\n${end}»`],
    ["a.py", "line", `if a:\n«    # ${ignore("", "py")}\n»    print(1)\n`],
    ["a.py", "line", `«# ${ignore("-start", "py")}\n»x = 1 + \\\n  print(1)\n«# rulemark-ignore-end py\n»`],
    ["a.py", "file", `#!/bin/python\n# coding: utf-8\n«# ${ignore("-all", "py")}\n»print(1)\n`],
    ["a.css", "line", `a {\n«  /* ${ignore("", "css")} */\n»  color: red;\n}`],
    ["a.jsonc", "line", `{\n«  // ${ignore("", "json")}\n»  "a": 1\n}`],
    ["a.json", "line", '{\n  "a": 1\n}'],
    ["a.vue", "file", `<template><p/></template>\n<script>\n«// ${ignore("-all")}\n»alert(1);\n</script>\n`],
    ["a.vue", "line", `<template><p/></template>\n<script>«/* ${ignore()} */ »alert(1);</script>\n`],
  ];
  for (const [path, where, marked] of cases) {
    const [found, ...others] = await editor.type(path, marked.replace(/«[^»]*»/g, ""));
    expect.soft([found?.code, others], marked).toEqual([expect.stringMatching(/^lint\//), []]);
    if (!found) continue;
    const action = (await editor.actions(path, found.range)).find(({ title }) =>
      title.endsWith(`this ${where}`),
    );
    const result = editor.applied(path, action);
    expect.soft(result).toBe(marked.replace(/[«»]/g, ""));
    if (action) expect.soft(await editor.type(path, result), marked).toEqual([]);
  }
});
