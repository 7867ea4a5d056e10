import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject } from "../../tests/support/index.ts";
import { configurationBlock, listOptions, suppressionBlock } from "../src/pages/usage.ts";

async function readUsage({ root }) {
  const [rule] = (await loadProject({ cwd: root, cache: false })).rules;
  const { title, text } = configurationBlock(rule, { level: "error" });
  return { title, text, comment: suppressionBlock(rule).text, options: listOptions(rule) };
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
