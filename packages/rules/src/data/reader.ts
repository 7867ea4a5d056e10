import type { Diagnostic } from "@rulemark/diagnostics";

/** Collects what is wrong with a piece of data. */
export interface Reader {
  /** The first part of its problems' categories. */
  readonly area: "load" | "config";
  readonly unknownKeys: "warn" | "error";
  readonly problems: Diagnostic[];
  /** What is doubtful about the file as a whole, and does not keep it from being used. */
  readonly warnings?: Diagnostic[];
}
