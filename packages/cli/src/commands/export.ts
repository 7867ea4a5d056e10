import { resolve } from "node:path";
import { count, isError, printable, printableLine } from "@rulemark/diagnostics";
import { EXPORT_TARGETS, type ExportResult, exportRules } from "@rulemark/interop";
import { isAssist } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { colors, print, printDiagnostics } from "../output.ts";

const STALE_BECAUSE = { added: "missing", changed: "outdated", removed: "obsolete" } as const;

export const command: Command = {
  section: "Other tools",
  summary: "Write the rules as another linter's plugins",
  usage: `<${Object.keys(EXPORT_TARGETS).join("|")}>`,
  operands: { min: 1, max: 1 },
  flags: {
    out: { type: "value", placeholder: "DIR", description: "The folder to write to" },
    check: { type: "switch", description: "Write nothing, and fail if the exported files are stale" },
    "write-config": {
      type: "switch",
      description: "Also list the plugins in biome.json, keeping its comments",
    },
  },
  examples: ["rulemark export biome --write-config", "rulemark export biome --check"],

  async run(invocation) {
    const { project, engine } = await openProject(invocation, "none");
    const [target = ""] = invocation.operands;
    const out = invocation.value("out");
    const [check, configure] = [invocation.has("check"), invocation.has("write-config")];
    const result = await exportRules(project, engine, { target, out: out && resolve(out), check, configure });
    printDiagnostics(result.problems);
    if (check) reportStaleness(result);
    else
      reportExport(
        result,
        project.rules.filter((rule) => !isAssist(rule)).length + project.broken.length,
        configure,
      );
    const hasFailed = result.problems.some(isError) || result.rules.length === 0;
    return hasFailed || (check && result.changes.length > 0) ? 1 : 0;
  },
};

function reportStaleness({ changes, folder }: ExportResult): void {
  for (const { kind, path } of changes)
    print(`${colors.red(STALE_BECAUSE[kind].padEnd(8))} ${printableLine(path)}`);
  print(
    changes.length === 0
      ? `The export in ${printableLine(folder)} is up to date.`
      : `${count(changes.length, "file")} stale. Run the command without --check.`,
  );
}

function reportExport(
  { changes, rules, folder, trial, setup }: ExportResult,
  total: number,
  isConfigured: boolean,
): void {
  for (const { kind, path } of changes) print(`${colors.green(kind.padEnd(7))} ${printableLine(path)}`);
  const exported =
    rules.length === total ? count(total, "rule") : `${rules.length} of ${count(total, "rule")}`;
  const proof = trial && rules.length > 0 ? `, ${trial}` : "";
  print(`Exported ${exported} to ${printableLine(folder)}${proof}.`);
  if (!isConfigured && rules.length > 0)
    print(`\nTo turn them on, put this into ${setup.file}:\n\n${printable(setup.text)}`);
}
