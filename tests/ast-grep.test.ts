import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findAstGrep } from "../packages/engines/src/ast-grep/installation.ts";
import { BUILT_IN_LANGUAGES } from "../packages/rules/src/ast-grep/built-in-languages.ts";
import { fromRuleGlob } from "../packages/rules/src/ast-grep/globs.ts";
import { pathMatcher } from "../packages/rules/src/index.ts";
import { createProject, REPOSITORY } from "./support/index.ts";

/** `AST_GREP_PROJECT` names a folder that has another version installed, to run these tests on that one. */
const HOME = process.env.AST_GREP_PROJECT ?? REPOSITORY;
const installed = findAstGrep(HOME);

function createAstGrepProject(files) {
  const project = createProject(files);
  mkdirSync(project.path("node_modules"));
  symlinkSync(join(HOME, "node_modules/@ast-grep"), project.path("node_modules/@ast-grep"));
  return project;
}

const astGrep = (cwd, ...words) => spawnSync(installed.executable, words, { cwd, encoding: "utf8" });
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const page = (block, ...examples) => `# Rule\n\n${fence("yaml,ast-grep", block)}${examples.join("")}`;
const json = (project, ...words) => JSON.parse(project.run([...words, "--reporter", "json"]).stdout);
const verdicts = ({ rules }) =>
  Object.fromEntries(rules.map(({ name, examples }) => [name, examples.map(({ verdict }) => verdict)]));
const places = (diagnostics) =>
  diagnostics.map(({ category, path, start }) => `${path}:${start.line} ${category}`).sort();

