import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { SyntaxNode, type SyntaxTree } from "@rulemark/syntax";
import { RunError, type Site } from "../problems/run-error.ts";
import * as faults from "../problems/runtime.ts";
import { asNode, type Code, CodeList, holderOf, Slice } from "../runtime/bindings.ts";
import { textOf, type Value } from "../runtime/values.ts";
import { type Deletion, planDeletions } from "./deletion.ts";
import { Layout } from "./print/layout.ts";
import type { Shape } from "./reprint/merge.ts";

export interface PlacedEffect {
  readonly kind: "rewrite" | "append";
  readonly target: Code;
  readonly value: Value;
  readonly site: Site;
  /** The snippets that matched the target. */
  readonly shapes?: readonly Shape[];
  /** Set for an effect that repeats another, on code that must be spelled as that one's is. */
  readonly isTwin?: boolean;
}

/** A range of the text, and all that happens to it. */
export interface Spot extends Span {
  readonly target: Code;
  readonly site: Site;
  /** The same in every plan. */
  readonly key: string;
  readonly shapes: readonly Shape[];
  readonly isTwin?: boolean;
  replacement?: Value;
  /** Set instead of `replacement` when a node is replaced with nothing. */
  deletion?: Deletion;
  readonly additions: { readonly target: Code; readonly value: Value }[];
}

/** The effects on one tree, by range. */
export class Plan {
  readonly tree: SyntaxTree;
  /** Outer ones first. */
  private readonly ranges: readonly Spot[];
  /** Spots of no width: empty lists and empty slices. */
  private readonly points: readonly Spot[];
  private readonly spots = new Map<string, Spot>();

  constructor(tree: SyntaxTree, effects: readonly PlacedEffect[]) {
    this.tree = tree;
    for (const effect of effects) this.add(effect);
    for (const effect of effects) this.addToTwin(effect);
    this.resolveDeletions();
    const sorted = [...this.spots.values()].sort((a, b) => a.start - b.start || b.end - a.end);
    this.ranges = sorted.filter(({ start, end }) => start < end);
    this.points = sorted.filter(({ start, end }) => start === end);
    rejectPartialOverlaps(this.ranges);
  }

  /** The spots inside the code that no other spot inside it covers, leaving out those being printed. */
  outermostIn(code: Span, isActive: (spot: Spot) => boolean): Spot[] {
    const found: Spot[] = [];
    const from = (spots: readonly Spot[], offset: number): number =>
      firstIndexWhere(spots, ({ start }) => start >= offset);
    for (let index = from(this.ranges, code.start); ; ) {
      const spot = this.ranges[index];
      if (!spot || spot.start >= code.end) break;
      const isTaken = spot.end <= code.end && !isActive(spot);
      if (isTaken) found.push(spot);
      index = isTaken ? from(this.ranges, spot.end) : index + 1;
    }
    const points = this.points.slice(from(this.points, code.start), from(this.points, code.end + 1));
    const isFree = (point: Spot): boolean =>
      !isActive(point) && !found.some((spot) => holdsPoint(spot, point));
    return [...found, ...points.filter((point) => holdsPoint(code, point) && isFree(point))];
  }

  /** Whether none of the target's code is left for an addition to follow. */
  isEmptied(target: Code): boolean {
    const parts = target instanceof CodeList ? target.items : [target];
    return parts.every((part) => {
      const spot = this.spots.get(keyOf(part));
      return spot?.deletion !== undefined || spot?.replacement === "";
    });
  }

  /** Whether an effect replaces or extends the list itself, or deletes an item of it. */
  restructures(list: CodeList, isActive: (spot: Spot) => boolean): boolean {
    const own = this.spots.get(keyOf(list));
    if (own && !isActive(own) && [own, ...own.additions].some(({ target }) => target instanceof CodeList))
      return true;
    return this.outermostIn(list, isActive).some(({ deletion }) => deletion?.node.parent === list.owner);
  }

