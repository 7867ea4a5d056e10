import type { Diagnostic, Edit, Fix, FixClaims, SourceFile } from "@rulemark/diagnostics";
import type { ResultCheck, ResultFault } from "./check-result.ts";
import type { Destinations } from "./destinations.ts";
import type { Finding } from "./finding.ts";

export interface FileChange {
  readonly before: SourceFile;
  /** With another path when the file is renamed. */
  readonly after: SourceFile;
  readonly newFiles: readonly SourceFile[];
  /** The edits that led to `after`, and what their fixes say of the result. Absent when the engine has checked that. */
  readonly making?: { readonly edits: readonly Edit[]; readonly claims: readonly FixClaims[] };
}

export type AppliedFix = Pick<Finding, "rule" | "category"> & Pick<Fix, "safety">;

/** A file as it should become. Nothing has been written. */
export interface Rewrite extends FileChange {
  readonly applied: readonly AppliedFix[];
  readonly refusals: readonly Refusal[];
  /** All that the user must be told: the refusals in words, and fixes that wait for another run. */
  readonly problems: readonly Diagnostic[];
}

/** Fixes that were left out, and that another run would leave out again. */
export type Refusal = { readonly problem: Diagnostic } & (
  | { readonly kind: "broken"; readonly pass: number; readonly fault: ResultFault }
  | { readonly kind: "destination" }
  | ({ readonly kind: "unsettled" } & Runaway)
);

/** How fixes failed to settle. The texts are those around the last pass that was made. */
export interface Runaway {
  readonly cause: "cycle" | "growth" | "no-progress";
  readonly passes: number;
  readonly before: string;
  readonly after: string;
}

/** What decides whether a change may be made. The files of one project share it. */
export interface Safeguards {
  readonly checkResult: ResultCheck;
  readonly destinations: Destinations;
}

export function changesAnything({ before, after, newFiles }: FileChange): boolean {
  return before.text !== after.text || before.path !== after.path || newFiles.length > 0;
}
