import type { Span } from "@rulemark/diagnostics";
import type { Language } from "./language.ts";
import { SyntaxNode, type SyntaxTree } from "./tree.ts";

/** What a parser in JavaScript says of a node. It is the node's `raw`. */
export interface PlainPart extends Span {
  readonly kind: string;
  readonly field?: string;
}

/** A tree over ordinary objects, which has no memory to free and no quick way to find nodes by their kind. */
export function createPlainTree<Part extends PlainPart>(
  language: Language,
  { text, comments, errors }: Pick<SyntaxTree, "text" | "comments" | "errors">,
  top: Part,
  listParts: (part: Part) => readonly Part[],
): SyntaxTree {
  const toNode = (owner: SyntaxNode | SyntaxTree, part: Part): SyntaxNode =>
    new SyntaxNode(owner, part.field, part.kind, part.start, part.end, part);
  let root: SyntaxNode | undefined;
  const tree: SyntaxTree = {
    language,
    text,
    comments,
    errors,
    get root() {
      root ??= toNode(tree, top);
      return root;
    },
    expand: (node) => listParts(node.raw as Part).map((part) => toNode(node, part)),
    locate: () => undefined,
    dispose() {},
  };
  return tree;
}
