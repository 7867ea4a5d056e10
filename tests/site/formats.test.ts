import { chmodSync, cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProject, REPOSITORY } from "../support/index.ts";
import { ruleFile } from "./support.ts";

const RULE = "patterns/no-halt.md";
const OPEN = "<!-- rulemark:rules -->";
const CLOSE = "<!-- /rulemark:rules -->";
const MARKDOWN = ["site", "build", "--format", "markdown", "--out", "docs/rules"];

/** `scripts/try-site-formats.ts` holds the same project's pages to what the real generators show. */
function hardPages(format: string, out: string) {
  const project = createProject({ "docs/.vitepress/config.js": "" });
  cpSync(join(REPOSITORY, "tests", "fixtures", "hard-text"), project.root, { recursive: true });
  const { status, output } = project.run(["site", "build", "--format", format, "--out", out]);
  expect([status, output]).toEqual([0, expect.stringContaining("pages of 2 rules")]);
  return {
    read: (path: string) => project.read(`${out}/${path}`),
    exists: (path: string) => project.exists(`${out}/${path}`),
    all: readdirSync(project.path(out), { recursive: true }).filter((path) => /\.mdx?$/.test(path)),
  };
}

function expectLinksToFiles({ all, read, exists }) {
  const targets = all.flatMap((page) =>
    [...read(page).matchAll(/\]\((\.[^)#]*)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(targets.length).toBeGreaterThan(6);
  expect(targets.filter((target) => !exists(target))).toEqual([]);
}

describe("pages for other sites", () => {
  test("markdown has the reason, a finding and its fix first, and the pattern last", () => {
    const pages = hardPages("markdown", "docs/rules");
    const page = pages.read("text/hard-text.md");
    const order = [
      "Reports {",
      "**Why:**",
      "**Line 2, at** ``drop({ max: `{{ max }}` })``: Do not pass",
      "```diff",
      "<details open>",
      "`drop($value)` =>",
    ];
    const places = order.map((piece) => page.indexOf(piece));
    expect(places).not.toContain(-1);
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect(page.replace(/```text\n.*?\n```/gs, "").match(/A reason may hold/g)).toHaveLength(1);
    expect(page).toContain("- drop(text); // [!code focus]\n+ keep(text);");
    expect(page).toContain("example.js:2:1 lint/text/hard-text");
    expect(page).toContain("> [!WARNING]\n> An alert");
    expect(page).not.toMatch(/<script|expect_diagnostic/);
    expect(pages.read("SUMMARY.md")).toContain("- [hard-text](./text/hard-text.md)");
    expectLinksToFiles(pages);
  });

  test("starlight links to routes, and keeps quotes and colons", () => {
    const { read } = hardPages("starlight", "src/content/docs/lint/rules");
    expect(read("text/hard-text.md")).toContain("[the other rule](../../no-old/#own-id)");
    expect(read("text/hard-text.md")).toContain("&#58;&#58;&#58;note Not a container");
    expect(read("text/hard-text.md")).toContain("Reports { <wbr><?>&#34;<?>max");
    expect(read("sidebar.json")).toContain('"slug": "lint/rules/text/hard-text"');
  });

  test("docusaurus gets no expression, element or import from prose", () => {
    const pages = hardPages("docusaurus", "docs/rules");
    const page = pages.read("text/hard-text.mdx");
    expect(page).toContain('Reports \\{ "max": 2 \\}, \\{\\{ max \\}\\} and Array\\<T>');
    expect(page).not.toMatch(/^(import is|export const|:::note)|<!--/m);
    expect(JSON.parse(pages.read("text/_category_.json")).label).toBe("Text");
    expectLinksToFiles(pages);
  });

  test("vitepress gets no template from prose", () => {
    const pages = hardPages("vitepress", "docs/lint/rules");
    const page = pages.read("text/hard-text/index.md");
    expect(page).toMatch(/^description: "Reports [^"]+"$/m);
    expect(page).toContain("<span v-pre>`{{ code }}`</span>");
    expect(page).not.toMatch(/\{\{ (cell|alert|heading|summary|option)|\[!code/);
    expect(pages.read("sidebar.json")).toContain('"link": "/lint/rules/text/hard-text/"');
    expectLinksToFiles(pages);
  });

  test("long prose gets the wrong example above it, and advice that it states is not repeated", () => {
    const prose = `Reports \`halt\`.\n\n${"Some background. ".repeat(50)}\n\nCall *stop* instead.`;
    const frontmatter = "---\nwhy: It loses work.\nhelp: Call stop instead.\n---\n";
    const project = createProject({ [RULE]: frontmatter + ruleFile({ prose }) });
    expect(project.run(MARKDOWN).status).toBe(0);
    const [top, rest] = project.read("docs/rules/no-halt.md").split(/(?:Some background\. ?)+/);
    expect(top).toMatch(/It loses work\..*```js\nhalt\(\);/s);
    expect(top).not.toContain("instead");
    expect(rest).toContain("```js\nhalt();");
  });

  test("a dead link, or a rule that is named like the index, stops the build", () => {
    const project = createProject({
      "patterns/index.md": ruleFile(),
      [RULE]: ruleFile({ prose: "See [it](gone.md)." }),
    });
    const { status, output } = project.run(["site", "build", "--format", "starlight", "--out", "out"]);
    expect([status, project.exists("out")]).toEqual([1, false]);
    expect(output).toContain("site/dead-link");
    expect(output).toContain("site/same-page");
  });
});

describe("--readme and --check", () => {
  test("only the table changes, and each kind of outdated file is named", () => {
    const before = `\ufeff# Rules\r\n\r\n\`\`\`\r\n${OPEN}\r\n\`\`\`\r\n\r\n${OPEN}`;
    const after = `${CLOSE}  \r\nNo line end`;
    const readme = `${before}\r\nold\r\n${after}`;
    const project = createProject({
      [RULE]: ruleFile({ prose: "Reports `a | b`." }),
      "patterns/no-old.md": ruleFile(),
      "README.md": readme,
    });
    const build = [...MARKDOWN, "--readme", "README.md"];
    expect(project.run([...build, "--check"]).status).toBe(1);
    expect([project.exists("docs"), project.read("README.md")]).toEqual([false, readme]);

    expect(project.run(build).status).toBe(0);
    const written = readFileSync(project.path("README.md"), "utf8");
    expect([written.startsWith(before), written.endsWith(after)]).toEqual([true, true]);
    expect(written).toContain("\r\n| [`no-halt`](docs/rules/no-halt.md) | Reports `a \\| b`. | info |");
    expect(written).not.toMatch(/[^\r]\n/);
    project.write({
      "docs/rules/mine.md": "Mine",
      "docs/rules/no-halt.md": project.read("docs/rules/no-halt.md").replaceAll("\n", "\r\n"),
    });
    expect(project.run([...build, "--check"]).status).toBe(0);

    rmSync(project.path("patterns/no-old.md"));
    project.write({ "patterns/no-new.md": ruleFile() });
    const { status, output } = project.run([...build, "--check"]);
    expect(status).toBe(1);
    expect(output).toMatch(/no-new\.md.? is missing/);
    expect(output).toMatch(/no-old\.md.? would be removed/);
    expect(output).toMatch(/SUMMARY\.md.? would change/);
    expect(output).toContain("The table of rules is out of date.");
  });

  test.each([
    ["# Rules\n", "it has no markers"],
    [`${OPEN}\n`, "this marker is not closed"],
    [`${OPEN}\n${CLOSE}\n${OPEN}\n${CLOSE}\n`, "more than one pair"],
  ])("the markers in %j are an error that shows the right ones", (text, fault) => {
    const project = createProject({ [RULE]: ruleFile(), "README.md": text });
    const { status, output } = project.run([...MARKDOWN, "--readme", "README.md"]);
    expect([status, project.exists("docs"), project.read("README.md")]).toEqual([2, false, text]);
    for (const piece of [fault, OPEN, CLOSE]) expect(output).toContain(piece);
  });

  test("our own site is checked too", () => {
    const project = createProject({ [RULE]: ruleFile() });
    expect(project.run(["site", "build"]).status).toBe(0);
    expect(project.run(["site", "build", "--check"]).status).toBe(0);
    rmSync(project.path("dist-site/pagefind/pagefind.js"));
    project.write({ [RULE]: ruleFile({ prose: "Reports more." }) });
    const { status, output } = project.run(["site", "build", "--check"]);
    expect(status).toBe(1);
    expect(output).toMatch(/rules\/no-halt\/index\.html.? would change/);
    expect(output).toMatch(/pagefind\.js.? is missing/);
  });
});

test.skipIf(process.platform === "win32")(
  "the death of Pagefind is reported, and nothing is left behind",
  () => {
    const project = createProject({
      [RULE]: ruleFile(),
      pagefind: "#!/bin/sh\nhead -c 1 >/dev/null\nkill -9 $$\n",
    });
    chmodSync(project.path("pagefind"), 0o755);
    const { status, output } = project.run(["site", "build"], {
      env: { PAGEFIND_BINARY_PATH: project.path("pagefind") },
    });
    expect([status, project.exists("dist-site")]).toEqual([2, false]);
    expect(output).toContain("Pagefind was killed by SIGKILL");
  },
);
