import type { Span } from "@rulemark/diagnostics";
import { type SyntaxNode, type SyntaxTree, TOKEN, tokensOf } from "@rulemark/syntax";
import { asNode } from "../runtime/bindings.ts";
import type { Document } from "../runtime/document.ts";
import type { Frame } from "../runtime/frame.ts";
import type { Hint } from "./hint.ts";
import { isPlainName, isToken, spell } from "./word-index.ts";

/** Ascending. */
type Offsets = readonly number[];

/** Below this many characters, walking a node costs less than asking the whole file where to look. */
const SMALL_NODE = 400;

export interface Visitor {
  /** Called in pre-order on each node that fits the hint. True ends the search. */
  visit(node: SyntaxNode): boolean;
  /** Whether to stay out of this node's children. */
  stopsAt?(node: SyntaxNode): boolean;
}

/**
 * Visits the node and its descendants, but only along the paths that lead to all the words of the hint.
 * The rest of the tree is never expanded, which is what makes a rule cost about as much as it finds.
 */
export function searchTree(start: SyntaxNode, hint: Hint, frame: Frame, visitor: Visitor): void {
  const { kinds } = hint;
  const wantsTokens = !kinds || kinds.has(TOKEN);
  const { run } = frame;
  const document =
    start.end - start.start >= SMALL_NODE || !start.parent ? run.documentOf(start.tree) : undefined;
  const [offsets, ...further] = document ? listOffsets(hint, document, frame) : [];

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
      if (child.start <= offset && holdsOneOfEach(child, further) && descend(child)) return true;
      at = firstFrom(offsets, child.start <= offset ? child.end : child.start);
    }
    return false;
  };
  if (offsets?.length !== 0) descend(start);
}

/** For each clause, where its words stand. The rarest comes first. */
function listOffsets(hint: Hint, document: Document, frame: Frame): readonly Offsets[] {
  let lists = listFixedOffsets(hint, document);
  for (const variable of hint.variables) {
    const node = asNode(variable(frame).state?.value);
    if (!node || node.end - node.start > SMALL_NODE || !isPlainName(node.text)) continue;
    const offsets = document.words.offsetsOfName(node.text);
    if (offsets.length < (lists[0]?.length ?? Infinity)) lists = [offsets, ...lists];
  }
  return lists;
}

function listFixedOffsets(hint: Hint, document: Document): readonly Offsets[] {
  const { tree, words, searches } = document;
  let lists = searches.get(hint);
  if (!lists) {
    const locate = (word: string): Offsets[] => [
      isToken(word) ? outsideComments(words.offsetsOf(word), tree) : words.offsetsOf(word),
      ...(hint.findLocalNames?.(spell(word), tree).map((name) => words.offsetsOf(name)) ?? []),
    ];
    const byClause = hint.clauses.map((clause) => merged(clause.flatMap(locate)));
    const byKind = byClause.length === 0 ? locateKinds(tree, hint) : undefined;
    lists = byKind ? [byKind] : byClause.sort((a, b) => a.length - b.length);
    searches.set(hint, lists);
  }
  return lists;
}

function outsideComments(offsets: Offsets, tree: SyntaxTree): Offsets {
  const comments = tree.commentsSoFar ?? tree.comments;
  let next = 0;
  return offsets.filter((offset) => {
    next = firstEndingAfter(comments, offset, next);
    return offset < (comments[next]?.start ?? Infinity);
  });
}

function holdsOneOfEach({ start, end }: SyntaxNode, lists: readonly Offsets[]): boolean {
  for (const offsets of lists) if ((offsets[firstFrom(offsets, start)] ?? end) >= end) return false;
  return true;
}

function locateKinds(tree: SyntaxTree, { kinds }: Hint): Offsets | undefined {
  if (!kinds || kinds.has(TOKEN) || kinds.has(tree.root.kind)) return undefined;
  return tree.locate(kinds);
}

function merged(lists: readonly Offsets[]): Offsets {
  return lists.length === 1 && lists[0] ? lists[0] : lists.flat().sort((a, b) => a - b);
}

function childrenAndTokens(node: SyntaxNode): readonly SyntaxNode[] {
  const isLeaf = node.children.length === 0 && !node.tree.language.vocabulary.get(node.kind)?.length;
  return isLeaf ? node.children : [...node.children, ...tokensOf(node)].sort((a, b) => a.start - b.start);
}

// These two searches are the innermost loop of `check`, so they are spelled out and take no callback.

function firstFrom(offsets: Offsets, wanted: number): number {
  let low = 0;
  for (let high = offsets.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] as number) >= wanted) high = middle;
    else low = middle + 1;
  }
  return low;
}

function firstEndingAfter(nodes: readonly Span[], offset: number, from: number): number {
  let low = from;
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle] as Span).end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}
