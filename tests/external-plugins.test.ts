import { execFileSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { runDocTests, watchedPaths } from "../packages/doctest/src/index.ts";
import { createEngine } from "../packages/engines/src/index.ts";
import { loadProject } from "../packages/rules/src/index.ts";
import { withBiome } from "./biome-project.ts";
import { startEditor } from "./support/editor.ts";
import { createProject, openTerminal } from "./support/index.ts";
import { createPlugin, fence, NO_ZAP, page, testPages } from "./support/plugin.ts";

const PATH = "docs/rules/no-zap.md";
const PAGE = page("## Incorrect", fence("zap()"), "## Correct", fence("tap()"));
const PASSED = ["invalid passed", "valid passed"];
const BLIND = NO_ZAP.replace('=== "zap"', '=== "zip"');

const verdictsIn = async (project) => (await testPages(project)).verdicts().map(({ text }) => text);
const configure = (...external) => ({ "rulemark.json": JSON.stringify({ external }) });

describe("finding a plugin", () => {
  test("takes TypeScript that is not built, and prefers it to a build that is out of date", async () => {
    const project = createPlugin({
      "package.json":
        '{ "name": "@acme/eslint-plugin", "exports": { ".": { "import": "./dist/index.js" } } }',
      "src/index.ts":
        'import rule from "./rules/no-zap.js";\nexport default { rules: { "no-zap": rule as object } };',
      "src/rules/no-zap.ts": NO_ZAP.replace("module.exports =", "export default"),
      "dist/index.js": `${BLIND}; module.exports = { rules: { "no-zap": module.exports } };`,
      [PATH]: page("## Incorrect", fence('/* eslint @acme/no-zap: ["error", "deep"] */\na.zap()')),
    });
    expect(await verdictsIn(project)).toEqual(["invalid passed"]);
  });

  test.each(["target/build/source/plugin.js", ".generated/node/plugin.js"])(
    "finds the source of %s",
    async (main) => {
      const project = createPlugin({
        "package.json": JSON.stringify({ name: "eslint-plugin-acme", main }),
        "source/plugin.js": 'module.exports = require("../lib/index.js");',
        [PATH]: page("## Incorrect", fence("zap()")),
      });
      expect(await verdictsIn(project)).toEqual(["invalid passed"]);
    },
  );

  test("names a main module that is neither built nor found as source", async () => {
    const project = createPlugin({
      "package.json": '{ "name": "eslint-plugin-acme", "main": "made/all.js" }',
    });
    expect(JSON.stringify((await testPages(project)).errors[0]?.message)).toContain("made/all.js");
  });

  test("takes modules with Flow's types", async () => {
    const project = createPlugin({
      "lib/rules/no-zap.js": `// @flow\nimport type { Rule } from "absent";\nconst rule: ?Rule ${NO_ZAP.replace("module.exports", "")}export default rule;`,
      [PATH]: page("## Incorrect", fence("zap()")),
    });
    expect(await verdictsIn(project)).toEqual(["invalid passed"]);
  });

  test("leaves a CommonJS dependency of a compiled plugin to Node", async () => {
    const project = createPlugin({
      "package.json": '{ "name": "eslint-plugin-acme", "dependencies": { "bundle": "1" } }',
      "src/index.ts": 'import "bundle";\nexport { rules } from "../lib/index.js";',
      "node_modules/bundle/package.json": "{}",
      "node_modules/bundle/index.js": "/* export default later */\n(function (top) { top.name = 1; })(this);",
      [PATH]: page("## Incorrect", fence("zap()")),
    });
    expect(await verdictsIn(project)).toEqual(["invalid passed"]);
  });

  test("says in which of the plugin's files a syntax error is", async () => {
    const project = createPlugin({ "lib/rules/no-zap.js": "export default {\n  a b };" });
    expect(JSON.stringify((await testPages(project)).errors[0]?.advices)).toMatch(/no-zap\.js:2:/);
  });

  test("takes ESLint's own rules, and warns of rules and pages that lack each other", async () => {
    const project = createPlugin({
      ...configure({ eslint: "eslint", pages: "manual" }),
      "manual/no-debugger.md": page("## Incorrect", fence("debugger;")),
      "manual/no-debuger.md": PAGE,
      "manual/README.md": PAGE,
    });
    const { verdicts, problems } = await testPages(project);
    expect(verdicts()).toEqual([{ line: 5, text: "invalid passed" }]);
    expect(problems).toEqual(["load/page-without-rule", "load/rule-without-page"]);
  });

  test("leaves a project alone that has rules of its own", async () => {
    const { root } = createPlugin({ [PATH]: PAGE, "patterns/no-a.md": page(fence("`a`", "grit")) });
    expect((await loadProject({ cwd: root })).rules.map(({ id }) => id)).toEqual(["no-a"]);
  });

  test.each([
    [{ "lib/index.js": 'require("not-installed");' }, "load/plugin-does-not-load"],
    [{ "lib/index.js": "process.exit(3);" }, "load/plugin-does-not-load"],
    [{ "lib/index.js": "module.exports = {};" }, "load/not-a-plugin"],
    [configure({ eslint: "./missing.js" }), "config/external-not-found"],
    [configure({ eslint: ".", pages: "missing" }), "config/external-not-found"],
  ])("%j is an error", async (files, category) => {
    expect(await testPages(createPlugin({ [PATH]: PAGE, ...files }))).toMatchObject({
      isSuccess: false,
      problems: [category],
    });
  });

  test("says so when ESLint is not installed", async () => {
    const project = createPlugin({ [PATH]: PAGE });
    rmSync(project.path("node_modules/eslint"));
    expect((await testPages(project)).problems).toEqual(["load/eslint-missing"]);
  });
});

describe("the environment", () => {
  const REPORTS_SETTING = `{ create: (context) => ({ Program(node) {
    if (context.settings.forbidden === context.filename.split(/[\\\\/]/).at(-1)) context.report({ node, message: "No." });
  } }) }`;
  const named = page("## Incorrect", fence("// src/a.js\nx"), fence("// src/b.js\nx"));
  const plugin = `module.exports = { rules: { "no-zap": ${REPORTS_SETTING} } };
    module.exports.configs = { recommended: { plugins: { acme: module.exports }, settings: { forbidden: "a.js" } } };`;

  test("comes from the entry's configuration, and else from the plugin's own", async () => {
    const project = createPlugin({ "lib/index.js": plugin, [PATH]: named });
    expect(await verdictsIn(project)).toEqual(["invalid passed", "invalid missed"]);
    project.write({
      ...configure({ eslint: "./lib/index.js", config: "docs/config.mjs" }),
      "docs/config.mjs": 'export default [{ files: ["src/**"], settings: { forbidden: "b.js" } }];',
    });
    expect(await verdictsIn(project)).toEqual(["invalid missed", "invalid passed"]);
  });

  test("has the plugin's own language", async () => {
    const index = `const at = (line) => ({ line, column: 1 });
      const words = {
        fileType: "text", lineStart: 1, columnStart: 1, nodeTypeKey: "type", validateLanguageOptions() {},
        parse: ({ body }) => ({ ok: true, ast: { type: "Text", body } }),
        createSourceCode: (_, { ast }) => ({
          ast, text: ast.body, getLoc: () => ({ start: at(1), end: at(1) }), getRange: () => [0, 0], getAncestors: () => [],
          traverse: () => [{ kind: 1, phase: 1, target: ast, args: [ast] }],
        }),
      };
      const rule = { create: (context) => ({ Text(node) { if (/zap/.test(node.body)) context.report({ node, message: "No." }); } }) };
      module.exports = { languages: { words }, rules: { "no-zap": rule } };`;
    const text = page("## Incorrect", fence("do not zap", "words"), "## Correct", fence("do tap", "words"));
    expect(await verdictsIn(createPlugin({ "lib/index.js": index, [PATH]: text }))).toEqual(PASSED);
  });

  test("has types for a rule that asks for them", async () => {
    // This stands in for the parser of typescript-eslint, which hands on the program that it is given.
    const parser = `const espree = require(require.resolve("espree", { paths: [require.resolve("eslint")] }));
      exports.meta = { name: "typescript-eslint/parser" };
      exports.parseForESLint = (text, options) => ({ ast: espree.parse(text, options), services: { program: options.programs?.[0] } });`;
    const rule = `module.exports = { create: (context) => ({ Program(node) {
      const { program } = context.sourceCode.parserServices;
      const [statement] = program?.getSourceFile(context.filename).statements ?? [];
      if (program?.getTypeChecker().getTypeAtLocation(statement.expression).intrinsicName === "string")
        context.report({ node, message: "No." });
    } }) };`;
    const files = {
      "node_modules/@typescript-eslint/parser/index.js": parser,
      "lib/rules/no-zap.js": rule,
      [PATH]: page("## Incorrect", fence("[1].join()", "ts"), "## Correct", fence("[1].pop()", "ts")),
    };
    expect(await verdictsIn(createPlugin(files, "typescript"))).toEqual(PASSED);
  }, 120_000);

  test("is missing for a rule that looks for other files, whose failures are skipped", async () => {
    const rule = `module.exports = { create: (context) => ({ ImportDeclaration(node) {
      if (!require("node:fs").existsSync(context.cwd + "/" + node.source.value)) context.report({ node, message: "No." });
    } }) };`;
    const text = page("## Incorrect", fence('import "./a.js"'), "## Correct", fence('import "./b.js"'));
    const project = createPlugin({ "lib/rules/no-zap.js": rule, [PATH]: text });
    expect(await verdictsIn(project)).toEqual(["invalid passed", "skipped"]);
  });
});

test("a rule that never ends is stopped, and the other examples still run", async () => {
  const endless = NO_ZAP.replace("const name =", 'while (node.callee.name === "hang");\nconst name =');
  const files = {
    "lib/rules/no-zap.js": endless,
    [PATH]: page("## Incorrect", fence("hang()"), fence("zap()")),
  };
  const project = await loadProject({ cwd: createPlugin(files).root });
  const { rules } = await runDocTests(project, createEngine({ ...project, timeLimitMs: 3000 }));
  expect(rules[0].examples.map(({ verdict }) => verdict)).toMatchObject([
    { kind: "crashed", errors: [{ category: "run/time-limit" }] },
    { kind: "passed" },
  ]);
}, 120_000);

test("no result outlives the rule, a module that it imports, or a file that it reads", async () => {
  const rule = NO_ZAP.replace('=== "zap"', '=== require("../name.js")');
  const project = createPlugin({
    "lib/index.js": `const names = require("node:fs").readdirSync(__dirname + "/rules");
      exports.rules = Object.fromEntries(names.map((name) => [name.slice(0, -3), require("./rules/" + name)]));`,
    "lib/rules/no-zap.js": rule,
    "lib/name.js": 'module.exports = require("node:fs").readFileSync(__dirname + "/../name.txt", "utf8");',
    "name.txt": "zap",
    [PATH]: PAGE,
  });
  const failing = ["invalid missed", "valid passed"];
  expect(await verdictsIn(project)).toEqual(PASSED);
  project.write({ "name.txt": "zip" });
  expect(await verdictsIn(project)).toEqual(failing);
  project.write({ "lib/name.js": 'module.exports = "zap";' });
  expect(await verdictsIn(project)).toEqual(PASSED);
  project.write({ "lib/rules/no-zap.js": BLIND });
  expect(await verdictsIn(project)).toEqual(failing);
}, 120_000);

describe("the commands", () => {
  const WITH_SKIP = `${PAGE}\n${fence("tap(((")}\n`;

  test("test reports skipped examples, keeps snapshots at the root, and check leaves the rule alone", () => {
    const noisy = `console.log("loaded");\n${NO_ZAP}`;
    const project = createPlugin({ [PATH]: WITH_SKIP, "lib/rules/no-zap.js": noisy, "a.js": "zap();\n" });
    expect(JSON.parse(project.run(["test", "--reporter", "json"]).stdout)).toMatchObject({
      success: true,
      rules: [{ name: "no-zap", path: PATH, examples: [{ line: 5, output: "tap()" }, { line: 11 }] }],
      skippedExamples: [
        { rule: "no-zap", path: PATH, line: 15, reason: expect.stringContaining("does not parse") },
      ],
      snapshots: [{ path: "__snapshots__/no-zap.snap.md", updated: true }],
    });
    const strict = project.run(["test", "--strict", "--ci"]);
    expect(strict).toMatchObject({ status: 1, stdout: expect.stringContaining("2 passed, 1 skipped") });
    expect(strict.stdout).toContain("1 matched");

    const checked = JSON.parse(project.run(["check", "--reporter", "json"]).stdout);
    expect(checked).toMatchObject({
      diagnostics: [],
      summary: { notRun: [{ rule: "no-zap", reason: "own-linter" }] },
    });
    expect(project.run(["deprecate", "no-zap", "Old."]).output).toContain("no command changes");
    expect([readdirSync(project.path("docs/rules")), project.read(PATH)]).toEqual([["no-zap.md"], WITH_SKIP]);
  }, 120_000);

  test("diff runs both versions of the rule, and the site shows the page as it is written", () => {
    const text = page(fence("// ❌\nzap();\n\n// ✅\ntap();"));
    const project = createPlugin({ [PATH]: text, ".gitignore": "node_modules\n" });
    const identity = [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "-c",
      "commit.gpgsign=false",
    ];
    for (const args of [
      ["init", "-q"],
      ["add", "."],
      ["commit", "-qm", "Start"],
    ])
      execFileSync("git", [...identity, ...args], { cwd: project.root });
    expect(project.run(["site", "build"]).status).toBe(0);
    const shown = project.read("dist-site/rules/no-zap/index.html").replace(/<[^>]*>/g, "");
    expect(shown).toMatch(/\/\/ ❌.*\/\/ ✅.*No zap\./s);
    expect(shown).not.toContain("rulemark-ignore");
    expect(shown).toContain("// eslint-disable-next-line acme/no-zap -- the reason");

    project.write({ "lib/rules/no-zap.js": BLIND });
    expect(project.run(["diff"]).stdout).toMatch(/no longer reported/i);
  }, 240_000);

  test("--watch reruns a rule whose source changes, also after it was broken", async () => {
    const project = createPlugin({ [PATH]: PAGE });
    const terminal = openTerminal(["test", "--watch", "--no-snapshots"], { cwd: project.root, rows: 120 });
    const shows = (text: RegExp) =>
      vi.waitFor(() => expect(terminal.screen()).toMatch(text), { timeout: 60_000 });
    await shows(/✓ no-zap.*Waiting/s);
    project.write({ "lib/rules/no-zap.js": "module.exports = {" });
    await shows(/could not be loaded.*Waiting/s);
    project.write({ "lib/rules/no-zap.js": BLIND });
    await shows(/✗ no-zap/);
  }, 240_000);

  test("the editor tests a page as it is typed", async () => {
    const editor = await startEditor(createPlugin({ [PATH]: PAGE }));
    expect(await editor.type(PATH)).toEqual([]);
    expect(await editor.type(PATH, WITH_SKIP.replace("tap()", "zap(1)"))).toMatchObject([
      { code: "test/skipped-example", range: { start: { line: 14 } } },
      { code: "test/noisy", range: { start: { line: 10 } } },
    ]);
  }, 120_000);
});

describe("Biome plugins", () => {
  const PLUGIN = '`zap($...)` as $call where { register_diagnostic(span = $call, message = "No zap.") }\n';
  const text = page(
    "Examples of incorrect code:",
    fence("zap(1); zap(2);"),
    fence("// ❌\nconst a = zap();\n// ✅\nconst a = zap(3);"),
  );

  test("are recognised by biome.json, and run on Biome", async () => {
    const project = withBiome({
      "biome.json": '{ "plugins": ["./grit/noZap.grit"] }',
      "grit/noZap.grit": PLUGIN,
      [PATH]: text,
    });
    const { verdicts, rules } = await testPages(project);
    expect(verdicts().map((verdict) => verdict.text)).toEqual([
      "invalid passed",
      "invalid passed",
      "valid noisy",
    ]);
    expect(rules).toMatchObject([{ tool: expect.stringMatching(/^Biome /), rule: { file: { path: PATH } } }]);
    expect(watchedPaths(await loadProject({ cwd: project.root })).files).toContain(
      project.path("grit/noZap.grit"),
    );
    project.write({ "grit/noZap.grit": PLUGIN.replace("zap(", "zip(") });
    expect(await verdictsIn(project)).toEqual(["invalid missed", "invalid missed", "valid passed"]);
  }, 120_000);

  test("in a rule folder gain their pages, and are still checked", async () => {
    const project = createProject({
      "biome.json": '{ "plugins": ["rules/no-zap.grit"] }',
      "rules/no-zap.grit": PLUGIN,
      [PATH]: text,
    });
    expect((await loadProject({ cwd: project.root })).rules).toMatchObject([
      { id: "no-zap", examples: { length: 3 }, external: { isInRuleFolder: true } },
    ]);
  });
});
