import { isBracketsOnly, leafText } from "./leaves.ts";
import { sameMeaning } from "./meaning/same-meaning.ts";
import type { SyntaxNode } from "./tree.ts";

/**
 * Whether two nodes are the same code to a pattern: they have one shape, and mean the same. Layout, quote style,
 * and semicolons and trailing commas that mean nothing never count; comments count only on request.
 */
export function sameCode(a: SyntaxNode, b: SyntaxNode, options: { readonly comments: boolean }): boolean {
  return (
    sameShape(a, b, options) && (a.text === b.text || sameMeaning(a, b, { ...options, isCautious: false }))
  );
}

/** Their texts are identical, or they have one kind and equal children. It is quick, and overlooks most tokens. */
function sameShape(a: SyntaxNode, b: SyntaxNode, options: { readonly comments: boolean }): boolean {
  if (a.end - a.start === b.end - b.start && a.text === b.text) return true;
  const { matching, vocabulary } = a.tree.language;
  if (a.kind !== b.kind && !matching.equivalentKinds?.(a.kind)?.includes(b.kind)) return false;
  if (matching.leafSpan?.(a) || matching.leafSpan?.(b)) return leafText(a) === leafText(b);
  if (matching.markers(a).join(" ") !== matching.markers(b).join(" ")) return false;

  const [left, right] = [comparedChildren(a, options.comments), comparedChildren(b, options.comments)];
  if (left.length !== right.length) return false;
  if (left.length === 0) {
    const isEmptyContainer = (vocabulary.get(a.kind)?.length ?? 0) > 0;
    return isEmptyContainer || leafText(a) === leafText(b) || (isBracketsOnly(a) && isBracketsOnly(b));
  }
  return left.every((child, index) => {
    const other = right[index];
    return (
      other !== undefined &&
      child.field === other.field &&
      matching.separatorBefore?.(child) === matching.separatorBefore?.(other) &&
      sameCode(child, other, options)
    );
  });
}

/** The children that take part in a comparison. */
export function comparedChildren(node: SyntaxNode, comments = false): SyntaxNode[] {
  const { layoutKinds } = node.tree.language.matching;
  return node.children.filter((child) => (child.isComment ? comments : !layoutKinds?.has(child.kind)));
}
