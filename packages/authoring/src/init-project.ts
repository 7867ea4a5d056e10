import { existsSync, mkdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { fileSystemProblem, toProjectPath, writeTextFile } from "@rulemark/files";
import { describeEngine } from "@rulemark/rules";
import { type FoundHost, findHosts } from "./find-hosts.ts";
import { FIRST_RULE } from "./scaffolds.ts";
import { writeNewRule } from "./start-rule.ts";
import type { Workbench } from "./workbench.ts";

/** Writes a configuration and a first rule, each only where there is none. The paths are absolute. */
export async function initProject(
  workbench: Workbench,
  configPath: string,
  folders: readonly string[],
): Promise<void> {
  const root = dirname(configPath);
  const path = basename(configPath);
  folders.forEach(createFolder);
  if (existsSync(configPath)) workbench.report({ kind: "kept", root, path, remark: "it already exists" });
  else {
    const found = await findHosts(root);
    const hosts = found.filter(({ obstacle }) => !obstacle).map(({ name }) => name);
    const patterns = folders.map((folder) => toProjectPath(root, folder) || ".");
    writeTextFile(configPath, firstConfig(patterns, hosts));
    workbench.report({ kind: "created", root, path, remark: found.map(explainHost).join("; ") || undefined });
  }

  const { project } = await workbench.open();
  const hasRules =
    project.rules.some(({ pack }) => pack === undefined) ||
    project.broken.length + project.skipped.length > 0;
  if (!hasRules) await writeNewRule(workbench, project, FIRST_RULE);
}

function explainHost({ name, obstacle }: FoundHost): string {
  const { title } = describeEngine(name);
  return obstacle
    ? `${obstacle}: to test rules on it too, mend that and add "hosts": ["${name}"]`
    : `rules must pass on ${title} too`;
}

function createFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new DiagnosticError(fileSystemProblem("write", toProjectPath(process.cwd(), path), error));
  }
}

/** Plain JSON, since other tools in the project will read it as that. */
function firstConfig(folders: readonly string[], hosts: readonly string[]): string {
  const listEntry = (key: string, items: readonly string[]): string[] =>
    items.length > 0 ? [`"${key}": [${items.map((item) => JSON.stringify(item)).join(", ")}]`] : [];
  const entries = [
    '"$schema": "./node_modules/rulemark/schema.json"',
    '"nested": true',
    ...listEntry("patterns", folders),
    ...listEntry("hosts", hosts),
    '"rules": {}',
  ];
  return `{\n  ${entries.join(",\n  ")}\n}\n`;
}
