import type { OpenedProject } from "@rulemark/engines";

/** What a step of the life cycle needs from its caller. */
export interface Workbench {
  /** Loads the project as it is on disk now. A step calls this again after it has changed a rule. */
  open(): Promise<OpenedProject>;
  /** Hears of each file at once, so that a step which fails half way has still told what it did. */
  report(change: FileChange): void;
}

export interface FileChange {
  readonly kind: "created" | "updated" | "moved" | "kept";
  /** The absolute folder in which `path` starts. */
  readonly root: string;
  readonly path: string;
  readonly remark?: string;
  /** The code that went into the file as an example. */
  readonly addedCode?: string;
}
