import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { toMarkdown } from "mdast-util-to-markdown";
import { expect, test } from "vitest";
import { createPlugin, fence, NO_ZAP, page, testPages } from "../../tests/support/plugin.ts";
import { addressesOf } from "../src/addresses.ts";
import { PageSet } from "../src/formats/page-set.ts";
import { rulesJson } from "../src/machine/catalogues.ts";
import { listFences } from "../src/pages/page-layout.ts";
import { ruleCard } from "../src/pages/rule-card.ts";
import { ruleDocument } from "../src/pages/rule-document.ts";
import { markUpSummary } from "../src/pages/summary.ts";
import { readForeignPage } from "../src/prose/foreign-markup.ts";
import { startDraft, testRules } from "../src/tested-rules.ts";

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

test("a plugin's page is written for that plugin's users, and its dead links stop nothing", async () => {
  const { root } = createPlugin({
    "lib/rules/no-zap.js": NO_ZAP.replace("No zap.", "No `zap`."),
    "docs/rules/no-zap.md": page(
      "See [this](gone.md), [that](/guide/) and ![it](gone.png).",
      fence("// ✅\nzap.ok();\n\n// ❌\nok(zap());"),
    ),
  });
  const project = await loadProject({ cwd: root });
  const tested = await testRules(project, createEngine(project));
  const write = async (format, from = tested) => {
    const pages = new PageSet(from, { format, folder: root });
    const files = [];
    for await (const [path, text] of pages.allFiles()) if (path.includes("no-zap")) files.push(text);
    return {
      text: files[0],
      problems: pages.problems.map(({ category, severity }) => `${severity} ${category}`),
    };
  };

  const { text, problems } = await write("vitepress");
  expect(problems).toEqual(["warn site/dead-link", "warn site/dead-link", "warn site/missing-image"]);
  expect(text).toContain("See this, that and it.");
  expect(text).toContain("**Partly reported**\n\n```js {5}");
  expect(text).toContain("> **Line 5, at** `zap()`: No `zap`.");
  expect(text).toMatch(/example\.js:\d+:4 acme\/no-zap/);
  expect(text).not.toContain("lint/");

  const config = { ...project.config, site: { url: "https://example.com/lint/" } };
  const published = await write("starlight", { ...tested, project: { ...project, config } });
  expect(published.text).toContain("[that](https://example.com/guide/)");
  const marker = new RegExp(/ \/(\^\S+)\/\n/.exec(published.text)[1], "d");
  expect([marker.exec("ok(zap());").indices[1], marker.test("zap.ok();")]).toEqual([[3, 8], false]);

  const addresses = addressesOf({});
  const [{ rule }] = tested.results;
  const groups = [{ rules: [ruleCard(tested.results[0], startDraft(tested, addresses))] }];
  const [{ options }] = JSON.parse(rulesJson({ addresses, groups, rules: new Map([[rule.id, rule]]) })).rules;
  expect(options).toMatchObject({ max: { type: "integer", default: -1 }, allowNew: { type: "boolean" } });
});
