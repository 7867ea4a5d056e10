import { isBracketsOnly, leafText } from "../leaves.ts";
import type { SyntaxNode } from "../tree.ts";
import { listPieces, type Piece, readLineStart } from "./pieces.ts";

export interface MeaningOptions {
  readonly comments: boolean;
  /** Also tell apart what only some readers of the language do, such as `no` and `"no"` in YAML. */
  readonly isCautious: boolean;
}

/** A comment that speaks to a tool about one line. Which line depends on whether code stands before it. */
const LINE_DIRECTIVE =
  /-(?:disable|ignore|expect-error)\b|\b(?:noqa|nolint|nosec|nosonar)\b|\b(?:type|pylint|pragma):/i;

/** Whether two nodes differ at most in layout, quote style, and semicolons and trailing commas that mean nothing. */
export function sameMeaning(a: SyntaxNode, b: SyntaxNode, options: MeaningOptions): boolean {
  const { matching } = a.tree.language;
  const verdict = matching.meaning?.compareWhole?.(a, b, options.isCautious);
  if (verdict !== undefined) return verdict;
  if (a.kind !== b.kind) return false;
  if (matching.leafSpan?.(a) && matching.leafSpan(b)) return leafText(a) === leafText(b);
  if (isText(a) && isText(b)) return a.text === b.text;

  const [left, right] = [selectPieces(a), selectPieces(b)];
  if (left.length !== right.length) return false;
  if (options.comments && describeComments(a, left) !== describeComments(b, right)) return false;
  return left.every((piece, index) => {
    const other = right[index];
    return typeof piece === "object" && typeof other === "object"
      ? sameMeaning(piece, other, options)
      : piece === other;
  });
}

function isText(node: SyntaxNode): boolean {
  const hasFields = (node.tree.language.vocabulary.get(node.kind)?.length ?? 0) > 0;
  return node.children.length === 0 && !hasFields && !isBracketsOnly(node);
}

function selectPieces(node: SyntaxNode): readonly Piece[] {
  const pieces = listPieces(node);
  return node.tree.language.matching.meaning?.selectPieces?.(node, pieces) ?? pieces;
}

/** The comments that lie in none of the pieces, each with the number of nodes before it. */
function describeComments(node: SyntaxNode, pieces: readonly Piece[]): string {
  const nodes = pieces.filter((piece) => typeof piece === "object");
  const compared = new Set(nodes);
  const collect = (parent: SyntaxNode): SyntaxNode[] =>
    parent.children.flatMap((child) =>
      child.isComment ? [child] : compared.has(child) ? [] : collect(child),
    );
  return JSON.stringify(
    collect(node).map((comment) => [
      nodes.filter(({ end }) => end <= comment.start).length,
      comment.text.trim().replace(/[ \t]*\n[ \t]*/g, "\n"),
      LINE_DIRECTIVE.test(comment.text) && readLineStart(comment).trim() === "",
    ]),
  );
}
