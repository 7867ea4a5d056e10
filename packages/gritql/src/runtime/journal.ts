import type { FixSafety, Severity } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import type { Departed } from "../loose/departures.ts";
import type { ImportRequest } from "../prelude/imports/request.ts";
import type { Site } from "../problems/run-error.ts";
import type { Shape } from "../rewrite/reprint/merge.ts";
import type { Binding } from "./bindings.ts";
import type { Cell, CellState } from "./frame.ts";
import type { NewFile, Value } from "./values.ts";

/**
 * All that a pattern does goes into one journal, in order. Undoing a failed attempt is cutting the journal
 * back, and a match's effects, reports and captures are the stretch that it wrote.
 */
export type Entry = Change | Effect | Report | Detail | Unit | Hit | Described | Departed;

export interface Change {
  readonly kind: "change";
  readonly cell: Cell;
  /** `shorter` is the cell's list without its last item: to keep each earlier list would take quadratic memory. */
  readonly before: CellState | "shorter" | undefined;
}

export type Effect = CodeEffect | ImportRequest | CreateEffect;

export interface CodeEffect {
  readonly kind: "rewrite" | "append";
  readonly target: Binding;
  readonly value: Value;
  readonly isTwin?: boolean;
  readonly site: Site;
}

export interface CreateEffect {
  readonly kind: "create";
  readonly file: NewFile;
  readonly site: Site;
}

/** What a `register_diagnostic` call states; the rule's frontmatter fills in the rest. */
export interface Wording {
  readonly message?: string;
  readonly why?: string;
  readonly help?: string;
  readonly fixMessage?: string;
  readonly severity?: Severity;
  readonly safety?: FixSafety;
}

export interface Report {
  readonly kind: "report";
  readonly target: Value;
  readonly wording: Wording;
}

export interface Detail {
  readonly kind: "detail";
  readonly target: Value;
  readonly message: string;
}

/** Closes a block that made a report, so that the block's effects become that report's fix. */
export interface Unit {
  readonly kind: "unit";
  readonly from: number;
}

/** Closes one match of the root pattern. */
export interface Hit {
  readonly kind: "hit";
  readonly from: number;
  readonly value: Value;
}

/** A snippet matched this node. A rewrite of the node changes only what differs from the snippet. */
export interface Described extends Shape {
  readonly kind: "described";
  readonly node: SyntaxNode;
}

export function isEffect(entry: Entry): entry is Effect {
  return (
    entry.kind === "rewrite" || entry.kind === "append" || entry.kind === "import" || entry.kind === "create"
  );
}
