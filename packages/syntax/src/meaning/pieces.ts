import type { SyntaxNode } from "../tree.ts";

/** A child of a node, or a word or punctuation mark between its children. */
export type Piece = SyntaxNode | string;

/**
 * Two nodes mean the same when they have one kind and the same pieces. Every token counts and no white space does,
 * unless these rules of the language say otherwise. A token that nobody thought of is therefore a difference.
 */
export interface MeaningRules {
  /**
   * The verdict on nodes that are compared whole, such as strings. Undefined leaves it to their pieces.
   * `isCautious` also tells apart what only some readers of the language do.
   */
  compareWhole?(a: SyntaxNode, b: SyntaxNode, isCautious: boolean): boolean | undefined;
  /** The pieces without those that mean nothing, and with any white space that means something. */
  selectPieces?(node: SyntaxNode, pieces: readonly Piece[]): readonly Piece[];
}

const WORD_OR_MARK = /[\p{L}\p{N}_]+|\S/gu;

/** In source order, without comments. `readGap` turns the text between two children into pieces. */
export function listPieces(
  node: SyntaxNode,
  readGap = (gap: string): readonly string[] => gap.match(WORD_OR_MARK) ?? [],
): Piece[] {
  const { text, language } = node.tree;
  const pieces: Piece[] = [];
  let offset = node.start;
  for (const child of node.children) {
    pieces.push(...readGap(text.slice(offset, child.start)));
    if (!child.isComment && !language.matching.layoutKinds?.has(child.kind)) pieces.push(child);
    offset = child.end;
  }
  return [...pieces, ...readGap(text.slice(offset, node.end))];
}

export function isKind(piece: Piece | undefined, ...kinds: readonly string[]): piece is SyntaxNode {
  return typeof piece === "object" && kinds.includes(piece.kind);
}

export function dropTokens(pieces: readonly Piece[], ...tokens: readonly string[]): readonly Piece[] {
  return pieces.filter((piece) => typeof piece !== "string" || !tokens.includes(piece));
}

export function dropFinal(pieces: readonly Piece[], token: string): readonly Piece[] {
  return pieces.at(-1) === token ? pieces.slice(0, -1) : pieces;
}

/** Drops a comma that follows an item and ends its list. One that follows another comma is a hole, and stays. */
export function dropTrailingComma(pieces: readonly Piece[], closers = ")]}>"): readonly Piece[] {
  return pieces.filter((piece, index) => {
    if (piece !== ",") return true;
    const [before = ",", after] = [pieces[index - 1], pieces[index + 1]];
    const endsList = after === undefined || (typeof after === "string" && closers.includes(after));
    return !endsList || before === "," || before === "[";
  });
}

/** In a tuple of one, the comma is what makes the tuple. */
export function hasOneComma(pieces: readonly Piece[]): boolean {
  return pieces.filter((piece) => piece === ",").length === 1;
}

/** Whether two strings without a prefix differ at most in their quotes, and in the escapes that those call for. */
export function sameQuotedText({ text: a }: SyntaxNode, { text: b }: SyntaxNode): boolean {
  return a[0] === b[0] ? a === b : unescapeQuotes(a.slice(1, -1)) === unescapeQuotes(b.slice(1, -1));
}

export function unescapeQuotes(content: string): string {
  return content.replace(/\\(.)/gs, (sequence, character) => (/["']/.test(character) ? character : sequence));
}

/** Takes off the indentation that all lines with text share. */
export function dedent(lines: readonly string[]): string[] {
  const width = Math.min(...lines.map((line) => line.search(/[^ \t]/)).filter((column) => column >= 0));
  return lines.map((line) => line.slice(width));
}

/** The text between the start of the node's line and the node. */
export function readLineStart({ tree: { text }, start }: SyntaxNode): string {
  return start === 0 ? "" : text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
}
