import type { SyntaxNode } from "./tree.ts";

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
