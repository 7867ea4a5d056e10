import { type Edit, firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { isListItem, type SyntaxNode, type SyntaxTree } from "@rulemark/syntax";

/** Leaving out less saves no time. */
const WORTHWHILE_LENGTH = 20;

/**
 * Edits that leave out the statements, members and other items that are far from all of these spans. What is left
 * parses as the whole file would around them, so trying a fix costs the same in a file of any size.
 */
export function elideAround({ root }: SyntaxTree, spans: readonly Span[]): Edit[] {
  const elisions: Edit[] = [];
  const pending = [{ node: root, spans }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { children } = next.node;
    const kept = new Set<number>();
    const inner = new Map<SyntaxNode, Span[]>();
    for (const span of next.spans) {
      const first = firstIndexWhere(children, ({ end }) => end >= span.start);
      const after = firstIndexWhere(children, ({ start }) => start > span.end);
      const child = after === first + 1 ? children[first] : undefined;
      const isInside = child !== undefined && child.start <= span.start && span.end <= child.end;
      // A change at the edge of an item can make it run into its neighbour.
      const [from, to] = [stepOver(children, first, -1), stepOver(children, after - 1, 1)];
      for (let index = Math.max(0, from); index <= to && index < children.length; index++) kept.add(index);
      if (!isInside || child.end - child.start < WORTHWHILE_LENGTH) continue;
      if (!inner.has(child)) inner.set(child, []);
      inner.get(child)?.push(span);
    }
    elisions.push(
      ...elideItems(
        children,
        [...kept].sort((a, b) => a - b),
      ),
    );
    for (const [node, own] of inner) pending.push({ node, spans: own });
  }
  return elisions;
}

/** The index of the neighbour in this direction, past comments and what must not be parted from the next item. */
function stepOver(children: readonly SyntaxNode[], from: number, step: 1 | -1): number {
  let index = from + step;
  while (
    children[index]?.isComment ||
    (step === 1 && /decorator|attribute_item/.test(children[index]?.kind ?? ""))
  )
    index += step;
  return index;
}

function elideItems(children: readonly SyntaxNode[], kept: readonly number[]): Edit[] {
  const items = kept
    .map((index) => children[index])
    .filter((child) => child && !child.isComment && isListItem(child));
  const field = items[0]?.field;
  if (items.length === 0 || items.some((item) => item?.field !== field)) return [];
  const isItem = (child: SyntaxNode): boolean => child.field === field && !child.isComment;
  const [first, last] = [children.find(isItem), children.findLast(isItem)];
  const spans: Span[] = [{ start: first?.start ?? 0, end: children[kept[0] ?? 0]?.start ?? 0 }];
  for (const [at, index] of kept.entries()) {
    const following = kept[at + 1];
    const lastLeftOut = following === undefined ? last : children[stepOver(children, following, -1)];
    const own = children[index];
    if (own && lastLeftOut && isItem(own) && isItem(lastLeftOut))
      spans.push({ start: own.end, end: lastLeftOut.end });
  }
  return spans
    .filter(({ start, end }) => end - start >= WORTHWHILE_LENGTH)
    .map((span) => ({ ...span, text: "" }));
}
