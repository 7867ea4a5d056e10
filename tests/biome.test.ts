import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { withBiome } from "./biome-project.ts";
import { createProject } from "./support/index.ts";

function rule(frontmatter: string, pattern: string, examples = "") {
  return `---\n${frontmatter}\n---\n# Title\n\nSummary.\n\n~~~grit\n${pattern}\n~~~\n\n${examples}`;
}

function invalid(code: string, marks = "") {
  return `## Invalid\n\n~~~js${marks}\n${code}\n~~~\n\n`;
}

function biome(project, ...args: string[]) {
  const launcher = project.path("node_modules/@biomejs/biome/bin/biome");
  return spawnSync(process.execPath, [launcher, ...args], { cwd: project.root, encoding: "utf8" });
}

function lintWithBiome(project) {
  const { diagnostics } = JSON.parse(biome(project, "lint", "--only=plugin", "--reporter=rdjson").stdout);
  return diagnostics.map(({ location, severity, message }) => [location.path, severity, message]).sort();
}

describe("rules on Biome", () => {
  test("check fixes each finding alone, so that a suppressed one stays", () => {
    const project = withBiome({
      "biome.json": '{ "linter": { "enabled": false } }',
      "patterns/no-f.md": rule("engine: biome\nfix: safe", "`f($a)` => `g($a)`"),
      "a.js":
        "f(1);\r\n// rulemark-ignore no-f: legacy\r\nf(2);\r\n// biome-ignore lint/plugin/no-f: legacy\r\nf(3);\r\nf(4);\r\n",
    });
    const before = project.read("a.js");
    expect(project.run(["check", "--fix"]).status).toBe(0);
    expect(project.read("a.js")).toBe(before.replace("f(1)", "g(1)").replace("f(4)", "g(4)"));
  });
});

describe("parity", () => {
  const testRun = (project, ...flags: string[]) => project.run(["test", "--no-snapshots", ...flags]);

  test("a fix in another layout is the same, and one that breaks a law is damage", () => {
    const project = withBiome({
      "patterns/layout.md": rule("hosts: [biome]", "`f($a, $b)` => `g($a, $b)`", invalid("f(\n  1,\n  2\n)")),
      "patterns/brackets.md": rule("hosts: [biome]", "`abs($a)` => `$a.abs()`", invalid("abs(a - b)")),
      "patterns/withheld.md": rule("hosts: [biome]", "`trace($_)` => .", invalid("loud && trace(1)\nsave()")),
    });
    const { rules } = JSON.parse(testRun(project, "--reporter=json").stdout);
    const failures = Object.fromEntries(
      rules.map(({ name, examples }) => [name, JSON.stringify(examples[0].failure)]),
    );
    expect(failures).toEqual({
      layout: undefined,
      brackets: expect.stringMatching(/would damage this code.*law 2/),
      withheld: expect.stringMatching(/would damage this code.*withheld/),
    });
  });

  test("a difference in count, span or fix fails, and shows both sides", () => {
    const project = withBiome({
      "patterns/count.md": rule("hosts: [biome]", "`$a.length`", invalid("list?.length")),
      "patterns/span.md": rule("hosts: [biome]", "`const $a = 1`", invalid("const one = 1;")),
      "patterns/fix.md": rule("hosts: [biome]", "`f($a)` => `g($a)`", invalid("f(f(1))")),
    });
    const { status, stdout } = testRun(project);
    expect(status).toBe(1);
    expect(stdout).toContain("1 diagnostic on rulemark, but 0 on Biome");
    expect(stdout).toMatch(/Biome reports other code[\s\S]*rulemark reports:[\s\S]*Biome reports:/);
    expect(stdout).toMatch(/- g\(g\(1\)\)[\s\S]*\+ g\(f\(1\)\)/);
    expect(stdout).toMatch(/Biome 2\.\d+\.\d+/);
  });

  test("the mark excuses a difference, and fails without one", () => {
    const marked = (code: string) => ({
      "patterns/a.md": rule("hosts: [biome]", "`$a.length`", invalid(code, ",differs_on=biome")),
    });
    expect(testRun(withBiome(marked("list?.length"))).status).toBe(0);
    const stale = testRun(withBiome(marked("list.length")));
    expect([stale.status, stale.stdout]).toEqual([1, expect.stringContaining("Biome gives the same result")]);
  });

  test("the flag and the configuration ask it of every rule in Biome's languages", () => {
    const project = withBiome({
      "patterns/js.md": rule("tags: []", "`$a.length`", invalid("list?.length")),
      "patterns/py.md": rule("tags: []", "language python\n`f()`", "## Invalid\n\n~~~py\nf()\n~~~\n"),
    });
    expect(testRun(project).status).toBe(0);
    expect(testRun(project, "--host", "biome").status).toBe(1);
    expect(testRun(project, "py", "--host", "biome").status).toBe(0);
    project.write({ "rulemark.json": '{ "hosts": ["biome"] }' });
    expect(testRun(project).status).toBe(1);
    project.write({ "patterns/js.md": rule("hosts: []", "`$a.length`", invalid("list?.length")) });
    expect(testRun(project).status).toBe(0);
  });

  test("without Biome it fails, whatever the marks", () => {
    const project = createProject({
      "patterns/a.md": rule("hosts: [biome]", "`f()`", invalid("f()", ",differs_on=biome")),
    });
    const { status, stdout } = testRun(project);
    expect([status, stdout]).toEqual([1, expect.stringContaining("npm install --save-dev @biomejs/biome")]);
  });
});

