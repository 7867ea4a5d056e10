import { fenceCode } from "@rulemark/diagnostics";
import { runDocTests } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { loadProject } from "@rulemark/rules";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { createProject } from "../../tests/support/index.ts";
import { toCode } from "../src/pages/blocks.ts";
import { ruleDocument } from "../src/pages/rule-document.ts";

test.each(["rule.md", "rule.mdx"])("the page of %s shows findings in place of the comments", async (name) => {
  const parts = [
    "No `<a>`.",
    fenceCode("`a($x)`", "grit"),
    fenceCode("b;\na(1); // expect_diagnostic", "js"),
  ];
  const { root } = createProject({ [`patterns/${name}`]: parts.join("\n\n") });
  const project = await loadProject({ cwd: root, cache: false });
  const [result] = (await runDocTests(project, createEngine(project))).rules;
  const { tree, blocksOf } = ruleDocument(result, false);
  let html = "";
  visit(tree, "code", (node) => {
    html = toCode(blocksOf(node)[0]).html;
  });
  expect(html).not.toContain("expect_diagnostic");
  expect(html.split("\n").map((line) => /data-finding="(.*?)"/.exec(line)?.[1])).toEqual([
    undefined,
    "No `&lt;a&gt;`.",
  ]);
});
