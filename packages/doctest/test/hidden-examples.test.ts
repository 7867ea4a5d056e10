import { describe, expect, test } from "vitest";
import { judgePage } from "./judge-page.ts";
import { block, RENAME, ruleText } from "./rule-text.ts";

const PATTERN = "`foo($x)`";
const SOUND = ["## Basics", block("js,expect_diagnostic", "foo(1);"), block("js", "other(1);")];

/** The rule does not report this code, which each page below presents as reported. */
const WRONG = "missed(1);";
const wrong = (info = "js") => block(info, WRONG);
const MARKED = wrong("js,expect_diagnostic");
const indent = (text, by) => text.replace(/^/gm, by);
const invalid = (...parts) => ["## Invalid", block("js", "foo(2);"), ...parts].join("\n\n");

/** What the run says of the lines from the given part on. */
async function judgeBelow(part, path?) {
  const { said, ...rest } = await judgePage(ruleText(PATTERN, [...SOUND, part]), path);
  const isBelow = (entry) => Number(entry.split(":")[1]) > ruleText(PATTERN, SOUND).split("\n").length;
  return { ...rest, said, categories: said.filter(isBelow).map((entry) => entry.split(":")[0]) };
}

describe.each([
  [
    "test/missed",
    [
      `- A list\n\n${indent(MARKED, "  ")}`,
      `1. A list\n${indent(MARKED, "   ")}`,
      indent(MARKED, "> "),
      `<details>\n<summary>More</summary>\n\n${MARKED}\n\n</details>`,
      MARKED.replaceAll("```", "~~~"),
      MARKED.replaceAll("```", "`````"),
      wrong("JS, EXPECT_DIAGNOSTIC"),
      wrong("js:expect_diagnostic"),
      wrong("{.js .expect_diagnostic}"),
      ...[
        "",
        "es6",
        "node",
        "js:src/a.js",
        "js:line-numbers",
        "js:title=a.js",
        "{.js}",
        "{ .js #a }",
        "{js}",
      ].map((info) => invalid(wrong(info))),
      invalid(wrong("language-js")),
      invalid(block("js:a.js", "foo(3);"), wrong("js:b.js")),
      `Invalid\n-------\n\n${wrong()}`,
      block("js", `foo(3);\n${WRONG} // expect_diagnostic`),
    ],
  ],
  [
    "test/contradicts-page",
    [
      ...["## Examples of incorrect code", "## Invalid cases", "## Invalid (nested)", "## Fail", "## Don't"],
      ...["**Invalid**", "## ❌", "<h2>Invalid</h2>", "## Valid\n\n### Incorrect usage", "This is reported:"],
      "<details><summary>Bad</summary>",
      "::: incorrect",
      ...[":::danger Incorrect", "<Dont>", '{{< tab "Incorrect" >}}', '{% tab title="Bad" %}', "### Falsch"],
      ...["### What it catches", "While the following fails due to the call:"],
      `This is reported:\n\n${block("js", "foo(3);")}\n\nor alternatively`,
      "<table>\n<tr><th>Valid</th><th>Invalid</th></tr>\n<tr><td>Any other call</td><td>",
      "Examples of incorrect code:\n\n### Nested",
    ]
      .map((words) => `${words}\n\n${wrong()}`)
      .concat(
        `${wrong()}\n\nThe code above is reported.`,
        wrong('js title="Incorrect"'),
        invalid("This is fine:", block("js", "foo(3);")),
      ),
  ],
  [
    "load/contradicts-page",
    [`## Valid\n\n${block("js,expect_diagnostic", "foo(3);")}`, invalid(wrong("js,expect_diagnostic=0"))],
  ],
  [
    "load/unread-comment",
    [
      `<!-- expect_diagnostic -->\n${wrong()}`,
      `<!-- rulemark: expect_diagnostic -->\n${wrong()}`,
      block("js", `expect_diagnostic\n${WRONG}`),
      block("js", `${WRONG} // too slow, expect_diagnostic`),
    ],
  ],
  [
    "load/example-not-run",
    [
      `<details>\n<summary>More</summary>\n${MARKED}\n</details>`,
      `<br>\n${MARKED}`,
      `<div>${MARKED}</div>`,
      `<!-- to do\n\n${MARKED}`,
      `<!-- to do\n\n${MARKED}\n\n<!-- done -->`,
      `<!--\n${MARKED}\n-->`,
      indent(MARKED, "    "),
      indent(MARKED, "\t"),
      `Some text\n${indent(MARKED, "    ")}`,
      `- A list\n\n${indent(MARKED, "        ")}`,
      MARKED.replaceAll("```", "``"),
      MARKED.replaceAll("```", "'''"),
      MARKED.replaceAll("`", "\\`"),
      `\`\`\`js,expect_diagnostic ${WRONG}\`\`\``,
      `- \`\`\`js,expect_diagnostic ${WRONG}\`\`\``,
      block("", MARKED),
      block("text", MARKED),
      invalid(`<br>\n${wrong()}`),
      invalid(`<br>\n${wrong("")}`),
      invalid(`    ${WRONG}`),
      invalid(`<pre><code>${WRONG}</code></pre>`),
      invalid(`- \`${WRONG}\``),
      invalid(`- \`${WRONG}\` in a call`),
      invalid(WRONG),
      invalid("<<< @/snippets/a.js"),
      block("vue", "foo(3);"),
      `<pre lang="js">\n${WRONG}\n</pre>`,
      `| Bad | Good |\n|---|---|\n| \`${WRONG}\` | \`other()\` |`,
    ],
  ],
  ["load/unknown-tag", [invalid(wrong("jss")), wrong("jss"), wrong("expect diagnostic"), wrong("bad")]],
  ["load/empty-heading", [`## Invalid\n\n## Nested\n\n${wrong()}`]],
  [
    "load/unknown-mark",
    [
      wrong("js;expect_diagnostic"),
      wrong("js,expect diagnostic"),
      wrong("js {expect_diagnostic}"),
      wrong("js,invalid"),
    ],
  ],
  ["load/wrong-language", ["go", "text", "diff", "html", "json"].map((tag) => invalid(wrong(tag)))],
  [
    "load/unread-comment",
    [
      `${WRONG} // expect-diagnostic`,
      `${WRONG} // expect diagnostics`,
      `// expect_diagnostic\n${WRONG}`,
      "missed(/* expect_diagnostic */ 1);",
    ].map((code) => block("js", code)),
  ],
])("a wrong example gives %s", (category, parts) => {
  test.each(parts)("%j", async (part) => {
    expect((await judgeBelow(part)).categories).toContain(category);
  });
});

