import { DiagnosticError } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import { openNested } from "@rulemark/lint";
import { findRuleToApply, projectAt, withMatch } from "@rulemark/rules";
import { findWorkflows } from "@rulemark/workflow/find";
import { applyRule } from "../apply/apply-rule.ts";
import { openSource } from "../check/open-source.ts";
import { flagsConflict } from "../check/problems.ts";
import { rejectPathsWithStdin } from "../check/settings.ts";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";

export const command: Command = {
  section: "Run rules",
  summary: "Search or rewrite once, as a codemod",
  usage: "<pattern, file, rule or workflow> [path…]",
  operands: { min: 1, max: Infinity },
  flags: {
    "dry-run": { type: "switch", description: "Show the diff, and write nothing" },
    loose: { type: "switch", description: "Match snippets loosely, as `match: loose` does" },
    "stdin-file-path": {
      type: "value",
      placeholder: "PATH",
      description: "Take standard input as this file; a rewrite prints the new text",
    },
  },
  examples: [
    "rulemark apply '`console.log($message)`' src",
    "rulemark apply '`$a.substr($n)` => `$a.slice($n)`' --dry-run",
    "rulemark apply use-includes",
  ],

  async run(invocation) {
    const [typed = "", ...paths] = invocation.operands;
    rejectPathsWithStdin(invocation, paths);
    const opened = await openProject(invocation, "none");
    const settings = { targets: paths.length > 0 ? paths : ["."], dryRun: invocation.has("dry-run") };
    const match = invocation.has("loose") ? "loose" : undefined;
    const workflow = findWorkflows(opened.project.root).get(typed);
    if (workflow && invocation.has("stdin-file-path"))
      throw new DiagnosticError(flagsConflict("--stdin-file-path", "a workflow", "Its steps work on files."));
    if (workflow)
      return (await import("../apply/apply-workflow.ts")).applyWorkflow(opened, workflow, {
        ...settings,
        match,
      });
    const source = await openSource(invocation, opened.project.root, settings.targets);
    const { project, found } = await openNested(opened.project, source.find, { external: "none" });
    const rule = withMatch(await findRuleToApply(projectAt(project, ""), typed), match);
    return applyRule({ project, engine: createEngine(project) }, rule, {
      source,
      found,
      dryRun: settings.dryRun,
    });
  },
};
