import { type Alias, findOnlyChild, type LooseRules } from "../../loose.ts";
import type { SyntaxNode } from "../../tree.ts";

export const loose: LooseRules = {
  optionalFields: [
    "visibility",
    "type_parameters",
    "return_type",
    "let_declaration.type",
    "trait_item.bounds",
  ],
  // A cast is no wrapper here, since `as` changes the value.
  unwrap(node) {
    if (node.kind === "generic_function") return node.child("function");
    if (node.kind.startsWith("generic_type")) return node.child("type");
    return node.kind === "parenthesized_expression" ? findOnlyChild(node) : undefined;
  },
  undress: (node) => (node.kind === "use_as_clause" ? node.child("path") : undefined),
  namedLists: [
    "field_initializer_list.list",
    "field_declaration_list.declarations",
    "struct_pattern.fields",
    "enum_variant_list.variants",
    "use_list",
  ],
  shorthands: {
    field_initializer: {
      kind: "shorthand_field_initializer",
      key: ["name", "field_identifier"],
      value: ["value", "identifier"],
    },
  },
  names: {
    kinds: ["identifier", "type_identifier"],
    pathKinds: ["scoped_identifier", "scoped_type_identifier"],
    readAliases: (node) => (node.kind === "use_declaration" ? readUse(node.child("argument"), []) : []),
    isDeclared: ({ field, parent }) =>
      /^(?:patterns?|parameters)$/.test(field ?? "") ||
      (field === "name" && /_item$/.test(parent?.kind ?? "")),
  },
};

function readUse(node: SyntaxNode | undefined, outer: readonly string[]): Alias[] {
  if (!node || node.isComment || node.kind === "use_wildcard") return [];
  if (node.kind === "use_list") return node.children.flatMap((item) => readUse(item, outer));
  const own = /^(?:scoped_use_list|use_as_clause)$/.test(node.kind) ? node.child("path") : node;
  const path = [...outer, ...(own?.text.split(/\s*::\s*/) ?? [])].filter((name) => name !== "self");
  if (node.kind === "scoped_use_list") return readUse(node.child("list"), path);
  return [{ name: node.child("alias")?.text ?? path.at(-1) ?? "", path, node }];
}
