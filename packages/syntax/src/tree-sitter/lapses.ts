// A tree-sitter grammar lets through much that its language refuses. A fix must not bring any of that in.

import type { ParseError } from "../tree.ts";
import type { StockNode } from "./parts.ts";

/** Gives the rule of the language that a node breaks, and the part at fault where that is not all of it. */
export type LapseCheck = (
  node: StockNode,
  text: string,
) => string | { readonly message: string; readonly at: StockNode } | undefined;

/** Each check comes with the stock kinds that it is for, parted by spaces. */
export function findLapsesBy(
  checks: readonly (readonly [kinds: string, check: LapseCheck])[],
): (root: StockNode, text: string) => ParseError[] {
  const byKind = new Map<string, LapseCheck[]>();
  for (const [kinds, check] of checks)
    for (const kind of kinds.split(/\s+/)) byKind.set(kind, [...(byKind.get(kind) ?? []), check]);
  return (root, text) =>
    root.descendantsOfType([...byKind.keys()]).flatMap((node) =>
      (byKind.get(node.type) ?? []).flatMap((check) => {
        const found = check(node, text);
        if (found === undefined) return [];
        const { message, at } = typeof found === "string" ? { message: found, at: node } : found;
        return [{ start: at.startIndex, end: at.endIndex, message }];
      }),
    );
}

/** For a prefix operator. The grammar reads only the tokens that it expects, but a compiler reads the longest. */
export function checkFusing(tokens: readonly string[]): LapseCheck {
  return ({ startIndex }, text) => {
    const pair = text.slice(Math.max(0, startIndex - 1), startIndex + 1);
    return tokens.includes(pair) ? `\`${pair}\` would be read as one token` : undefined;
  };
}

export function checkIsLast(what: string): LapseCheck {
  return (node) => {
    let next = node.nextNamedSibling;
    while (next?.isExtra) next = next.nextNamedSibling;
    return next ? `${what} must be the last` : undefined;
  };
}

/** A node's named children without the comments. */
export function operandsIn(node: StockNode): StockNode[] {
  return node.namedChildren.filter(({ isExtra }) => !isExtra);
}

export function readOperator(node: StockNode | null | undefined): string {
  return node?.type === "binary_expression" ? (node.childForFieldName("operator")?.type ?? "") : "";
}

/** The nodes of this kind in an expression that no bracket encloses. `open` tells which children have none. */
export function findUnbracketed(
  node: StockNode | null,
  kind: string,
  open: (node: StockNode) => readonly (StockNode | null | undefined)[],
): StockNode[] {
  if (!node) return [];
  return node.type === kind
    ? [node]
    : open(node).flatMap((child) => findUnbracketed(child ?? null, kind, open));
}
