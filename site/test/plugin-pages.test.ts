import { toMarkdown } from "mdast-util-to-markdown";
import { expect, test } from "vitest";
import { createPlugin, fence, page, testPages } from "../../tests/support/plugin.ts";
import { listFences } from "../src/pages/page-layout.ts";
import { ruleDocument } from "../src/pages/rule-document.ts";
import { markUpSummary } from "../src/pages/summary.ts";
import { readForeignPage } from "../src/prose/foreign-markup.ts";

test.each([
  ["a verdict", '::: incorrect { "a": 1 }\n```js\nzap();\n```\n:::', "```js\nzap();\n```"],
  [
    "a remark",
    "Before\n::: warning Note\nMind it.\n:::\nAfter",
    "Before\n\n> \\[!WARNING]\n>\n> Mind it.\n\nAfter",
  ],
  ["a wrapper", "<code-box :rules=\"{a: '>'}\">\n\nSo.\n\n</code-box>", "So."],
  ["a title", ":::info[Why `a`]\nSo.\n:::", "> \\[!NOTE]\n>\n> **Why `a`**\n>\n> So."],
  ["one in another", "::::tip\n:::correct\nSo.\n:::\n::::", "> \\[!TIP]\n>\n> So."],
  ["one in a list", "* A\n\n  :::tip\n  So.\n  :::", "* A\n\n  > \\[!TIP]\n  >\n  > So."],
  ["colons in code", "```md\n:::tip\n:::\n```", "```md\n:::tip\n:::\n```"],
  ["one left open", "::: tip", "::: tip"],
  ["an ornament", "## :book: Details\n\n* :gear: On `:a:`", "## Details {#book-details}\n\n* On `:a:`"],
])("the markup of a plugin's own site: %s", (_, text, shown) => {
  expect(toMarkdown(readForeignPage({ path: "a.md", text })).trim()).toBe(shown);
});

test("a page headed by the prefixed name and a quoted summary has each once", async () => {
  const text = `# acme/no-zap\n\n> No \`zap\`.\n\n## Incorrect\n\n${fence("zap();")}`;
  const [result] = (await testPages(createPlugin({ "docs/rules/no-zap.md": text }))).rules;
  const { tree } = ruleDocument({ ...result, rule: { ...result.rule, summary: "No `zap`." } }, false);
  expect(toMarkdown(tree)).toMatch(/^No `zap`\.\n\n## Incorrect\n/);
});

test("backticks in another tool's description mark code", () => {
  expect(markUpSummary({ summary: "No `zap`", external: {} })).toEqual([
    { text: "No " },
    { text: "zap", style: "code" },
  ]);
});

test("the fixes of a block's parts, and of repaired code, are a diff of the block", async () => {
  const blocks = [
    "// ❌\nzap(1);\n\n// ✅\nok();\n\n// ❌\nzap(1);",
    "// ✅\na.zap();\n\n// ❌\nzap();",
    "// ❌\nreturn zap();",
    "// ✅\nok();",
  ];
  const { rules } = await testPages(
    createPlugin({ "docs/rules/no-zap.md": page(...blocks.map((code) => fence(code))) }),
  );
  expect(listFences(ruleDocument(rules[0], false)).map(({ blocks }) => blocks[0].fix?.text)).toEqual([
    "// ❌\ntap(1);\n\n// ✅\nok();\n\n// ❌\ntap(1);",
    "// ✅\na.zap();\n\n// ❌\ntap();",
    "// ❌\nreturn tap();",
    undefined,
  ]);
});
