import { expect, it } from "vitest";
import { open, rule } from "./support.ts";

const rules = {
  "patterns/style/plain.md": rule("`a`", "tags: [tidy]"),
  "patterns/style/optional.md": rule("`a`", "recommended: false"),
  "patterns/nursery/young.md": rule("`a`"),
  "patterns/old.md": rule("`a`", "deprecated: Use plain."),
  "patterns/silent.md": rule("`a`", "level: off"),
};

async function running(choice = {}, config = {}, path = "a.js") {
  const { linter } = await open({ ...rules, "rulemark.json": JSON.stringify(config) }, choice);
  return linter
    .rulesFor(path)
    .all.map(({ rule }) => rule.name)
    .sort();
}

it("says why each rule does not run by default", async () => {
  const { linter, project } = await open(rules);
  expect(Object.fromEntries(project.rules.map((it) => [it.name, linter.whyNot(it, "a.py")]))).toEqual({
    plain: "other-language",
    optional: "not-recommended",
    young: "nursery",
    old: "deprecated",
    silent: "off",
  });
});

it.each([
  [{ nursery: true }, ["plain", "young"]],
  [{ only: ["nursery"] }, ["young"]],
  [{ only: ["style"] }, ["plain"]],
  [{ only: ["tidy", "silent", "Old", "style/optional"] }, ["old", "optional", "plain", "silent"]],
  [{ nursery: true, skip: ["tidy"] }, ["young"]],
])("runs what %j asks for", async (choice, names) => {
  expect(await running(choice)).toEqual(names);
});

it("lets the configuration turn rules on and off, path by path", async () => {
  const config = {
    rules: { young: "warn", silent: "info" },
    overrides: [{ include: ["test"], rules: { plain: "off", young: "off", optional: "error" } }],
  };
  expect(await running({}, config)).toEqual(["plain", "silent", "young"]);
  expect(await running({}, config, "test/a.js")).toEqual(["optional", "silent"]);
  expect(await running({ only: ["plain"] }, config, "test/a.js")).toEqual([]);
});

it("gives paths with equal settings the same list", async () => {
  const { linter } = await open({
    "patterns/a.md": rule("`a`", "paths: { include: [src], exclude: [src/old] }"),
  });
  expect(linter.rulesFor("src/a.js")).toBe(linter.rulesFor("src/deep/b.ts"));
  expect(["src/a.js", "src/old/a.js", "a.js"].map((path) => linter.rulesFor(path).all.length)).toEqual([
    1, 0, 0,
  ]);
});

it("compiles a pack's rules only for the languages of the files, and the project's own in any case", async () => {
  const { linter, project } = await open(
    {
      "rulemark.json": '{ "patterns": ["patterns", "rulemark"] }',
      "patterns/own.md": rule("language go\n`a()`"),
    },
    { paths: ["a.js", "notes.txt"] },
  );
  const others = linter.prepared.filter(({ rule }) => rule.pattern.language !== "js");
  expect(others.map(({ rule }) => rule.name)).toEqual(["own"]);
  expect(linter.rulesFor("a.js").all.map(({ rule }) => rule.name)).toContain("no-debugger");
  expect(linter.whyNot(project.rules.find(({ name }) => name === "no-bare-except"))).toBe("no-files");
});
