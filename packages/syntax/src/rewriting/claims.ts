import { type FixClaims, firstIndexWhere, groupBy, type Law } from "@rulemark/diagnostics";
import type { ParseError, SyntaxTree } from "../tree.ts";
import { findDisturbedNeighbour, type TreeChange } from "./neighbours.ts";
import { findStanding } from "./standing.ts";

/** A rule of the language that the new text breaks more often than the old. */
export function findNewLapse(before: Pick<SyntaxTree, "lapses">, after: SyntaxTree): ParseError | undefined {
  if (!after.lapses?.length) return undefined;
  const known = groupBy(before.lapses ?? [], ({ message }) => message);
  for (const [message, lapses] of groupBy(after.lapses ?? [], (lapse) => lapse.message))
    if (lapses.length > (known.get(message)?.length ?? 0)) return lapses[0];
  return undefined;
}

/** Checks laws 2 and 3 for one fix, in a text to which other fixes may have been made along with it. */
export function findBrokenLaw(change: TreeChange, { changed, pieces }: FixClaims): Law | undefined {
  const { edits } = change.offsets;
  for (const { edit, start, end, standing } of pieces) {
    const index = firstIndexWhere(
      edits,
      (each) => each.start > edit.start || (each.start === edit.start && each.end >= edit.end),
    );
    const offset = change.offsets.startOfEdit(index);
    const found = findStanding(change.after, { start: offset + start, end: offset + end }).kind;
    // Items that lose their last neighbour are all of their list, and so one node with it.
    if (found === "torn" || (standing === "node" && found !== "node")) return "whole";
  }
  return changed.some((code) => findDisturbedNeighbour(change, code)) ? "neighbours" : undefined;
}
