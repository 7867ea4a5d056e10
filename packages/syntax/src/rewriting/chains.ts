import type { SyntaxNode } from "../tree.ts";
import type { DeletionRepair } from "./rules.ts";

/**
 * Deletes one of some items that a word or an operator joins, as in `A | B`. It takes the joint after it,
 * unless no item is left there. Undefined when no item is left at all.
 */
export function deleteFromChain(
  node: SyntaxNode,
  items: readonly SyntaxNode[],
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  if (items.every(isDeleted)) return undefined;
  const index = items.indexOf(node);
  const span = items.slice(index).every(isDeleted)
    ? { start: items[index - 1]?.end ?? node.start, end: node.end }
    : { start: node.start, end: items[index + 1]?.start ?? node.end };
  return { replaceWith: { ...span, text: "" } };
}
