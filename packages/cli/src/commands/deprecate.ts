import { deprecate } from "@rulemark/authoring";
import { DiagnosticError } from "@rulemark/diagnostics";
import { findLoadedRule } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { missingReason } from "../life-cycle/problems.ts";
import { createWorkbench } from "../life-cycle/report.ts";
import { openProject } from "../open-project.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Mark a rule as deprecated, and say why",
  usage: "<rule> <reason>",
  operands: { min: 2, max: Number.POSITIVE_INFINITY },
  flags: {},
  examples: ['rulemark deprecate no-alert "Use no-dialogs instead."'],
  async run(invocation) {
    const [typed = "", ...words] = invocation.operands;
    const reason = words.join(" ").trim();
    if (reason === "") throw new DiagnosticError(missingReason());
    const { project } = await openProject(invocation);
    deprecate(createWorkbench(invocation), project, findLoadedRule(project, typed), reason);
    return 0;
  },
};
