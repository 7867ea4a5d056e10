import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import type { Parser, Range, Tree } from "web-tree-sitter";
import type { BodySyntax } from "./bodies.ts";

/** A shorter body costs less to parse than to leave out. */
const MIN_GAP = 40;
/** Where no more than this could be left out, the file is parsed whole. */
const MIN_SAVING = 2000;
/** The parser goes through all of them for each token, so only the longest are left out. */
const MAX_GAPS = 400;

/** The outermost bodies that hold none of the ascending offsets, or none at all if that would save little. */
export function chooseGaps(text: string, offsets: readonly number[], syntax: BodySyntax): Span[] {
  const gaps: Span[] = [];
  let next = 0;
  let saving = 0;
  for (const body of findBodies(text, syntax)) {
    const { start, end } = body;
    if (end - start < MIN_GAP || start < (gaps.at(-1)?.end ?? 0)) continue;
    while ((offsets[next] ?? Infinity) < start) next++;
    if ((offsets[next] ?? Infinity) < end) continue;
    gaps.push(body);
    saving += end - start;
  }
  if (saving <= MIN_SAVING) return [];
  return gaps
    .sort((a, b) => b.end - b.start - (a.end - a.start))
    .slice(0, MAX_GAPS)
    .sort((a, b) => a.start - b.start);
}

function findBodies(text: string, syntax: BodySyntax): Span[] {
  try {
    return syntax.findBodies(text) ?? [];
  } catch (error) {
    // A string of many megabytes overflows the stack of a regular expression.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

/** Parses the text with only two brackets in each gap, and everything at its own offset. */
export function parseWithGaps(parser: Parser, text: string, gaps: readonly Span[], brackets: string): Tree {
  // The parser copies what it is given, so each piece ends at the next gap.
  const readFrom = (offset: number): string => {
    const index = firstIndexWhere(gaps, ({ end }) => end > offset);
    const gap = gaps[index];
    if (!gap) return text.slice(offset);
    if (offset <= gap.start) return text.slice(offset, gap.start) + brackets.charAt(0);
    return offset === gap.end - 1 ? brackets.charAt(1) : " ";
  };
  return parser.parse(readFrom, null, { includedRanges: listRanges(text.length, gaps) }) as Tree;
}

function listRanges(length: number, gaps: readonly Span[]): Range[] {
  // Rows and columns are read only to describe errors, and a text with errors is parsed again.
  const position = { row: 0, column: 0 };
  return [...gaps, undefined].map((gap, index) => ({
    startIndex: (gaps[index - 1]?.end ?? 1) - 1,
    endIndex: gap ? gap.start + 1 : length,
    startPosition: position,
    endPosition: position,
  }));
}
