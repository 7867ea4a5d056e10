import { findOnlyChild, type LooseRules, withoutQuotes } from "../../loose.ts";

export const loose: LooseRules = {
  optionalFields: [
    ...["type_parameters", "call_expression.type_arguments", "var_spec.type", "const_spec.type"],
    ...["function_declaration.result", "method_declaration.result", "func_literal.result"],
    ...["field_declaration.tag", "import_spec.name"],
  ],
  excludes: (snippet, code) => snippet.kind === "var_spec" && !snippet.child("type") && !code.child("value"),
  unwrap(node) {
    if (node.kind === "generic_type") return node.child("type");
    return node.kind.startsWith("parenthesized_") ? findOnlyChild(node) : undefined;
  },
  namedLists: ["literal_value.element", "field_declaration_list.fields", "import_spec_list.imports"],
  isPositional: ({ kind, field }) => field === "element" && kind !== "keyed_element",
  names: {
    kinds: ["identifier", "package_identifier"],
    pathKinds: ["selector_expression", "qualified_type"],
    readAliases(node) {
      if (node.kind !== "import_declaration") return [];
      const specs = node.children.flatMap((child) => (child.kind === "import_spec" ? child : child.children));
      return specs.flatMap((spec) => {
        const [name, source] = [spec.child("name"), spec.child("path")];
        // A module's major version is no part of its package's name.
        const path = withoutQuotes(source?.text ?? "").replace(/[/.]v\d+$/, "");
        return name?.kind === "package_identifier"
          ? { name: name.text, path: path.split("/"), node: spec }
          : [];
      });
    },
    isDeclared: ({ field, parent }) =>
      (field === "name" && /_(?:spec|declaration)$/.test(parent?.kind ?? "")) ||
      (parent?.field === "left" &&
        /^(?:short_var_declaration|range_clause)$/.test(parent.parent?.kind ?? "")),
  },
};
