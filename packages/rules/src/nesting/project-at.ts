import { dirname, resolve } from "node:path";
import type { Member, Project } from "../project.ts";

interface Views {
  readonly byMember: ReadonlyMap<Member, Project>;
  findMember(path: string): Member | undefined;
}

const viewsByProject = new WeakMap<Project, Views>();

/** The nearest of the joined projects around a path. For a path outside them all, the one that the run started in. */
export function memberAt(project: Project, path: string): Member | undefined {
  return project.members && getViews(project).findMember(path);
}

/** A joined project, cut down to the rules and settings that hold at the path. Any other project is the same everywhere. */
export function projectAt(project: Project, path: string): Project {
  const member = memberAt(project, path);
  return (member && getViews(project).byMember.get(member)) ?? project;
}

/** All that `projectAt` can give. */
export function listViews(project: Project): Project[] {
  return project.members ? [...getViews(project).byMember.values()] : [project];
}

function getViews(project: Project): Views {
  const views = viewsByProject.get(project) ?? createViews(project);
  viewsByProject.set(project, views);
  return views;
}

function createViews(project: Project): Views {
  const { root, members = [] } = project;
  const byRoot = new Map(members.map((member) => [member.root, member]));
  const findNearest = (folder: string): Member | undefined =>
    byRoot.get(folder) ?? (dirname(folder) === folder ? byRoot.get(root) : findNearest(dirname(folder)));
  const byFolder = new Map<string, Member | undefined>();
  const createView = ({ config, providers }: Member): Project => ({
    ...project,
    members: undefined,
    config,
    rules: project.rules.filter(({ id, home }) => providers.get(id) === (home?.root ?? root)),
    broken: project.broken.filter(({ id }) => providers.has(id)),
    skipped: project.skipped.filter(({ id }) => providers.has(id)),
  });
  return {
    byMember: new Map(members.map((member) => [member, createView(member)])),
    findMember(path) {
      const folder = path.slice(0, path.lastIndexOf("/") + 1);
      if (!byFolder.has(folder)) byFolder.set(folder, findNearest(resolve(root, folder)));
      return byFolder.get(folder);
    },
  };
}
