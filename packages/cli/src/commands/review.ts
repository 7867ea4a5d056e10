import { count, DiagnosticError } from "@rulemark/diagnostics";
import { failsRun, selectTests, testProject } from "@rulemark/doctest";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print } from "../output.ts";
import { canReadKeys } from "../test/keys.ts";
import { reviewNeedsTerminal } from "../test/problems.ts";
import { reviewSnapshots } from "../test/review-snapshots.ts";
import { filterOf } from "../test/settings.ts";

export const command: Command = {
  section: "Review and publish",
  summary: "Step through new, changed and obsolete snapshots",
  usage: "[rule or path…]",
  operands: { min: 0, max: Infinity },
  flags: {
    tag: {
      type: "list",
      placeholder: "TAG",
      description: "Review only the rules that have one of these tags",
    },
  },
  examples: ["rulemark review", "rulemark review no-alert"],

  async run(invocation) {
    const { project, engine } = await openProject(invocation);
    const selection = selectTests(project, filterOf(invocation));
    const { rules, errors, snapshots } = await testProject(project, engine, selection, {
      snapshots: "ci",
      cache: true,
    });
    const pending = snapshots.filter(({ complaint }) => complaint);
    if (pending.length > 0 && !canReadKeys()) throw new DiagnosticError(reviewNeedsTerminal(pending.length));
    if (pending.length === 0) print("No snapshots to review.");
    const areAllAccepted = pending.length === 0 || (await reviewSnapshots(project, pending));

    const failures = errors.length + rules.flatMap(({ examples }) => examples).filter(failsRun).length;
    if (failures > 0)
      print(colors.red(`No snapshot can mend ${count(failures, "other failure")}: run \`rulemark test\`.`));
    return areAllAccepted && failures === 0 ? 0 : 1;
  },
};
