import { findOnlyChild, type LooseRules } from "../../loose.ts";
import type { SyntaxNode } from "../../tree.ts";

export const loose: LooseRules = {
  optionalFields: [
    ...["modifiers", "annotations", "type_parameters", "type_arguments", "throws"],
    ...["superclass", "interfaces", "extends", "permits"],
  ],
  unwrap,
  namedLists: ["modifiers.modifiers", "annotation_argument_list.arguments", "class_body.declarations"],
  isPositional: ({ kind, parent }) =>
    parent?.kind === "annotation_argument_list" && kind !== "element_value_pair",
  blockKind: "block",
};

function unwrap(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.kind) {
    case "parenthesized_expression":
      return findOnlyChild(node);
    case "generic_type":
      return node.child("type");
    case "cast_expression":
      // A cast to a number changes the value.
      return /^(?:integral|floating_point)_type$/.test(node.child("type")?.kind ?? "")
        ? undefined
        : node.child("value");
    case "block":
      return node.tree.language.rewriting.isBranch?.(node) ? findOnlyChild(node) : undefined;
    default:
      return undefined;
  }
}
