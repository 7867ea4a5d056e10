import { HOSTS, hostReads, type Project } from "@rulemark/rules";
import { createRule } from "@rulemark/rules/edit";
import type { LanguageInfo } from "@rulemark/syntax";
import { type NewRule, scaffold } from "./scaffolds.ts";
import { renewSnapshots } from "./snapshots.ts";
import type { Workbench } from "./workbench.ts";

/** Writes a rule whose examples pass, for its author to change. Without a group it goes into the nursery. */
export async function startRule(
  workbench: Workbench,
  {
    group = "nursery",
    name,
    language,
    isAssist,
  }: {
    readonly group?: string;
    readonly name: string;
    readonly language: LanguageInfo;
    readonly isAssist?: boolean;
  },
): Promise<void> {
  const { project } = await workbench.open();
  await writeNewRule(workbench, project, {
    group,
    name,
    language: language.name,
    draft: scaffold(name, language, isAssist),
  });
}

export async function writeNewRule(
  workbench: Workbench,
  project: Project,
  { group, name, language, draft }: NewRule,
): Promise<void> {
  // A rule that must pass on another linter too has to mean the same there.
  const isForHost = HOSTS.some((host) => project.config.hosts.includes(host) && hostReads(host, language));
  const frontmatter = { ...draft.frontmatter, match: isForHost ? undefined : "loose" };
  const path = createRule(project, group, name, { ...draft, frontmatter });
  workbench.report({ kind: "created", root: project.root, path });
  await renewSnapshots(workbench, await workbench.open(), path);
}
