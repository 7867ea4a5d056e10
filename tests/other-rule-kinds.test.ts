import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, REPOSITORY } from "./support/index.ts";

const ESLINT = dirname(createRequire(import.meta.url).resolve("eslint/package.json"));
const findings = (project, ...args) =>
  JSON.parse(project.run(["check", "--reporter", "json", ...args]).stdout).diagnostics;

describe("export eslint", () => {
  const rule = (front: string, tag: string, pattern: string) =>
    `---\n${front}\n---\n# Rule\n\nA summary.\n\n\`\`\`${tag}\n${pattern}\n\`\`\`\n`;
  const project = createProject({
    "rulemark.json":
      '{ "site": { "url": "https://rules.example/" }, "rules": { "no-long-call": { "options": { "max": 1 } } } }',
    "patterns/lib.grit": "pattern logging($a) { `console.log($a)` }",
    "patterns/no-log.md": rule(
      "level: error\nfix: safe\nmessage: Logs {{${a}}}.\npaths: { exclude: [scripts] }",
      "grit",
      "logging($a) => `log(\\n$a)`",
    ),
    "patterns/no-long-call.md": rule(
      "options: { max: { type: integer, default: 5 } }",
      "grit",
      "`send($args)` => `send()` where length($args) > $options.max",
    ),
    "patterns/no-debugger.md": rule(
      "level: warn",
      "js,rule",
      'export { default } from "../lint/no-debugger.mjs";',
    ),
    "patterns/no-thirteen.md": rule(
      "level: warn",
      "js,rule",
      'module.exports = { create: (context) => ({ "Literal[value=13]": (node) => context.report({ node, message: `Use the one from "./lucky.js".` }) }) };',
    ),
    "patterns/nursery/no-new.md": rule(
      "level: warn",
      "ts,rule",
      "export default { create: (context: any) => ({ Program: (node: object) => context.report({ node, message: 'New.' }) }) };",
    ),
    "patterns/no-print.md": rule("level: warn", "grit", "language python\n`print($_)`"),
    "lint/no-debugger.mjs":
      'export default { create: (context) => ({ DebuggerStatement: (node) => context.report({ node, message: "Stop." }) }) };',
    "eslint.config.mjs":
      'import rulemark from "./eslint-plugin/index.mjs";\nexport default [rulemark.configs.recommended];',
    "src/a.js": "debugger;\r\nsend('😀', 13); console.log(1);\r\n",
    "scripts/b.js": "console.log(1);\n",
  });
  mkdirSync(project.path("node_modules"));
  symlinkSync(ESLINT, project.path("node_modules/eslint"), "junction");
  symlinkSync(REPOSITORY, project.path("node_modules/rulemark"), "junction");
  const eslint = (...args) =>
    spawnSync(process.execPath, [join(ESLINT, "bin/eslint.js"), "src", "scripts", ...args], {
      cwd: project.root,
      encoding: "utf8",
    });

  test("the plugin reports under ESLint what check reports, with links, suggestions and fixes", () => {
    expect(project.run(["export", "eslint"]).stdout).toMatch(
      /`no-print` is left out[\s\S]*Exported 5 of 6 rules/,
    );
    expect(project.read("eslint-plugin/rules/no-thirteen.cjs")).toContain('from "./lucky.js"');
    const { stdout, stderr } = eslint("--format", "json-with-metadata");
    expect(stderr).toBe("");
    const { results, metadata } = JSON.parse(stdout);
    const messages = results.flatMap((result) => result.messages);
    expect(messages.map(({ ruleId, line, column, endColumn }) => [ruleId, line, column, endColumn])).toEqual(
      findings(project, "src", "scripts").map(({ rule, start, end }) => [
        `rulemark/${rule}`,
        start.line,
        start.column,
        end.column,
      ]),
    );
    expect(messages).toMatchObject([
      { message: "Stop." },
      { severity: 1, suggestions: [{ fix: { text: "send()" } }] },
      {},
      { severity: 2, message: "Logs {{1}}." },
    ]);
    expect(metadata.rulesMeta["rulemark/no-log"].docs).toEqual({
      description: "A summary.",
      url: "https://rules.example/rules/no-log/",
    });
    eslint("--fix");
    expect(project.read("src/a.js")).toBe("debugger;\r\nsend('😀', 13); log(\r\n1);\r\n");
  });

  test("paths hold from any folder, and an export without a format keeps working", () => {
    const countFindings = (cwd: string) =>
      JSON.parse(
        spawnSync(process.execPath, [join(ESLINT, "bin/eslint.js"), "-f", "json", project.path("scripts")], {
          cwd: project.path(cwd),
          encoding: "utf8",
        }).stdout,
      )[0].messages.length;
    const exported = project.read("eslint-plugin/index.mjs");
    expect(countFindings("scripts")).toBe(0);
    project.write({ "eslint-plugin/index.mjs": exported.replace(/, \{ format: 2.*/, ");") });
    expect([countFindings("."), countFindings("scripts")]).toEqual([0, 1]);
    project.write({ "eslint-plugin/index.mjs": exported.replace("format: 2", "format: 3") });
    expect(eslint().stderr).toContain("A later rulemark exported this plugin");
    project.write({ "eslint-plugin/index.mjs": exported });
  });

  test("a rule's level is the highest that its calls report", () => {
    const reports = (severity = "") =>
      `register_diagnostic(span = $match, message = "No."${severity && `, severity = "${severity}"`})`;
    const either = (a, b) => `or { \`a()\` where { ${reports(a)} }, \`b()\` where { ${reports(b)} } }`;
    const levels = createProject({
      "rulemark.json": '{ "rules": { "configured": "error" } }',
      "patterns/quiet.md": rule("level: error", "grit", either("info", "warn")),
      "patterns/mixed.md": rule("level: warn", "grit", either("info", "error")),
      "patterns/unstated.md": rule("tags: []", "grit", either("info", "")),
      "patterns/configured.md": rule("tags: []", "grit", either("info", "info")),
    });
    levels.run(["export", "eslint"]);
    const settings = levels.read("eslint-plugin/index.mjs").matchAll(/"(\w+)": \{\n.*setting: \["(\w+)"/g);
    expect(Object.fromEntries(Array.from(settings, ([, name, level]) => [name, level]))).toEqual({
      quiet: "warn",
      mixed: "error",
      unstated: "error",
      configured: "error",
    });
  });

  test("--check minds the pattern, not the prose", () => {
    const text = project.read("patterns/no-log.md");
    project.write({ "patterns/no-log.md": text.replace("A summary.", "A summary.\n\nMore.") });
    expect(project.run(["export", "eslint", "--check"]).status).toBe(0);
    project.write({ "patterns/no-log.md": text.replace("log(\\n", "info(") });
    expect(project.run(["export", "eslint", "--check"]).status).toBe(1);
  });

  test("--fix removes an import together with its last use", () => {
    project.write({
      "patterns/no-pad.md": rule(
        "level: warn\nfix: safe",
        "grit",
        "`$f($a, 0)` => $a where $f <: remove_import(`kit`)",
      ),
      "src/c.js": 'import { pad } from "kit";\nuse(pad(a, 0));\nuse(pad(b, 0));\n',
    });
    project.run(["export", "eslint"]);
    eslint("--fix");
    expect(project.read("src/c.js")).toBe("use(a);\nuse(b);\n");
  });
});

test("Sourcery rules are imported whole, pass their tests, and lint", () => {
  const project = createProject({
    ".sourcery.yaml": `rule_tags: { debug: [no-trace] }
rules:
  - id: no-trace
    description: Remove __trace__ of \${what}
    explanation: |
      Slow. See:
      \`\`\`python
      trace()
      \`\`\`
    pattern: trace(\${what?})
    replacement: ""
    tags: [speed]
    paths: { exclude: ["test_*.py"] }
    tests:
      - match: "if a:\\n  trace(1)"
        expect: "if a:\\n  pass"
      - no-match: other()
  - { id: ../escape, pattern: a, description: b }
`,
    "a.py": "trace()\n",
    "test_a.py": "trace()\n",
  });
  const imported = project.run(["import", ".sourcery.yaml"]);
  expect([imported.status, imported.stdout.includes(".sourcery.yaml:18")]).toEqual([1, true]);
  expect(project.read("patterns/no-trace.md")).toMatch(/tags: \[speed, debug\][\s\S]*Slow\. See:/);
  expect(JSON.parse(project.run(["test", "--reporter", "json"]).stdout).summary).toMatchObject({
    passed: 2,
    failed: 0,
  });
  expect(findings(project)).toMatchObject([{ path: "a.py", message: "Remove __trace__ of <no-match>" }]);
});

describe("MAKI rules", () => {
  const FSH =
    'Profile: Visit\nParent: Encounter\n* subject 1..1\n* status 1..1 MS\n* period 1..1 SU\n* reason from Why (required)\n\nValueSet: Why\nTitle: "Why"\n* $SCT#1\n';
  const imported = (rule: string) => {
    const project = createProject({ "maki/rule.grit": rule, "a.fsh": FSH });
    return { project, ...project.run(["import", "maki"]) };
  };

  test.each([
    [
      'pattern {\n Profile: $p\n * $path $card\n}\nwhere {\n // flags\n !contains($card, "MS")\n}',
      ["* subject 1..1", "* period 1..1 SU"],
    ],
    [
      'Profile: $_\n* $path $card\nwhere { $card == "1..1" and !contains($path, "sub") or ends_with($path, "x") }',
      [],
    ],
    ['pattern { Profile: $name $...body } where { !contains($body, "Title:") }', ["Visit"]],
    ['$type: $name\nwhere { $type in ["ValueSet", "Extension"] }', ["Why"]],
    ["pattern { Profile: $name\nParent: Patient }", []],
  ])("%j", (rule, texts) => {
    const { project, status, output } = imported(
      `language fsh\ndescription "Probe"\nseverity warning\n${rule}\nmessage "Found"`,
    );
    expect([status, output.includes("not-carried-over")], output).toEqual([0, false]);
    expect(findings(project).map(({ text, severity }) => `${severity} ${text}`)).toEqual(
      texts.map((text) => `warn ${text}`),
    );
  });

  test.each([
    [
      'pattern { ValueSet: $name } where { !ends_with($name, "VS") } fix { ValueSet: `${name}VS` }',
      FSH.replace("ValueSet: Why", "ValueSet: WhyVS"),
    ],
    [
      'pattern { Profile: $_ * $path 1..1 } where { !contains($path, "MS") } fix { * $path 1..1 MS }',
      FSH.replace(/1\.\.1(?! MS)/g, "1..1 MS"),
    ],
    [
      'pattern { Profile: $name $...body } where { !contains($body, "Title:") } fix { Profile: $name Title: "${name}" }',
      FSH.replace("Visit", 'Visit\nTitle: "Visit"'),
    ],
  ])("%j fixes only what it restates", (rule, fixed) => {
    const { project } = imported(`language fsh\n${rule}`);
    project.run(["check", "--fix", "--unsafe"]);
    expect(project.read("a.fsh")).toBe(fixed);
  });

  test("a construct without a counterpart is named, and the rule is off", () => {
    const { project, output } = imported(
      'Profile: $name\n* $path from $set (required)\nwhere { !exists($set) }\nmessage "${set} is unknown"',
    );
    expect(output).toMatch(/rule.grit:3:1[\s\S]*`exists\(…\)` cannot be carried over/);
    expect(project.read("patterns/rule.md")).toMatch(/level: "?off[\s\S]*!exists\(\$set\)/);
    expect(findings(project, "--only", "rule")).toMatchObject([{ message: "Why is unknown" }]);
  });
});
