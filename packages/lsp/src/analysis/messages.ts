import type { Diagnostic } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import type { Errands } from "./errands.ts";
import type { Tasks } from "./tasks.ts";

export type Question = TaskQuestion | { readonly errand: keyof Errands; readonly argument: unknown };

interface TaskQuestion {
  readonly task: keyof Tasks;
  readonly argument: unknown;
  readonly root: string;
  /** Left out when it is the one that was last sent for this root. */
  readonly project?: Project;
}

export interface Answer {
  readonly kind: "rulemark-answer";
  readonly value?: unknown;
  readonly failure?: readonly Diagnostic[];
  /** The process's resident memory, in bytes. */
  readonly memory: number;
}
