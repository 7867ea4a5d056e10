import type { DeletionRepair } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";
import { looseTokens } from "./stock-tree.ts";

/** Whether this is the last item of its field, and all of them go. */
export function emptiesField(node: SyntaxNode, isDeleted: (node: SyntaxNode) => boolean): boolean {
  const siblings = node.parent?.children ?? [];
  return (
    siblings.findLast(({ field }) => field === node.field) === node &&
    siblings.every((sibling) => sibling.field !== node.field || isDeleted(sibling))
  );
}

export function replaceWith({ start, end }: SyntaxNode, text: string): DeletionRepair {
  return { replaceWith: { start, end, text } };
}

/** Deletes a node with the token that leads to it, such as the `->` of a return type. */
export function withLeadingToken(node: SyntaxNode): DeletionRepair | undefined {
  const token = node.parent && looseTokens(node.parent).findLast(({ end }) => end <= node.start);
  if (!token) return undefined;
  let { start } = token;
  while (node.tree.text[start - 1] === " ") start--;
  return { replaceWith: { start, end: node.end, text: "" } };
}
