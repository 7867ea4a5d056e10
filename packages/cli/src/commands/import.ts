import { resolve } from "node:path";
import { count, isError, printableLine } from "@rulemark/diagnostics";
import { importRules } from "@rulemark/interop";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";

export const command: Command = {
  section: "Other tools",
  summary: "Turn other tools' rules into rule files",
  usage: "<path…>",
  operands: { min: 1, max: Infinity },
  flags: {
    out: {
      type: "value",
      placeholder: "DIR",
      description: "The folder to write to (default: the rule folder)",
    },
    native: {
      type: "switch",
      description: "Put Biome plugins on rulemark's own engine where the results are the same",
    },
  },
  examples: [
    "rulemark import biome.json",
    "rulemark import plugins --native",
    "rulemark import .grit/grit.yaml",
  ],

  async run(invocation) {
    const { project } = await openProject(invocation, "none");
    const out = invocation.value("out");
    const { written, problems, nextSteps } = await importRules(project, {
      paths: invocation.operands.map((path) => resolve(path)),
      out: out && resolve(out),
      native: invocation.has("native"),
    });
    printDiagnostics(problems);
    for (const { path, origin, notes = [] } of written) {
      print(`${colors.green(printableLine(path))} from ${printableLine(origin)}`);
      if (notes.length > 0) print(colors.dim(`  ${printableLine(notes.join("; "))}`));
    }
    print(`Wrote ${count(written.length, "file")}.`);
    for (const step of nextSteps) print(printableLine(step));
    return problems.some(isError) ? 1 : 0;
  },
};