describe("a block", () => {
  test("has its examples judged, and its mistakes shown at their lines", () => {
    const project = createAstGrepProject({
      "patterns/wrap.md": page(
        "language: lua\nmessage: é $A\nrule: { pattern: say($A) }\nfix: log($A)",
        fence("lua", 'print("😀") say("é") -- expect_diagnostic: é "é"\nprint(1)'),
        fence("lua,fixed", 'print("😀") log("é")\nprint(1)'),
        fence("lua", "say(1) -- ast-grep-ignore: wrap"),
        fence("lua", "say(1)"),
        fence("lua", "print(1"),
        fence("lua,fragment", "print(1"),
        fence("lua,expect_diagnostic", "say(1)"),
        fence("lua,fixed", "log(2)"),
      ),
      "patterns/breaks.md": page(
        "language: ruby\nrule: { pattern: say($A) }\nfix: log($A",
        fence("rb,expect_diagnostic", "say(1)"),
      ),
      "patterns/file.md": page(
        "id: named\nlanguage: Tsx\nfiles: [src/*.tsx]\nrule: { matches: tag }\n---\nid: tag\nlanguage: tsx\nrule: { kind: jsx_self_closing_element }",
        fence("tsx,expect_diagnostic,file=src/deep/a.tsx", "<a />;"),
        fence("tsx,file=lib/a.tsx", "<a />;"),
        fence("js,expect_diagnostic", "<a />;"),
      ),
      "patterns/kind.md": page(
        "language: go\nrule:\n  any:\n    - kind: identifier\n    - kind: no_such_kind",
      ),
      "patterns/key.md": page("language: go\nrule:\n  kind: identifier\n  insde: { kind: block }"),
      "patterns/language.md": page("rule: { kind: a }\nlanguage: pyton"),
      "patterns/two.md": page(
        "language: go\nrule: { kind: block }\n---\nid: other\nlanguage: go\nrule: { kind: block }",
      ),
      "patterns/yaml.md": page("language: go\nmessage: a: b\nrule: { kind: block }"),
      "patterns/grit.md": `${fence("grit", "`a`")}${fence("js,fragment", "(")}`,
    });
    const report = json(project, "test", "--no-snapshots");
    expect(verdicts(report)).toMatchObject({
      wrap: ["passed", "passed", "noisy", "unparsable", "passed", "wrong-fix"],
      breaks: ["broken-fix"],
      named: ["passed", "passed"],
    });
    expect(places(report.errors)).toEqual([
      "patterns/grit.md:5 load/fragment-not-read",
      "patterns/key.md:7 ast-grep/invalid-rule",
      "patterns/kind.md:8 ast-grep/invalid-rule",
      "patterns/language.md:5 ast-grep/unknown-language",
      "patterns/two.md:7 ast-grep/second-rule",
      "patterns/yaml.md:5 load/invalid-yaml",
    ]);
  });

  test("can be in any language, and ast-grep tells whole code from code that lacks a token", () => {
    const samples = {
      bash: ['echo "" $(ls)', "echo $(ls"],
      c: ["#include <a.h>", "int f() { return 1 }"],
      cpp: ['auto a = R"()";', "int f() { return 1 }"],
      csharp: ["class A { }", "class A { int a }"],
      css: ["a { b: c }", "a { b: c"],
      dart: ["void f() {}", "void f() { g() }"],
      elixir: ['f("")', "f(1"],
      go: ["package a\nfunc f() { g(``) }", "package a\nfunc f() { g(1 }"],
      haskell: ["f = g 1", "f = (g 1"],
      hcl: ['a = ""', "a { b = 1"],
      html: ["<script></script><p>a", "<p a='"],
      java: ["class A { }", "class A { int a }"],
      javascript: ["f(``)", "if (a) { f()"],
      json: ['{ "a": "" }', '{ "a": 1'],
      kotlin: ['fun f() { g("") }', "fun f() { g(1 }"],
      lua: ['f("")', "f(1"],
      nix: ['{ a = ""; }', "{ a = 1 }"],
      php: ["<?php f('');", "<?php f() g();"],
      python: ["def f():\n    pass", "def f(:\n    pass"],
      ruby: ["f('')", "def f"],
      rust: ['///\nfn f() { g(r""); }', "fn f() { let a = 1 }"],
      scala: ["object A { }", "object A { f(1 }"],
      solidity: ["contract A { }", "contract A { uint a }"],
      swift: ['f("")', "func f() { g(1 }"],
      tsx: ["<a></a>", "if (a) { f()"],
      typescript: ["let a = <T>b", "if (a) { f()"],
      yaml: ["a:", "a: [1"],
      zig: ["const a = 1;", "const a = (1;"],
    };
    const isOldest = installed.version.startsWith("0.40.");
    const names = BUILT_IN_LANGUAGES.map(({ name }) => name).filter(
      (name) => name !== "markdown" && !(isOldest && ["dart", "zig"].includes(name)),
    );
    const pages = names.map((name) => [
      `patterns/in-${name}.md`,
      page(
        `language: ${name}\nrule: { kind: ERROR, regex: never }`,
        "## Valid\n\n",
        ...samples[name].map((code) => fence(name, code)),
      ),
    ]);
    expect(verdicts(json(createAstGrepProject(Object.fromEntries(pages)), "test", "--no-snapshots"))).toEqual(
      Object.fromEntries(names.map((name) => [`in-${name}`, ["passed", "unparsable"]])),
    );
  });

  test("lints and fixes files of its language alone, and obeys both kinds of suppression", () => {
    const project = createAstGrepProject({
      "patterns/say.md": `---\nmessage: Says \${ALL}\nfix: safe\nlevel: error\n---\n${page("language: ruby\nrule: { pattern: say($$$ALL) }\nfix: log($$$ALL)")}`,
      "patterns/zap.md": page("language: js\nrule: { pattern: zap() }"),
      "a.rb":
        'say(say(1), "é")\r\n# rulemark-ignore say: yes\r\nsay(2)\r\nsay(3) # ast-grep-ignore\r\nx = "# rulemark-ignore"\r\nsay(4)\r\n',
      "b.js": "zap()\n",
      "b.ts": "zap()\n",
      "b.html": "<script>zap()</script>\n<!-- rulemark-ignore zap -->\n<script>zap()</script>\n",
    });
    const { diagnostics } = json(project, "check");
    expect(places(diagnostics)).toEqual([
      "a.rb:1 lint/say",
      "a.rb:1 lint/say",
      "a.rb:6 lint/say",
      "b.html:1 lint/zap",
      "b.js:1 lint/zap",
    ]);
    expect(diagnostics[0]).toMatchObject({ message: 'Says say(1), "é"', severity: "error" });
    expect(project.run(["check", "--fix"]).status).toBe(0);
    expect(project.read("a.rb")).toBe(
      'log(log(1), "é")\r\n# rulemark-ignore say: yes\r\nsay(2)\r\nsay(3) # ast-grep-ignore\r\nx = "# rulemark-ignore"\r\nlog(4)\r\n',
    );
    project.write({ "c.rb": "def f\n  say(5)\nend\n" });
    expect(project.run(["example", "say", "c.rb:2", "--invalid"]).status).toBe(0);
    expect(project.read("patterns/say.md")).toContain("log(5)");
  });

  test("gives one error, with the command, where ast-grep is missing or too old", () => {
    const rule = page("language: c\nrule: { kind: comment }", fence("c", "int a;"));
    const project = createProject({
      "patterns/a.md": rule,
      "patterns/b.md": rule,
      "bin/ast-grep": "#!/bin/sh\necho ast-grep 0.39.9\n",
    });
    const findErrors = () =>
      project.run(["test"], { env: { PATH: project.path("bin"), NODE_PATH: undefined } }).output;
    expect(findErrors().match(/ast-grep\/not-installed|npm install --save-dev @ast-grep\/cli/g)).toHaveLength(
      2,
    );
    chmodSync(project.path("bin/ast-grep"), 0o755);
    expect(findErrors().match(/ast-grep 0.39.9 is too old/g)).toHaveLength(1);
  });
});

