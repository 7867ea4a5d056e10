import { expect, test } from "vitest";
import { createProject } from "../../../tests/support/index.ts";
import { loadProject } from "../src/index.ts";

const load = (external) =>
  loadProject({ cwd: createProject({ "rulemark.json": JSON.stringify({ external }) }).root, cache: false });

test.each([
  [[{ pages: "docs" }], "names exactly one tool"],
  [[{ eslint: "./a.js", biome: "plugins" }], "names exactly one tool"],
  [["./a.js"], "names exactly one tool"],
  [[{ biome: "plugins", prefix: "acme" }], "prefix"],
  [[{ eslint: null }], "eslint"],
  [[{ "ast-grep": 3 }], "ast-grep"],
])("%j is refused", async (external, words) => {
  await expect(load(external)).rejects.toThrow(words);
});

test("an empty list names no rules", async () => {
  expect(await load([])).toMatchObject({ rules: [], problems: [], external: undefined });
});
