import { type Edit, firstIndexWhere, type Span } from "@rulemark/diagnostics";

/** Tells whether an edit would change any of the spans. An edit that carries one over as it is does not. */
export function changeDetector(text: string, spans: readonly Span[]): (edit: Edit) => boolean {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return (edit) => {
    for (let index = firstIndexWhere(merged, ({ end }) => end > edit.start); ; index++) {
      const span = merged[index];
      if (!span || span.start >= edit.end) return false;
      const isInside = edit.start <= span.start && span.end <= edit.end;
      if (!isInside || !edit.text.includes(text.slice(span.start, span.end))) return true;
    }
  };
}