test.each([
  invalid(block("text", "example.js:1:1 lint/no-foo\n  > 1 │ foo(2);")),
  invalid(block("json", '{ "rules": { "no-foo": "warn" } }')),
  invalid(block("sh", "npx rulemark check")),
  invalid(block("go,ignore", WRONG)),
  invalid("Don't touch nested calls.", block("js", "foo(foo);")),
  invalid("Use this instead:", block("js", "bar(2);")),
  invalid("`foo()` is slow, and ``a `b` c`` is ~~not~~ text.", "- `max`: the limit"),
  invalid("`foo(3)`:", block("js", "foo(3);")),
  `## Don't touch nested calls\n\n${wrong()}`,
  `## Valid\n\nWith the option, it is another matter.\n\n${block("js,expect_diagnostic", "foo(3);")}`,
  `## Fail\n\n${block("js", "foo(3); // BAD\n// GOOD\nother(4);")}`,
  `## Writing tests\n\n${block("md", MARKED)}`,
  `## Elsewhere\n\n${block("go", WRONG)}\n\n    npm install`,
  `<!--\n${wrong("js,ignore")}\n-->`,
  block("js", 'log("a // expect_diagnostic", `\nb // expect_diagnostic\n`); // expected'),
])("no false alarm on %j", async (part) => {
  expect((await judgeBelow(part)).said).toEqual([]);
});

