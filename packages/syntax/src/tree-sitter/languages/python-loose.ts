import { findOnlyChild, type LooseRules } from "../../loose.ts";

export const loose: LooseRules = {
  optionalFields: ["return_type", "superclasses", "assignment.type"],
  alikeKinds: {
    default_parameter: ["typed_default_parameter"],
    // Alone, `$name=[]` is read as an argument, but is as likely to mean a parameter.
    keyword_argument: ["default_parameter", "typed_default_parameter"],
  },
  excludes: (snippet, code) =>
    snippet.kind === "assignment" && !snippet.child("type") && !code.child("right"),
  unwrap: (node) => (node.kind === "parenthesized_expression" ? findOnlyChild(node) : undefined),
  undress: (node) =>
    /^(?:typed_parameter|aliased_import)$/.test(node.kind) ? node.child("name") : node.child("definition"),
  namedLists: [
    "argument_list.arguments",
    "decorators",
    "dictionary.elements",
    "import_from_statement.name",
    "import_statement.name",
    "future_import_statement.name",
  ],
  isPositional: ({ kind, field }) =>
    field === "arguments" && kind !== "keyword_argument" && kind !== "dictionary_splat",
  names: { kinds: ["identifier"], pathKinds: ["attribute"] },
};
