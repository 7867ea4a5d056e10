import { resolve, sep } from "node:path";
import { toProjectPath } from "@rulemark/files";
import {
  folderMatcher,
  joinProjects,
  type LoadOptions,
  listLineage,
  loadNestedProject,
  type Project,
} from "@rulemark/rules";
import { type FoundFiles, listProjectsAbove } from "../discovery/find-files.ts";

export interface Nesting<Found> {
  /** The project, joined with those around it and with `inner`. */
  readonly project: Project;
  /** The nested projects that the search met, each after those around it. Without `nested` there are none. */
  readonly inner: readonly Project[];
  readonly found: Found;
}

/**
 * Searches for files, and under `nested` loads the projects that the search meets. Those have their own `files`
 * and may bring languages, so the search is made again until it meets no new one.
 */
export async function openNested<Found extends Pick<FoundFiles, "nestedProjects">>(
  start: Project,
  find: (project: Project) => Found,
  options: LoadOptions = {},
): Promise<Nesting<Found>> {
  const inner: Project[] = [];
  const met = new Set(listLineage(start).map(({ root }) => root));
  for (let project = joinProjects(start); ; project = joinProjects(start, inner)) {
    const found = find(project);
    if (!start.config.nested) return { project, inner, found };
    const before = inner.length;
    for (const folder of found.nestedProjects.map((path) => resolve(start.root, path)).sort()) {
      const enclosing = met.has(folder) ? undefined : findEnclosing(folder, start, inner);
      if (enclosing) inner.push(await loadNestedProject(folder, enclosing, start.root, options));
      met.add(folder);
    }
    if (inner.length === before) return { project, inner, found };
  }
}

/** The project, joined with all that bear on these paths of it. Nothing is searched. */
export async function openNestedAt(
  start: Project,
  paths: readonly string[],
  options?: LoadOptions,
): Promise<Project> {
  const find = (project: Project): Pick<FoundFiles, "nestedProjects"> => ({
    nestedProjects: start.config.nested ? paths.flatMap((path) => listProjectsAbove(project, path)) : [],
  });
  return (await openNested(start, find, options)).project;
}

/** Undefined for a folder that the projects around it leave out, whose configuration must not even be read. */
function findEnclosing(folder: string, start: Project, inner: readonly Project[]): Project | undefined {
  const enclosing = [...listLineage(start), ...inner].findLast(({ root }) => folder.startsWith(root + sep));
  if (!enclosing) return undefined;
  const isLeftOut = listLineage(enclosing).some(
    ({ root, config }) => !folderMatcher(config.files)(toProjectPath(root, folder)),
  );
  return isLeftOut ? undefined : enclosing;
}
