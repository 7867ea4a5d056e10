import { firstIndexWhere } from "@rulemark/diagnostics";
import type { SyntaxNode } from "../tree.ts";

/** The run of siblings right above a node for which the test holds, with any comments among them. */
export function siblingsAbove(node: SyntaxNode, belongs: (sibling: SyntaxNode) => boolean): SyntaxNode[] {
  const siblings = node.parent?.children ?? [];
  const end = firstIndexWhere(siblings, ({ start }) => start >= node.start);
  let first = end;
  for (let index = end - 1; index >= 0; index--) {
    const sibling = siblings[index] as SyntaxNode;
    // A comment at the end of a line is about the code before it.
    if (
      sibling.isComment &&
      !/(?:^|\n)[ \t]*$/.test(node.tree.text.slice(Math.max(0, sibling.start - 200), sibling.start))
    )
      break;
    if (belongs(sibling)) first = index;
    else if (!sibling.isComment) break;
  }
  return siblings.slice(first, end);
}

/** A documentation comment on the line above some code, which documents it. */
export function isDocComment({ isComment, text, end, tree }: SyntaxNode): boolean {
  return (
    isComment && text.startsWith("/**") && /^[ \t]*\n?[ \t]*[^\s/]/.test(tree.text.slice(end, end + 200))
  );
}
