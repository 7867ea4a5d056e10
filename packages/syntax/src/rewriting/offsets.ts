import { type Edit, firstIndexWhere, type Span } from "@rulemark/diagnostics";

/** Tells where the places of a text are after some edits, which are sorted and do not overlap. */
export class OffsetMap {
  readonly edits: readonly Edit[];
  /** By edit, how far the text before it has moved. */
  private readonly shifts = [0];

  constructor(edits: readonly Edit[]) {
    this.edits = edits;
    for (const { start, end, text } of edits)
      this.shifts.push((this.shifts.at(-1) ?? 0) + text.length - (end - start));
  }

  /** Where the text of the edit with this index starts. */
  startOfEdit(index: number): number {
    return (this.edits[index]?.start ?? 0) + (this.shifts[index] ?? 0);
  }

  /** The span with what was inserted at its ends, and with the whole text of an edit that an end lies in. */
  widest({ start, end }: Span): Span {
    const first = firstIndexWhere(this.edits, (edit) => edit.end > start || edit.start >= start);
    const after = firstIndexWhere(
      this.edits,
      (edit) => edit.start > end || (edit.start === end && edit.end > end),
    );
    return this.covering({ start, end }, first, after);
  }

  /** Likewise, but without what was inserted at its ends. */
  narrowest({ start, end }: Span): Span {
    const first = firstIndexWhere(this.edits, (edit) => edit.end > start);
    const after = firstIndexWhere(this.edits, (edit) => edit.start >= end);
    return this.covering({ start, end }, first, Math.max(first, after));
  }

  /** The first edit that changes some of the span's own text. */
  firstEditIn({ start, end }: Span): Edit | undefined {
    const edit = this.edits[firstIndexWhere(this.edits, (each) => each.end > start)];
    return edit && edit.start < end ? edit : undefined;
  }

  private covering({ start, end }: Span, first: number, after: number): Span {
    const lastEnd = after > first ? (this.edits[after - 1]?.end ?? end) : end;
    return {
      start: Math.min(start, this.edits[first]?.start ?? start) + (this.shifts[first] ?? 0),
      end: Math.max(end, lastEnd) + (this.shifts[after] ?? 0),
    };
  }
}
