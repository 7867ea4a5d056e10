import { addExample } from "@rulemark/authoring";
import { DiagnosticError, printableLine } from "@rulemark/diagnostics";
import { findLoadedRule } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { oneVerdict } from "../life-cycle/problems.ts";
import { createWorkbench, suggestTest } from "../life-cycle/report.ts";
import { openProject } from "../open-project.ts";
import { print } from "../output.ts";
import { readPlace } from "../place.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Add a statement from real code to a rule's examples",
  usage: "<rule> <file:line>",
  operands: { min: 2, max: 2 },
  flags: {
    invalid: { type: "switch", description: "The rule must report it" },
    valid: { type: "switch", description: "The rule must not report it" },
  },
  examples: [
    "rulemark example no-alert src/form.ts:12 --invalid",
    "rulemark example no-alert src/toast.ts:40 --valid",
  ],
  async run(invocation) {
    const isValid = invocation.has("valid");
    if (isValid === invocation.has("invalid")) throw new DiagnosticError(oneVerdict());
    const [typed = "", typedPlace = ""] = invocation.operands;
    const opened = await openProject(invocation);
    const rule = findLoadedRule(opened.project, typed);
    const place = readPlace(opened.project, typedPlace);
    const outcome = await addExample(createWorkbench(invocation), opened, { rule, place, isValid });
    if (outcome.kind === "known") {
      print(printableLine(`${rule.name} already has this code, as the example "${outcome.name}".`));
      return outcome.hasSameVerdict ? 0 : 1;
    }
    if (!outcome.passes)
      suggestTest(`It fails until the pattern ${isValid ? "stops reporting" : "reports"} it:`, rule.id);
    return 0;
  },
};