  private add({ kind, target, value, site, shapes = [], isTwin }: PlacedEffect): void {
    if (kind === "append") {
      this.spotFor(anchorOf(target), site).additions.push({ target, value });
      return;
    }
    const text = textOf(value);
    const isDeletion = text === "";
    const parts =
      isDeletion && target instanceof CodeList ? nodesIn(target) : [narrowed(target, text, shapes)];
    const earlier = this.spots.get(keyOf(target));
    if (earlier) earlier.replacement = undefined;
    for (const part of parts) {
      const spot = this.spotFor(part, site);
      this.spots.set(spot.key, {
        ...spot,
        target: part,
        site,
        shapes,
        isTwin,
        replacement: isDeletion ? "" : value,
      });
    }
  }

  /** An element's two tags are renamed together. */
  private addToTwin(effect: PlacedEffect): void {
    const { kind, target } = effect;
    const twin = target instanceof SyntaxNode ? target.tree.language.rewriting.twinOf?.(target) : undefined;
    if (twin && kind === "rewrite" && !this.spots.has(keyOf(twin)))
      this.add({ ...effect, target: twin, shapes: [], isTwin: true });
  }

  private spotFor(target: Code, site: Site): Spot {
    const key = keyOf(target);
    const { start, end } = target;
    const spot = this.spots.get(key) ?? { start, end, target, site, key, shapes: [], additions: [] };
    this.spots.set(key, spot);
    return spot;
  }

  private resolveDeletions(): void {
    const spots = [...this.spots.values()];
    const growingLists = spots.flatMap(({ additions }) =>
      additions.flatMap(({ target }) => (target instanceof CodeList ? [target] : [])),
    );
    const deleted = new Map<SyntaxNode, Spot>();
    for (const spot of spots) {
      const isBare = spot.replacement === "" && spot.additions.length === 0;
      if (isBare && spot.target instanceof SyntaxNode) deleted.set(spot.target, spot);
    }
    const isInGrowingList = (node: SyntaxNode): boolean =>
      growingLists.some(({ owner, field }) => owner === node.parent && field === node.field);
    for (const [node, deletion] of planDeletions([...deleted.keys()], isInGrowingList)) {
      Object.assign(deleted.get(node) ?? {}, { deletion, replacement: undefined });
    }
  }
}

function keyOf({ start, end }: Span): string {
  return `${start} ${end}`;
}

function narrowed(target: Code, replacement: string, shapes: readonly Shape[]): Code {
  // A snippet that matched a list of one is about its item, and not about the comma after that.
  const item = target instanceof CodeList && !target.layout.omittedBrackets ? asNode(target) : undefined;
  if (item && shapes.length > 0) return item;
  const { text, start, end } = target;
  if (shapes.some(({ isText }) => isText) && text !== text.trim() && text.trim() !== "")
    return new Slice(holderOf(target), end - text.trimStart().length, start + text.trimEnd().length);
  const span =
    target instanceof SyntaxNode
      ? target.tree.language.rewriting.narrowReplacement?.(target, replacement)
      : undefined;
  return span ? new Slice(holderOf(target), span.start, span.end) : target;
}

/** The items of a list and the comments among them. */
function nodesIn(list: CodeList): SyntaxNode[] {
  return list.owner.children.filter(({ start, end }) => start >= list.start && end <= list.end);
}

/** A comment at the end of a line with several items is about them all, so a further item goes before it. */
function anchorOf(target: Code): Code {
  if (!(target instanceof CodeList) || !target.endsInLineComment) return target;
  const last = target.items.at(-1) ?? target;
  const hasOwnLine = target.layout.separator.includes("\n") || Layout.of(target.tree).startsLine(last.start);
  return hasOwnLine ? target : new Slice(target.owner, target.start, last.end);
}

/** A point on the edge of some code belongs to it only if the point's own node does. */
function holdsPoint(code: Span, point: Spot): boolean {
  const owner = holderOf(point.target);
  const isStrictlyInside = code.start < point.start && point.start < code.end;
  return (
    isStrictlyInside ||
    (code.start === point.start && code.end === point.end) ||
    (code.start <= owner.start && owner.end <= code.end)
  );
}

function rejectPartialOverlaps(sorted: readonly Spot[]): void {
  const open: Spot[] = [];
  for (const spot of sorted) {
    while ((open.at(-1)?.end ?? Infinity) <= spot.start) open.pop();
    const outer = open.at(-1);
    if (outer && outer.end < spot.end)
      throw new RunError(spot.site, faults.overlappingRewrites(outer.target.text, spot.target.text));
    open.push(spot);
  }
}
