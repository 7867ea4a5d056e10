import type { Span } from "@rulemark/diagnostics";
import type { SnippetReading } from "@rulemark/syntax";
import type { Pattern } from "../ast.ts";

/** Where a stretch of a snippet's reading stands in the pattern. Stand-ins differ in length from their metavariables. */
export function locateInSnippet(
  stretch: Span,
  reading: SnippetReading,
  snippet: Pattern,
  text: string,
): Span | undefined {
  const parts = snippet.kind === "snippet" ? snippet.parts : [];
  const metavariables = parts.filter(({ kind }) => kind === "metavariable");
  const codeStart = (parts[0]?.start ?? 0) + text.slice(parts[0]?.start).search(/\S/);
  const inPattern = (offset: number): number => {
    const index = reading.holes.findLastIndex(({ end }) => end <= offset);
    const [hole, metavariable] = [reading.holes[index], metavariables[index]];
    return hole && metavariable
      ? metavariable.end + offset - hole.end
      : codeStart + offset - reading.node.start;
  };
  const span = { start: inPattern(stretch.start), end: inPattern(stretch.end) };
  // Escapes shift the text too, and no place is better than a wrong one.
  const isReliable =
    !text.slice(snippet.start, span.end).includes("\\") && span.start <= span.end && span.end < snippet.end;
  return isReliable ? span : undefined;
}
