import { execFile, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, type Files, type TestProject } from "./support/project.ts";
import { BINARY, REPOSITORY, requireBuild, testEnvironment } from "./support/rulemark.ts";

const rule = (pattern: string, tag = "grit") => `# Rule\n\nFound.\n\n\`\`\`${tag}\n${pattern}\n\`\`\`\n`;
const nest = (open: string, middle: string, close: string, depth: number) =>
  open.repeat(depth) + middle + close.repeat(depth);

const SOUND = { "patterns/sound.md": rule("`alert($_)`"), "sound.js": "alert(1);\n" };

/** Runs the binary on a small heap, beside other runs. */
function runCapped({ root }: TestProject, args: string[]): Promise<string> {
  const env = testEnvironment({ NODE_OPTIONS: "--max-old-space-size=512" });
  return new Promise((resolve) => {
    execFile(process.execPath, [BINARY, ...args], { cwd: root, env, timeout: 240_000 }, (_, stdout, stderr) =>
      resolve(stdout + stderr),
    );
  });
}

/** Checks files, each given with the limit that it passes, beside a rule and a source that must still work. */
async function expectRefusals(cases: Record<string, [text: string, limit: string]>, others: Files = {}) {
  const files = Object.fromEntries(Object.entries(cases).map(([path, [text]]) => [path, text]));
  const project = createProject({ ...SOUND, ...files, ...others });
  mkdirSync(project.path("node_modules"));
  symlinkSync(join(REPOSITORY, "node_modules/eslint"), project.path("node_modules/eslint"), "junction");
  const lines = (await runCapped(project, ["check", "--reporter", "concise"])).split("\n");
  expect(lines).toContain("sound.js:1:1: info lint/sound: Found.");
  for (const [path, [, limit]] of Object.entries(cases))
    expect(
      lines.find((line) => line.startsWith(`${path}:`)),
      path,
    ).toMatch(new RegExp(` error .*${limit}`));
}

