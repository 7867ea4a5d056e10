import type { Edit, SourceFile, Span } from "@rulemark/diagnostics";
import type { RuleFinding } from "../rule-diagnostic.ts";
import type { ByteRange, Match, MatchedNode } from "./scan.ts";

export type SpanFinder = (range: ByteRange) => Span;

/** ast-grep counts bytes of UTF-8. What lies beyond the text is the line break that an example was given. */
export function createSpanFinder(text: string): SpanFinder {
  const size = Buffer.byteLength(text);
  if (size === text.length)
    return ({ start, end }) => ({ start: Math.min(start, size), end: Math.min(end, size) });
  const offsets = new Uint32Array(size);
  let [byte, offset] = [0, 0];
  for (const character of text) {
    offsets[byte] = offset;
    const point = character.codePointAt(0) ?? 0;
    byte += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    offset += character.length;
  }
  return ({ start, end }) => ({ start: offsets[start] ?? text.length, end: offsets[end] ?? text.length });
}

export function toFinding(match: Match, file: SourceFile, findSpan: SpanFinder): RuleFinding {
  const { message, note, replacement, replacementOffsets, range, labels = [] } = match;
  const edit =
    replacement === undefined
      ? undefined
      : { ...findSpan(replacementOffsets ?? range.byteOffset), text: replacement };
  const isIdle = edit !== undefined && file.text.slice(edit.start, edit.end) === edit.text;
  return {
    location: { file, span: findSpan(range.byteOffset) },
    wording: { message: message.trim() || undefined, help: note?.trim() || undefined },
    captures: readCaptures(match, file, findSpan),
    details: labels.flatMap((label) =>
      label.message
        ? [{ message: label.message, location: { file, span: findSpan(label.range.byteOffset) } }]
        : [],
    ),
    change: edit && !isIdle ? { edits: [edit] } : undefined,
    hasIdleFix: isIdle,
  };
}

function readCaptures(
  { metaVariables }: Match,
  { text }: SourceFile,
  findSpan: SpanFinder,
): Map<string, string> {
  const { single = {}, multi = {}, transformed = {} } = metaVariables ?? {};
  const quote = (nodes: readonly MatchedNode[]): string => {
    const { start, end } = findSpan({
      start: nodes[0]?.range.byteOffset.start ?? 0,
      end: nodes.at(-1)?.range.byteOffset.end ?? 0,
    });
    return text.slice(start, end);
  };
  return new Map([
    ...Object.entries(single).map(([name, node]) => [name, quote([node])] as const),
    ...Object.entries(multi).map(([name, nodes]) => [name, quote(nodes)] as const),
    ...Object.entries(transformed),
  ]);
}

/** In the order of the tree: a node comes before those inside it. */
export function compareMatches({ range: a }: MatchedNode, { range: b }: MatchedNode): number {
  return a.byteOffset.start - b.byteOffset.start || b.byteOffset.end - a.byteOffset.end;
}

/** What `scan --update-all` writes: a fix that overlaps an earlier one is left for the next run. */
export function pickEditsOfOneRun(edits: readonly Edit[]): Edit[] {
  let reached = 0;
  return edits.filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}
