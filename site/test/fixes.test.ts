import { fenceCode } from "@rulemark/diagnostics";
import { runDocTests } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { expect, test } from "vitest";
import { createProject } from "../../tests/support/index.ts";
import { runRequest } from "../src/browser/run-request.ts";
import { exampleBlocks } from "../src/pages/example-blocks.ts";

const CHAIN = "or { `a($x)` => `b($x)`, `b($x)` => `c($x)` }";
const ENDLESS = "`a($x)` => `wrap(a($x))`";

test.each([
  [CHAIN, ["c(1);"], undefined],
  [ENDLESS, ["wrap(a(1));"], "fix/apply-only"],
  ["`a($x)` => `b($x`", [], "fix/does-not-parse"],
])("the editor shows for %s what rulemark would write", async (pattern, texts, remark) => {
  const request = { pattern, files: [{ path: "example.js", text: "a(1);" }], isPlayground: false };
  const { fixed, diagnosticsHtml } = await runRequest(
    request,
    { languages: ["js"], libraries: [] },
    () => {},
  );
  expect(fixed.map(({ text }) => text)).toEqual(texts);
  expect(/fix\/[\w-]+/.exec(diagnosticsHtml.join())?.[0]).toBe(remark);
});

test.each([
  ["`a($x)` => `b($x)`", "b(1);", "fixed", undefined],
  [CHAIN, "b(1);", "fixed", "one run; check --fix goes further"],
  [CHAIN, "c(1);", "fixed", "after all passes of check --fix"],
  [ENDLESS, "wrap(a(1));", "fixed", "with rulemark apply only"],
  [CHAIN, "d(1);", undefined, "expected by a failing example"],
])("a page labels the result of %s that shows %s", async (pattern, shown, role, title) => {
  const blocks = [
    fenceCode(pattern, "grit"),
    fenceCode("a(1);", "js,expect_diagnostic"),
    fenceCode(shown, "js,fixed"),
  ];
  const { root } = createProject({ "patterns/rule.md": blocks.join("\n\n") });
  const project = await loadProject({ cwd: root, cache: false });
  const [result] = (await runDocTests(project, createEngine(project))).rules;
  const { block } = exampleBlocks(result, result.examples[0], undefined).at(-1);
  expect([block.role, block.title]).toEqual([role, title]);
  const { fix } = exampleBlocks(result, result.examples[0], undefined)[0].block;
  expect(fix && [fix.text.trim(), fix.remark]).toEqual(role && [shown, title]);
});