describe("what passes a limit is refused alone, and the limit is named", () => {
  test.each([1001, 100_000])("sources nested %i deep", async (depth) => {
    const call = nest("f(", "1", ")", depth);
    const patterns = {
      js: "`f($_)`",
      python: "`f($_)`",
      go: "`f($_)`",
      rust: "`f($_)`",
      java: "`f($_)`",
      css: "`color: $_`",
      json: '`"a": $_`',
      yaml: "`a: $_`",
      graphql: "`a { $_ }`",
    };
    await expectRefusals(
      {
        "a.js": [call, "1,000"],
        "a.py": [call, "1,000"],
        "a.go": [`package a\nvar x = ${call}\n`, "1,000"],
        "a.rs": [`fn a() { ${call}; }`, "1,000"],
        "a.java": [`class A { int x = ${call}; }`, "1,000"],
        "a.css": [nest("a{", "color: red", "}", depth), "1,000"],
        "a.json": [nest('{"a":', "1", "}", depth), "1,000"],
        "a.graphql": [nest("{a", "", "}", depth), "1,000"],
        "a.yaml": [`a: ${nest("[", "1", "]", depth)}`, "1,000"],
      },
      Object.fromEntries(
        Object.entries(patterns).map(([name, snippet]) => [
          `patterns/${name}.md`,
          rule(`language ${name}\n${snippet}`),
        ]),
      ),
    );
  });

  test.each([1001, 100_000])("rules nested %i deep", async (depth) => {
    const plain = rule("`a`");
    await expectRefusals({
      "patterns/pattern.md": [rule(nest("or {", "`a`", "}", depth)), "1000 levels"],
      "patterns/snippet.md": [rule(`\`${nest("f(", "1", ")", depth)}\``), "1000 levels"],
      "patterns/quotes.md": [`${plain}\n ${"> ".repeat(depth)}a\n`, "1,000 levels"],
      "patterns/lists.md": [`${plain}\n${"1. ".repeat(depth)}a\n`, "1,000 levels"],
      "patterns/flow.md": [`---\ntags: ${nest("[", "", "]", depth)}\n---\n${plain}`, "200 levels"],
      "patterns/block.md": [`---\ntags:\n  ${"- ".repeat(depth)}a\n---\n${plain}`, "200 levels"],
      "patterns/sourcery.md": [rule(`pattern: ${nest("[", "", "]", depth)}`, "yaml,sourcery"), "200 levels"],
    });
  });

  test("code in a pattern that parses, but is too deep to compile or to match", async () => {
    const call = nest("f(", "1", ")", 990);
    await expectRefusals(
      {
        "patterns/snippet.md": [rule(`\`${call}\``), "1,000 levels"],
        "a.py": [call, "`sourcery` was stopped .* limit on nesting"],
      },
      { "patterns/sourcery.md": rule(`pattern: ${call}`, "yaml,sourcery") },
    );
  });

  test("large files and YAML aliases", async () => {
    const levels = Array.from(
      { length: 12 },
      (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`,
    );
    const aliases = `a0: &a0 x\n${levels.join("")}`;
    await expectRefusals({
      "large.js": ["alert(1);\n".repeat(1_100_000), "10 MB"],
      "patterns/large.md": [rule("`a`") + "word ".repeat(500_000), "2 MB"],
      "patterns/aliases.md": [`---\n${aliases}---\n${rule("`a`")}`, "100 expansions"],
      "patterns/sourcery.md": [rule(`${aliases}pattern: a`, "yaml,sourcery"), "100 expansions"],
      ".grit/grit.yaml": [`${aliases}patterns: *a12\n`, "100 expansions"],
    });
  });

  test("rules without an end", async () => {
    const call = `f(${"a".repeat(60)})\n`;
    const withRule = (path: string, limit: string, text: string) =>
      expectRefusals({ [path]: [call, limit] }, { "patterns/endless.md": text });
    // Side by side, so that the time limit is waited for once.
    await Promise.all([
      withRule("a.js", "1000 deep", rule("pattern p() { p() }\n`f($a)` where $a <: p()")),
      withRule(
        "a.js",
        "too long",
        rule('predicate p($t) { $t += $t, p($t) }\n`f($_)` where { $t = "a", p($t) }'),
      ),
      withRule("a.js", "10 s", rule('`f($a)` where $a <: r"(a+)+b"')),
      withRule(
        "a.py",
        "10 s",
        rule('pattern: f(${a})\ncondition: a.matches_regex("(a+)+b")', "yaml,sourcery"),
      ),
      expectRefusals({ "patterns/endless.md": [rule("for (;;);", "js,rule"), "10 s"] }),
    ]);
  });
});

test("a list of 20,000 items is built on a small heap, and a failed branch takes its items back", async () => {
  const project = createProject({ "a.js": "f(1);\n".repeat(20_000) });
  const pattern = `program() as $all where {
    $items = [],
    $all <: contains bubble($items) \`f($x)\` where { $items += $x },
    maybe { $items += 1, $items += 2, false },
    $all => length($items)
  }`;
  await runCapped(project, ["apply", pattern]);
  expect(project.read("a.js").trim()).toBe("20000");
});

test.runIf(process.platform === "linux")("grammars load under a cap on the address space", () => {
  // The loader of TypeScript has WebAssembly of its own, which it loads before rulemark can restart Node.
  requireBuild();
  const python = `---\nlevel: error\n---\n${rule("language python\n`f($_)`")}`;
  const { root } = createProject({ "patterns/python.md": python, "a.py": "f(1)\n" });
  const script = 'ulimit -v 4000000; exec "$@" check --reporter concise';
  const { status, stdout } = spawnSync("sh", ["-c", script, "sh", process.execPath, BINARY], {
    cwd: root,
    env: testEnvironment(),
    encoding: "utf8",
  });
  expect(stdout).toContain("a.py:1:1: error lint/python: Found.");
  expect(status).toBe(1);
});

describe("nothing is written outside the project", () => {
  const sourcery = "rules:\n  - id: ../../outside/a\n    description: A\n    pattern: a()\n";
  const example = (marks: string, first = "") =>
    `${rule("`a`")}\n\`\`\`js,expect_diagnostic${marks}\n${first}a\n\`\`\`\n`;

  test.each([
    [["test"], "load/wrong-path", { "patterns/a.md": example(",file=../outside/a.js") }],
    [["test"], "load/wrong-path", { "patterns/a.md": example("", "// @filename: ..\\outside\\a.js\n") }],
    [["test"], "load/wrong-value", { "patterns/a.md": `---\nname: ../../../outside/a\n---\n${example("")}` }],
    [["test"], "load/wrong-value", { "patterns/a.md": `---\ngroup: ../../outside\n---\n${example("")}` }],
    [["apply", '`alert($_)` where $new_files += file(name="../outside/a.js", body="a")'], "not inside", {}],
    [["apply", '`alert($_)` where $new_files += file(name="patterns/link/a.js", body="a")'], "outside", {}],
    [["apply", 'file($name) where $name => "../outside/a.js"'], "not inside", {}],
    [["apply", 'file($name) where $name => "patterns/link/a.js"'], "outside", {}],
    [["new", "../../outside/a"], "edit/invalid-name", {}],
    [["new", "link/a"], "edit/outside-project", {}],
    [["promote", "sound", "../../outside"], "edit/invalid-name", {}],
    [["promote", "sound", "link"], "edit/outside-project", {}],
    [["import", ".sourcery.yaml"], "import/incomplete", { ".sourcery.yaml": sourcery }],
  ])("%j: %s (%#)", (args, says, files) => {
    const inside = Object.entries({ ...SOUND, "rulemark.json": "{}", ...files });
    const around = createProject(Object.fromEntries(inside.map(([path, text]) => [`project/${path}`, text])));
    mkdirSync(around.path("outside"));
    symlinkSync(around.path("outside"), around.path("project/patterns/link"), "junction");
    const { status, output } = around.run(args, { cwd: around.path("project") });
    expect(output).toContain(says);
    expect(status).not.toBe(0);
    expect(readdirSync(around.path("outside"))).toEqual([]);
    expect(readdirSync(around.root).sort()).toEqual(["outside", "project"]);
  });
});
