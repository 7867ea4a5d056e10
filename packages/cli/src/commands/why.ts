import { createEngine } from "@rulemark/engines";
import { answerWhy, openNestedAt } from "@rulemark/lint";
import { findRule, projectAt, rulesNamed } from "@rulemark/rules";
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
    const [name = "", typedPlace = ""] = invocation.operands;
    const { project: start } = await openProject(invocation, "names");
    const place = readPlace(start, typedPlace);
    const project = await openNestedAt(start, [place.file.path], { external: "names" });
    // Two nested projects may each have a rule of this name.
    const here = projectAt(project, place.file.path).rules;
    const rule = findRule(rulesNamed(here, name).length > 0 ? here : project.rules, name);
    printDiagnostics(await answerWhy({ project, engine: createEngine(project) }, rule, place));
    return 0;
  },
};
