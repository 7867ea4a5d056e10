import type { Diagnostic } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { Project, Rule } from "@rulemark/rules";
import type { StepResult } from "./api.ts";
import type { ModelClient } from "./model/client.ts";
import type { Workspace } from "./workspace.ts";

export interface Observer {
  onProgress(done: number, total: number, unit: "files" | "matches"): void;
  onStep(name: string, result: StepResult): void;
  /** Something that a step passed over. It does not fail the workflow. */
  onProblem(problem: Diagnostic): void;
}

/** What the steps of one run share. */
export interface Session {
  readonly project: Project;
  readonly engine: Engine;
  readonly workspace: Workspace;
  readonly client: ModelClient | undefined;
  readonly observer: Observer;
  /** For the queries of steps that do not say. */
  readonly match?: Rule["match"];
}
