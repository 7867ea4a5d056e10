import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cacheFolder } from "@rulemark/files";
import { describe, expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { findRule, loadProject, selectRules } from "../src/index.ts";
import {
  block,
  expectations,
  frontmatter,
  markdown,
  PATTERN,
  rendered,
  summarize,
  wordInFile,
} from "./support.ts";

const load = (files, options = {}) =>
  loadProject({ cwd: createProject(files).root, cache: false, ...options });
const idsOf = (rules) => rules.map(({ id }) => id);

describe("finding rules", () => {
  test("in the usual folders, from any subfolder", async () => {
    const project = createProject({
      "patterns/style/deep/b.md": PATTERN,
      "patterns/README.md": "# Our rules",
      "patterns/__snapshots__/a.snap.md": "# a",
      "rules/déjà vu.md": PATTERN,
      ".grit/patterns/c.md": PATTERN,
      "src/rules/engine.ts": "",
    });
    symlinkSync(project.path("patterns"), project.path("patterns/style/loop"), "junction");
    const { root, rules, problems, folders } = await loadProject({
      cwd: project.path("src/rules"),
      cache: false,
    });
    expect([root, problems, folders]).toEqual([project.root, [], ["patterns", "rules", ".grit/patterns"]]);
    expect(idsOf(rules)).toEqual(["style/b", "déjà vu", "c"]);
  });

  test("two rules with one name show both files, and a group tells them apart", async () => {
    const { rules, problems } = await load({
      "patterns/no-a.md": PATTERN,
      "rules/noA.md": PATTERN,
      "patterns/ui/no_a.md": PATTERN,
    });
    expect(idsOf(rules)).toEqual(["no-a", "ui/no_a"]);
    expect(problems).toMatchObject([{ category: "load/duplicate-rule" }]);
    expect(rendered(problems)).toMatch(/rules\/noA\.md:2[\s\S]*patterns\/no-a\.md/);
  });

  test("a file past the limit on size fails alone", async () => {
    const { rules, problems } = await load({
      "patterns/big.md": PATTERN + " ".repeat(2 ** 21),
      "patterns/small.md": PATTERN,
    });
    expect(idsOf(rules)).toEqual(["small"]);
    expect(rendered(problems)).toContain("2 MB");
  });

  test("a file gives the same rule however it was saved", async () => {
    const text = markdown(frontmatter("message: Café"), "# Déjà", PATTERN, block("js", "alert('é')"));
    const savings = [
      text,
      `\ufeff${text}`,
      text.replaceAll("\n", "\r\n"),
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(text, "latin1"),
    ];
    const [clean, ...others] = await Promise.all(savings.map((saved) => load({ "patterns/a.md": saved })));
    expect(clean.rules[0].title).toBe("Déjà");
    for (const other of others) expect(other.rules).toEqual(clean.rules);
  });
});

describe("libraries", () => {
  test("a .grit file is a rule too if it has a top-level pattern and no Markdown rule has its name", async () => {
    const { rules, libraries, problems } = await load({
      "patterns/helpers.grit": "pattern helper() { `a` }",
      "patterns/no-b.grit": "`b`",
      "patterns/no_c.grit": "`c`",
      "patterns/ui/noC.md": PATTERN,
    });
    expect([idsOf(rules), problems]).toEqual([["no-b", "ui/noC"], []]);
    expect(libraries.map(({ callableAs }) => callableAs)).toEqual([undefined, undefined, undefined, "no_c"]);
  });

  test.each(["yaml", "yml"])("grit.%s gives rules, samples, levels and files", async (extension) => {
    const project = await load({
      [`.grit/grit.${extension}`]: `version: 0.0.1
patterns:
  - name: github.com/acme/lib#*
  - name: github.com/acme/lib#one
  - name: from_remote
    level: error
  - name: no_alert
    level: error
    tags: [ui]
  - file: ../docs/no-doc.md
  - name: helpers
    body: pattern helper() { \`a\` }
  - name: inline
    level: warn
    body: |
      \`old($value)\` =>
        \`fresh($value)\`
    samples:
      - input: |
          old(1)
        output: |
          fresh(1)
      - name: Untouched
        input: other(1)
`,
      ".grit/patterns/no-alert.md": markdown(PATTERN, block("js")),
      "docs/no-doc.md": PATTERN,
    });
    expect(idsOf(project.rules)).toEqual(["no-alert", "inline", "no-doc"]);
    expect(expectations(project)).toEqual(["Example: 0", "Sample: some -> fresh(1)", "Untouched: 0"]);
    expect(project).toMatchObject({
      remoteModules: ["github.com/acme/lib"],
      skipped: [{ name: "from_remote" }],
      config: { rules: { "no-alert": { level: "error" } } },
      problems: [{ severity: "warn", category: "load/remote-module" }],
      rules: [{ tags: ["ui"] }, { level: "warn" }, {}],
    });
    expect(wordInFile(project.rules[1].pattern.source, "fresh")).toBe("fresh");
  });

  test("a bad entry of grit.yaml fails alone", async () => {
    const { rules, problems } = await load({
      ".grit/grit.yaml":
        "patterns:\n  - { name: a, level: loud, body: '`a`' }\n  - { name: b, body: '`b`' }\n  - name: nowhere\n  - file: ../../outside.md\n",
    });
    expect(idsOf(rules)).toEqual(["b"]);
    expect(summarize(problems)).toEqual([
      "error load/wrong-value loud",
      "error load/missing-file ../../outside.md",
      "warn load/unknown-rule nowhere",
    ]);
  });
});

test("a pack's rules are added, and the project's own win", async () => {
  const { rules, libraries, problems, folders } = await load({
    "rulemark.json": '{ "patterns": ["@acme/rules", "flat"] }',
    "patterns/noA.md": PATTERN,
    "node_modules/@acme/rules/rulemark.json": '{ "patterns": ["lint"] }',
    "node_modules/@acme/rules/lint/ui/no-a.md": PATTERN,
    "node_modules/@acme/rules/lint/ui/no-b.md": PATTERN,
    "node_modules/flat/no-c.md": PATTERN,
    "node_modules/flat/CHANGELOG.md": "# Changes",
  });
  expect(rules.map(({ id, pack }) => [id, pack])).toEqual([
    ["noA", undefined],
    ["ui/no-b", "@acme/rules"],
    ["no-c", "flat"],
  ]);
  expect([libraries.length, problems, folders]).toEqual([3, [], ["patterns"]]);
});

test("a file that takes long to parse is stopped at the limit, and fails alone", async () => {
  const { rules, problems } = await load({
    "patterns/slow.md": markdown(PATTERN, "[a](".repeat(400_000)),
    "patterns/small.md": PATTERN,
  });
  expect([idsOf(rules), summarize(problems)]).toEqual([["small"], ["error load/too-slow"]]);
});

test("the cache never changes a result", async () => {
  const project = createProject({
    "node_modules/.keep": "",
    ".grit/patterns/a.md": markdown(PATTERN, block("js")),
  });
  const expectSameAsUncached = async () => {
    const [first, second] = await Promise.all([
      loadProject({ cwd: project.root }),
      loadProject({ cwd: project.root }),
    ]);
    const uncached = await loadProject({ cwd: project.root, cache: false });
    expect([first, second, await loadProject({ cwd: project.root })]).toEqual([uncached, uncached, uncached]);
  };
  await expectSameAsUncached();
  project.write({ ".grit/patterns/a.md": markdown(PATTERN, block("ts")) });
  await expectSameAsUncached();
  project.write({ ".grit/grit.yaml": "patterns: []" });
  await expectSameAsUncached();
  const stored = readdirSync(cacheFolder(project.root));
  expect(stored).toHaveLength(1);
  writeFileSync(join(cacheFolder(project.root), stored[0]), "damaged");
  await expectSameAsUncached();
});

test("rules are picked by any spelling of a name, and by group, tag or path", async () => {
  const { rules } = await load({
    "patterns/ui/no-inner-html.md": markdown(frontmatter("tags: [dom]"), PATTERN),
    "patterns/ui/no-a.md": PATTERN,
    "patterns/api/no-a.md": PATTERN,
  });
  expect(findRule(rules, "noInnerHTML").id).toBe("ui/no-inner-html");
  expect(findRule(rules, "api/no_a").id).toBe("api/no-a");
  expect(() => findRule(rules, "no-a")).toThrow("Several rules");
  expect(() => findRule(rules, "no-iner-html")).toThrow("No rule is named");
  expect(idsOf(selectRules(rules, ["dom", "./patterns/api/"]))).toEqual(["api/no-a", "ui/no-inner-html"]);
  expect(idsOf(selectRules(rules, ["ui"]))).toEqual(["ui/no-a", "ui/no-inner-html"]);
  expect(() => selectRules(rules, ["ui", "nothing"])).toThrow("`nothing`");
});

test("a rule in a README or behind a dot is named, and other such files are not", async () => {
  const rule = markdown(PATTERN, block("js"));
  const { rules, problems } = await load({
    "rulemark.json": "{}",
    "patterns/a/README.md": rule,
    "patterns/b/README.md": markdown("Patterns look like this:", PATTERN),
    "patterns/c/README.md": markdown(block("", "npm test"), block("js")),
    "patterns/.old.md": rule,
    "patterns/.notes.md": "Nothing yet.",
    "patterns/.drafts/new.grit": "`a`",
  });
  expect(rules).toEqual([]);
  expect(problems.map(({ severity, location }) => `${severity} ${location.file.path}`)).toEqual([
    "info patterns/.drafts/new.grit",
    "info patterns/.old.md",
    "warn patterns/a/README.md",
  ]);
});
