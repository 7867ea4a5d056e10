import { resolve } from "node:path";
import type { Advice, Diagnostic, Location, SourceFile } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { findRepositoryRoot } from "@rulemark/git";
import type { Project } from "@rulemark/rules";

/** Code hosts place a finding by its path in the repository, of which the project may be one folder. */
export function relativeToRepository(
  diagnostics: readonly Diagnostic[],
  project: Project,
): readonly Diagnostic[] {
  const top = findRepositoryRoot(project.root) ?? project.root;
  if (top === project.root) return diagnostics;
  const files = new Map<SourceFile, SourceFile>();
  const moved = <Place extends Location>(location: Place): Place => {
    const { file } = location;
    if (!files.has(file))
      files.set(file, { ...file, path: toProjectPath(top, resolve(project.root, file.path)) });
    return { ...location, file: files.get(file) };
  };
  const movedAdvice = (advice: Advice): Advice =>
    advice.kind === "frame" ? { ...advice, location: moved(advice.location) } : advice;
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    location: diagnostic.location && moved(diagnostic.location),
    advices: diagnostic.advices?.map(movedAdvice),
  }));
}
