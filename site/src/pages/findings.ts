import { type Diagnostic, lineStartOf, positionAt, type Span } from "@rulemark/diagnostics";

/** A diagnostic in the code that a page shows. */
export interface PlacedFinding {
  readonly diagnostic: Diagnostic;
  /** What is underlined, line by line. Nothing for a finding about the whole file, or about code not shown. */
  readonly underlined: readonly Span[];
  /** The line below which its message stands, from 1. */
  readonly line: number;
}

/** Below a longer finding, the message would be far from where the underline starts. */
const MAX_LINES_ABOVE_MESSAGE = 4;

export function placeFindings(text: string, diagnostics: readonly Diagnostic[]): PlacedFinding[] {
  const file = { path: "", text };
  const lineAt = (offset: number): number => positionAt(file, offset).line;
  return diagnostics.map((diagnostic) => {
    const span = findSpan(text, diagnostic);
    if (!span) return { diagnostic, underlined: [], line: lineAt(text.length) };
    const first = lineAt(span.start);
    const last = lineAt(Math.max(span.start, span.end - 1));
    const line = last - first < MAX_LINES_ABOVE_MESSAGE ? last : first;
    return { diagnostic, underlined: listUnderlined(text, span), line };
  });
}

/** Another tool's page is shown as written, while what ran may be a part of its block, or a repaired one. */
function findSpan(shown: string, { location }: Diagnostic): Span | undefined {
  if (!location?.span) return undefined;
  const { file, span } = location;
  if (file.text.startsWith(shown) && span.start <= shown.length + 1)
    return { start: Math.min(span.start, shown.length), end: Math.min(span.end, shown.length) };

  const reported = file.text.slice(span.start, span.end);
  const withLead = file.text.slice(lineStartOf(file.text, span.start), span.end);
  const ownLine = positionAt(file, span.start).line;
  const lineStart = shown.split("\n", ownLine - 1).reduce((sum, line) => sum + line.length + 1, 0);
  const findOnly = (part: string): number =>
    shown.indexOf(part) === shown.lastIndexOf(part) ? shown.indexOf(part) : -1;
  const leadAt = shown.startsWith(withLead, lineStart) ? lineStart : findOnly(withLead);
  const start = leadAt >= 0 ? leadAt + withLead.length - reported.length : findOnly(reported);
  return start >= 0 ? { start, end: start + reported.length } : undefined;
}

/** Indentation is left out, unless there is nothing else. An empty span takes the character beside it. */
function listUnderlined(text: string, { start, end }: Span): Span[] {
  if (start === end) {
    const [before = ""] = /.$/u.exec(text.slice(Math.max(0, start - 2), start)) ?? [];
    const [after] = /^./u.exec(text.slice(start, start + 2)) ?? [];
    return [after ? { start, end: start + after.length } : { start: start - before.length, end }];
  }
  const pieces = Array.from(text.slice(start, end).matchAll(/\S.*/g), ({ index, 0: piece }) => ({
    start: start + index,
    end: start + index + piece.length,
  }));
  return pieces.length > 0 ? pieces : [{ start, end }];
}
