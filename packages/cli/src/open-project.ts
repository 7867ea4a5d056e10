import { createEngine, type OpenedProject } from "@rulemark/engines";
import { type LoadOptions, loadProject } from "@rulemark/rules";
import type { Invocation } from "./command.ts";

/** The project that `--config`, `--patterns` and the working folder point at, and an engine for its rules. */
export async function openProject(
  invocation: Invocation,
  external?: LoadOptions["external"],
): Promise<OpenedProject> {
  const project = await loadProject({
    config: invocation.value("config"),
    patterns: invocation.list("patterns"),
    cache: !invocation.has("no-cache"),
    external,
  });
  return { project, engine: createEngine(project) };
}
