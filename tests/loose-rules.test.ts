import { expect, test } from "vitest";
import { checkPlugins } from "../packages/engines/src/biome/index.ts";
import { ruleOf } from "../packages/engines/test/run-pattern.ts";
import { parseRuleFile } from "../packages/rules/src/markdown/index.ts";
import { createProject } from "./support/index.ts";

const page = (frontmatter, pattern) =>
  `---\n${frontmatter}\n---\n# A\n\nFinds.\n\n\`\`\`grit\n${pattern}\n\`\`\`\n`;

test.each([
  ["match: loose", []],
  ["match: strict\nhosts: [biome]", []],
  ["match: loose\nhosts: [biome]", ["load/loose-match at loose"]],
  ["match: loose\nengine: biome", ["load/loose-match at loose"]],
])("the frontmatter %j", (frontmatter, expected) => {
  const text = page(frontmatter, "`a(1)`");
  const { problems, rules } = parseRuleFile({ path: "a.md", text });
  const found = problems.map(
    ({ category, location: { span } }) => `${category} at ${text.slice(span.start, span.end)}`,
  );
  expect([found, rules.length]).toEqual([expected, 1 - expected.length]);
});

test.each([
  ["a loose rule", "`a(1)`", "loose", "match: loose"],
  ["a rule that calls one", "other()", undefined, "match: loose"],
  ["a rest", "`a(1, $...rest)`", undefined, "rest of a list"],
])("%s makes no Biome plugin", async (_, pattern, match, words) => {
  const { libraries } = parseRuleFile({ path: "other.md", text: page("match: loose", "`a(1)`") });
  const [{ text, problems }] = await checkPlugins(
    [{ rule: ruleOf(pattern, { match }) }],
    libraries,
    undefined,
  );
  expect([text, problems.map(({ category }) => category)]).toEqual([undefined, ["pattern/not-on-biome"]]);
  expect(JSON.stringify(problems[0].message)).toContain(words);
});

test("apply --loose holds for a pattern and for a workflow's steps that do not say otherwise", () => {
  const project = createProject({
    "a.ts": "a(b(1)!);\n",
    ".grit/workflows/steps.ts": `import { stdlib } from "rulemark/workflow";
      export async function execute() {
        await stdlib.apply({ query: "\`a(b(1))\`" });
        return stdlib.apply({ query: "\`a(b(1))\`", match: "strict" });
      }`,
  });
  expect(project.run(["apply", "--loose", "`a(b(1))`", "a.ts"]).stdout).toContain("Found 1 match");
  expect(project.run(["apply", "--loose", "steps", "a.ts"]).stdout).toMatch(
    /apply: 1 match.*\n.*apply: 0 matches/,
  );
});

test("a new rule is loose, unless it must run on Biome", () => {
  const project = createProject({ "rulemark.json": '{ "hosts": ["biome"] }' });
  const isLoose = (name, language) => {
    project.run(["new", name, "--language", language]);
    return project.read(`patterns/nursery/${name}.md`).includes("\nmatch: loose\n");
  };
  expect([isLoose("no-a", "js"), isLoose("no-b", "python")]).toEqual([false, true]);
});
