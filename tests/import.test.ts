import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { withBiome } from "./biome-project.ts";
import { createProject } from "./support/index.ts";

const plugin = (pattern: string, message = "Found.") =>
  `${pattern} where { register_diagnostic(span = $match, message = "${message}") }\n`;

function examplesOf(project, ...flags: string[]) {
  const report = JSON.parse(project.run(["test", "--no-snapshots", "--reporter", "json", ...flags]).stdout);
  expect(report.errors).toEqual([]);
  return Object.fromEntries(
    report.rules.map(({ name, examples }) => [
      name,
      examples.map(({ passed, diagnostics }) => (passed ? diagnostics.length : "fails")),
    ]),
  );
}

describe("import of Biome plugins", () => {
  test("a plugin becomes a rule file with its pattern, title, summary, paths and fixes", () => {
    const source = `// no-alert.grit\n// Disallow \`alert\` in <App>. It blocks\n// the page.\nlanguage js(typescript,jsx);\n\n${plugin("`alert($m)` => `toast($m)`")}`;
    const project = withBiome({
      "biome.jsonc":
        '{ /* ours */ "overrides": [{ "includes": ["src/**", "!**/*.test.ts"], "plugins": ["./lint/no-alert.grit"] }] }',
      "lint/no-alert.grit": source,
      "lint/no-alert.invalid.tsx": "alert(1);\n<a onClick={() => alert(2)} />;\n",
    });
    expect(project.run(["import", "biome.jsonc"]).status).toBe(0);
    const text = project.read("patterns/no-alert.md");
    expect(text).toContain(source);
    expect(text).toContain('engine: biome\npaths:\n  include: [src/**]\n  exclude: ["**/*.test.ts"]');
    expect(text).toContain("# Disallow `alert` in \\<App\\>\n\nIt blocks the page.\n");
    expect(text).toMatch(/tsx,expect_diagnostic=2[\s\S]*tsx,fixed\ntoast\(1\)/);
    expect(examplesOf(project)).toEqual({ "no-alert": [2] });
  });

  test("fixtures are found in the usual layouts, and go to the plugin that they name", () => {
    const project = withBiome({
      "plugins/no-invalid-date.grit": plugin("JsNewExpression(callee = `Date`)"),
      "tests/fixtures/noInvalidDate/invalid/valid-looking.js": "new Date()",
      "tests/fixtures/noInvalidDate/valid/looks-bad.js": "now()",
      "tests/fixtures/noInvalidDate/invalid.fixed.js": "now()",
      "plugins/no-log.grit": plugin("`log($_)`"),
      "tests/no-log/fail.jsonc": '// snippets\n["log(1)", "let a: 1 = log(log(2))", "log("]',
      "tests/no-log-call.bad.js": "call(); call(); call()",
      "plugins/no-log-call.grit": plugin("`call()`"),
      "plugins/no-red/plugin.grit": `language css;\n${plugin("`color: red`")}`,
      "plugins/no-red/bad.css": "a { color: red }",
      "plugins/no-red/good.css": "a { color: blue }",
      "src/auth/pass.js": "log(1)",
    });
    const { status, stdout } = project.run(["import", "plugins"]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("fail.jsonc, snippet 3` is left out")]);
    expect(examplesOf(project)).toEqual({
      "no-invalid-date": [1, 0],
      "no-log": [1, 2],
      "no-log-call": [3],
      "no-red": [1, 0],
    });
  });

  test("a page with the plugin's name gives its examples and its prose, and so does a README's section", () => {
    const block = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
    const project = withBiome({
      "lint/noSleep.grit": plugin("`sleep($_)`"),
      "docs/rules/no-sleep.md": [
        "---\nsidebar: 2\n---",
        "# acme/no-sleep",
        "**Severity:** error",
        "Waiting for a fixed time is [slow](../speed.md).",
        "## Source",
        block("grit", "`sleep($_)`"),
        "## Examples",
        "### Incorrect",
        block("js", "sleep(1);\nsleep(2);"),
        block("js", "sleep(;"),
        "### Correct",
        block("js", "const a: Job = await ready();"),
        "## When not to use it",
        "In a demo:",
        block("js", "sleep(3);"),
      ].join("\n\n"),
      "lint/no-nap.grit": plugin("`nap()`"),
      "lint/no-doze.grit": plugin("`doze()`"),
      "lint/no-idle.grit": plugin("`idle()`"),
      "README.md": [
        "# Rules",
        ...["## no-doze", block("js", "doze(); // ❌\ndoze(); // ❌\nwork(); // ✅")],
        ...["## no-idle", block("js", "idle();"), "## no-such", block("js", "idle();")],
        "### `no-nap`",
        "Naps block.",
        block("js", "// ❌\nnap();\n\n// ✅\nwork();"),
        "### Other",
        "Bad:",
        block("js", "other();"),
      ].join("\n\n"),
    });
    const { stdout } = project.run(["import", "lint"]);
    expect(stdout).toContain("from lint/noSleep.grit and docs/rules/no-sleep.md");
    expect(stdout).toContain("This example is not tested in `noSleep`");
    expect(examplesOf(project)).toEqual({
      noSleep: [2, 0],
      "no-nap": [1, 0],
      "no-doze": [2],
      "no-idle": [1],
    });
    expect(project.read("patterns/no-nap.md")).toContain("Naps block.");
    expect(project.read("patterns/noSleep.md")).toMatchInlineSnapshot(`
      "---
      engine: biome
      ---
      # Found

      Waiting for a fixed time is [slow](../docs/speed.md).

      **Severity:** error

      ## Source

      \`\`\`grit ignore
      \`sleep($_)\`
      \`\`\`

      ## Pattern

      \`\`\`grit
      \`sleep($_)\` where { register_diagnostic(span = $match, message = "Found.") }
      \`\`\`

      ## Invalid

      \`\`\`js,expect_diagnostic=2
      sleep(1);
      sleep(2);
      \`\`\`

      ## Valid

      \`\`\`js
      const a: Job = await ready();
      \`\`\`

      ## Examples

      ### Incorrect

      \`\`\`js ignore
      sleep(;
      \`\`\`

      ## When not to use it

      In a demo:

      \`\`\`js ignore
      sleep(3);
      \`\`\`
      "
    `);
  });

  test("a rule that misses its invalid fixture is reported as dead, and one that hits its valid one as noisy", () => {
    const project = withBiome({
      "a.grit": plugin("`f()`"),
      "a.invalid.js": "g()",
      "b.grit": plugin("`g()`"),
      "b.valid.js": "g()",
    });
    const { stdout } = project.run(["import", "a.grit", "b.grit"]);
    expect(stdout).toContain("`a` is a dead rule");
    expect(stdout).toContain("`b` gives 1 diagnostic in the valid fixture");
    expect(examplesOf(project)).toEqual({ a: ["fails"], b: [1] });
  });

  test("--native moves only the rules that give the same results, with 50 calls too", () => {
    const branches = Array.from({ length: 50 }, (_, n) => plugin(`\`f${n}($_)\``, `No f${n}.`));
    const project = withBiome({
      "p/same.grit": `engine biome(1.0)\nlanguage js(typescript,jsx)\nor {\n${branches.join(",")}}`,
      "p/same.fail.js": "f0(1); f49(2)",
      "p/other.grit": plugin("`$a.length`"),
      "p/other.fail.js": "a.length; b?.length",
      "p/late.grit": '`f($a)` where { register_diagnostic(span = $a, message = "m"), $a <: `1` }',
      "p/late.fail.js": "f(1)",
      "p/untested.grit": plugin("`f()`"),
    });
    expect(project.run(["import", "p", "--out", "first"]).stdout).toContain(
      "1 rule can run on rulemark's faster engine",
    );
    project.run(["import", "p", "--native"]);
    const frontmatter = (name: string) => project.read(`patterns/${name}.md`).split("\n")[1];
    expect(["same", "other", "late", "untested"].map(frontmatter)).toEqual([
      "hosts: [biome]",
      ...Array(3).fill("engine: biome"),
    ]);
    expect(examplesOf(project)).toEqual({ same: [2], other: [1], late: [1], untested: [] });
  });

  test("a fixture keeps its path for a plugin that reads it", () => {
    const project = withBiome({
      "a.grit": plugin('`f()` where { $filename <: includes "routes" }'),
      "a/invalid/routes/x.js": "f()",
    });
    project.run(["import", "a.grit"]);
    expect(examplesOf(project)).toEqual({ a: [1] });
  });

  test("without Biome the rule is written all the same, and the install command shown", () => {
    const project = createProject({ "a.grit": plugin("`f()`", "Do not call f. Ever."), "a.bad.js": "f()" });
    const { status, stdout } = project.run(["import", "a.grit"]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("npm install --save-dev @biomejs/biome")]);
    expect(project.read("patterns/a.md")).toMatch(/# Do not call f\n[\s\S]*## Invalid\n\n```js\nf\(\)/);
  });
});

