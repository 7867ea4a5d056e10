import { resolve } from "node:path";
import type { FileChange, Workbench } from "@rulemark/authoring";
import { printable, printableLine } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import type { Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print } from "../output.ts";

const LABELS = { created: "Created", updated: "Updated", moved: "Moved", kept: "Kept" } as const;

export function createWorkbench(invocation: Invocation): Workbench {
  return { open: () => openProject(invocation, "none"), report: printChange };
}

/** One line for one file, whose path is shown from the working folder. */
function printChange({ kind, root, path, remark, addedCode }: FileChange): void {
  if (addedCode !== undefined) print(`${printable(addedCode).replace(/^(?=.)/gm, "    ")}\n`);
  const shown = printableLine(toProjectPath(process.cwd(), resolve(root, path)));
  const label = (kind === "kept" ? colors.yellow : colors.green)(LABELS[kind]);
  print(`${label} ${shown}${remark ? colors.dim(` (${printableLine(remark)})`) : ""}`);
}

export function suggestTest(lead: string, id?: string): void {
  const operand = id === undefined ? "" : ` ${id.includes(" ") ? `"${id}"` : id}`;
  print(`\n${lead} ${colors.bold(`rulemark test${printableLine(operand)}`)}`);
}
