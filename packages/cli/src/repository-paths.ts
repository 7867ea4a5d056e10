import { createRelocator, type Diagnostic } from "@rulemark/diagnostics";
import { findRepositoryRoot } from "@rulemark/git";
import type { Project } from "@rulemark/rules";

/** Code hosts place a finding by its path in the repository, of which the project may be one folder. */
export function relativeToRepository(
  diagnostics: readonly Diagnostic[],
  project: Project,
): readonly Diagnostic[] {
  const top = findRepositoryRoot(project.root) ?? project.root;
  return top === project.root ? diagnostics : diagnostics.map(createRelocator(project.root, top).diagnostic);
}
