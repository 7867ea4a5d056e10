import { comparedChildren, SyntaxNode } from "@rulemark/syntax";
import { asNode, type Code, CodeList, holderOf, isCode, Slice } from "./bindings.ts";
import { type CellState, placesOf } from "./frame.ts";
import type { Entry } from "./journal.ts";

/**
 * A variable that occurs twice in a snippet holds its last place. This repeats in its other places each effect
 * on that one which the journal has from `from` on.
 */
export function repeatOnTwins(state: CellState, journal: Entry[], from: number): void {
  const { value } = state;
  if (!isCode(value)) return;
  const others = placesOf(state)
    .filter(isCode)
    .filter((place) => place.start !== value.start);
  for (const entry of journal.slice(from)) {
    if ((entry.kind !== "rewrite" && entry.kind !== "append") || !isCode(entry.target)) continue;
    const { target } = entry;
    if (target.start < value.start || target.end > value.end) continue;
    for (const other of others) {
      const twin = findSamePart(target, value, other);
      if (twin) journal.push({ ...entry, target: twin, isTwin: true });
    }
  }
}

/** What `part` is to `whole`, in code that is equal to it. */
function findSamePart(part: Code, whole: Code, other: Code): Code | undefined {
  if (part === whole) return other;
  const holder = holderOf(part);
  const twin = findSameNode(holder, whole, other);
  if (!twin || part instanceof SyntaxNode) return twin;
  if (part instanceof CodeList) return new CodeList(twin, part.field);
  const offset = twin.start - holder.start;
  return twin.text.length === holder.text.length
    ? new Slice(twin, part.start + offset, part.end + offset)
    : undefined;
}

function findSameNode(node: SyntaxNode, whole: Code, other: Code): SyntaxNode | undefined {
  if (node === asNode(whole)) return asNode(other);
  if (whole instanceof CodeList && other instanceof CodeList && whole.items.includes(node))
    return other.items[whole.items.indexOf(node)];
  const parent = node.parent && findSameNode(node.parent, whole, other);
  return parent && node.parent && comparedChildren(parent)[comparedChildren(node.parent).indexOf(node)];
}
