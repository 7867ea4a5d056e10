import { dropTokens, type MeaningRules, type Piece, sameQuotedText } from "../../meaning/pieces.ts";
import type { SyntaxNode } from "../../tree.ts";

export const meaning: MeaningRules = {
  compareWhole: (a, b) =>
    a.kind === "string_value" && b.kind === "string_value" ? sameQuotedText(a, b) : undefined,
  selectPieces: (node, pieces) => [...dropTokens(pieces, ";"), ...describeSpacing(node)],
};

/** The grammar skips white space in places where CSS gives it a meaning. */
function describeSpacing(node: SyntaxNode): Piece[] {
  const { kind, children, tree } = node;
  const isSpace = (offset: number): boolean => /\s/.test(tree.text.charAt(offset));
  // Within a compound selector, a space would be a combinator.
  if (/^(?:class|id|pseudo_class|pseudo_element|namespace)_selector$/.test(kind))
    return [
      children
        .map(
          ({ start, end }) => (end < node.end && isSpace(end)) || (start > node.start && isSpace(start - 1)),
        )
        .join(),
    ];
  if (kind === "attribute_selector") return [String(isSpace(node.child("selector")?.end ?? node.start))];
  // A sum needs a space on each side of its sign.
  const operator = kind === "binary_expression" ? node.child("operator") : undefined;
  if (operator && /[+-]/.test(operator.text))
    return [`${isSpace(operator.start - 1)} ${isSpace(operator.end)}`];
  // A word that touches a bracket is a function's name, and one that touches a number is its unit.
  return children.flatMap(({ end }, index) =>
    /^[\w%][\w(]$/.test(tree.text.slice(end - 1, end + 1)) &&
    end < node.end &&
    !/^@/.test(children[index]?.text ?? "")
      ? [`joined ${children.slice(0, index).filter(({ isComment }) => !isComment).length}`]
      : [],
  );
}
