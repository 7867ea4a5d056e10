import { DiagnosticError } from "@rulemark/diagnostics";
import { acceptSnapshot, compareSnapshots, runDocTests, type Snapshot } from "@rulemark/doctest";
import type { OpenedProject } from "@rulemark/engines";
import type { Workbench } from "./workbench.ts";

/** How the snapshots of the rules in one file compare with what those rules report now. */
export async function compareFileSnapshots(
  { project, engine }: OpenedProject,
  path: string,
): Promise<Snapshot[]> {
  const rules = project.rules.filter(({ file }) => file.path === path);
  // A snapshot holds what our own engine reports, so it need not wait for a host to be installed.
  const withoutHosts = { ...project, config: { ...project.config, hosts: [] } };
  return compareSnapshots(project, (await runDocTests(withoutHosts, engine, { rules })).rules);
}

/**
 * Brings the snapshots of an edited rule file up to date. One that already differed `before` the edit is left
 * alone: rewriting it would accept a change that nobody has reviewed.
 */
export async function renewSnapshots(
  { report }: Workbench,
  opened: OpenedProject,
  path: string,
  before: readonly Snapshot[] = [],
): Promise<void> {
  const { project } = opened;
  const { root } = project;
  for (const snapshot of await compareFileSnapshots(opened, path)) {
    const { state, rule, fresh, stored } = snapshot;
    if (state === "matched" || fresh === undefined) continue;
    if (before.some((old) => old.rule?.name === rule?.name && old.state === "differs")) {
      report({
        kind: "kept",
        root,
        path: snapshot.path,
        remark: "it was already out of date: run rulemark review",
      });
      continue;
    }
    const problem = acceptSnapshot(project, snapshot);
    if (problem) throw new DiagnosticError(problem);
    report({ kind: stored ? "updated" : "created", root, path: snapshot.path });
  }
}
