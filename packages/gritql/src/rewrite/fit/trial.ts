import { applyEdits, type ClaimedPiece, code, type Edit, type Span } from "@rulemark/diagnostics";
import { findDisturbedNeighbour, findNewLapse, OffsetMap, type SyntaxTree } from "@rulemark/syntax";
import type { Decision } from "../print/marks.ts";
import type { Printout } from "../print/printout.ts";
import { elideAround } from "./excerpt.ts";
import { excerpt, type Flaw, judgeMark } from "./judge-marks.ts";

/** A printout, and what the parser made of it. */
export interface Trial {
  readonly printout: Printout;
  readonly flaws: readonly Flaw[];
  /** How much text is left after the first syntax error. Undefined when there is none. */
  readonly unparsed?: number;
  /** With offsets in the text that was parsed. */
  readonly decisions: readonly Decision[];
  readonly pieces: readonly ClaimedPiece[];
}

/** Parses the printouts of one set of effects, and checks laws 2 and 3 on their trees. */
export class Examiner {
  private readonly tree: SyntaxTree;
  private readonly path: string;
  private readonly isWhole: boolean;
  private elisions: readonly Edit[] | undefined;
  private unchanged: Pick<SyntaxTree, "lapses"> | undefined;

  constructor(tree: SyntaxTree, path: string, isWhole: boolean) {
    this.tree = tree;
    this.isWhole = isWhole;
    this.elisions = isWhole ? [] : undefined;
    this.path = path;
  }

  examine(printout: Printout): Trial {
    const { text } = this.tree;
    // The commonest fix of all needs no parser, but for the last check before a file is written.
    const isHarmless = printout.isRenaming && !this.isWhole;
    if (isHarmless || printout.edits.every((edit) => text.slice(edit.start, edit.end) === edit.text))
      return { printout, flaws: [], decisions: [], pieces: [] };
    this.elisions ??= elideAround(this.tree, [...printout.edits, ...printout.changed]);
    const trial = this.examineExcerpt(printout, this.elisions);
    if (trial.flaws.length === 0 || this.unchanged) return trial;
    this.checkExcerpt(printout);
    return this.examineExcerpt(printout, this.elisions);
  }

  /** A flaw may be the excerpt's own, if leaving items out has changed how the rest is read. */
  private checkExcerpt(printout: Printout): void {
    this.unchanged = this.tree;
    const edits = (this.elisions ?? []).toSorted(byPlace);
    if (edits.length === 0) return;
    const after = this.tree.language.parse(applyEdits(this.tree.text, edits), this.path);
    const change = { before: this.tree, after, offsets: new OffsetMap(edits) };
    const isSound =
      after.errors.length === 0 &&
      !findNewLapse(this.tree, after) &&
      !printout.changed.some(({ start, end }) => findDisturbedNeighbour(change, { start, end }));
    if (isSound) this.unchanged = { lapses: after.lapses };
    else this.elisions = [];
    after.dispose();
  }

  private examineExcerpt(printout: Printout, elisions: readonly Edit[]): Trial {
    // Another way to print may reach further than the first did.
    const own = new OffsetMap(printout.edits);
    const isClear = (elision: Span): boolean => own.firstEditIn(elision) === undefined;
    const edits = [...printout.edits, ...elisions.filter(isClear)].sort(byPlace);
    const offsets = new OffsetMap(edits);
    const starts = new Map(edits.map((edit, index) => [edit, offsets.startOfEdit(index)]));
    const decisions = printout.edits.flatMap((edit) =>
      edit.decisions.map((decision) => ({ ...decision, offset: decision.offset + (starts.get(edit) ?? 0) })),
    );
    const after = this.tree.language.parse(applyEdits(this.tree.text, edits), this.path);
    try {
      const [error] = after.errors;
      const fault = error ?? findNewLapse(this.unchanged ?? {}, after);
      const reason = ["the result would not parse: ", fault?.message.replace(/\.$/, "") ?? ""];
      const flaws: Flaw[] = fault ? [{ law: "whole", reason, offset: fault.start }] : [];
      if (error) return { printout, flaws, unparsed: after.text.length - error.start, decisions, pieces: [] };
      // Each lapse counts, so that mending one of two is seen to be progress.
      const surplus = (after.lapses?.length ?? 0) - (this.unchanged?.lapses?.length ?? 0);
      for (let count = 1; flaws[0] && count < surplus; count++) flaws.push(flaws[0]);

      const pieces: ClaimedPiece[] = [];
      for (const edit of printout.edits) {
        for (const mark of edit.marks) {
          const { standing, flaw } = judgeMark(mark, after, starts.get(edit) ?? 0);
          if (flaw) flaws.push(flaw);
          const isPiece = mark.role === "capture" || mark.role === "replacement";
          if (isPiece && mark.start >= 0 && standing.kind !== "torn" && standing.kind !== "nothing")
            pieces.push({
              edit: { start: edit.start, end: edit.end },
              start: mark.start,
              end: Math.min(mark.end, edit.text.length),
              standing: standing.kind,
            });
        }
      }
      for (const changed of printout.changed) {
        const neighbour = findDisturbedNeighbour({ before: this.tree, after, offsets }, changed);
        if (!neighbour) continue;
        const offset = offsets.widest(changed).start;
        flaws.push({
          law: "neighbours",
          reason: [code(excerpt(neighbour.text)), " would be read differently"],
          offset,
        });
      }
      return { printout, flaws, decisions, pieces };
    } finally {
      after.dispose();
    }
  }
}

function byPlace(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}
