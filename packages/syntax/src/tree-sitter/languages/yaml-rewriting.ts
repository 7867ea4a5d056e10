import type { Span } from "@rulemark/diagnostics";
import type { DeletionRepair, Move, Stretch, StretchVerdict } from "../../rewriting/rules.ts";
import { findStanding } from "../../rewriting/standing.ts";
import { innermostAround, type SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { canBeUnquoted, joinString, readQuote, STRINGS } from "./yaml-scalars.ts";

type IsDeleted = (node: SyntaxNode) => boolean;

export const rewriting: Grammar["rewriting"] = {
  indentation: {
    widthOf: (lineStart) => /^(?: |- )*/.exec(lineStart)?.[0].length ?? 0,
    needsOwnLine: ({ kind }, text) => kind.startsWith("block_") && !/^[|>&!]/.test(text),
  },
  keepsWidths: true,
  stringKinds: STRINGS,
  canBeUnquoted,
  joinString,
  bracketedKinds: STRINGS,
  // Quotes keep a plain string whole among the commas and brackets of the flow style.
  bracketsAt: (place) =>
    isInFlow(place)
      ? [
          ['"', '"'],
          ["'", "'"],
        ]
      : [],
  refuseCapture: ({ kind }, place) =>
    kind.startsWith("block_") && isInFlow(place) ? "a block cannot stand between brackets" : undefined,
  objectTo,
  judgeStretch,
  repairDeletion,
};

function isInFlow({ parent }: SyntaxNode): boolean {
  return parent !== undefined && (/^flow_(?:sequence|mapping)$/.test(parent.kind) || isInFlow(parent));
}

function objectTo({ before, after, replaced }: Move): string | undefined {
  if (before !== replaced) return undefined;
  const [old, pair] = [findPair(before), findPair(after)];
  const key = pair && readKey(pair);
  if (!old || key === undefined || key === "<<" || key === readKey(old)) return undefined;
  const isTaken = old.parent?.children.some((other) => readKey(other) === key);
  return isTaken ? `the mapping has the key \`${key}\` already` : undefined;
}

/** The pair that the node is, or is the key of. */
function findPair(node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind.endsWith("_pair")) return node;
  return node.field === "key"
    ? node.parent
    : node.parent?.kind === "flow_node"
      ? findPair(node.parent)
      : undefined;
}

