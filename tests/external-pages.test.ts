import { beforeAll, expect, test } from "vitest";
import { renderDiagnostic } from "../packages/diagnostics/src/index.ts";
import { explainFailure } from "../packages/doctest/src/index.ts";
import { createPlugin, fence, NO_ZAP, page, testPages } from "./support/plugin.ts";

const BAD = "Examples of **incorrect** code for this rule:";
const GOOD = "Examples of **correct** code for this rule:";
const [INVALID, VALID] = ["invalid passed", "valid passed"];
const [MISSED, NOISY] = ["invalid missed", "valid noisy"];
const THREE_CALLS = "zap();\nzap();\nzap();";

/** Each page gets a rule of its own, for which `RULE` stands. The first word of a name may choose another than `no-zap`. */
const PAGES: Record<string, [parts: string[], verdicts: string[], warnings?: string[]]> = {
  containers: [
    [
      BAD,
      fence("prose()"),
      '::: incorrect { "sourceType": "script" }',
      fence("with (a) zap(); // ✅"),
      ":::",
      `:::correct\n${fence("tap();⏎")}\n:::`,
    ],
    [INVALID, VALID],
  ],
  tabs: [
    [
      '<Tabs>\n<TabItem value="❌ Incorrect">',
      fence("a.zap()", `js option='"deep"'`),
      fence("tap()", "js skipValidation"),
      `</TabItem>\n<TabItem value="✅ Correct">\n${fence("a.zap()")}`,
      '</TabItem>\n<TabItem value="Another way">',
      fence("zap()"),
      "</TabItem>\n</Tabs>",
    ],
    [INVALID, VALID],
  ],
  regions: [
    [
      fence(
        "const b = 1;\n\n// ❌\nconst a = zap();\nzap();\n\n/* ✓ GOOD */\nconst a = tap();\n\n// invalid\ntap();\n\n// ok: fine\nzap();",
      ),
    ],
    [INVALID, VALID, MISSED, NOISY],
  ],
  "marks-in-capitals": [
    [
      fence("// OK\ntap(); // error\n// ng\ntap();\n// NG\nzap();"),
      fence("run(() => {\n  zap();\n}); // ERROR"),
    ],
    [VALID, INVALID, INVALID],
  ],
  "marks-inside-a-later-statement": [
    [
      fence(
        "// ✅\nconst a = tap();\nchain\n  // ❌\n  .then(zap())\n  // ✅\n  .then(tap());\n// ❌\nconst a = tap();\nfunction run() {\n  // ❌\n  return zap();\n}",
      ),
    ],
    [VALID, INVALID, VALID, MISSED, INVALID],
  ],
  "praise-is-no-verdict": [
    ["This is a good use case for a wrapper:", fence("zap()"), "This is a valid pattern:", fence("tap()")],
    [VALID],
  ],
  "default-after-the-option": [
    [
      "Pass the option `{ max: 2 }` to allow short calls. Default is `-1`.",
      fence("// ✅\nzap(1);\n// ❌\nzap(1, 2, 3);"),
    ],
    [VALID, INVALID],
  ],
  "examples-for": [
    ["Examples for **incorrect** code:", fence("zap()"), "Examples for **correct** code:", fence("tap()")],
    [INVALID, VALID],
  ],
  "pair-with-defaults": [
    [
      fence('{ "rules": { "acme/RULE": ["error", "deep"] } }', "json"),
      "These are warnings (with the default configuration):",
      fence("zap()"),
      "These are not warnings:",
      fence("a.zap()"),
    ],
    [INVALID, VALID],
  ],
  "findings-in-set-up": [[fence("zap();\n// ❌\ntap();\n// ✅\ntap();")], [MISSED, VALID]],
  "regions-that-need-each-other": [[fence("// ✅\nif (a) {\n// ❌\nzap();\n}")], [VALID, INVALID]],
  "nested-regions": [
    [fence("run({\n  /* ✗ BAD */\n  a: zap(),\n  /* ✓ GOOD */\n  a: tap(),\n});")],
    [INVALID, VALID],
  ],
  "line-ends": [
    [fence('zap(); // invalid\ntap(); // valid\ntap(); // invalid\nzap();\nlog("a // bad");')],
    [INVALID, VALID, MISSED],
  ],
  "comments-that-describe": [[GOOD, fence("tap();")], [VALID]],
  "comments-and-marks": [
    [fence("// ✅\ntap();\n\n// ❌\ntap(); // a remark\n\n// ❌\ntap();"), fence("tap(); // valid")],
    [VALID, INVALID, MISSED, VALID],
  ],
  "lead-ins": [
    [
      BAD,
      fence("// Invalid dates\nzap()"),
      fence("zap(1)"),
      "It was once written like so.",
      fence("tap()"),
      "These are **not** warnings:",
      fence("tap()"),
      "This will fail:",
      fence("tap()"),
    ],
    [INVALID, INVALID, VALID, MISSED],
  ],
  headings: [
    ["## Fail", "A remark.", fence("zap()"), "## Pass", fence("tap()"), fence("npm i", "sh")],
    [INVALID, VALID],
  ],
  fragments: [
    [
      BAD,
      fence("<A b={zap()} />\n<B />", "jsx"),
      fence("function a(...) {\n  ...\n  zap(...);\n}"),
      fence("return zap();"),
      fence("render() {\n  zap();\n}"),
      fence("const a = 1;\n\nconst a = zap();"),
      fence("zap((("),
    ],
    [INVALID, INVALID, INVALID, INVALID, INVALID, "skipped"],
  ],
  "fragment-that-is-wrong": [
    [GOOD, fence("<A b={zap()} />\n<B />", "jsx"), fence("return zap();")],
    [NOISY, NOISY],
  ],
  "stray-semicolon": [[BAD, fence("a({\n  b: zap();\n});")], [INVALID], ["load/example-has-syntax-error"]],
  "slips-with-one-correction": [
    [
      GOOD,
      fence("<a b={tap(c) />\n<d />", "jsx"),
      fence("x = <a b={1 /* c */}</a>;", "jsx"),
      fence('x = <A b="c"><A>;', "jsx"),
      fence('x = <a b="c"></form>', "jsx"),
      fence("class A {}\n});"),
      BAD,
      fence("<a b={zap() />", "jsx"),
    ],
    [VALID, VALID, VALID, VALID, VALID, INVALID],
    Array(6).fill("load/example-has-syntax-error"),
  ],
  "slips-that-leave-doubt": [
    [GOOD, fence("tap(a + b;"), fence("x = <form>\n  <a></form>\n</form>;", "jsx"), fence("if (a) {\n});")],
    ["skipped", "skipped", "skipped"],
  ],
  "slip-in-wrong-code": [
    [GOOD, fence("<a b={zap() />", "jsx")],
    ["skipped"],
    ["load/example-has-syntax-error"],
  ],
  "branch-of-a-conditional": [
    [fence("a\n// ❌\n? zap()"), fence("// ❌\n? zap()\n\n// ✅\n? tap()"), fence("? zap() // invalid")],
    [INVALID, INVALID, VALID, INVALID],
  ],
  "value-in-a-first-comment": [
    [
      "## Options",
      "### `allow`",
      GOOD,
      fence("// ['a']\nzap(a)"),
      fence("// ['a']\nzap(b)"),
      "## Results",
      GOOD,
      fence("// ['a']\nzap(a)"),
    ],
    [VALID, NOISY, NOISY],
  ],
  "unreported-in-a-list": [
    [
      BAD,
      fence('import { tap } from "a";\nzap(1);\ntap(2);\nzap(3);\nzap(4);'),
      fence(`${"var a = zap();\n".repeat(3)}var a = tap();`),
    ],
    [INVALID, INVALID],
    ["test/unreported-statement", "test/unreported-statement"],
  ],
  "unreported-for-a-reason": [
    [
      BAD,
      fence(`tap();\ntap();\n${THREE_CALLS}`),
      fence(`a = 1;\n${THREE_CALLS}`),
      fence(`var b = 1;\n${"var a = zap();\n".repeat(3)}`),
      fence(`const a = tap();\nconst b = zap(a);\nconst c = zap(a);\n${THREE_CALLS}`),
      fence(`const a = zap();\na.run();\n${THREE_CALLS}`),
      fence(`tap();\n// ❌\n${THREE_CALLS}`),
      "<!-- rulemark: expect_diagnostic=3 -->",
      fence(`tap();\n${THREE_CALLS}`),
    ],
    Array(7).fill(INVALID),
  ],
  "options-in-comments": [
    [
      BAD,
      fence('/* eslint acme/RULE: ["error", "deep"] */\na.zap()'),
      fence("// eslint acme/RULE: [2, 'deep']\na.zap()\n\n// eslint acme/RULE: [2, 'shallow']\na.zap()"),
      fence('// [2, "deep"]\na.zap()'),
      fence('/* eslint acme/RULE: ["error", "wide"] */\nzap()'),
    ],
    [INVALID, INVALID, MISSED, INVALID, "invalid crashed"],
  ],
  "options-on-wrappers": [
    [
      `<eslint-code-block :rules="{'acme/RULE': ['error', 'deep', {max: 1}]}">`,
      fence("// ❌\na.zap(1, 2)\n// ✅\na.zap(1)"),
      "</eslint-code-block>",
    ],
    [INVALID, VALID],
  ],
  "options-in-lead-ins": [
    [
      'Examples of **incorrect** code with `"deep", { "max": 1 }`:',
      fence("a.zap(1, 2)"),
      "Examples of **correct** code when `max` is `2`:",
      fence("zap(1, 2)"),
      fence("zap(1, 2, 3)"),
      "Examples of **correct** code with the `allowNew` option:",
      fence("new zap()"),
    ],
    [INVALID, VALID, NOISY, VALID],
  ],
  "options-in-blocks": [
    [
      "## Whole",
      fence('export default [{ rules: { "acme/RULE": ["error", "deep"] } }];'),
      BAD,
      fence("a.zap()"),
      "## Bare",
      fence('{ "max": 1 }', "json"),
      GOOD,
      fence("zap(1)"),
      fence("zap(1, 2)"),
      "## Shape",
      fence('"acme/RULE": [<enabled>, "deep" | "shallow"]'),
      GOOD,
      fence("a.zap()"),
    ],
    [INVALID, VALID, NOISY, VALID],
  ],
  "options-in-headings": [
    [
      "## Options",
      "### deep",
      BAD,
      fence("a.zap()"),
      fence("a.tap()"),
      "### `allowNew`",
      GOOD,
      fence("new zap()"),
    ],
    [INVALID, MISSED, VALID],
  ],
  "options-in-words": [
    ["With the option that looks further, these are incorrect:", fence("a.zap()")],
    ["skipped"],
  ],
  "options-in-words-after-others": [
    [
      'Examples of **correct** code with `"shallow"`:',
      fence("tap()"),
      "With the other option, this will fail:",
      fence("a.zap()"),
    ],
    [VALID, "skipped"],
  ],
  "options-left-open": [
    ["## Options", "### max", BAD, fence("zap()"), GOOD, fence("zap(1)")],
    [INVALID, "skipped"],
  ],
  "options-refused": [
    [BAD, fence("zap()"), "## Use", fence('{ "acme/RULE": ["error", "wide"] }', "json")],
    [INVALID],
    ["load/options-refused"],
  ],
  "our-marks": [
    [
      GOOD,
      "<!-- rulemark: expect_diagnostic=2 options='[\"deep\"]' -->",
      fence("// ✅\na.zap(); zap()"),
      fence("zap(); zap()", "js,expect_diagnostic"),
      fence("zap()", "js expect_diagnostic"),
      fence("tap()", "js fixed"),
      "<!-- rulemark: ignore -->",
      fence("zap()"),
    ],
    [INVALID, "invalid noisy", INVALID],
  ],
  generated: [
    [
      "<!-- begin auto-generated rule options list -->",
      "✅ Valid",
      "<!-- end auto-generated rule options list -->",
      fence("zap()"),
    ],
    [],
    ["test/no-examples"],
  ],
  "comments-promise-a-fix": [
    ["🔧 This rule is automatically fixable by the `--fix` CLI option.", GOOD, fence("a()")],
    [VALID],
    ["load/fix-not-offered"],
  ],
  "missing-parser": [[BAD, fence("<template><a /></template>", "vue")], ["skipped"]],
};

