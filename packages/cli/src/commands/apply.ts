import { findRuleToApply } from "@rulemark/rules";
import { findWorkflows } from "@rulemark/workflow/find";
import { applyRule } from "../apply/apply-rule.ts";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";

export const command: Command = {
  section: "Run rules",
  summary: "Search or rewrite once, as a codemod",
  usage: "<pattern, file, rule or workflow> [path…]",
  operands: { min: 1, max: Infinity },
  flags: {
    "dry-run": { type: "switch", description: "Show the diff, and write nothing" },
  },
  examples: [
    "rulemark apply '`console.log($message)`' src",
    "rulemark apply '`$a.substr($n)` => `$a.slice($n)`' --dry-run",
    "rulemark apply use-includes",
  ],

  async run(invocation) {
    const [typed = "", ...paths] = invocation.operands;
    const opened = await openProject(invocation, "none");
    const settings = { targets: paths.length > 0 ? paths : ["."], dryRun: invocation.has("dry-run") };
    const workflow = findWorkflows(opened.project.root).get(typed);
    if (workflow)
      return (await import("../apply/apply-workflow.ts")).applyWorkflow(opened, workflow, settings);
    return applyRule(opened, await findRuleToApply(opened.project, typed), settings);
  },
};
