import { loadProject } from "@rulemark/rules";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { describeSetup } from "../../packages/rules/src/external/eslint/describe-setup.ts";
import { createProject } from "../../tests/support/index.ts";
import { createPlugin, fence, page, testPages } from "../../tests/support/plugin.ts";
import { configurationBlock, findLanguage, listOptions, suppressionBlock } from "../src/pages/usage.ts";

async function readUsage({ root }) {
  const [rule] = (await loadProject({ cwd: root, cache: false })).rules;
  const { title, text } = configurationBlock(rule, { level: "error" });
  return { title, text, comment: suppressionBlock({ rule, examples: [] }).text, options: listOptions(rule) };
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
  expect(usage.text).toContain('"acme/no-zap": ["error", "shallow", { "max": -1 }],');
  expect(usage.comment).toBe("// eslint-disable-next-line acme/no-zap -- the reason");
  expect(usage.options).toEqual([
    { name: "options[0]", type: '"shallow" | "deep"', default: "shallow" },
    { name: "max", type: "integer", default: -1 },
    { name: "allowNew", type: "boolean" },
  ]);
});

/** Reads any text as one node. */
const READ_ANY = `(text) => ({ type: "Program", body: [], tokens: [], comments: [], range: [0, text.length],
  loc: { start: { line: 1, column: 0 }, end: { line: text.split("\\n").length, column: 0 } } })`;

/** As in Vue's plugin, a comment in the markup is reported by a rule, and obeyed by the processor. */
const COMPONENT_PLUGIN = `
const onLines = (wanted) => ({ create: (context) => ({ Program() {
  context.sourceCode.lines.forEach((text, index) => {
    if (wanted.test(text)) context.report({ loc: { line: index + 1, column: 0 }, message: "Found." });
  });
} }) });
const plugin = module.exports = {
  rules: { "no-zap": onLines(/zap[( ]\\W/), "in-script": onLines(/zap\\(/), "in-jsx": onLines(/<zap/), "comment-directive": onLines(/<!-- eslint-disable-next-line/) },
  processors: { vue: { preprocess: (text) => [text], postprocess: ([all]) =>
    all.some(({ ruleId }) => ruleId === "acme/comment-directive") ? [] : all } },
};
plugin.configs = { base: [{ files: ["**/*.vue"], plugins: { acme: plugin }, processor: plugin.processors.vue,
  languageOptions: { parser: require("vue-eslint-parser") }, rules: { "acme/comment-directive": "error" } }] };`;

test("the configuration and the comment follow the language of the examples, and work in ESLint", async () => {
  const wrong = (code, tag) => page("## Incorrect", fence(code, tag));
  const project = createPlugin({
    "package.json": '{ "name": "eslint-plugin-acme", "main": "lib/index.js", "exports": "./lib/index.js" }',
    "lib/index.js": COMPONENT_PLUGIN,
    "node_modules/vue-eslint-parser/index.js": `exports.meta = { name: "vue-eslint-parser" }; exports.parse = ${READ_ANY};`,
    "docs/rules/no-zap.md": wrong("<script></script>\n<template>\n<zap />\n</template>", "vue"),
    "docs/rules/in-script.md": wrong("<script>\nzap();\n</script>", "vue"),
    "docs/rules/in-jsx.md": wrong("<zap />;", "jsx"),
  });
  const results = Object.fromEntries(
    (await testPages(project)).rules.map((result) => [result.rule.name, result]),
  );
  const lint = async (name, filePath, text) => {
    const overrideConfigFile = project.path(`${name}.config.mjs`);
    project.write({
      [`${name}.config.mjs`]: configurationBlock(results[name].rule, { level: "error" }).text,
    });
    const [{ messages }] = await new ESLint({ cwd: project.root, overrideConfigFile }).lintText(text, {
      filePath,
    });
    return messages.map(({ ruleId }) => ruleId);
  };
  const comment = suppressionBlock(results["no-zap"]).text;
  expect(findLanguage(results["no-zap"].rule).title).toBe("Vue");
  expect(await lint("no-zap", "a.vue", "<template>\n<zap />\n</template>")).toEqual(["acme/no-zap"]);
  expect(await lint("no-zap", "a.vue", `<template>\n${comment}\n<zap />\n</template>`)).toEqual([]);
  expect(suppressionBlock(results["in-script"]).text).toMatch(/^\/\/ eslint-disable-next-line/);
  expect(await lint("in-jsx", "a.jsx", "<zap />;")).toEqual(["acme/in-jsx"]);
});

test.each([
  ["json", "json/json", "JSON", undefined],
  ["json", "json/jsonc", "JSON", "//"],
  ["css", "css/css", "CSS", "/*"],
  ["md", "markdown/gfm", "Markdown", "<!--"],
])("a rule for .%s files in %s loads that language", (ending, language, title, opening) => {
  const [prefix] = language.split("/");
  const reading = { ending, language, languagePlugin: `@eslint/${prefix}`, parserOptions: {}, helpers: [] };
  const setup = describeSetup(
    { name: "a" },
    { home: "/", root: "/" },
    { prefix: "acme", module: "/a.js" },
    reading,
  );
  const rule = { pattern: { engine: "eslint-external" }, external: { setup } };
  expect(findLanguage(rule).title).toBe(title);
  expect(suppressionBlock({ rule, examples: [] })?.text.split(" ")[0]).toBe(opening);
  const { text } = configurationBlock(rule, { level: "error" });
  expect(text).toContain(`import language from "@eslint/${prefix}";`);
  expect(text.replace(/\s+/g, " ")).toContain(
    `files: ["**/*.${ending}"], plugins: { "acme": plugin, "${prefix}": language }, language: "${language}",`,
  );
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
