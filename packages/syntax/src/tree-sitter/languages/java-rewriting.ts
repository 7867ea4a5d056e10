import { isDocComment, siblingsAbove } from "../../rewriting/attachments.ts";
import { deleteFromChain } from "../../rewriting/chains.ts";
import type { DeletionRepair } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { emptiesField, replaceWith } from "../repairs.ts";

const DOCUMENTED = /(?<!import|package|local_variable)_declaration$|^enum_constant$/;
const BRANCHING = /^(?:if|while|do|for|enhanced_for|labeled)_statement$|^(?:switch_rule|lambda_expression)$/;
/** Kinds that are nothing but a keyword or brackets once their list is empty. */
const CLAUSES =
  /^(?:throws|superclass|super_interfaces|extends_interfaces|permits|type_list|type_parameters)$/;

export const rewriting: Grammar["rewriting"] = {
  usualIndentation: "    ",
  verbatimKinds: ["string_literal"],
  stringKinds: ["string_literal"],
  families: [["method_declaration", "constructor_declaration"]],
  bracketedKinds: ["inferred_parameters", "formal_parameters"],
  itemContexts: ["f(…)", "class A {…}", "f(a…)"],
  isBranch,
  attachmentsAbove: (node) => (DOCUMENTED.test(node.kind) ? siblingsAbove(node, isDocComment) : []),
  roleOfFreePart: ({ kind }) =>
    kind === "type_arguments" || kind === "type_parameters" ? "type" : undefined,
  repairDeletion,
};

function isBranch({ parent, field }: SyntaxNode): boolean {
  return (
    /^(?:body|consequence|alternative|statement)$/.test(field ?? "") && BRANCHING.test(parent?.kind ?? "")
  );
}

function repairDeletion(
  node: SyntaxNode,
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  const { parent, field = "" } = node;
  if (!parent) return undefined;
  if (isBranch(node)) return replaceWith(node, "{}");
  if (parent.kind === "expression_statement") return { widenTo: parent };
  if (parent.kind === "catch_type" || parent.kind === "type_bound")
    return deleteFromChain(node, parent.list(field), isDeleted) ?? { widenTo: parent };
  const needsItem = field === "declarator" || CLAUSES.test(parent.kind);
  return needsItem && emptiesField(node, isDeleted) ? { widenTo: parent } : undefined;
}