function readKey(pair: SyntaxNode): string | undefined {
  return pair.child("key")?.text.replace(/^(["'])(.*)\1$/, "$2");
}

function judgeStretch({ holder, span, before, isReplacement, opener }: Stretch): StretchVerdict {
  const { tree } = holder;
  if (opener !== undefined) {
    const isSameValue =
      !isReplacement &&
      before?.kind === "string_scalar" &&
      !(opener === '"' ? /["\\]/ : /'/).test(before.text);
    return isSameValue ? undefined : { objection: "it would become a string" };
  }
  if (!before) return undefined;
  if (isReplacement) {
    const anchor = findUsedAnchor(before, (name) => !tree.text.slice(span.start, span.end).includes(name));
    return anchor === undefined ? undefined : { objection: `the anchor \`${anchor}\` is still used` };
  }
  const scalar = before.kind === "block_node" ? (before.child("string") ?? before) : before;
  if (scalar.kind === "block_scalar" && measureSurplus(scalar) !== measureSurplus(holder))
    return { objection: "the number after `|` or `>` would count from another column" };
  const isScalar =
    scalar.kind === "block_scalar" || (scalar.kind.endsWith("_scalar") && readQuote(scalar) === "");
  const isUnchanged =
    tree.text.slice(span.start, span.end).replace(/\s/g, "") === before.text.replace(/\s/g, "");
  const standing = isScalar && isUnchanged ? findStanding(tree, span) : undefined;
  return standing && (standing.kind !== "node" || /^flow_(?:pair|seq|map)/.test(standing.node.kind))
    ? { objection: "a scalar would get another value" }
    : undefined;
}

/** For a block scalar with an indentation indicator: how far its first line is from its key or its dash. */
function measureSurplus(node: SyntaxNode): number | undefined {
  const depth = /^(?:[&!]\S*\s+)*[|>][+-]?\d.*\n+( *)/.exec(node.text)?.[1]?.length;
  const owner = findOwner(node);
  return depth !== undefined && owner ? depth - readLead(owner).length : undefined;
}

/** The pair or the item whose value the node is in. */
function findOwner({ parent }: SyntaxNode): SyntaxNode | undefined {
  return !parent || /^block_(?:mapping_pair|sequence_item)$/.test(parent.kind) ? parent : findOwner(parent);
}

/** An anchor inside the node that goes, and that an alias after the node refers to. */
function findUsedAnchor(
  node: SyntaxNode,
  goes: (anchor: string) => boolean,
  isDeleted?: IsDeleted,
): string | undefined {
  const { text, root } = node.tree;
  const isLive = (at: SyntaxNode | undefined): boolean => !at || (!isDeleted?.(at) && isLive(at.parent));
  const nodeAt = (start: number, length: number): SyntaxNode =>
    innermostAround(root, { start, end: start + length });
  for (const { 0: anchor, index } of node.text.matchAll(/&[^\s,[\]{}]+/g)) {
    if (nodeAt(node.start + index, anchor.length).kind !== "anchor" || !goes(anchor)) continue;
    const alias = `*${anchor.slice(1)}`;
    for (let at = text.indexOf(alias, node.end); at !== -1; at = text.indexOf(alias, at + 1)) {
      const use = nodeAt(at, alias.length);
      if (use.kind === "alias" && use.text === alias && isLive(use)) return anchor;
    }
  }
  return undefined;
}

function repairDeletion(node: SyntaxNode, isDeleted: IsDeleted): DeletionRepair | undefined {
  const { parent, kind } = node;
  if (!parent) return undefined;
  const anchor = findUsedAnchor(node, () => true, isDeleted);
  if (anchor !== undefined) return { refusal: `the anchor \`${anchor}\` is still used` };
  if (kind !== "block_mapping_pair" && kind !== "block_sequence_item") {
    const isAllOfItem = parent.kind === "block_sequence_item" && parent.list("item").every(isDeleted);
    return isAllOfItem ? { widenTo: parent } : undefined;
  }
  const items = parent.children.filter((child) => child.kind === kind);
  const [first = node, last = node] = [items[0], items.at(-1)];
  if (items.every(isDeleted)) {
    const empty = kind === "block_mapping_pair" ? "{}" : "[]";
    return leaveEmpty({ start: first.start, end: endWithComment(last) }, empty, first);
  }
  if (startsLine(first)) return undefined;
  // What follows the first item moves up to the dash before it.
  const heir = parent.children.find(
    (child) => child.start > first.start && (child.isComment ? startsLine(child) : !isDeleted(child)),
  );
  return isDeleted(first) && heir && node.start < heir.start
    ? { replaceWith: { start: first.start, end: heir.start, text: "" }, ownsComments: true }
    : undefined;
}

/** A collection without items would be read as null. A document may be empty. */
function leaveEmpty(span: Span, empty: string, first: SyntaxNode): DeletionRepair | undefined {
  if (!findOwner(first)) return undefined;
  const { text } = first.tree;
  let { start } = span;
  while (/\s/.test(text.charAt(start - 1))) start--;
  const followsComment = first.tree.comments.some(({ end }) => end >= start && end < span.start);
  // An item may start in its key's column, where no other value may.
  const edit = followsComment
    ? { ...span, text: first.kind === "block_sequence_item" ? `  ${empty}` : empty }
    : { start, end: span.end, text: ` ${empty}` };
  return { replaceWith: edit, ownsComments: true };
}

function readLead({ tree: { text }, start }: SyntaxNode): string {
  return text.slice(text.lastIndexOf("\n", start) + 1, start);
}

function startsLine(node: SyntaxNode): boolean {
  return readLead(node).trim() === "";
}

function endWithComment({ tree: { text }, end }: SyntaxNode): number {
  const comment = /[ \t]+#.*/y;
  comment.lastIndex = end;
  return comment.test(text) ? comment.lastIndex : end;
}
