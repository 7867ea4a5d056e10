import { expect, test } from "vitest";
import { hashLines } from "../packages/diagnostics/src/formats/line-hash.ts";
import { createProject } from "./support/index.ts";

const RULE = `---
level: warn
message: Do not say \${text}
why: It is *loud*.
help: Log \`\${text}\` instead.
tags: [${Array.from({ length: 25 }, (_, index) => `t${index}`).join(", ")}]
---
# No shouting

Reports ${"long ".repeat(300)}calls.

\`\`\`grit
\`shout($text)\` => \`say($text)\`
\`\`\`
`;

const SOURCE = "\ufeffshout(`a\r\n  ::warning::b\r\n##[error]c \x1b[2J \x9b`);\r\n";
const FILES = {
  "patterns/no-shout.md": RULE,
  "::error::a.js": SOURCE,
  "b\n::error::##[group].js": "shout(1);\nshout(",
};

test.each([
  "check",
  "check --dry-run --unsafe",
  ...["concise", "json", "junit", "gitlab", "sarif"].map((name) => `check --reporter ${name}`),
  "apply no-shout --dry-run",
])("users' text is no command to a CI service or a terminal: %s", (command) => {
  const { stdout, stderr } = createProject(FILES).run(command.split(" "));
  expect(stdout).toMatch(/warning::b/);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they must be absent
  expect(stdout + stderr).not.toMatch(/^\s*::|##\[|[\r\x1b\x9b]/m);
});

test("SARIF has what GitHub's code scanning requires, within its limits", () => {
  const [{ tool, results }] = JSON.parse(
    createProject(FILES).run(["check", "--reporter", "sarif"]).stdout,
  ).runs;
  const [rule, parse] = tool.driver.rules;
  expect(rule.help.text).toMatch(/^No shouting\n\nReports.*\n\nIt is loud\.\n\nLog `<text>` instead\./);
  expect(rule.help.markdown).toContain("It is *loud*.");
  expect(rule.fullDescription.text).toHaveLength(1000);
  expect(rule.properties.tags).toHaveLength(20);
  const described = { text: expect.stringContaining("parse") };
  expect(parse).toMatchObject({ shortDescription: described, fullDescription: described, help: described });
  expect(results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash)).toEqual([
    hashLines(SOURCE)[0],
    hashLines("shout(")[0],
  ]);
});
