import type { Span } from "@rulemark/diagnostics";
import type { Node } from "web-tree-sitter";
import type { Grammar } from "./grammar.ts";
import type { PlainNode } from "./tree-reader.ts";

export type StockNode = Node;

/** A node or token on its way from the stock tree to ours. */
export interface Part extends Span {
  /** A token's kind is its text. */
  readonly kind: string;
  readonly field: string | undefined;
  readonly isToken: boolean;
  /** Without comments. Each call may go to the parser's tree. */
  parts(): Part[];
}

/** The tree that stock nodes belong to. */
export interface PartSource {
  readonly grammar: Grammar;
  readonly text: string;
  readChildren(node: PlainNode): PlainNode[];
}

export function stockPart(node: PlainNode, source: PartSource): Part {
  const { type, field, start, isNamed } = node;
  if (!isNamed) return { kind: type, field, isToken: true, start, end: node.end, parts: noParts };
  const { renamed, trimmed } = source.grammar;
  const end = trimmed?.includes(type) ? trimmedEnd(node, source) : node.end;
  return {
    kind: renamed?.[type] ?? type,
    field,
    isToken: false,
    start,
    end,
    parts: () => stockParts(node, source),
  };
}

function noParts(): Part[] {
  return [];
}

function stockParts(node: PlainNode, source: PartSource): Part[] {
  const parts: Part[] = [];
  for (const child of source.readChildren(node)) {
    const part = stockPart(child, source);
    if (part.end > part.start && !source.grammar.comments.includes(part.kind)) parts.push(part);
  }
  return parts;
}

function trimmedEnd(node: PlainNode, { grammar, readChildren, text }: PartSource): number {
  let last = node;
  while (grammar.trimmed?.includes(last.type) && !grammar.leaves?.includes(last.type)) {
    const child = readChildren(last).findLast(({ isExtra, type }) => !isExtra && type !== "\n");
    if (!child) break;
    last = child;
  }
  let { end } = last;
  while (end > last.start && " \t\n".includes(text.charAt(end - 1))) end--;
  return end;
}

/** A node that the stock tree lacks, around one or more parts. */
export function group(kind: string, parts: readonly Part[], field?: string): Part {
  const [start, end] = [parts[0]?.start ?? 0, parts.at(-1)?.end ?? 0];
  return { kind, field, isToken: false, start, end, parts: () => [...parts] };
}

/** A node without children that the stock tree lacks. */
export function leaf(kind: string, { start, end }: Span): Part {
  return { kind, field: undefined, isToken: false, start, end, parts: noParts };
}

export function inField(field: string | undefined, { kind, isToken, start, end, parts }: Part): Part {
  // A spread would give the copy another shape, and V8 would compile the hot paths again for it.
  return { kind, field, isToken, start, end, parts };
}

/** A wrapper's children, which inherit its field. */
export function unwrap(wrapper: Part): Part[] {
  return wrapper.parts().map((part) => (part.isToken || part.field ? part : inField(wrapper.field, part)));
}

export function named(parts: readonly Part[]): Part[] {
  return parts.filter(({ isToken }) => !isToken);
}

export function hasToken(parts: readonly Part[], token: string): boolean {
  return parts.some(({ isToken, kind }) => isToken && kind === token);
}

/** Gives the named parts the first field, and the next one after each of the separating tokens. */
export function fieldsBetween(parts: readonly Part[], separators: string[], fields: string[]): Part[] {
  let index = 0;
  return parts.map((part) => {
    if (!part.isToken) return inField(fields[index], part);
    if (separators.includes(part.kind)) index++;
    return part;
  });
}

/** Joins what stands between a string's quotes into one node, of which only the escapes are children. */
export function joinContent(kind: string, parts: readonly Part[]): Part[] {
  const content = named(parts);
  if (content.length === 0) return [...parts];
  const escapes = content.filter((part) => part.kind === "escape_sequence");
  return [...parts.slice(0, 1), { ...group(kind, content), parts: () => escapes }, ...parts.slice(-1)];
}
