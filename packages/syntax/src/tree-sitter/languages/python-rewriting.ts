import type { DeletionRepair } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { emptiesField, replaceWith, withLeadingToken } from "../repairs.ts";
import { objectTo } from "./python-misreadings.ts";

const COMPOUND = /^(?:(?:if|for|while|try|with|match)_statement|(?:function|class|decorated)_definition)$/;

export const rewriting: Grammar["rewriting"] = {
  indentation: {
    widthOf: (lineStart) => lineStart.length - lineStart.trimStart().length,
    needsOwnLine: ({ kind, parent, children }, text) =>
      (kind === "block" || parent?.kind === "block" || parent?.kind === "module") &&
      (text.includes("\n") || COMPOUND.test(kind === "block" ? (children[0]?.kind ?? "") : kind)),
  },
  usualIndentation: "    ",
  verbatimKinds: ["string"],
  stringKinds: ["string"],
  takesEscapes: () => true,
  families: [
    ["identifier", "typed_parameter", "default_parameter", "typed_default_parameter"],
    ["function_definition", "decorated_definition"],
  ],
  joiningKinds: ["expression_list", "pattern_list", "subscript", "comparison_operator", "for_in_clause"],
  tupleKinds: ["tuple", "tuple_pattern", "expression_list", "pattern_list"],
  itemContexts: ["f(…)", "{…}", "f(a…)"],
  isStatement: ({ kind, parent }) =>
    kind === "block" || (COMPOUND.test(kind) && parent?.kind !== "decorated_definition"),
  // Two braces in a row are one literal brace in a formatted string.
  bracketsAt: ({ parent }) =>
    parent?.kind === "interpolation"
      ? [
          [" ", " "],
          ["(", ")"],
        ]
      : undefined,
  roleOfFreePart: ({ field, text, parent }) =>
    field === "type_parameters" ||
    field === "return_type" ||
    field === "type" ||
    text === "->" ||
    (text === ":" && /^typed_|^assignment$/.test(parent?.kind ?? ""))
      ? "type"
      : undefined,
  objectTo,
  repairDeletion,
};

function repairDeletion(
  node: SyntaxNode,
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  const { parent, field } = node;
  if (field === "return_type" || (field === "type" && parent?.kind !== "type")) return withLeadingToken(node);
  if (field === "definition" && parent) return { widenTo: parent };
  if (node.kind === "block") return replaceWith(node, "pass");
  if (field === "statements" && parent?.kind === "block" && emptiesField(node, isDeleted))
    return replaceWith(node, "pass");
  const isImported = field === "name" && parent && /import_(from_)?statement$/.test(parent.kind);
  return isImported && emptiesField(node, isDeleted) ? { widenTo: parent } : undefined;
}
