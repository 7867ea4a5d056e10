import { fenceCode } from "@rulemark/diagnostics";
import { runDocTests } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject } from "../../tests/support/index.ts";
import { placeFindings } from "../src/pages/findings.ts";
import { layOutPage } from "../src/pages/page-layout.ts";
import { ruleDocument } from "../src/pages/rule-document.ts";
import { Outline } from "../src/prose/outline.ts";
import { renderProse } from "../src/prose/render-prose.ts";

const HEAD = "---\nmessage: Found.\nwhy: Slow.\nhelp: Avoid it.\n---\n# Title\n\nSummary.";
const REPORT = fenceCode("`a($x)`", "grit");
const REWRITE = fenceCode("`a($x)` => `b($x)`", "grit");
const wrong = (code, marks = "") => fenceCode(code, `js,expect_diagnostic${marks}`);

/** The page's parts as text, in which `«»` is an underline and `!` opens a message. */
async function sketch(parts, name = "rule.md") {
  const { root } = createProject({ [`patterns/${name}`]: parts.join("\n\n") });
  const project = await loadProject({ cwd: root, cache: false });
  const [result] = (await runDocTests(project, createEngine(project))).rules;
  const document = ruleDocument(result, false);
  const { tree, partsFor } = layOutPage(result.rule, document, (url) => url);
  const strip = (html) => html.replace(/<[^>]+>/g, "").trim();
  const sketchCode = ({ role, title, html, isTerminalOpen, failuresHtml }) => {
    const rows = html
      .replace(/<span class="[^"]*underlined[^>]*>(.*?)<\/span>/g, "«$1»")
      .replaceAll("»«", "")
      .replace(/<span class="finding.*?>(.*?)<\/span>/g, "!$1\n")
      .replaceAll("<del", "-<")
      .replaceAll("<ins", "+<");
    const labels = [role, title, isTerminalOpen && "open", failuresHtml && "fails"].filter(Boolean);
    return `[${labels.join(" ")}] ${strip(rows).replaceAll("\n", " | ")}`;
  };
  return renderProse({ ...document, tree }, new Outline(), (url) => url, partsFor)
    .map((part) => {
      if (part.kind === "code") return sketchCode(part.code);
      return part.kind === "terminal" ? "terminal" : strip(`${part.label ?? ""} ${part.html}`);
    })
    .filter(Boolean);
}

test("a page opens with the reason and the first example, whose fix is one diff", async () => {
  const examples = [wrong("a(1);"), fenceCode("b(1);", "js,fixed"), wrong("a(2);\nc;\nd(a(3));", "=2")];
  expect(await sketch([HEAD, "More.", REWRITE, "## Invalid", ...examples])).toEqual([
    "Summary.",
    "Why Slow.",
    "Help Avoid it.",
    "[invalid] -«a(1)»; | !Found. | +b(1);",
    "More.",
    "Invalid",
    "terminal",
    "[invalid] -«a(2)»; | !Found. | +b(2); | c; | -d(«a(3)»); | !Found. | +d(b(3));",
  ]);
});

test("without a fix, a valid example is the right form, and without `why` the prose gives the reason", async () => {
  const valid = [fenceCode("other;", "js"), fenceCode("keep(c(1));", "js")];
  const page = await sketch(["Summary.", "Reason.", REPORT, wrong("keep(a(1));"), "## Valid", ...valid]);
  expect(page.slice(0, 3)).toEqual([
    "Summary.\nReason.",
    "[invalid] keep(«a(1)»); | !Summary.",
    "[valid] keep(c(1));",
  ]);
});

test.each([
  ["alone under its heading", ["## Valid", fenceCode("c(1);", "js")], []],
  ["before another", ["## Valid", fenceCode("c(1);", "js"), fenceCode("d;", "js")], ["Valid", "[valid] d;"]],
  ["after a lead-in", ["## Valid", "Write:", fenceCode("c(1);", "js")], ["Valid", "Write:", "[valid] c(1);"]],
  ["under a telling heading", ["## Other calls", fenceCode("c(1);", "js")], ["Other calls", "[valid] c(1);"]],
])("the right form is repeated only where the prose needs it: %s", async (_, valid, rest) => {
  const page = await sketch([HEAD, REPORT, "## Invalid", wrong("a(1);"), ...valid]);
  expect(page.slice(4)).toEqual(["[valid] c(1);", "Invalid", "terminal", ...rest]);
});

test("code that the prose leads up to stays in its place", async () => {
  const parts = ["It is:", REWRITE, "This:", wrong("a(1);"), "becomes:", fenceCode("b(1);", "js,fixed")];
  expect((await sketch([HEAD, ...parts])).slice(4)).toEqual([
    "It is:",
    "[pattern] `a($x)` =&gt; `b($x)`",
    "This:",
    "[invalid open] «a(1)»; | !Found.",
    "becomes:",
    "[fixed] -a(1); | +b(1);",
  ]);
});