const WITH_LIST = `{
  meta: { schema: [{ type: "object", properties: { allow: { type: "array", items: { type: "string" } } } }] },
  create: (context) => ({
    CallExpression(node) {
      if (!context.options[0]?.allow.includes(node.arguments[0].name)) context.report({ node, message: "No." });
    },
  }),
}`;

/** Reports the `?` of a conditional that does not start its line, and a call of `zap`. */
const ABOUT_LAYOUT = `{ create: (context) => ({
  ConditionalExpression({ test, consequent: node }) {
    if (test.loc.end.line === node.loc.start.line || node.callee.name === "zap") context.report({ node, message: "No." });
  },
}) }`;

const NO_COMMENTS = `{ create: (context) => ({
  Program: () => context.sourceCode.getAllComments().forEach(({ loc }) => context.report({ loc, message: "No." })),
}) }`;

let run: Awaited<ReturnType<typeof testPages>>;

beforeAll(async () => {
  const names = Object.keys(PAGES);
  const others = { comments: NO_COMMENTS, value: WITH_LIST, branch: ABOUT_LAYOUT };
  const rules = names.map((name) => `"${name}": ${others[name.split("-")[0]] ?? "noZap"}`);
  const pages = Object.entries(PAGES).map(([name, [parts]]) => [
    `docs/rules/${name}.${name === "tabs" ? "mdx" : "md"}`,
    page(...parts).replaceAll("RULE", name),
  ]);
  const index = `${NO_ZAP.replace("module.exports", "const noZap")}module.exports = { rules: { ${rules} } };`;
  run = await testPages(createPlugin({ "lib/index.js": index, ...Object.fromEntries(pages) }));
}, 120_000);

