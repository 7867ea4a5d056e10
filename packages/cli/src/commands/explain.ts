import { resolve } from "node:path";
import { isError } from "@rulemark/diagnostics";
import { explainFailure, runDocTests } from "@rulemark/doctest";
import { toProjectPath } from "@rulemark/files";
import { findLoadedRule } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { rulePage } from "../explain/rule-page.ts";
import { openProject } from "../open-project.ts";
import { print, printDiagnostics } from "../output.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Show a rule's page, with what its examples really report",
  usage: "<rule>",
  operands: { min: 1, max: 1 },
  flags: {},
  examples: ["rulemark explain no-alert"],

  async run(invocation) {
    const { project, engine } = await openProject(invocation);
    const [typed = ""] = invocation.operands;
    const path = toProjectPath(project.root, resolve(typed));
    const rule = findLoadedRule(project, project.rules.some(({ file }) => file.path === path) ? path : typed);
    const { rules: results } = await runDocTests(project, engine, { rules: [rule], cache: true });
    for (const result of results) print(rulePage(result, project.config));
    const errors = [
      ...project.problems.filter(({ location }) => location?.file.path === rule.file.path),
      ...results.flatMap(({ problems, examples }) => [
        ...problems,
        ...examples.flatMap((result) => explainFailure(rule, result) ?? []),
      ]),
    ].filter(isError);
    printDiagnostics(errors, { stream: process.stderr });
    return errors.length > 0 ? 1 : 0;
  },
};
