import { findOnlyChild, type LooseRules, withoutQuotes } from "../loose.ts";
import type { SyntaxNode } from "../tree.ts";
import { isBranch } from "./orphans.ts";

const NAMED_MEMBERS = /^(?:method_(?:definition|signature)|public_field_definition|property_signature)$/;
const IMPORT_HALVES = ["import_clause.default", "import_clause.name"];
const ATTRIBUTES = ["jsx_opening_element.attribute", "jsx_self_closing_element.attribute"];

export const loose: LooseRules = {
  optionalFields: [
    ...[
      "async",
      "decorator",
      "heritage",
      "return_type",
      "static",
      "type",
      "type_arguments",
      "type_parameters",
    ],
    ...[...IMPORT_HALVES, "import_specifier.alias", "export_specifier.alias", "for_in_statement.kind"],
  ],
  declaringFields: IMPORT_HALVES,
  alikeKinds: {
    function: ["generator_function"],
    function_declaration: ["generator_function_declaration"],
    class_declaration: ["abstract_class_declaration"],
    required_parameter: ["optional_parameter"],
  },
  unwrap,
  undress(node) {
    if (node.kind === "export_statement") return node.child("declaration");
    return /^(?:required|optional)_parameter$/.test(node.kind) && !node.child("value")
      ? node.child("pattern")
      : undefined;
  },
  namedLists: [
    ...ATTRIBUTES,
    ...["decorator", "properties", "imports", "specifiers", "members", "signatures"],
  ],
  optionalLists: ATTRIBUTES,
  readKey({ field, kind, parent, text }) {
    const isKey = field === "key" || (field === "name" && NAMED_MEMBERS.test(parent?.kind ?? ""));
    return isKey && /^(?:property_identifier|string|number)$/.test(kind) ? withoutQuotes(text) : undefined;
  },
  shorthands: {
    pair: {
      kind: "shorthand_property_identifier",
      key: ["key", "property_identifier"],
      value: ["value", "identifier"],
    },
    pair_pattern: {
      kind: "shorthand_property_identifier_pattern",
      key: ["key", "property_identifier"],
      value: ["value", "identifier"],
    },
  },
  blockKind: "statement_block",
  elements: { empty: "jsx_self_closing_element", full: "jsx_element" },
  names: {
    kinds: ["identifier", "type_identifier"],
    pathKinds: ["member_expression", "nested_identifier", "nested_type_identifier"],
  },
};

function unwrap(node: SyntaxNode): SyntaxNode | undefined {
  switch (node.kind) {
    case "as_expression":
    case "satisfies_expression":
    case "type_assertion":
    case "parenthesized_expression":
      return node.child("expression");
    case "non_null_expression":
    case "parenthesized_type":
      return findOnlyChild(node);
    case "generic_type":
      return node.child("name");
    case "statement_block":
      return isBranch(node) ? findOnlyChild(node) : undefined;
    default:
      return undefined;
  }
}
