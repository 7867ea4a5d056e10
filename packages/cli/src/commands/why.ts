import { answerWhy } from "@rulemark/lint";
import { findRule } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { printDiagnostics } from "../output.ts";
import { readPlace } from "../place.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Say why a rule does or does not report a place",
  usage: "<rule> <file:line>",
  operands: { min: 2, max: 2 },
  flags: {},
  examples: ["rulemark why no-alert src/app.ts:12", "rulemark why no-alert src/app.ts:12:9"],

  async run(invocation) {
    const [name = "", place = ""] = invocation.operands;
    const opened = await openProject(invocation, "names");
    printDiagnostics(
      await answerWhy(opened, findRule(opened.project.rules, name), readPlace(opened.project, place)),
    );
    return 0;
  },
};
