import { languages } from "@rulemark/syntax";
import { describe, expect, test } from "vitest";
import { withBiome } from "./biome-project.ts";
import { createProject, rulemark } from "./support/index.ts";

const block = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;
const markdown = (...parts) => `${parts.join("\n\n")}\n`;
const rule = (pattern, ...parts) => markdown("# A rule", block("grit", pattern), ...parts);
const NO_ALERT = rule(
  "`alert($text)`",
  "## Invalid",
  block("js,expect_diagnostic", "alert(1);"),
  "## Valid",
  block("js", "toast(1);"),
);

function succeed(project, ...args) {
  const { status, stdout, stderr } = project.run(args);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function refuse(project, ...args) {
  const { status, stdout, stderr } = project.run(args);
  expect(status, stdout + stderr).toBe(2);
  return stderr;
}

describe("init", () => {
  test("sets up a project that passes, and overwrites nothing", () => {
    const project = createProject({ "package.json": "{}", "src/a.js": "" });
    expect(rulemark(["init"], { cwd: project.path("src") }).status).toBe(0);
    succeed(project, "test", "--ci", "--strict");
    project.write({ "rulemark.json": "{} // ours" });
    expect(succeed(project, "init")).not.toContain("Created");
    expect(project.read("rulemark.json")).toBe("{} // ours");
  });

  test("makes Biome a host where it is configured and installed, and takes a rule folder", () => {
    const project = withBiome({ "biome.json": "{}" });
    succeed(project, "init", "--patterns", "lint/rules");
    expect(JSON.parse(project.read("rulemark.json"))).toMatchObject({
      hosts: ["biome"],
      patterns: ["lint/rules"],
    });
    expect(project.exists("lint/rules/correctness/use-array-is-array.md")).toBe(true);
    succeed(project, "test", "--ci");
  });

  test("leaves a project that passes where Biome is missing, and a run that needs it says so", () => {
    const project = createProject({ "biome.json": "{}" });
    expect(succeed(project, "init")).toContain("Biome is not installed");
    succeed(project, "test", "--ci");
    const { status, stdout } = project.run(["test", "--host", "biome", "--update-baseline"]);
    expect([status, stdout]).toEqual([1, expect.stringContaining("(2 examples, Biome is not installed)")]);
    expect(stdout).not.toContain("differs");
  });
});

describe("new", () => {
  test("writes a rule that passes in every language", () => {
    const project = createProject();
    for (const { name } of languages) succeed(project, "new", `no-${name}`, "--language", name);
    const { summary } = JSON.parse(succeed(project, "test", "--ci", "--strict", "--reporter", "json"));
    expect(summary).toMatchObject({ rules: languages.length, passed: 2 * languages.length });
  });

  test("refuses a name that is taken or leads outside, and an unknown language", () => {
    const project = createProject({ "rules/ui/no-alert.md": NO_ALERT });
    expect(refuse(project, "new", "noAlert")).toContain("rules/ui/no-alert.md");
    expect(refuse(project, "new", "../no-escape")).toContain("cannot be the name");
    expect(refuse(project, "new", "no-a", "--language", "pyton")).toContain("Did you mean `python`?");
  });
});

describe("promote", () => {
  test("moves the rule and its snapshot, and respells its settings", () => {
    const config =
      '{\r\n  // Ours\r\n  "rules": { "nursery/noAlert": "error" },\r\n  "overrides": [{ "rules": { "no-alert": "off" } }]\r\n}';
    const options = markdown(
      block("json,full_options", '{ "rules": { "nursery/no-alert": "warn" } }'),
      block("js,use_options", "log(1);"),
    );
    const text = `${NO_ALERT}\n${options}`.replaceAll("\n", "\r\n");
    const project = createProject({ "rulemark.json": config, "patterns/nursery/no-alert.md": text });
    succeed(project, "test", "--update");
    succeed(project, "promote", "noAlert", "ui");
    expect(project.read("rulemark.json")).toBe(config.replace("nursery", "ui"));
    expect(project.read("patterns/ui/no-alert.md")).toBe(text.replace("nursery", "ui"));
    expect(project.exists("patterns/nursery")).toBe(false);
    succeed(project, "test", "--ci");
    project.write({
      "rulemark.json": "{}",
      "a.js": "// rulemark-ignore nursery/no-alert: a demo\nalert(1);\n",
    });
    expect(succeed(project, "check")).toContain("no problems");
  });

  test("changes a stated group in place, and accepts no change that was waiting for review", () => {
    const text = `---\ngroup: nursery # for now\n---\n${NO_ALERT}`;
    const project = createProject({ "patterns/no-alert.md": text });
    succeed(project, "test", "--update");
    project.write({ "patterns/no-alert.md": text.replace("alert(1)", "alert(2)") });
    expect(succeed(project, "promote", "no-alert", "ui")).toContain("already out of date");
    expect(project.read("patterns/no-alert.md")).toContain("group: ui # for now\n");
    expect(project.run(["test", "--ci"]).status).toBe(1);
  });

  test("refuses a group that has a rule of the name", () => {
    const project = createProject({
      "patterns/nursery/no-alert.md": NO_ALERT,
      "patterns/ui/no_alert.md": NO_ALERT,
    });
    expect(refuse(project, "promote", "nursery/no-alert", "ui")).toContain("already a rule");
    expect(refuse(project, "promote", "nursery/no-alert", "..")).toContain("cannot be the name");
  });
});

describe("deprecate", () => {
  const line = 'deprecated: "Use: toasts"';

  test.each([
    ["", `---\n${line}\n---\n`],
    ["---\n# Note\n---\n", `---\n# Note\n${line}\n---\n`],
    ["\n---\ntags:\n  - a # b\n\n---\n", `\n---\ntags:\n  - a # b\n${line}\n\n---\n`],
    ["---\ndeprecated: |\n  Old\n  reason\nfix: safe\n---\n", `---\n${line}\nfix: safe\n---\n`],
    ["---\ndeprecated: # none\nfix: safe\n---\n", `---\n${line} # none\nfix: safe\n---\n`],
  ])("edits only its key in %j", (before, after) => {
    const saved = (frontmatter) => `\ufeff${frontmatter}${NO_ALERT}`.replaceAll("\n", "\r\n");
    const project = createProject({ "patterns/no-alert.md": saved(before) });
    succeed(project, "deprecate", "no-alert", "Use: toasts");
    expect(project.read("patterns/no-alert.md")).toBe(saved(after));
  });

  test("edits an entry of grit.yaml", () => {
    const entry = (name) => `  - name: ${name}\n    body: |\n      \`${name}\`\n`;
    const project = createProject({ ".grit/grit.yaml": `patterns:\n${entry("a")}${entry("b")}` });
    succeed(project, "deprecate", "a", "Use: toasts");
    expect(project.read(".grit/grit.yaml")).toBe(`patterns:\n${entry("a")}    ${line}\n${entry("b")}`);
  });

  test("says why a rule did not load", () => {
    const project = createProject({ "patterns/no-alert.md": `---\nlevel: loud\n---\n${NO_ALERT}` });
    expect(project.run(["deprecate", "no-alert", "Gone"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("patterns/no-alert.md:2"),
    });
  });
});

describe("example", () => {
  test.each([
    [
      "a statement over several lines",
      "`alert($_)`",
      "a.ts:3",
      "if (a) {\n  send(\n    alert(1),\n    alert(2),\n  );\n}",
      block("ts,expect_diagnostic=2", "send(\n  alert(1),\n  alert(2),\n);"),
    ],
    [
      "a class member",
      "`alert($_)`",
      "a.js:2",
      "class A {\n  #shown = alert(1);\n  other() {}\n}",
      "class Example {\n  #shown = alert(1)",
    ],
    [
      "the loop that the rule needs",
      "`alert($_)` as $call where $call <: within while_statement()",
      "a.js:3",
      "go();\nwhile (a) {\n  alert(1);\n}",
      "expect_diagnostic\nwhile (a) {\n  alert(1);\n}\n```",
    ],
    [
      "the import that the rule needs",
      '`get($_)` where $program <: contains `import $_ from "http"`',
      "a.js:3",
      'import get from "http";\ngo();\nget(1);',
      'import get from "http";\n\nget(1);',
    ],
    [
      "the path that the rule needs",
      '`alert($_)` where $filename <: includes "page"',
      "page.js:1",
      "alert(1);",
      "js,expect_diagnostic,file=page.js",
    ],
    [
      "Python, with its fix",
      "language python\n`print($a)` => `log($a)`",
      "a.py:3",
      "def f():\n    if a:\n        print(1)\n",
      markdown(block("py,expect_diagnostic", "print(1)"), block("py,fixed", "log(1)")),
    ],
    [
      "a JSON pair",
      'language json\n`"debug": true`',
      "a.json:3",
      '{\n  "a": 1,\n  "debug": true\n}',
      '{\n  "debug": true\n}',
    ],
  ])("takes %s", (_, pattern, place, source, expected) => {
    const project = createProject({ "patterns/no-it.md": rule(pattern), [place.split(":")[0]]: source });
    succeed(project, "example", "no-it", place, "--invalid");
    expect(project.read("patterns/no-it.md")).toContain(expected);
    succeed(project, "test", "--ci");
  });

  test("adds a false report as a failing example, once", () => {
    const project = createProject({ "patterns/no-alert.md": `${NO_ALERT}\n## Notes\n`, "a.js": "alert(2);" });
    expect(succeed(project, "example", "no-alert", "a.js:1", "--valid")).toContain("It fails until");
    expect(succeed(project, "example", "no-alert", "a.js:1", "--valid")).toContain("already has this code");
    expect(project.read("patterns/no-alert.md")).toBe(
      markdown(NO_ALERT.trimEnd(), block("js", "alert(2);"), "## Notes"),
    );
    expect(project.run(["test", "--no-snapshots"]).status).toBe(1);
  });

  test("keeps a file in Grit's style", () => {
    const project = createProject({
      ".grit/grit.yaml": "patterns: []",
      ".grit/patterns/no_alert.md": rule(
        "`alert($a)` => `toast($a)`",
        "## Simple",
        block("js", "alert(1);"),
        block("js", "toast(1);"),
      ),
      "a.js": "alert(2);\nlog(3);",
    });
    succeed(project, "example", "no_alert", "a.js:1", "--invalid");
    succeed(project, "example", "no_alert", "a.js:2", "--valid");
    expect(project.read(".grit/patterns/no_alert.md")).not.toContain("expect_diagnostic");
    expect(JSON.parse(succeed(project, "test", "--ci", "--reporter", "json")).summary.passed).toBe(3);
  });

  test("refuses what it cannot use", () => {
    const project = createProject({
      "patterns/no-alert.md": NO_ALERT,
      "a.js": "a();\n\nb();\n",
      "b.js": "alert(",
      "a.py": "a()",
    });
    expect(refuse(project, "example", "no-alert", "a.js:1")).toContain("Give either");
    for (const [place, message] of [
      ["a.js", "names no line"],
      ["a.js:4", "has 3 lines"],
      ["a.js:2", "no statement"],
      ["b.js:1", "b.js:1"],
      ["a.py:1", "a rule for JavaScript"],
    ])
      expect(refuse(project, "example", "no-alert", place, "--invalid")).toContain(message);
    expect(project.read("patterns/no-alert.md")).toBe(NO_ALERT);
  });
});