test("only blocks of another language below Invalid are an error that names the line to add", async () => {
  const { all, printed } = await judgePage(ruleText(PATTERN, ["## Invalid", block("go", "foo(1)")]));
  expect(all[0]).toMatchObject({ category: "load/wrong-language", severity: "error" });
  expect(printed).toContain("`language go`");
});

test("a block that is commented out is a note, and one after an open comment a warning", async () => {
  expect((await judgeBelow(`<!--\n${MARKED}\n-->`)).all).toMatchObject([{ severity: "info" }]);
  expect((await judgeBelow(`<!--\n${MARKED}`)).all).toMatchObject([{ severity: "warn" }]);
});

test("an example above the pattern is named", async () => {
  const { said } = await judgePage(`## Fail\n\n${wrong()}\n\n${ruleText(PATTERN, SOUND)}`);
  expect(said).toEqual(["load/example-above-pattern:3"]);
});

test("a result that is not marked fixed is named, and a marked one is compared past an ignored command", async () => {
  const page = (...parts) => judgePage(ruleText(RENAME, [...SOUND.slice(0, 2), ...parts, SOUND[2]]));
  expect((await page("After the fix:", wrong())).said).toContain("load/unmarked-fix:17");
  for (const words of ["⬇️", "Running `--fix` gives:"])
    expect((await page(words, wrong())).said).toContain("load/unmarked-fix:17");
  expect((await page(wrong('js title="after.js"'))).said).toContain("load/unmarked-fix:15");
  expect((await page(block("sh,ignore", "ls"), wrong("js,fixed"))).said).toEqual(["test/wrong-fix:19"]);
});

describe("the page's words", () => {
  test("are named by a failure, and by an example that passes only as the first release read it", async () => {
    expect((await judgeBelow(`## ❌ Incorrect\n\n${wrong()}`)).printed).toContain("`❌ Incorrect` (line 19)");
    const { all, examples, messages } = await judgeBelow(`## Invalid cases\n\n${wrong()}`);
    expect(examples.at(-1)?.verdict.kind).toBe("passed");
    expect(all).toMatchObject([{ severity: "warn" }]);
    expect(messages[0]).toContain("Invalid cases");
  });

  test("leave a pair in Grit's style as it is", async () => {
    const parts = ["## A call", "Bad:", block("js", "foo(1);"), "Good:", block("js", "bar(1);")];
    const { examples, said } = await judgePage(ruleText(RENAME, [...parts, "## Others", wrong(), wrong()]));
    expect(examples.map(({ example }) => example.expectation.basis)).toEqual(["pair", "documented"]);
    expect(said).toEqual([]);
  });

  test("make two examples of what could be no pair, since the rule has no fix", async () => {
    const parts = [
      "## Fail",
      block("js", "foo(1);"),
      block("js", "foo(2);"),
      "## Pass",
      wrong(),
      block("js", "a;"),
    ];
    const { examples, said } = await judgePage(ruleText(PATTERN, parts));
    expect([examples.length, said]).toEqual([4, []]);
  });
});

describe("MDX", () => {
  const path = "patterns/no-foo.mdx";

  test("has fences right below tags and at any depth", async () => {
    const tab = `<Tabs>\n  <TabItem value="a">\n${indent(MARKED, "    ")}\n  </TabItem>\n</Tabs>`;
    expect((await judgeBelow(tab, path)).categories).toEqual(["test/missed"]);
  });

  test("runs nothing in a comment, and has no summary in its imports", async () => {
    const text = `import Tabs from "@theme/Tabs";\n\n${ruleText(PATTERN, [...SOUND, `{/*\n\n${MARKED}\n\n*/}`])}`;
    const { all, examples } = await judgePage(text, path);
    expect(all).toMatchObject([{ category: "load/example-not-run", severity: "info" }]);
    expect(examples[0]?.diagnostics[0]?.message).toEqual(["Reports a call."]);
  });
});