test.each([
  ["src/*.c", ["src/a.c", "src/deep/a.c"], ["a.c", "lib/src/a.c"]],
  ["main.c", ["main.c"], ["src/main.c"]],
  ["*.c", ["a.c", "src/a.c"], ["a.h"]],
  ["**/test*.c", ["test.c", "a/tests/b.c"], ["a/b.c"]],
  [{ glob: "src/A.c", caseInsensitive: true }, ["SRC/a.c"], ["src/b.c"]],
])("ast-grep's glob %j keeps its meaning", (glob, inside, outside) => {
  expect(
    [...inside, ...outside].filter(pathMatcher({ include: fromRuleGlob(glob, ""), exclude: [] })),
  ).toEqual(inside);
});

const COLLECTION = {
  "sgconfig.yml":
    "ruleDirs: [rules]\nutilDirs: [utils]\ntestConfigs: [{ testDir: tests }]\nlanguageGlobs: { tsx: ['*.ts'] }\n",
  "utils/number.yml":
    "id: small\nlanguage: tsx\nrule: { kind: number, pattern: $N }\nconstraints: { N: { regex: '^.$' } }\n",
  "rules/notes.md": "# Notes\n\nAbout these rules.\n",
  "rules/web/all.yml": `id: no-wait
language: Tsx
message: Waits for $MS
note: "Use **events**:\\n\\n    on(done)\\n\\n~~~ts\\nwait(1)\\n~~~"
files: [src/**]
rule: { pattern: wait($MS) }
constraints: { MS: { matches: small } }
fix: sleep($MS
---
{ id: untested, language: c, rule: { kind: comment } }
---
id: "off"
language: c
severity: off
rule: { kind: comment }
`,
  "tests/all.yml": `id: no-wait
valid: [wait(100), "if (", 12]
invalid:
  - wait(1); wait(2)
  - "wait(3); if ("
  - wait(4) // ast-grep-ignore
  - "wait(5) // ast-grep-ignore: no-wait"
---
id: "off"
valid: [int a;]
`,
  "src/a.ts": "wait(1); wait(22)\n",
  "lib/a.ts": "wait(1)\n",
};

