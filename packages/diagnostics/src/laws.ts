import type { Markup } from "./markup.ts";
import type { Span } from "./source.ts";

/** The laws of rewriting, and the rule for names that stands beside them. */
export type Law = "difference" | "whole" | "neighbours" | "unnamed" | "layout" | "names";

/** How the manual and the diagnostics call each. */
export const LAW_TITLES: Readonly<Record<Law, string>> = {
  difference: "law 1, only the difference changes",
  whole: "law 2, a capture stays whole",
  neighbours: "law 3, the neighbours stay",
  unnamed: "law 4, what the author did not name is not lost",
  layout: "law 5, new lines take the file's layout",
  names: "the rule that a name keeps its meaning",
};

/** A law that a rewrite cannot keep in one place. */
export interface Obstacle {
  readonly law: Law;
  /** `unsafe`: only a comment or a type is lost, and the fix is still offered. */
  readonly outcome: "withheld" | "unsafe";
  /** A sentence without its full stop, to follow "because". */
  readonly reason: Markup;
}

/** What a fix says of its result, so that the fixer can check it on the tree of the whole file. */
export interface FixClaims {
  /** All code outside these places keeps its tree. */
  readonly changed: readonly ChangedCode[];
  /** The captures and replacements, each of which is one piece of the new tree. */
  readonly pieces: readonly ClaimedPiece[];
  /** The laws for whose sake the result differs from the replacement pasted in as text. */
  readonly upheld: readonly Law[];
}

export interface ChangedCode extends Span {
  readonly isDeleted?: boolean;
}

/** Its span is in the text of the edit. */
export interface ClaimedPiece extends Span {
  readonly edit: Span;
  readonly standing: "node" | "items" | "parts";
}

export function describeObstacle({ outcome, reason }: Obstacle): Markup {
  const opening =
    outcome === "withheld" ? "There is no fix here, because " : "The fix is unsafe here, because ";
  return [opening, ...(typeof reason === "string" ? [reason] : reason), "."];
}
