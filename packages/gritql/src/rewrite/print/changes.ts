import type { Span } from "@rulemark/diagnostics";
import type { SyntaxTree } from "@rulemark/syntax";
import { cutsToEdits } from "../cuts.ts";
import type { Cut } from "../deletion.ts";
import type { Spot } from "../plan.ts";
import { isLineItem } from "./replacement.ts";

/** A change inside some code: a spot to print, or an edit that a deletion comes to. */
export interface Change extends Span {
  readonly spot?: Spot;
  readonly text?: string;
  /** The key of the decision whether to write the text. */
  readonly optional?: string;
}

/** Sorted, and not overlapping. */
export function listChanges({ text, language }: SyntaxTree, spots: readonly Spot[], range: Span): Change[] {
  const changes: Change[] = [];
  const cuts: Cut[] = [];
  const repaired = new Set<string>();
  for (const spot of spots) {
    const { deletion, start, end } = spot;
    if (!deletion) {
      changes.push({ start, end, spot });
      continue;
    }
    cuts.push(...deletion.cuts);
    for (const edit of deletion.edits) {
      const own = {
        start: Math.max(edit.start, range.start),
        end: Math.min(edit.end, range.end),
        text: edit.text,
      };
      const key = `${own.start} ${own.end}`;
      if (own.start <= own.end && repaired.size < repaired.add(key).size) changes.push(own);
    }
    const { follower } = deletion;
    if (follower && follower.end <= range.end && isLineItem(follower) && language.rewriting.hasOpenStatements)
      changes.push({
        start: follower.start,
        end: follower.start,
        text: ";",
        optional: `${follower.start} ;`,
      });
  }
  const obstacles = changes.filter(({ optional }) => optional === undefined);
  const removals = cuts.length > 0 ? cutsToEdits(text, cuts, range, obstacles) : [];
  return withoutCovered([...changes, ...removals].sort((a, b) => a.start - b.start || a.end - b.end));
}

/** A language's repair of a deletion may reach over another edit, which then has nothing left to change. */
function withoutCovered(sorted: readonly Change[]): Change[] {
  let reached = 0;
  return sorted.filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}
