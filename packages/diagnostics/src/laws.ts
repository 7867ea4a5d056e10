import type { Markup } from "./markup.ts";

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

export function describeObstacle({ outcome, reason }: Obstacle): Markup {
  const opening =
    outcome === "withheld" ? "There is no fix here, because " : "The fix is unsafe here, because ";
  return [opening, ...(typeof reason === "string" ? [reason] : reason), "."];
}
