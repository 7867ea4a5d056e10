import { answerWhy, checkProject, diagnosticsOf, fixFiles } from "@rulemark/lint";
import { expect, test } from "vitest";
import { open, rule } from "./support.ts";

const SOUND = `def f(a):\n    eval(a)\n\ndef g():\n${"    step(1)  # a step\n".repeat(120)}`;
const BROKEN = `${SOUND}    a b c\n`;
const FILES = { "patterns/no-eval.md": rule("language python\n`eval($_)`"), "a.py": BROKEN };

const summarize = ({ category, location }) => [category, location.span.start >= SOUND.length];

test("--suppress points at an error in a block that no rule has looked into", async () => {
  const { linter, folder } = await open(FILES);
  const suppress = { reason: "why", select: ({ findings }) => findings };
  const { files } = await fixFiles(linter, (await checkProject(linter)).files, { suppress });
  expect(folder.read("a.py")).toBe(BROKEN);
  expect(files.flatMap(diagnosticsOf).map(summarize).sort()).toEqual([
    ["fix/cannot-suppress", true],
    ["lint/no-eval", false],
  ]);
});

test("why gives the error that keeps it from explaining a miss", async () => {
  const opened = await open(FILES);
  const place = { file: { path: "a.py", text: BROKEN }, span: { start: 0, end: 3 } };
  const answers = await answerWhy(opened, opened.project.rules[0], place);
  expect(answers.map(summarize)).toEqual([["parse", true]]);
});
