import { promote } from "@rulemark/authoring";
import { printableLine } from "@rulemark/diagnostics";
import { findLoadedRule } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { createWorkbench } from "../life-cycle/report.ts";
import { openProject } from "../open-project.ts";
import { print } from "../output.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Move a rule to another group, with its snapshot and its settings",
  usage: "<rule> <group>",
  operands: { min: 2, max: 2 },
  flags: {},
  examples: ["rulemark promote no-alert suspicious"],
  async run(invocation) {
    const [typed = "", group = ""] = invocation.operands;
    const opened = await openProject(invocation);
    const rule = findLoadedRule(opened.project, typed);
    if (rule.group === group) print(printableLine(`${rule.name} is already in ${group}.`));
    else await promote(createWorkbench(invocation), opened, rule, group);
    return 0;
  },
};