describe("import", () => {
  test("grit.yaml gives a rule file for each pattern, and a library for definitions", () => {
    const project = createProject({
      ".grit/grit.yaml": `patterns:
  - { name: helpers, body: "pattern old() { \`old()\` }" }
  - name: no_old
    level: error
    description: Stop calling it.
    body: old() => \`fresh()\`
    samples:
      - { input: old(), output: fresh() }
      - { input: other() }
      - input: "// @filename: a.ts\\nold()\\n// @filename: b.ts\\nold()"
        output: "// @filename: a.ts\\nfresh()\\n// @filename: b.ts\\nfresh()"
`,
    });
    expect(project.run(["import", ".grit/grit.yaml", "--out", "patterns"]).status).toBe(0);
    rmSync(project.path(".grit"), { recursive: true });
    expect(project.read("patterns/no_old.md")).toMatch(/^---\nlevel: error\n---\n[\s\S]*Stop calling it\./);
    expect(examplesOf(project)).toEqual({ no_old: [1, 2, 0] });
  });

  test("nothing is overwritten", () => {
    const project = withBiome({ "a.grit": plugin("`f()`"), "patterns/a.md": "mine" });
    expect(project.run(["import", "a.grit"]).stdout).toContain("`patterns/a.md` already exists");
    expect(project.read("patterns/a.md")).toBe("mine");
  });

  test.each([
    ["missing.grit", "does not exist"],
    ["notes.txt", "no format that can be imported"],
    ["biome.json", "This is not JSON"],
    ["empty", "No rules were found to import"],
  ])("%s is refused", (path, says) => {
    const { status, stderr } = createProject({
      "notes.txt": "",
      "biome.json": "{ oops",
      "empty/a.js": "",
    }).run(["import", path]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(says)]);
  });
});
