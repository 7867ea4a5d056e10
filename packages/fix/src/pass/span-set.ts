import { firstIndexWhere, type Span } from "@rulemark/diagnostics";

/** Stretches of a text. Spans that only touch do not overlap, unless one is empty: an insertion has no side. */
export class SpanSet {
  /** Sorted, and merged so that none overlaps the next. */
  private readonly spans: Span[] = [];

  overlaps(span: Span): boolean {
    const next = this.spans[this.firstNotBefore(span)];
    return next !== undefined && !isBefore(span, next);
  }

  add(span: Span): void {
    const first = this.firstNotBefore(span);
    let { start, end } = span;
    let last = first;
    for (let next = this.spans[last]; next && !isBefore(span, next); next = this.spans[++last]) {
      start = Math.min(start, next.start);
      end = Math.max(end, next.end);
    }
    this.spans.splice(first, last - first, { start, end });
  }

  private firstNotBefore(span: Span): number {
    return firstIndexWhere(this.spans, (other) => !isBefore(other, span));
  }
}

export function isBefore(a: Span, b: Span): boolean {
  return a.end < b.start || (a.end === b.start && a.start < a.end && b.start < b.end);
}
