import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { snapshotPaths } from "@rulemark/doctest";
import type { OpenedProject } from "@rulemark/engines";
import type { Project, Rule } from "@rulemark/rules";
import { moveFile, type Promotion, promoteRule } from "@rulemark/rules/edit";
import { compareFileSnapshots, renewSnapshots } from "./snapshots.ts";
import type { Workbench } from "./workbench.ts";

/** Moves a rule to another group, with its snapshot and its settings. */
export async function promote(
  workbench: Workbench,
  before: OpenedProject,
  rule: Rule,
  group: string,
): Promise<void> {
  const { project } = before;
  const { root, config } = project;
  const snapshots = await compareFileSnapshots(before, rule.file.path);
  const { path, ids, hasEditedConfig } = promoteRule(project, rule, group);
  const kind = path === rule.file.path ? "updated" : "moved";
  workbench.report({ kind, root, path, remark: `now ${[...ids.values()].join(", ")}` });
  if (hasEditedConfig && config.path) workbench.report({ kind: "updated", root, path: config.path });

  const after = await workbench.open();
  moveSnapshots(project, after.project, ids);
  await renewSnapshots(workbench, after, path, snapshots);
}

function moveSnapshots(before: Project, after: Project, ids: Promotion["ids"]): void {
  const oldPaths = snapshotPaths(before);
  const newPaths = new Map(Array.from(snapshotPaths(after), ([{ id }, snapshot]) => [id, snapshot]));
  for (const [moved, id] of ids) {
    const [from, to] = [oldPaths.get(moved), newPaths.get(id)];
    if (from && to && from !== to && existsSync(resolve(before.root, from))) moveFile(before, from, to);
  }
}