describe("rules in place", () => {
  test("pass what ast-grep passes, and fail what it fails", () => {
    const project = createAstGrepProject(COLLECTION);
    expect(astGrep(project.root, "test", "--update-all").status).toBe(0);
    project.write({
      "tests/orphan.yml": "id: no-wiat\nvalid: [a]\n",
      "tests/off.yml": 'id: "off"\nvalid: [// a]\n',
    });
    const report = json(project, "test");
    expect(report).toMatchObject({
      success: true,
      skippedExamples: [{ rule: "off", path: "tests/off.yml", line: 2 }],
    });
    expect(verdicts(report)).toEqual({ "no-wait": Array(7).fill("passed"), untested: [], off: ["passed"] });
    expect(report.warnings.map(({ path }) => path).sort()).toEqual(["rules/web/all.yml", "tests/orphan.yml"]);
    expect(project.read("__snapshots__/no-wait.snap.md")).toMatch(/Waits for 1[\s\S]*Waits for 2/);
    expect(places(json(project, "check").diagnostics)).toEqual(["src/a.ts:1 lint/no-wait"]);

    project.write({
      "rules/web/all.yml": COLLECTION["rules/web/all.yml"].replace("sleep($MS", "nap($MS)"),
      "utils/number.yml": COLLECTION["utils/number.yml"].replace("^.$", "^1"),
    });
    expect(astGrep(project.root, "test").status).not.toBe(0);
    expect(verdicts(json(project, "test"))["no-wait"]).toEqual([
      "wrong-fix",
      "missed",
      "missed",
      "missed",
      "noisy",
      "passed",
      "passed",
    ]);
  });

  test("run although they were written for an earlier version", () => {
    const project = createAstGrepProject({
      "sgconfig.yml": "ruleDirs: [__RULES__]\ntestConfigs: [{ testDir: tests }]\n",
      "rules/a.yml":
        "id: a\nlanguage: c\nours: true\nutils:\n  f(x):\n    kind: comment\nrule:\n  matches: 'f(x)'\n",
      "tests/a.yml": "id: a\ninvalid: [// a]\n",
    });
    expect(json(project, "test")).toMatchObject({ success: true, summary: { passed: 1 } });
  });

  test("show the impact of a changed utility, and have pages", () => {
    const project = createAstGrepProject({ ...COLLECTION, ".gitignore": "node_modules\n" });
    for (const words of ["init -q", "add .", "-c user.name=a -c user.email=a@example.com commit -qm a"])
      execFileSync("git", words.split(" "), { cwd: project.root });
    project.write({ "utils/number.yml": COLLECTION["utils/number.yml"].replace("^.$", "^..?$") });
    expect(project.run(["diff", "--impact"]).output).toMatch(/src\/a.ts:1:10[\s\S]*utils\/number.yml/);
    project.write({ "utils/number.yml": COLLECTION["utils/number.yml"] });
    expect(project.run(["site", "build"]).status).toBe(0);
    expect(project.read("dist-site/rules/no-wait/index.html")).toMatch(
      /<strong>events<\/strong>[\s\S]*Waits for 2/,
    );
    expect(project.read("dist-site/rules/no-wait/index.html")).not.toContain('class="advice"');
  });
});

