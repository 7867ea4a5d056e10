import type { Project } from "@rulemark/rules";
import type { Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";

/** The project that the run starts in and, under `nested`, those inside it. */
export async function openTestedProjects(
  invocation: Invocation,
): Promise<{ readonly start: Project; readonly inner: readonly Project[] }> {
  const { project: start } = await openProject(invocation);
  if (!start.config.nested) return { start, inner: [] };
  const { findFiles, openNested } = await import("@rulemark/lint");
  const { inner } = await openNested(start, findFiles, { cache: !invocation.has("no-cache") });
  return { start, inner };
}