test.each(Object.entries(PAGES))("%s", (name, [, verdicts, warnings = []]) => {
  expect(run.verdicts(name).map(({ text }) => text)).toEqual(verdicts);
  const own = [...run.errors, ...run.warnings].filter(({ location }) =>
    location?.file.path.includes(`/${name}.`),
  );
  expect(own.map(({ category }) => category)).toEqual(warnings);
});

test("an example has the line of its fence, its region or its comment", () => {
  expect(run.verdicts("headings").map(({ line }) => line)).toEqual([7, 13]);
  expect(run.verdicts("regions").map(({ line }) => line)).toEqual([6, 10, 13, 16]);
  expect(run.verdicts("line-ends").map(({ line }) => line)).toEqual([4, 5, 6]);
});

test("an unreported statement is pointed at in the page", () => {
  const places = run.warnings.flatMap(({ category, location: { file, span } }) =>
    category === "test/unreported-statement" ? [file.text.slice(span.start, span.end)] : [],
  );
  expect(places).toEqual(["tap(2);", "var a = tap();"]);
});

test("a failure quotes the words that gave the verdict and the options, and says how to overrule them", () => {
  const { rule, examples } = run.rules.find((result) => result.rule.name === "options-in-blocks");
  const failure = explainFailure(rule, examples[2]);
  const text = renderDiagnostic(failure, { format: "plain", width: 300 });
  expect(text).toContain("valid because of `Examples of **correct** code for this rule:` (line 21)");
  expect(text).toContain('the options `["shallow",{"max":1}]`, from `{ "max": 1 }` (line 17)');
  expect(text).toContain("<!-- rulemark: expect_diagnostic -->");
  expect(text).toMatch(/> 28 │ zap\(1, 2\)/);
});