// 0.40 has no notion of trust, and loads every parser.
describe.skipIf(!astGrep(HOME, "scan", "--help").stdout.includes("--custom-languages"))(
  "a custom parser",
  () => {
    // The library is no library, so an attempt to load it shows as an error.
    const parser = (library) => `customLanguages: { tpl: { libraryPath: ${library}, extensions: [tpl] } }`;
    const block = (library) =>
      page(`language: tpl\nrule: { kind: comment }\n---\n${parser(library)}`, fence("tpl", "a"));
    const FILES = {
      "sgconfig.yml": `ruleDirs: [checks]\ntestConfigs: [{ testDir: tests }]\n${parser("tpl.so")}\n`,
      "tpl.so": "text",
      "checks/all.yml":
        "{ id: custom, language: tpl, rule: { kind: comment } }\n---\n{ id: plain, language: c, rule: { kind: comment } }\n",
      "tests/all.yml": "id: custom\nvalid: [a]\n---\nid: plain\ninvalid: [// a]\n",
    };
    const run = (project, trusted, ...words) => {
      project.write({
        "trust/trusted-configs.json": JSON.stringify(trusted.map((path) => realpathSync(project.path(path)))),
      });
      return project.run(words, { env: { AST_GREP_TRUST_DIR: project.path("trust") } });
    };
    const report = (project, trusted) =>
      JSON.parse(run(project, trusted, "test", "--no-snapshots", "--reporter", "json").stdout);

    test("is loaded only once ast-grep trusts the project, and other rules run without it", () => {
      const project = createAstGrepProject(FILES);
      const untrusted = report(project, []);
      expect(verdicts(untrusted)).toEqual({ plain: ["passed"] });
      expect(untrusted.errors).toEqual([]);
      expect(places(untrusted.warnings)).toEqual(["checks/all.yml:1 ast-grep/parser-not-trusted"]);
      expect(report(project, ["sgconfig.yml"]).errors).toMatchObject([{ category: "ast-grep/failed" }]);
      expect(run(project, [], "import", "sgconfig.yml").output).toContain("ast-grep/parser-not-trusted");
      const exported = run(project, [], "export", "ast-grep");
      expect(exported.status).toBe(1);
      expect(exported.output).toContain("export/parser-not-trusted");
      expect(project.read("ast-grep-rules/rules/plain.yml")).toContain("comment");
    });

    test("of a block is not loaded where the trusted configuration does not name it", () => {
      const project = createAstGrepProject({
        "sgconfig.yml": "ruleDirs: []\n",
        "patterns/own.md": block("tpl.so"),
        "tpl.so": "text",
      });
      const { errors, warnings } = report(project, ["sgconfig.yml"]);
      expect(errors).toEqual([]);
      expect(places(warnings)).toContain("patterns/own.md:4 ast-grep/parser-not-trusted");
    });
  },
);

test("import and export keep every finding, and ast-grep passes the exported tests", () => {
  const project = createAstGrepProject(COLLECTION);
  const scan = () => JSON.parse(astGrep(project.root, "scan", "--json").stdout);
  const before = scan();
  expect(before).toMatchObject([{ message: "Waits for 1" }]);
  expect(project.run(["export", "ast-grep"]).output).toContain("rulemark import sgconfig.yml");
  expect(project.run(["import", "sgconfig.yml", "--out", "patterns"]).status).toBe(0);
  project.write({
    "rulemark.json": '{ "patterns": ["patterns"] }',
    "patterns/paged.md": `---\nmessage: No \`\${A}\`\nlevel: warn\npaths: { exclude: [bin] }\n---\n${page("language: ruby\nrule: { pattern: say($$$A) }", fence("rb,expect_diagnostic", "say(1)"), fence("rb,file=bin/a.rb", "say(1)"))}`,
  });
  expect(json(project, "test")).toMatchObject({ success: true, summary: { passed: 10 } });
  const exported = project.run(["export", "ast-grep"]);
  expect(exported.status).toBe(0);
  expect(exported.output).toContain("export/examples-left-out");
  expect(astGrep(project.path("ast-grep-rules"), "test").status).toBe(0);
  project.write({ "sgconfig.yml": exported.stdout.split("sgconfig.yml:\n\n")[1] });
  expect(scan()).toEqual(before);

  project.write({ "bin/a.rb": "say(1)", "lib/a.rb": "say(1, 2)" });
  const added = scan().filter(({ ruleId }) => ruleId === "paged");
  expect(added).toMatchObject([{ file: "lib/a.rb", message: "No `1, 2`", severity: "warning" }]);
  expect(project.run(["export", "ast-grep", "--check"]).status).toBe(0);
  project.write({ "rulemark.json": '{ "patterns": ["patterns"], "rules": { "paged": "error" } }' });
  expect(project.run(["export", "ast-grep", "--check"])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("rules/paged.yml"),
  });
});
