/*
 * Under `nested`, a run spans several projects: the one that it starts in, those around it and those inside it.
 * Joined, they are one project whose paths all start at the first one's root, and whose members say which rules
 * and settings hold where.
 */

import { createRelocator } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { mergeSettings } from "../config/setting-for.ts";
import type { Config, Member, Project, RuleIdentity } from "../project.ts";
import type { PathFilter, Rule } from "../rule.ts";

/** The project and those that it inherits from, outermost first. */
export function listLineage(project: Project): Project[] {
  return project.outer ? [...listLineage(project.outer), project] : [project];
}

/** With no project around it and none given, the project itself. */
export function joinProjects(start: Project, others: readonly Project[] = []): Project {
  const projects = [...new Set([start, ...others].flatMap(listLineage))];
  if (projects.length === 1) return start;
  const moved = projects.map((project) => (project === start ? start : moveProject(project, start.root)));
  return {
    ...start,
    outer: undefined,
    members: projects.map((project) => describeMember(project, start.root)),
    rules: moved.flatMap(({ rules }) => rules),
    libraries: moved.flatMap(({ libraries }) => libraries),
    skipped: moved.flatMap(({ skipped }) => skipped),
    broken: moved.flatMap(({ broken }) => broken),
    problems: moved.flatMap(({ problems }) => problems),
  };
}

function moveProject(project: Project, root: string): Project {
  const move = createRelocator(project.root, root);
  const moveIdentity = <Identity extends RuleIdentity>(rule: Identity): Identity => ({
    ...rule,
    path: move.path(rule.path),
  });
  const moveRule = (rule: Rule): Rule => ({
    ...rule,
    file: move.file(rule.file),
    paths: seenFrom(root, project, rule.paths),
    home: { root: project.root, file: rule.file },
  });
  return {
    ...project,
    rules: project.rules.map(moveRule),
    libraries: project.libraries.map(({ source, ...library }) => ({
      ...library,
      source: { ...source, file: move.file(source.file) },
    })),
    skipped: project.skipped.map(moveIdentity),
    broken: project.broken.map(moveIdentity),
    problems: project.problems.map(move.diagnostic),
  };
}

function describeMember(project: Project, root: string): Member {
  const lineage = listLineage(project);
  const providers = lineage.flatMap(({ rules, broken, skipped, root: provider }) =>
    [...rules, ...broken, ...skipped].map(({ id }): [string, string] => [id, provider]),
  );
  return {
    root: project.root,
    folder: toProjectPath(root, project.root),
    lineage: lineage.map((each) => each.root),
    providers: new Map(providers),
    config: { ...project.config, ...inheritSettings(lineage, root), files: inheritFiles(lineage, root) },
    libraries: project.libraries,
    remoteModules: project.remoteModules,
  };
}

/** A project's `rules` also stand as an override, so that they beat the overrides of the projects around it. */
function inheritSettings(lineage: readonly Project[], root: string): Pick<Config, "rules" | "overrides"> {
  const rules = new Map<string, Config["rules"][string]>();
  for (const [id, setting] of lineage.flatMap(({ config }) => Object.entries(config.rules)))
    rules.set(id, mergeSettings(rules.get(id) ?? {}, setting));
  return {
    rules: Object.fromEntries(rules),
    overrides: lineage.flatMap((project, depth) => [
      ...(depth > 0 ? [{ include: [], exclude: [], rules: project.config.rules }] : []),
      ...project.config.overrides.map((override) => seenFrom(root, project, override)),
    ]),
  };
}

/** The nearest `include` counts, and every `exclude`. */
function inheritFiles(lineage: readonly Project[], root: string): Config["files"] {
  const including = lineage.findLast(({ config }) => config.files.include.length > 0);
  return lineage
    .map((project): Config["files"] => {
      const { files } = project.config;
      return seenFrom(root, project, project === including ? files : { ...files, include: [] });
    })
    .reduce((within, files) => ({ ...files, within }));
}

function seenFrom<Filter extends PathFilter>(root: string, owner: Project, filter: Filter): Filter {
  return owner.root === root ? filter : { ...filter, base: { from: root, to: owner.root } };
}
