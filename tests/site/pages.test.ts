import { readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import type { TestProject } from "../support/index.ts";
import { fixtureProject } from "./support.ts";

let project: TestProject;
const read = (path) => project.read(`dist-site/${path}`);
const mainOf = (path) => /<main.*<\/main>/s.exec(read(`${path}index.html`))[0];
const textOf = (path) =>
  mainOf(path)
    .replace(/<[^>]+>/g, "")
    .replace(/\s+/g, " ");

beforeAll(() => {
  project = fixtureProject();
  expect(project.run(["site", "build"])).toMatchObject({ status: 0, stderr: "" });
});

test("a rule's page has its facts, then its example with the real diagnostic and fix", () => {
  const text = textOf("rules/style/use-find/");
  expect(text).toMatch(/style\/use-find ?Level warn ?safe fix.*JavaScript.*since 1\.2\.0.*Reports a/);
  expect(text).toMatch(
    /Why The test.*Help Call.*with its safe fix.*isOwner\)\[0\]; This filters all of members.*find\(isOwner\).*example\.js:1:15/,
  );
  expect(text).toMatch(
    /Configuration.*Show the pattern.*Open the editor.*lint\/style\/use-find.*lint\.example/,
  );
  expect(text).toContain("// rulemark-ignore style/use-find: the reason");
  const html = mainOf("rules/style/use-find/");
  expect(html).toContain('<span class="hl-variable">$list</span>');
  expect(html).toContain('href="https://rules.example/handbook/rules/style/use-find/"');
  expect(html).toContain('href="https://git.example/harbour/rules/blob/HEAD/patterns/style/use-find.md"');
});

test("examples keep their place, file names and options", () => {
  const html = mainOf("rules/style/no-long-call/");
  expect(html).toMatch(/<li>\s*<p>In a list:<\/p>\s*<figure.*draw\.js.*marked-line.*<\/figure>\s*<\/li>/s);
  expect(html).toMatch(/<details>.*<figure.*<\/figure>\s*<\/details>/s);
  expect(textOf("rules/style/no-long-call/")).toMatch(
    /With the options.*more than 1 arguments.*src\/a\.js.*vendor\/b\.js.*max integer, by default 3/,
  );
});

test("links, images, tables and alerts work", () => {
  const html = mainOf("rules/style/no-long-call/");
  expect(html).toContain('href="/handbook/rules/style/use-find/#invalid"');
  expect(html).toMatch(/starlight-aside--caution.*Generated code.*<td>fine<\/td>/s);
  expect(html).toContain('id="bad"');
  expect(read(/<img [^>]*src="\/handbook\/([^"]+)"/.exec(html)[1])).toContain('width="120"');
  expect(mainOf("")).toContain('href="/handbook/guides/adopting/"');
  expect(mainOf("")).toContain("<strong>zero</strong>");
});

test("every kind of rule has a page", () => {
  expect(textOf("rules/python/no-bare-print/")).toMatch(
    /configured as error.*with its \w+ fix.*print\(name\).*# rulemark-ignore/,
  );
  expect(textOf("rules/no_alert/")).toMatch(/blocks the page.*Reported.*Unsafe fix.*Pattern/);
  expect(textOf("rules/no_eval/")).toContain("`eval($_)`");
  expect(textOf("rules/nursery/no-loose-timer/")).toMatch(
    /In the nursery.*a &lt;textarea> or an Array&lt;T>.*setInterval/,
  );
  expect(textOf("rules/nursery/no-loose-timer/")).not.toContain("setTimeout");
  expect(textOf("rules/nursery/no-loose-timer-1/")).not.toContain("setInterval");
  expect(textOf("rules/suspicious/no-markup/")).toContain("Deprecated");
});

test("no page shows a test mark or links to what is not there", () => {
  const pages = readdirSync(project.path("dist-site"), { recursive: true }).filter((path) =>
    /\.(html|md)$/.test(path),
  );
  expect(pages.length).toBeGreaterThan(20);
  for (const page of pages) {
    expect(read(page), page).not.toMatch(/expect_diagnostic|use_options|,fixed|rulemark-base/);
    for (const [, path] of read(page).matchAll(/ (?:href|src)="(\/[^"#?]*)/g)) {
      expect(
        project.exists(decodeURI(path).replace(/^\/handbook\//, "dist-site/")),
        `${path} in ${page}`,
      ).toBe(true);
    }
  }
});

test("machines get rules.json, llms.txt, a sitemap and Markdown", () => {
  const { rules } = JSON.parse(read("rules.json"));
  expect(rules.find(({ name }) => name === "use-find")).toMatchObject({
    id: "style/use-find",
    level: "warn",
    fix: "safe",
    language: "js",
    url: "https://rules.example/handbook/rules/style/use-find/",
  });
  expect(read("llms.txt")).toContain(
    "- [style/use-find](https://rules.example/handbook/rules/style/use-find.md): Reports a `filter`",
  );
  expect(read("sitemap.xml")).toContain("<loc>https://rules.example/handbook/guides/adopting/</loc>");
  expect(read("rules/style/use-find.md")).toMatch(
    /^# Use `find`.*- Level: warn.*```js\nconst owner.*```text\nexample\.js:1:15/s,
  );
  expect(read("rules/style/no-long-call.md")).toContain("> [!WARNING]");
  expect(read("guides/adopting.md")).toContain("(https://rules.example/handbook/rules/style/use-find/)");
  expect(read("rules/suspicious/no-markup.md").replace(/```.*?```|`.*?`/gs, "")).not.toMatch(
    /(?<!\\)<(script|img|iframe)|\(javascript:/,
  );
});

test("only the parsers that the rules need are published", () => {
  expect(project.exists("dist-site/editor/grammars/python.wasm")).toBe(true);
  expect(project.exists("dist-site/editor/grammars/rust.wasm")).toBe(false);
});
