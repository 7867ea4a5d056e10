// Start-up is most of a small run, so each kind of run may load only what it needs. `tsdown.config.ts` makes the chunks.
import { runInThisContext } from "node:vm";
import { beforeAll, expect, test } from "vitest";
import { tuneCode } from "../scripts/build/tune-for-node.ts";
import { createProject, requireBuild } from "./support/index.ts";

const LIST_SCRIPTS = `process.on("exit", () => {
  const session = new (require("node:inspector").Session)();
  const urls = [];
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => urls.push(params.url));
  session.post("Debugger.enable");
  require("node:fs").writeFileSync(__dirname + "/loaded.json", JSON.stringify(urls));
});`;

const RULE = `---
level: warn
tags: [debugging, browser]
message: "\`alert\` blocks the page."
---
# No alert

\`\`\`grit
\`alert($text)\`
\`\`\`

## Invalid

\`\`\`js
alert(1);
\`\`\`

## Valid

\`\`\`js
notify(1);
\`\`\`
`;

beforeAll(requireBuild);

test("each run loads the chunks of its own steps, and no library that it does not use", () => {
  const project = createProject({
    "patterns/no-alert.md": RULE,
    "a.js": "alert(2);\n",
    "list.cjs": LIST_SCRIPTS,
  });
  const listLoaded = (...args) => {
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(project.path("list.cjs"))}` };
    expect(project.run(args, { env }).status).toBe(0);
    return JSON.parse(project.read("loaded.json"))
      .flatMap((url) => /[\\/]dist[\\/]([^\\/]+?)(?:-[\w-]{8}\.js|\.cjs)$/.exec(url)?.[1] ?? [])
      .filter((name) => name !== "rolldown-runtime")
      .sort();
  };
  expect(listLoaded("check", "a.js")).toEqual(["frame", "javascript", "lint", "native", "rule-parser"]);
  expect(listLoaded("check", "a.js")).toEqual(["frame", "javascript", "lint", "native"]);
  expect(listLoaded("test")).toContain("judge");
  expect(listLoaded("test")).toEqual(["doctest", "frame"]);

  project.write({
    "patterns/no-alert.md": `${RULE.replace("level: warn", "level: warn # for now")}\n- A list\n`,
  });
  expect(listLoaded("check", "a.js")).toEqual(expect.arrayContaining(["remark-parse", "yaml"]));
});

test.each([
  String.raw`["é→😀", "\é", "\\é", "\\\é"]`,
  '[`é${"ü"}😀\\\\ß`, String.raw`é\\n`]',
  String.raw`[/[❌👍]/u, /é\é/, /[😀-😎]/u, /😀+/].map((it) => "a👍éé😁😀😀".match(it)?.[0])`,
  '((a) => [{ ...a, b: 2 }, { ...(0, a), ...null }, { ...a }])({ b: 1, ["__proto__"]: 3 }).map(Object.entries)',
])("tuning keeps the value of %s", (expression) => {
  const tuned = tuneCode(expression);
  expect(tuned).not.toBe(expression);
  expect(runInThisContext(tuned)).toEqual(runInThisContext(expression));
});

test("tuning takes built-in modules without an import, in each form", () => {
  const tuned = tuneCode(
    'import path, { join as glue, sep } from "node:path"; import * as all from "node:path";',
  );
  const values = runInThisContext(`{ ${tuned} [path.join, glue, sep, all.join] }`);
  const { join, sep } = process.getBuiltinModule("node:path");
  expect(values).toEqual([join, join, sep, join]);
});
