import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject } from "../../tests/support/index.ts";
import { createPlugin, fence, page } from "../../tests/support/plugin.ts";
import { configurationBlock, listOptions, suppressionBlock } from "../src/pages/usage.ts";

async function readUsage({ root }) {
  const [rule] = (await loadProject({ cwd: root, cache: false })).rules;
  const { title, text } = configurationBlock(rule, { level: "error" });
  return { title, text, comment: suppressionBlock(rule).text, options: listOptions(rule) };
}

test("an ast-grep rule shows its folder, and its id in a comment of its language", async () => {
  const project = createProject({
    "sgconfig.yml": "ruleDirs: [checks]\n",
    "checks/io/a.yml": "id: No_Puts\nlanguage: ruby\nrule: { pattern: puts($A) }\n",
  });
  expect(await readUsage(project)).toEqual({
    title: "sgconfig.yml",
    text: 'ruleDirs:\n  - "checks"',
    comment: "# ast-grep-ignore: No_Puts",
    options: [],
  });
});

test("an ESLint rule shows its plugin, its defaults and the options of its schema", async () => {
  const usage = await readUsage(
    createPlugin({ "docs/rules/no-zap.md": page("## Incorrect", fence("zap()")) }),
  );
  expect(usage.text).toMatch(/^import plugin from "eslint-plugin-acme";.*plugins: \{ "acme": plugin \}/s);
  expect(usage.text).toContain('rules: { "acme/no-zap": ["error", "shallow", { "max": -1 }] }');
  expect(usage.comment).toBe("// eslint-disable-next-line acme/no-zap -- the reason");
  expect(usage.options).toEqual([
    { name: "options[0]", type: '"shallow" | "deep"', default: "shallow" },
    { name: "max", type: "integer", default: -1 },
    { name: "allowNew", type: "boolean" },
  ]);
});

test.each([
  ["<template><a /></template>", "<!-- eslint-disable-next-line acme/no-zap -- the reason -->"],
  ["<script>zap()</script>", "// eslint-disable-next-line acme/no-zap -- the reason"],
])("a rule that reports %s shows the comment that works there", async (text, comment) => {
  const { root } = createPlugin({ "docs/rules/no-zap.md": page("## Incorrect", fence("zap()")) });
  const [rule] = (await loadProject({ cwd: root, cache: false })).rules;
  const examples = [{ ...rule.examples[0], files: [{ path: "a.vue", source: { text } }] }];
  expect(suppressionBlock({ ...rule, examples }).text).toBe(comment);
});

test.each([
  ["{}", "{}", false],
  ["{ recommended: true }", "{}", true],
  ["{}", '{ recommended: { rules: { "acme/no-zap": "warn" } } }', true],
  ["{ recommended: true }", '{ recommended: { rules: { "acme/no-zap": "off" } } }', false],
])("with the docs %s and the configs %s, recommended is %s", async (docs, configs, recommended) => {
  const { root } = createPlugin({
    "docs/rules/no-zap.md": page("## Incorrect", fence("zap()")),
    "lib/index.js": `module.exports = { configs: ${configs}, rules: { "no-zap": { meta: { docs: ${docs} }, create: () => ({}) } } };`,
  });
  expect((await loadProject({ cwd: root, cache: false })).rules[0].recommended).toBe(recommended);
});

test("a Biome plugin shows its path and its name", async () => {
  const project = createProject({
    "biome.json": '{ "plugins": ["lint/no-zap.grit"] }',
    "lint/no-zap.grit": '`zap()` as $call where { register_diagnostic(span = $call, message = "No.") }',
    "docs/rules/no-zap.md": page("## Incorrect", fence("zap()")),
  });
  expect(await readUsage(project)).toMatchObject({
    title: "biome.json",
    text: '{ "plugins": ["lint/no-zap.grit"] }',
    comment: "// biome-ignore lint/plugin/no-zap: the reason",
  });
});
