import { deleteFromChain } from "../rewriting/chains.ts";
import type { DeletionRepair, ListLayout, RewritingRules } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";

/** By the kind of a list, or by its field where it has no node. All others have a space between their items. */
const SEPARATORS: Readonly<Record<string, string>> = {
  definitions: "\n\n",
  arguments: ", ",
  argument_definitions: ", ",
  variable_definitions: ", ",
  list_value: ", ",
  object_value: ", ",
  interfaces: " & ",
  union_members: " | ",
  locations: " | ",
};

const MEMBER_LISTS = ["selection_set", "field_definitions", "enum_value_definitions", "operation_types"];

export const rewriting: RewritingRules = {
  verbatimKinds: ["string_value"],
  stringKinds: ["string_value"],
  takesEscapes: ({ text }) => !text.startsWith('"""'),
  // A block string has no escapes, and loses its indentation.
  dependsOnQuotes: (text) => /[\\\n]|^\s+$/.test(text),
  itemContexts: ["{…}", "{a(…)}", "{a …}", "type A {…}", "input A {…}", "query(…) {a}", "{a(a: […])}"],
  vanishingKinds: ["arguments", "argument_definitions", "variable_definitions"],
  bracketsAt: () => [],
  isStatement: ({ field, parent }) => field === "definitions" || MEMBER_LISTS.includes(parent?.kind ?? ""),
  listLayout,
  repairDeletion,
};

function listLayout(owner: SyntaxNode, field: string): ListLayout {
  const separator = SEPARATORS[field] ?? SEPARATORS[owner.kind] ?? " ";
  if (field !== "directives") return { separator };
  // Directives come last, but for a body or the members of a union.
  const head = owner.children.findLast(
    (child) => !child.isComment && !MEMBER_LISTS.includes(child.kind) && child.kind !== "union_members",
  );
  return { separator, slot: head && { offset: head.end, before: " " } };
}

function repairDeletion(
  node: SyntaxNode,
  isDeleted: (node: SyntaxNode) => boolean,
): DeletionRepair | undefined {
  const { parent, field = "" } = node;
  if (!parent) return undefined;
  const siblings = parent.list(field);
  switch (field) {
    case "name":
      return parent.kind === "operation_definition" ? undefined : { widenTo: parent };
    case "value":
    case "variable":
      return { widenTo: parent };
    case "type":
    case "operation":
      return { refusal: `the ${parent.kind.replaceAll("_", " ")} would be left without its ${field}` };
    case "selections":
      return siblings.every(isDeleted) ? { refusal: "a selection set must select something" } : undefined;
    case "locations":
      return deleteFromChain(node, siblings, isDeleted) ?? { refusal: "a directive must have a location" };
    case "items":
      if (siblings.every(isDeleted)) return { widenTo: parent };
      return /[&|]/.test(SEPARATORS[parent.kind] ?? "")
        ? deleteFromChain(node, siblings, isDeleted)
        : undefined;
    default:
      return undefined;
  }
}
