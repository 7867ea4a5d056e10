import type { Project } from "@rulemark/rules";
import type { Invocation } from "../command.ts";
import { openProject } from "../open-project.ts";

/** The project that the run starts in and, under `nested`, those inside it. */
export async function openTestedProjects(
  invocation: Invocation,
): Promise<{ readonly start: Project; readonly inner: readonly Project[] }> {
  const { project: start } = await openProject(invocation);
  if (!start.config.nested) return { start, inner: [] };
  const { openInnerProjects } = await import("./open-inner.ts");
  return { start, inner: await openInnerProjects(start, !invocation.has("no-cache")) };
}
