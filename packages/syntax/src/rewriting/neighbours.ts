import { type ChangedCode, firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { innermostAround, type SyntaxNode, type SyntaxTree } from "../tree.ts";
import type { OffsetMap } from "./offsets.ts";
import { findStanding, type Standing, withoutTrivia } from "./standing.ts";

/** A text before and after some edits. */
export interface TreeChange {
  readonly before: SyntaxTree;
  readonly after: SyntaxTree;
  readonly offsets: OffsetMap;
}

/**
 * Law 3. Gives a node outside the changed code that no longer has the tree that it had. Text that is the same
 * and is still a node has the same tree inside, so it is enough to look at each ancestor and its nearest children.
 */
export function findDisturbedNeighbour(change: TreeChange, changed: ChangedCode): SyntaxNode | undefined {
  const code = withoutTrivia(change.before, changed);
  const isWithinChange = (node: SyntaxNode): boolean => {
    const { start, end } = withoutTrivia(change.before, node);
    // What is inserted at a node's edge may become a part of it, or of any wrapper that it needs.
    if (changed.start === changed.end) return node.start === changed.start || node.end === changed.end;
    return code.start <= start && end <= code.end;
  };
  let ancestor = innermostAround(change.before.root, changed);
  while (ancestor.parent && (ancestor.isComment || isWithinChange(ancestor))) ancestor = ancestor.parent;

  let inner: Span = changed;
  for (let node: SyntaxNode | undefined = ancestor; node; inner = node, node = node.parent) {
    const places = placesAfter(node, change);
    const siblings = nearestChildren(node, inner).filter((sibling) => !change.offsets.firstEditIn(sibling));
    const isIntact = (standing: Standing): boolean =>
      standing.kind === "nothing" ||
      (standing.kind === "node" &&
        (node !== ancestor || !changed.isDeleted || keepsItsKind(ancestor, standing, siblings, change)));
    const standings = node.parent ? places.filter(isIntact) : [undefined];
    if (standings.length === 0) return node;
    const strayed = siblings.find(
      (sibling) => !standings.some((parent) => isChildOf(parent, sibling, change)),
    );
    if (strayed) return strayed;
  }
  return undefined;
}

/** What was inserted right before or after a node may have become a part of it, or its neighbour. */
function placesAfter(node: SyntaxNode, { after, offsets }: TreeChange): Standing[] {
  if (!node.parent) return [];
  const [narrow, wide] = [offsets.narrowest(node), offsets.widest(node)];
  return [...new Set([narrow.start, wide.start])].flatMap((start) =>
    [...new Set([narrow.end, wide.end])].map((end) => findStanding(after, { start, end })),
  );
}

function nearestChildren({ children }: SyntaxNode, inner: Span): SyntaxNode[] {
  let previous = firstIndexWhere(children, ({ end }) => end > inner.start) - 1;
  let next = firstIndexWhere(children, ({ start }) => start >= inner.end);
  while (children[previous]?.isComment) previous--;
  while (children[next]?.isComment) next++;
  return [children[previous], children[next]].filter((child) => child !== undefined);
}

/** `parent` is undefined for the root. */
function isChildOf(parent: Standing | undefined, child: SyntaxNode, change: TreeChange): boolean {
  return placesAfter(child, change).some((standing) => {
    if (standing.kind === "nothing" || standing.kind === "torn") return standing.kind === "nothing";
    // Two texts between which nothing is left are one.
    const isMerged =
      standing.kind === "parts" &&
      /_(?:text|fragment|content)$/.test(child.kind) &&
      standing.parent.kind === child.kind;
    const holder =
      standing.kind === "node"
        ? standing.outermost.parent
        : isMerged
          ? standing.parent.parent
          : standing.parent;
    if (parent?.kind !== "node") return holder === change.after.root;
    // A parent of which only this child is left spans no more than it.
    if (standing.kind === "node" && standing.node === parent.node) return true;
    return holder !== undefined && wrappersOf(parent).includes(holder);
  });
}

/** Without `a`, `a - b` is `-b` and `a(b)` is `(b)`: the same text between the same ends, but another thing. */
function keepsItsKind(
  parent: SyntaxNode,
  standing: Standing & { readonly kind: "node" },
  siblings: readonly SyntaxNode[],
  change: TreeChange,
): boolean {
  if (wrappersOf(standing).some(({ kind }) => kind === parent.kind)) return true;
  if (parent.tree.language.rewriting.tupleKinds?.includes(parent.kind)) return false;
  const isAllThatIsLeft = (child: SyntaxNode): boolean =>
    placesAfter(child, change).some((place) => place.kind === "node" && place.node === standing.node);
  return (siblings.length > 0 ? siblings : parent.children).some(
    (child) => child.field !== "arguments" && isAllThatIsLeft(child),
  );
}

function wrappersOf({ node, outermost }: Standing & { readonly kind: "node" }): SyntaxNode[] {
  const nodes = [node];
  for (let at = node; at !== outermost && at.parent; at = at.parent) nodes.push(at.parent);
  return nodes;
}
