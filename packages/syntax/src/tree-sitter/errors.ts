import { MAX_NESTING, type ParseError } from "../tree.ts";
import type { Grammar } from "./grammar.ts";
import type { StockNode } from "./parts.ts";
import {
  MISSING_CODE,
  missingToken,
  nestedTooDeeply,
  neverClosed,
  unexpected,
  unreadable,
} from "./problems.ts";
import type { PlainNode, TreeReader } from "./tree-reader.ts";

/** One level of nesting takes up to three nodes, as in an array in a pair in an object. */
const MAX_DEPTH = 3 * MAX_NESTING;
/** After so many, the rest are echoes. */
const MAX_ERRORS = 20;

/** Nesting is how many nodes of one kind lie inside each other. Subtrees too small to matter are skipped. */
export function nestingError(root: PlainNode, reader: TreeReader): ParseError | undefined {
  const nesting = new Map<string, number>();
  const path: string[] = [];
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    if (depth + reader.countDescendants(node) < MAX_NESTING) continue;
    for (const left of path.splice(depth)) nesting.set(left, (nesting.get(left) ?? 1) - 1);
    const { type, start } = node;
    const level = (nesting.get(type) ?? 0) + 1;
    if (level > MAX_NESTING || depth > MAX_DEPTH)
      return { start, end: start + 1, message: nestedTooDeeply(MAX_NESTING) };
    nesting.set(type, level);
    path.push(type);
    for (const child of reader.children(node))
      if (child.isNamed) pending.push({ node: child, depth: depth + 1 });
  }
  return undefined;
}

export function syntaxErrors(root: StockNode, text: string, canLack: Grammar["canLack"]): ParseError[] {
  const errors: ParseError[] = [];
  const pending = root.hasError ? [root] : [];
  for (let node = pending.pop(); node && errors.length < MAX_ERRORS; node = pending.pop()) {
    const broken = node.isError ? [] : node.children.filter((child) => child.hasError || child.isError);
    for (const child of broken.toReversed()) pending.push(child);
    const isEmpty = node.startIndex === node.endIndex;
    if (broken.length > 0 || (isEmpty && canLack?.(node))) continue;
    const { start, end, message } = isEmpty ? describeMissing(node) : describeUnread(node, text);
    errors.push({ start: Math.min(start, text.length), end: Math.min(end, text.length), message });
  }
  return errors;
}

function describeMissing({ startIndex: start, isNamed, type }: StockNode): ParseError {
  return { start, end: start, message: isNamed ? MISSING_CODE : missingToken(type) };
}

function describeUnread(node: StockNode, text: string): ParseError {
  const bracket = unclosedBracket(node, text);
  if (bracket)
    return { start: bracket.startIndex, end: bracket.endIndex, message: neverClosed(bracket.type) };

  // Where it cannot recover, the parser wraps all that it has read, and the mistake is at the end of that.
  const isWholeFile = !node.parent && node.startPosition.row < node.endPosition.row;
  const start = (isWholeFile ? (node.lastChild ?? node) : node).startIndex;
  const [line = ""] = text.slice(start, node.endIndex).split("\n", 1);
  const isStray = node.childCount <= 1 && !/\s/.test(line);
  return { start, end: start + line.length, message: isStray ? unexpected(line) : unreadable(line) };
}

/** The innermost bracket that nothing closes, in the broken node or after it. */
function unclosedBracket(node: StockNode, text: string): StockNode | undefined {
  const open: StockNode[] = [];
  for (const child of node.children) {
    if (/^[([{]$/.test(child.type)) open.push(child);
    else if (/^[)\]}]$/.test(child.type)) open.pop();
  }
  const bracket = open.at(-1);
  if (!bracket) return undefined;
  const closer = ")]}".charAt("([{".indexOf(bracket.type));
  return text.split(bracket.type).length > text.split(closer).length ? bracket : undefined;
}
