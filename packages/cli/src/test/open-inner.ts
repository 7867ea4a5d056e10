// A module of its own, because an `import()` of a whole package would put all of it in the chunk that `check` loads.
import { findFiles, openNested } from "@rulemark/lint";
import type { Project } from "@rulemark/rules";

export async function openInnerProjects(start: Project, cache: boolean): Promise<readonly Project[]> {
  return (await openNested(start, findFiles, { cache })).inner;
}