test("a long example is cut to its finding at the top, and is whole further down", async () => {
  const page = await sketch([HEAD, REWRITE, wrong(`${"c;\n".repeat(20)}a(1);${"\nd;".repeat(20)}`)]);
  expect(page[3]).toMatch(
    /^\[invalid\] ⋯ \| (c; \| ){3}-«a\(1\)»; \| !Found\. \| \+b\(1\);( \| d;){6} \| ⋯$/,
  );
  expect(page[4].match(/[cd];/g)).toHaveLength(40);
});

test.each([0, 1, 2, 3, 4, 5])(
  "a cut never parts a line from its message or its fix: %i lines first",
  async (lines) => {
    const page = await sketch([
      HEAD,
      REWRITE,
      wrong(`${"c;\n".repeat(lines)}${"a(1);\nd;\n".repeat(5)}e;`, "=5"),
    ]);
    expect(page[3].replaceAll("-«a(1)»; | !Found. | +b(1);", "change")).toMatch(
      /^\[invalid\] (⋯ \| )?(c; \| )*change( \| (change|d;))+ \| ⋯$/,
    );
  },
);

test("a change that is too long for the top keeps some of each side", async () => {
  const list = Array.from({ length: 20 }, (_, index) => `  ${index},`).join("\n");
  const rewrite = fenceCode("`a($x)` => `b()`", "grit");
  const page = await sketch([HEAD, rewrite, wrong(`a([\n${list}\n]);`)]);
  expect(page[3]).toMatch(/^\[invalid\] -«a\(\[» \| !Found\. \| (- +«\d+,» \| ){9}⋯ \| \+b\(\);$/);
});

test("options stand once, with their example", async () => {
  const head = "---\noptions: { max: { type: integer, default: 1 } }\n---\nSummary.";
  const options = fenceCode('{ "max": 2 }', "json,options");
  const page = await sketch([
    head,
    REPORT,
    wrong("a(1);"),
    "Lower:",
    options,
    wrong("a(2);", ",use_options"),
  ]);
  expect(page.slice(-2)).toEqual(["Lower:", "[invalid] «a(2)»; | !Summary."]);
});

test.each(["rule.md", "rule.mdx"])("%s shows findings in place of the comments", async (name) => {
  const page = await sketch(["No `<a>`.", REPORT, fenceCode("b;\na(1); // expect_diagnostic", "js")], name);
  expect(page[1]).toBe("[invalid] b; | «a(1)»; | !No &lt;a&gt;.");
});

test("a withheld fix gives its reason", async () => {
  const pattern = fenceCode("`$list.indexOf($x) !== -1` => `$list.includes($x)`", "grit");
  const page = await sketch([HEAD, pattern, wrong("a?.indexOf(b) !== -1;")]);
  expect(page[3]).toMatch(/^\[invalid\] «.*»; \| !Found\. There is no fix here, because .*\.$/);
  expect(page.slice(1, 3)).toEqual(["Why Slow.", "Help Avoid it."]);
});

test("a failing example does not open the page, and what it expects is not called the fix", async () => {
  const page = await sketch([HEAD, REWRITE, wrong("a(1);"), fenceCode("c(1);", "js,fixed")]);
  expect(page.slice(3)).toEqual([
    "[invalid fails] «a(1)»; | !Found.",
    "[expected by a failing example] c(1);",
  ]);
});

test("each file of an example has its own findings and diff", async () => {
  const page = await sketch([HEAD, REWRITE, wrong("a(1);", ",file=x.js"), fenceCode("c;", "js,file=y.js")]);
  expect(page.slice(4)).toEqual(["[invalid x.js open] -«a(1)»; | !Found. | +b(1);", "[y.js] c;"]);
});

test.each([
  ["a part of the block", "// bad\nx(1);\nzap();", "zap();", 3, "zap()"],
  ["a repaired line", "zap();\n<a/> zap();", "\n<a/>;zap();", 2, undefined],
  ["one of two equal lines", "zap();\nzap();\nx;", "\nzap();", 2, "zap()"],
])("a finding in %s is underlined only where its place is certain", (_, shown, text, line, underlined) => {
  const start = text.indexOf("zap");
  const location = { file: { path: "a.js", text }, span: { start, end: start + 5 } };
  const [placed] = placeFindings(shown, [{ location }]);
  expect([placed.line, placed.underlined.map(({ start, end }) => shown.slice(start, end))[0]]).toEqual([
    line,
    underlined,
  ]);
});
