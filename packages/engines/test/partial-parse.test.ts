import { expect, test } from "vitest";
import { createEngine } from "../src/index.ts";
import { ruleOf } from "./run-pattern.ts";

const FILLER = "    step(1)  # a step\n".repeat(120);
const SOUND = `def f(a):\n    if a:\n${FILLER.replaceAll("    ", "        ")}    eval(a)\n\ndef g():\n${FILLER}    stop()\n`;
const BROKEN = `${SOUND}    a b c\n`;

async function run(patterns, text, parseAll = false) {
  const rules = patterns.map((pattern) => ({ rule: ruleOf(`language python\n${pattern}`) }));
  const engine = createEngine({ root: "/project", libraries: [] });
  const [{ diagnostics, problems }] = await engine.run([
    { rules, files: [{ path: "a.py", text }], parseAll },
  ]);
  return [...diagnostics, ...problems].map(({ category, location }) => `${category} ${location.span.start}`);
}

const LOOKS_ELSEWHERE = "`eval($a)` where $program <: not contains `exit()`";
const LOOKS_INTO_GAPS = '`eval($a)` where $program <: contains r"s..p"';

test.each([
  "`eval($a)`",
  "contains `eval($a)`",
  LOOKS_ELSEWHERE,
  LOOKS_INTO_GAPS,
  "`eval($a)` where $program <: contains `stop()`",
  "`eval($a)` where $program <: contains comment()",
  "`eval($a)` as $call where $call <: after contains integer()",
  'function_definition(name="g", $body) where $body <: block(statements=[..., `stop()`])',
])("%s finds what it finds in the whole tree", async (pattern) => {
  const found = await run([pattern], SOUND);
  expect(found).toHaveLength(1);
  expect(found).toEqual(await run([pattern], SOUND, true));
});

test("an error in a block that no rule looks into changes no finding", async () => {
  expect(await run(["`eval($a)`", LOOKS_ELSEWHERE], BROKEN)).toEqual(
    await run(["`eval($a)`", LOOKS_ELSEWHERE], SOUND),
  );
});

test.each([
  ["a suppression comment", `# rulemark-ignore: why\n${BROKEN}`],
  ["a merge conflict", `${SOUND}    a = [\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> topic\n]\n`],
])("an error is seen in any block of a file with %s", async (_, text) => {
  expect(await run(["`eval($a)`"], text)).toEqual([expect.stringContaining("parse")]);
});

test.each([
  ["a later rule looks into its block", LOOKS_INTO_GAPS],
  ["a rule might fix the file", "`eval($a)` => `run($a)`"],
])("an error is reported in place of all findings when %s", async (_, pattern) => {
  const reported = await run(["`eval($a)`", pattern], BROKEN);
  expect(reported).toEqual(await run(["`eval($a)`"], BROKEN, true));
  expect(reported).toEqual([expect.stringContaining("parse")]);
});
