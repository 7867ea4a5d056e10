import { type SyntaxNode, type SyntaxTree, TOKEN, tokensOf } from "@rulemark/syntax";
import { asNode } from "../runtime/bindings.ts";
import type { Document } from "../runtime/document.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Hint } from "./hint.ts";
import { isPlainName } from "./word-index.ts";

/** Below this many characters, walking a node costs less than asking the whole file where to look. */
const SMALL_NODE = 400;

export interface Visitor {
  /** Called in pre-order on each node that fits the hint. True ends the search. */
  visit(node: SyntaxNode): boolean;
  /** Whether to stay out of this node's children. */
  stopsAt?(node: SyntaxNode): boolean;
}

/**
 * Visits the node and its descendants, but only along the paths that lead to the hint's rarest word.
 * The rest of the tree is never expanded, which is what makes a rule cost about as much as it finds.
 */
export function searchTree(start: SyntaxNode, hint: Hint, frame: Frame, visitor: Visitor): void {
  const { kinds } = hint;
  const wantsTokens = !kinds || kinds.has(TOKEN);
  const { run } = frame;
  const document =
    start.end - start.start >= SMALL_NODE || !start.parent ? run.documentOf(start.tree) : undefined;
  const offsets = document && offsetsFor(hint, document, frame);

  const descend = (node: SyntaxNode): boolean => {
    run.tick();
    if ((!kinds || kinds.has(node.kind)) && visitor.visit(node)) return true;
    if (visitor.stopsAt?.(node)) return false;
    const children = wantsTokens ? childrenAndTokens(node) : node.children;
    if (!offsets) return children.some(descend);
    for (let at = firstFrom(offsets, node.start), index = 0; at < offsets.length; ) {
      const offset = offsets[at] as number;
      if (offset >= node.end) break;
      index = firstEndingAfter(children, offset, index);
      const child = children[index];
      if (!child) break;
      if (child.start <= offset && descend(child)) return true;
      at = firstFrom(offsets, child.start <= offset ? child.end : child.start);
    }
    return false;
  };
  if (offsets?.length !== 0) descend(start);
}

function offsetsFor(hint: Hint, document: Document, frame: Frame): readonly number[] | undefined {
  let rarest = fixedOffsetsFor(hint, document);
  for (const variable of hint.variables) {
    const node = asNode(variable(frame).state?.value);
    if (!node || node.end - node.start > SMALL_NODE || !isPlainName(node.text)) continue;
    const offsets = document.words.offsetsOfName(node.text);
    if (!rarest || offsets.length < rarest.length) rarest = offsets;
  }
  return rarest;
}

function fixedOffsetsFor(hint: Hint, document: Document): readonly number[] | undefined {
  const { tree, words, searches } = document;
  if (!searches.has(hint)) {
    const { findLocalNames } = hint;
    const clauses = findLocalNames
      ? hint.clauses.map((clause) => clause.flatMap((word) => [word, ...findLocalNames(word, tree)]))
      : hint.clauses;
    const byClause = clauses.map((clause) => merged(clause.map((word) => words.offsetsOf(word))));
    searches.set(hint, byClause.sort((a, b) => a.length - b.length)[0] ?? locateKinds(tree, hint));
  }
  return searches.get(hint);
}

function locateKinds(tree: SyntaxTree, { kinds }: Hint): readonly number[] | undefined {
  if (!kinds || kinds.has(TOKEN) || kinds.has(tree.root.kind)) return undefined;
  return tree.locate(kinds);
}

function merged(lists: readonly (readonly number[])[]): readonly number[] {
  return lists.length === 1 && lists[0] ? lists[0] : lists.flat().sort((a, b) => a - b);
}

function childrenAndTokens(node: SyntaxNode): readonly SyntaxNode[] {
  const isLeaf = node.children.length === 0 && !node.tree.language.vocabulary.get(node.kind)?.length;
  return isLeaf ? node.children : [...node.children, ...tokensOf(node)].sort((a, b) => a.start - b.start);
}

// These two searches are the innermost loop of `check`, so they are spelled out and take no callback.

function firstFrom(offsets: readonly number[], wanted: number): number {
  let low = 0;
  for (let high = offsets.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] as number) >= wanted) high = middle;
    else low = middle + 1;
  }
  return low;
}

function firstEndingAfter(nodes: readonly SyntaxNode[], offset: number, from: number): number {
  let low = from;
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle] as SyntaxNode).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
