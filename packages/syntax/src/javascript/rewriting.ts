import { isDocComment, siblingsAbove } from "../rewriting/attachments.ts";
import type { FreeRole, ListLayout, RewritingRules } from "../rewriting/rules.ts";
import { isMarkup, type SyntaxNode } from "../tree.ts";
import { objectTo } from "./misreadings.ts";
import { isBranch, isStatement, repairDeletion } from "./orphans.ts";
import { translate } from "./translations.ts";
import { skipTrivia } from "./tree/scan.ts";

const FUNCTIONS = [
  "function",
  "function_declaration",
  "generator_function",
  "generator_function_declaration",
  "arrow_function",
  "method_definition",
];
const DOCUMENTED =
  /(?<!import_|expression_)(?:declaration|definition|signature)$|^(?:export_statement|pair|enum_assignment)$/;

/** A comment that tells a tool something about the next line, and would tell it about other code. */
const DIRECTIVE =
  /^\/[/*]\s*(?:@ts-(?:expect-error|ignore)|[\w-]+-disable-next-line|(?:biome|prettier|rulemark|grit)-ignore(?!-)|(?:istanbul|[cv]8) ignore next)/;

export const rewriting: RewritingRules = {
  verbatimKinds: ["template_string", "template_literal_type", "string"],
  stringKinds: ["string"],
  takesEscapes: ({ parent }) => parent?.kind !== "jsx_attribute",
  findOuterQuote,
  families: [
    FUNCTIONS,
    ["method_definition", "public_field_definition"],
    ["method_signature", "property_signature"],
    ["call_expression", "new_expression"],
    ["class", "class_declaration", "abstract_class_declaration"],
    ["lexical_declaration", "variable_declaration"],
    ["required_parameter", "optional_parameter"],
    ["jsx_opening_element", "jsx_self_closing_element"],
    ["import_statement", "export_statement"],
  ],
  joiningKinds: ["sequence_expression"],
  hasOpenStatements: true,
  itemContexts: ["f(…)", "x = {…}", "class C {…}", "<a … />", "<a>…</a>", "switch (a) {…}", "f(a…)"],
  isBranch,
  isStatement,
  listLayout,
  repairDeletion,
  objectTo,
  translate,
  roleOfFreePart,
  bracketsAt: ({ parent, field }) =>
    field === "children" || (field === "value" && parent?.kind === "jsx_attribute")
      ? [["{", "}"]]
      : undefined,
  attachmentsAbove,
  twinOf({ parent, field }) {
    const element = field === "name" ? parent?.parent : undefined;
    if (element?.kind !== "jsx_element") return undefined;
    return element.child(parent?.field === "open_tag" ? "close_tag" : "open_tag")?.child("name");
  },
  keyOfShorthand: ({ kind, text }) =>
    kind.startsWith("shorthand_property_identifier") ? `${text}: ` : undefined,
};

function findOuterQuote(node: SyntaxNode): string | undefined {
  if (!isMarkup(node)) return node.parent && findOuterQuote(node.parent);
  const { text, root } = node.tree;
  // A handler may have several statements, and the quote follows the last.
  let { end } = node;
  for (const next of root.children.slice(root.children.indexOf(node) + 1)) {
    if (text.slice(end, next.start).trim() !== "") break;
    end = next.end;
  }
  return /^\s*(["'])/.exec(text.slice(end, end + 200))?.[1];
}

function attachmentsAbove(node: SyntaxNode): SyntaxNode[] {
  const { kind, tree, start, end } = node;
  const hasOwnLines =
    /\n[ \t]*$/.test(tree.text.slice(Math.max(0, start - 200), start)) &&
    /^[,;]?[ \t]*(?:\n|\/\/|$)/.test(tree.text.slice(end, end + 200));
  return siblingsAbove(node, (above) => {
    if (hasOwnLines && above.isComment && DIRECTIVE.test(above.text))
      return !tree.text.slice(above.end, start).includes("\n\n");
    const documents = isDocComment(above) && !/@(?:license|file|module|preserve)|copyright/i.test(above.text);
    return DOCUMENTED.test(kind) && (documents || (above.kind === "decorator" && above.field === "members"));
  });
}

function roleOfFreePart({ kind, field, text, parent }: SyntaxNode): FreeRole | undefined {
  if (text === "?." || (text === "?" && parent?.kind === "member_expression")) return "guard";
  if (/^(?:type_arguments|type_parameters|return_type)$/.test(field ?? "") || kind === "type_annotation")
    return "type";
  if (kind === "extends_type_clause" || (text === "!" && parent?.kind !== "unary_expression")) return "type";
  return /^[|&]$/.test(text) && /^(?:union|intersection)_type$/.test(parent?.kind ?? "")
    ? "layout"
    : undefined;
}

function listLayout(owner: SyntaxNode, field: string): ListLayout {
  const beforeBracket = { offset: owner.end - 1 };
  switch (field) {
    case "statements":
      return { separator: "\n", slot: owner.parent ? beforeBracket : endOfProgram(owner) };
    case "members":
    case "signatures": {
      // A member's `;` is outside its range, so what is appended lands before it.
      const last = owner.list(field).at(-1);
      const hasSemicolon = last && owner.tree.text[skipTrivia(owner.tree.text, last.end)] === ";";
      const isInline = field === "signatures" && !owner.text.includes("\n");
      return {
        separator: isInline ? "; " : "\n",
        missingEnd: hasSemicolon ? ";" : undefined,
        slot: beforeBracket,
      };
    }
    case "body":
      return { separator: "\n", slot: { offset: owner.end, before: " " } };
    case "decorator":
      return { separator: " ", slot: { offset: owner.start, after: " " } };
    case "attribute": {
      const last = owner.child("type_arguments") ?? owner.child("name");
      return { separator: " ", slot: last && { offset: last.end, before: " " } };
    }
    case "children":
      return { separator: "", slot: { offset: owner.child("close_tag")?.start ?? owner.end } };
    case "fragment":
      return { separator: "", slot: beforeBracket };
    case "content":
    case "parenthesis":
      return { separator: "" };
    case "parameters": {
      const closing = owner.list("parenthesis")[1];
      const isBare = !closing && owner.kind === "arrow_function";
      return {
        separator: ", ",
        slot: closing && { offset: closing.start },
        omittedBrackets: isBare ? ["(", ")"] : undefined,
      };
    }
    case "arguments": {
      const hasParentheses = (owner.child("type_arguments") ?? owner.child("constructor"))?.end !== owner.end;
      return {
        separator: ", ",
        slot: hasParentheses ? beforeBracket : { offset: owner.end, before: "(", after: ")" },
      };
    }
    case "type_arguments":
      return { separator: "", slot: { offset: owner.end } };
    case "name":
      // An enum's members that have values are in no field, and may be there already.
      return {
        separator: ", ",
        slot: { offset: owner.start + 1, after: owner.children.length > 0 ? "," : "" },
      };
    default:
      return { separator: ", ", slot: beforeBracket };
  }
}

function endOfProgram({ tree: { text } }: SyntaxNode): ListLayout["slot"] {
  return { offset: text.length, before: text === "" || text.endsWith("\n") ? "" : "\n" };
}
