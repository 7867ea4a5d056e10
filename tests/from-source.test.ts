import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { ruleText } from "../packages/doctest/test/rule-text.ts";
import { startEditor } from "./support/editor.ts";
import { createProject, SOURCE_BINARY, testEnvironment } from "./support/index.ts";

const SOURCES = Array.from({ length: 200 }, (_, index) => `src/file${index}.py`);
const project = createProject({
  "patterns/no-print.md": ruleText("language python\n`print($_)`"),
  // The project's settings are not rulemark's.
  "tsconfig.json": '{ "extends": "./missing.json" }',
  ...Object.fromEntries(SOURCES.map((path) => [path, "print(1)\n"])),
});

test("the command line runs from source, with its workers and grammars", () => {
  const { stdout, stderr } = spawnSync(process.execPath, [SOURCE_BINARY, "check", "--reporter", "json"], {
    cwd: project.root,
    env: testEnvironment({ RULEMARK_THREADS: "2" }),
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(
    JSON.parse(stdout)
      .diagnostics.map(({ path }) => path)
      .sort(),
  ).toEqual(SOURCES.toSorted());
});

test("the language server runs from source, with its analyser", async () => {
  const editor = await startEditor(project, { binary: SOURCE_BINARY });
  expect(await editor.type(SOURCES[0])).toMatchObject([{ code: "lint/no-print" }]);
});