describe("export biome", () => {
  const RULES = {
    "patterns/names.grit": "pattern dialog() { or { `alert`, `confirm` } }",
    "patterns/no-dialog.md": rule(
      'level: warn\nfix: safe\nmessage: No "${f}" \\\\ $here.\nhelp: Use ${options.with}.\noptions: { with: { type: string, default: toast } }\npaths: { include: [src], exclude: ["*.test.js"] }',
      "`$f($a)` => `$options.with($a)` where $f <: dialog()",
    ),
    "patterns/nursery/no-eval.md": rule("level: error", "`eval($_)`"),
  };

  test("Biome reports and fixes with the export, in the rule's paths and with its configured options", () => {
    const project = withBiome({
      ...RULES,
      "rulemark.json": '{ "rules": { "no-dialog": { "options": { "with": "notify" } } } }',
      "biome.jsonc": '{\n  // mine\n  "plugins": [\n    "./own.grit" // too\n  ]\n}\n',
      "own.grit": "`never`",
      ...Object.fromEntries(["src/a.js", "src/a.test.js", "b.js"].map((path) => [path, "alert(eval(1));\n"])),
    });
    expect(project.run(["export", "biome", "--write-config"]).status).toBe(0);
    expect(project.read("biome.jsonc")).toMatch(/\/\/ mine[\s\S]*own\.grit[\s\S]*\/\/ too/);
    expect(lintWithBiome(project)).toEqual([["src/a.js", "WARNING", 'No "alert" \\ $here.\nUse notify.']]);
    biome(project, "lint", "--only=plugin", "--write");
    expect(project.read("src/a.js")).toBe("notify(eval(1));\n");
    expect(project.run(["export", "biome", "--write-config", "--check"]).status).toBe(0);
  });

  test("the manifest makes a package that Biome loads", () => {
    const project = withBiome({
      "patterns/no-eval.md": rule("level: error", "`eval($_)`"),
      "a.js": "eval(1)",
    });
    project.run(["export", "biome", "--out", "node_modules/acme/plugins"]);
    project.write({
      "node_modules/acme/package.json":
        '{ "name": "acme", "exports": { "biome": "./plugins/biome-manifest.json" } }',
      "biome.json": '{ "plugins": ["acme/presets/recommended"] }',
    });
    expect(lintWithBiome(project)).toEqual([["a.js", "ERROR", "Summary."]]);
  });

  test("--check fails for missing, outdated and obsolete files, and an export mends only its own", () => {
    const project = withBiome({ ...RULES, "biome-plugins/mine.grit": "`x`" });
    const check = () => project.run(["export", "biome", "--check"]);
    expect([check().status, project.exists("biome-plugins/no-dialog.grit")]).toEqual([1, false]);
    project.run(["export", "biome", "--write-config"]);
    expect(check().status).toBe(0);
    project.write({ "patterns/names.grit": "pattern dialog() { `alert` }" });
    expect(check().stdout).toMatch(/outdated +biome-plugins\/no-dialog\.grit/);
    rmSync(project.path("patterns/no-dialog.md"));
    expect(check().stdout).toMatch(/obsolete +biome-plugins\/no-dialog\.grit/);
    project.run(["export", "biome", "--write-config"]);
    expect(["no-dialog", "mine"].map((name) => project.exists(`biome-plugins/${name}.grit`))).toEqual([
      false,
      true,
    ]);
    expect(JSON.parse(project.read("biome.json")).plugins).toEqual([]);
  });

  test("it overwrites no plugin of the user's, and writes into no rule folder or broken configuration", () => {
    const project = withBiome({ ...RULES, "plugins/no-eval.grit": "`mine`", "biome.json": "{ oops" });
    for (const flags of [["--out", "plugins"], ["--out", "patterns/out"], ["--write-config"]])
      expect(project.run(["export", "biome", ...flags]).status).toBe(2);
    expect([project.read("plugins/no-eval.grit"), project.exists("biome-plugins")]).toEqual([
      "`mine`",
      false,
    ]);
  });

  test.each([withBiome, createProject])(
    "a rule that Biome cannot run is named with the feature (%#)",
    (create) => {
      const needsPrelude = '`f()` where { $x = `x`, $x <: ensure_import_from(`"y"`) }';
      const project = create({
        "patterns/no-f.md": rule("tags: []", needsPrelude),
        "patterns/no-new.md": rule("tags: []", "JsNewExpression()"),
      });
      const { status, stdout } = project.run(["export", "biome"]);
      expect(stdout).toContain("`no-f` is not exported. Biome has no `ensure_import_from()`");
      expect([
        status,
        ...["no-f", "no-new"].map((name) => project.exists(`biome-plugins/${name}.grit`)),
      ]).toEqual([0, false, true]);
      project.write({ "patterns/no-f.md": rule("hosts: [biome]", needsPrelude) });
      expect(project.run(["export", "biome"]).status).toBe(1);
    },
  );

  test("it warns of examples on which Biome differs", () => {
    const project = withBiome({ "patterns/a.md": rule("tags: []", "`$a.length`", invalid("list?.length")) });
    expect(project.run(["export", "biome"]).stdout).toContain("Biome gives another result on 1 example");
  });
});
