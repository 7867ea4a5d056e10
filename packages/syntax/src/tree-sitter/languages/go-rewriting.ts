import { siblingsAbove } from "../../rewriting/attachments.ts";
import { deleteFromChain } from "../../rewriting/chains.ts";
import type { DeletionRepair } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { emptiesField, replaceWith, withLeadingToken } from "../repairs.ts";

type IsDeleted = (node: SyntaxNode) => boolean;

const DOCUMENTED =
  /^(?:(?:function|method|type|const|var|field)_declaration|(?:method|type|const|var)_spec|type_alias)$/;

export const rewriting: Grammar["rewriting"] = {
  usualIndentation: "\t",
  verbatimKinds: ["raw_string_literal"],
  stringKinds: ["interpreted_string_literal"],
  families: [["function_declaration", "method_declaration", "func_literal"]],
  endsAtLineBreaks: true,
  itemContexts: ["f(…)", "a{…}", "f(a…)"],
  isBranch: ({ field }) => field === "alternative",
  roleOfFreePart: ({ field }) =>
    field === "type_arguments" || field === "type_parameters" ? "type" : undefined,
  refuseCapture: ({ kind }, { parent }) =>
    kind === "variadic_argument" && parent?.kind !== "argument_list"
      ? "`...` can only stand among arguments"
      : undefined,
  attachmentsAbove: findDocumentation,
  repairDeletion,
};

/** Any comments on the lines right above a declaration document it, unless it is inside a function. */
function findDocumentation(node: SyntaxNode): SyntaxNode[] {
  if (!DOCUMENTED.test(node.kind) || node.parent?.kind === "block") return [];
  const { text } = node.tree;
  const comments = siblingsAbove(node, ({ isComment }) => isComment);
  const lastApart = comments.findLastIndex(
    ({ start, end }, index) =>
      !/^[ \t]*\n[ \t]*$/.test(text.slice(end, (comments[index + 1] ?? node).start)) ||
      text.slice(text.lastIndexOf("\n", start) + 1, start).trim() !== "",
  );
  return comments.slice(lastApart + 1);
}

function repairDeletion(node: SyntaxNode, isDeleted: IsDeleted): DeletionRepair | undefined {
  const { parent, field, kind } = node;
  if (!parent) return undefined;
  if (field === "alternative") return withLeadingToken(node);
  if (field === "initializer" && parent.kind !== "for_clause") {
    const next = parent.children.find(({ start }) => start > node.end);
    const isInHeader = next && /^\s*;\s*$/.test(node.tree.text.slice(node.end, next.start));
    return isInHeader ? { replaceWith: { start: node.start, end: next.start, text: "" } } : undefined;
  }
  if (/^(?:defer|go)_statement$|^constraint_term$/.test(parent.kind) || field === "path")
    return { widenTo: parent };
  if (parent.kind === "labeled_statement" && field !== "label")
    return isJumpedTo(parent) ? replaceWith(node, ";") : { widenTo: parent };
  if (kind === "constraint_term") return deleteFromChain(node, parent.list("terms"), isDeleted);
  if (kind === "const_spec" && shiftsLaterConstants(node, isDeleted))
    return { refusal: "the constants below it would get other values" };
  const isSpec = /^(?:import|const|var|type)_(?:spec|spec_list|alias)$/.test(kind);
  return isSpec && emptiesField(node, isDeleted) ? { widenTo: parent } : undefined;
}

function isJumpedTo(labeled: SyntaxNode): boolean {
  let scope = labeled;
  while (scope.parent && !/^(?:function|method)_declaration$|^func_literal$/.test(scope.kind))
    scope = scope.parent;
  return new RegExp(String.raw`\bgoto\s+${labeled.child("label")?.text}\b`).test(scope.text);
}

/** A constant without a value repeats the last one above it, and `iota` counts the lines. */
function shiftsLaterConstants(spec: SyntaxNode, isDeleted: IsDeleted): boolean {
  let source = spec;
  for (const other of spec.parent?.list("declaration") ?? []) {
    if (other.child("value")) source = other;
    if (other.start <= spec.start || isDeleted(other)) continue;
    if (source === spec || /\biota\b/.test(source.child("value")?.text ?? "")) return true;
  }
  return false;
}
