import { describe, expect, test } from "vitest";
import { createProject } from "./support/index.ts";

const ruleFile = (pattern: string, { front = "", invalid = "log(1);", valid = "other();" } = {}) =>
  `---\nwhy: It is noise.\nhelp: Remove it.\n${front}\n---\n# No log\n\nReports logging.\n\n\`\`\`grit\n${pattern}\n\`\`\`\n\n## Invalid\n\n\`\`\`js\n${invalid}\n\`\`\`\n\n## Valid\n\n\`\`\`js\n${valid}\n\`\`\`\n`;
const flat = (text: string) => text.replace(/\s+/g, " ");

describe("why", () => {
  const why = (pattern: string, code: string, { front = "", files = {}, line = 1 } = {}) => {
    const project = createProject({
      "patterns/no-log.md": ruleFile(pattern, { front }),
      "src/a.js": code,
      ...files,
    });
    const { status, output } = project.run(["why", "no-log", `src/a.js:${line}`]);
    expect(status, output).toBe(0);
    return flat(output);
  };

  test.each([
    ["`console.log($a)`", "if (a) console.warn(1);", "does not match `warn`"],
    ["`log($a, $b)`", "log(1);", "The snippet has 2 items here, and the code has 1: `1`"],
    ["`log($a, $a)`", "log(1, 2);", "`$a` already holds `1`, which differs from `2`"],
    ["`if ($_) { $_ }`", "if (a) {} else {}", "The code has `else {}`, and the snippet does not"],
    ["`log(a.b)`", "log(a!.b);", "With `match: loose`"],
    ["`log($a)` where { $a <: string() }", "log(1);", "`1`, whose kind is `number`"],
    ["`log($a)` where { $a <: string() }", "log(1, 2);", "tried on a list of 2"],
    [
      "`log($a)` where { $match <: not within try_statement() }",
      "try { log(1); } catch {}",
      "rules out `try { log(1); } catch {}`",
    ],
    ["`log($a)` where { $a <: contains `secret` }", "log(a + b);", "Nothing in `a + b` matches"],
    ['or { `log()`, `debug($a)` where $a <: r"\\d+" }', "debug(x);", "regex does not match the whole of `x`"],
    ["file($body) where $body <: contains `log($a, 1)`", "log(b, 2);", "does not match `2`"],
  ])("%s on %s", (pattern, code, says) => {
    expect(why(pattern, code)).toContain(says);
  });

  test("shows the failing condition at its line of the rule file, and what the variables held", () => {
    const output = why(
      "`$o.log($a)` where {\n  $o <: `console`,\n  $a <: number()\n}",
      "console.log(1);\nconsole.log(text);",
      { line: 2 },
    );
    expect(output).toMatch(
      /src\/a.js:2:1 why\/no-match.*> 13 │ \$a <: number\(\).*`\$a` = `text`.*`\$o` = `console`/,
    );
  });

  test.each([
    [{}, "reports this"],
    [{ front: "paths: { exclude: [src] }" }, "its paths leave the file out"],
    [
      {
        files: { "rulemark.json": '{ "overrides": [{ "include": ["src"], "rules": { "no-log": "off" } }] }' },
      },
      "turned off",
    ],
    [{ files: { ".gitignore": "src\n" } }, "git ignores it"],
    [{ files: { "src/a.js": "// rulemark-ignore no-log: kept\nlog(1);" }, line: 2 }, "suppression comment"],
  ])("a match under %j", (settings, says) => {
    expect(why("`log($_)`", "log(1);", settings)).toContain(says);
  });

  test("a missed example gets the same explanation", () => {
    const project = createProject({ "patterns/no-log.md": ruleFile("`log($a)` where { $a <: string() }") });
    expect(flat(project.run(["test"]).stdout)).toMatch(
      /test\/missed.*This comes nearest.*whose kind is `number`.*`\$a` = `1`/,
    );
  });
});

describe("--coverage", () => {
  const PATTERN =
    "or { `log($a)`, `debug($a)` where $a <: `1` } where {\n  $a <: not `0`,\n  $a <: not string()\n}";
  const uncovered = (examples, ...flags) => {
    const project = createProject({ "patterns/no-log.md": ruleFile(PATTERN, examples) });
    const { status, stdout } = project.run(["test", "--coverage", "--reporter", "json", ...flags]);
    return [status, JSON.parse(stdout).warnings.map(({ category, text }) => `${category} ${text}`)];
  };

  test("names the outermost parts that no example depends on, and fails only under --strict", () => {
    const parts = [
      "test/untaken-branch `debug($a)` where $a <: `1`",
      "test/unneeded-condition $a <: not string()",
    ];
    expect(uncovered({ valid: "log(0);" })).toEqual([0, parts]);
    expect(uncovered({ valid: "log(0);" }, "--strict")).toEqual([1, parts]);
  });

  test("is silent when all is covered", () => {
    expect(
      uncovered({ invalid: "log(1); debug(1);", valid: "log(0); log('a'); debug(2);" }, "--strict"),
    ).toEqual([0, []]);
  });
});
