import { siblingsAbove } from "../../rewriting/attachments.ts";
import { deleteFromChain } from "../../rewriting/chains.ts";
import type { DeletionRepair, Move, Stretch, StretchVerdict } from "../../rewriting/rules.ts";
import { findStanding } from "../../rewriting/standing.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { emptiesField, replaceWith, withLeadingToken } from "../repairs.ts";

const TYPES = /^(?:lifetime|type_arguments|type_parameters|where_clause|for_lifetimes)$/;
const CALL = { before: "fn f() { f(", after: "); }" };

export const rewriting: Grammar["rewriting"] = {
  usualIndentation: "    ",
  verbatimKinds: ["string_literal", "raw_string_literal"],
  stringKinds: ["string_literal"],
  families: [
    ["loop_expression", "while_expression", "for_expression"],
    ["struct_item", "enum_item", "union_item", "type_item", "trait_item"],
    ["function_item", "function_signature_item"],
    ["const_item", "static_item"],
  ],
  tupleKinds: ["tuple_expression", "tuple_pattern", "tuple_type"],
  bracketedKinds: ["token_tree", "bracketed_type"],
  itemContexts: ["f(…)", "match a {…}", "A {…}", "f(a…)"],
  isBranch,
  terminatorAfter: ({ parent }) => (parent?.kind === "match_arm" ? "," : undefined),
  bracketsAt: ({ field }) =>
    field === "path"
      ? [
          ["(", ")"],
          ["<", ">"],
        ]
      : undefined,
  roleOfFreePart: ({ kind }) => (TYPES.test(kind) ? "type" : undefined),
  objectTo,
  judgeStretch,
  attachmentsAbove,
  keyOfShorthand: ({ kind, parent, text }) =>
    parent?.kind === "shorthand_field_initializer" || kind === "shorthand_field_identifier"
      ? `${text}: `
      : undefined,
  repairDeletion,
};

function isBranch({ parent, field }: SyntaxNode): boolean {
  return (
    (parent?.kind === "match_arm" && field === "value") ||
    (parent?.kind === "closure_expression" && field === "body") ||
    parent?.kind === "else_clause"
  );
}

function attachmentsAbove(node: SyntaxNode): SyntaxNode[] {
  if (node.kind === "attribute_item") return [];
  return siblingsAbove(
    node,
    ({ kind, text }) => kind === "attribute_item" || /^\/\/\/(?!\/)|^\/\*\*(?![*/])/.test(text),
  );
}

function objectTo({ before, after, replaced }: Move): string | undefined {
  const isNewCallee = before !== replaced && before.field !== "function" && after.field === "function";
  return isNewCallee && before.kind === "field_expression" && after.kind === "field_expression"
    ? "a field would be read as a method"
    : undefined;
}

function judgeStretch(stretch: Stretch): StretchVerdict {
  const { holder, before, span, isReplacement } = stretch;
  const isSeveral = isReplacement && findStanding(holder.tree, span).kind === "items";
  if (isSeveral && before && isConditional(before))
    return { objection: "the `cfg` above it would cover only a part of the replacement" };
  const tokens = holder.kind === "token_tree" && holder.start < span.start ? holder : holder.parent;
  return tokens?.kind === "token_tree" && isTornAsArgument(tokens, stretch)
    ? { objection: "it would not stay one piece of the macro's argument" }
    : undefined;
}

function isConditional(node: SyntaxNode): boolean {
  const statement = node.parent?.kind === "expression_statement" ? node.parent : node;
  return attachmentsAbove(statement).some(({ text }) => /^#\[\s*cfg\s*\(/.test(text));
}

/** A macro's arguments are flat tokens to the parser. Most macros read them as expressions, and so does this. */
function isTornAsArgument(tokens: SyntaxNode, { span }: Stretch): boolean {
  const { text, language } = tokens.tree;
  const { children } = tokens;
  let [start, end] = [tokens.start + 1, tokens.end - 1];
  for (const [index, child] of children.entries()) {
    const gap = { start: children[index - 1]?.end ?? child.start, end: child.start };
    const isArrow = child.text === "=>";
    if (!isArrow && !/[,;]/.test(text.slice(gap.start, gap.end)) && !/^[,;]$/.test(child.text)) continue;
    const isSeparator = isArrow || /^[,;]$/.test(child.text);
    if (child.start <= span.start) start = isSeparator && child.end <= span.start ? child.end : child.start;
    else if (gap.start >= span.end) end = Math.min(end, gap.start);
  }
  if (!/\S/.test(text.slice(start, span.start) + text.slice(span.end, end))) return false;
  const argument = language.parse(CALL.before + text.slice(start, end) + CALL.after, "");
  const shift = CALL.before.length - start;
  const isTorn =
    argument.errors.length === 0 &&
    (findStanding(argument, { start: span.start + shift, end: span.end + shift }).kind === "torn" ||
      (argument.lapses ?? []).some(({ message }) => !message.includes("await")));
  argument.dispose();
  return isTorn;
}

function repairDeletion(
  node: SyntaxNode,
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  const { parent, field } = node;
  if (!parent) return undefined;
  if (field === "return_type" || (field === "type" && parent.kind === "let_declaration"))
    return withLeadingToken(node);
  if (parent.kind === "expression_statement" || parent.kind === "else_clause") return { widenTo: parent };
  if (isBranch(node)) return replaceWith(node, "{}");
  if (/^(?:trait_bounds|bounded_type|or_pattern)$/.test(parent.kind)) {
    const items = parent.children.filter(({ isComment }) => !isComment);
    return deleteFromChain(node, items, isDeleted) ?? { widenTo: parent };
  }
  const isImported =
    parent.kind === "use_list" ||
    (node.kind === "use_list" && field === "list") ||
    (parent.kind === "use_declaration" && field === "argument");
  return isImported && emptiesField(node, isDeleted) ? { widenTo: parent } : undefined;
}
