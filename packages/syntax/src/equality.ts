import type { SyntaxNode } from "./tree.ts";

/**
 * Whether two nodes are the same code: their texts are identical, or they have one kind and equal children.
 * Layout, quote style, semicolons and trailing commas never count; comments count only on request.
 */
export function sameCode(a: SyntaxNode, b: SyntaxNode, options: { readonly comments: boolean }): boolean {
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

/** The text by which a node without children is compared. */
export function leafText(node: SyntaxNode): string {
  const span = node.tree.language.matching.leafSpan?.(node);
  return span ? node.tree.text.slice(span.start, span.end) : node.text.trim();
}

/** An empty dictionary or the like, of a kind that has no field to say so. */
export function isBracketsOnly(node: SyntaxNode): boolean {
  const code = node.children.reduce(
    (text, child) => (child.isComment ? text.replace(child.text, "") : text),
    node.text,
  );
  return /^[([{<]\s*[)\]}>]$/.test(code) && !/string|text|regex|scalar/.test(node.kind);
}
