// The grammar lets any expression stand almost anywhere. Python does not.

import type { Move } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";

/** From the loosest to the tightest. An entry is a kind, or an operator of a binary or boolean operation. */
const LEVELS = [
  "yield",
  "expression_list pattern_list",
  "named_expression",
  "lambda",
  "conditional_expression",
  "or",
  "and",
  "not_operator",
  "comparison_operator",
  "|",
  "^",
  "&",
  "<< >>",
  "+ -",
  "* / // % @",
  "unary_operator",
  "**",
  "await",
].map((level) => level.split(" "));

const ATOM = LEVELS.length;
const ARGUMENTS_ONLY = /^(?:keyword_argument|list_splat|dictionary_splat)$/;
const TAKES_ARGUMENTS =
  /^(?:argument_list|list|set|tuple|dictionary|expression_list|lambda_parameters|function_definition)$/;

export function objectTo({ before, after, replaced }: Move): string | undefined {
  if (
    before !== replaced &&
    ARGUMENTS_ONLY.test(before.kind) &&
    !TAKES_ARGUMENTS.test(after.parent?.kind ?? "")
  )
    return "an argument with a name or a star would be read as a plain value";
  if (isInIterable(after) && holdsAssignment(after))
    return "Python allows no `:=` in what a comprehension goes through";
  if (
    after.kind === "named_expression" &&
    /^(?:module|block|(?:augmented_)?assignment|interpolation)$/.test(after.parent?.kind ?? "")
  )
    return "Python allows no bare `:=` there";
  if (after.kind === "lambda" && after.parent?.kind === "interpolation")
    return "the `:` would start a format";
  if (after.kind === "assignment" && !/^(?:block|module|assignment)$/.test(after.parent?.kind ?? ""))
    return "an assignment is no value";
  return levelOf(after) < levelNeededAt(after) ? "Python does not allow this expression there" : undefined;
}

function isInIterable({ parent, field }: SyntaxNode): boolean {
  return (
    parent !== undefined && ((parent.kind === "for_in_clause" && field === "right") || isInIterable(parent))
  );
}

function holdsAssignment(node: SyntaxNode): boolean {
  return (
    node.text.includes(":=") && (node.kind === "named_expression" || node.children.some(holdsAssignment))
  );
}

function levelNamed(name: string): number {
  const level = LEVELS.findIndex((names) => names.includes(name));
  return level === -1 ? ATOM : level;
}

function levelOf(node: SyntaxNode): number {
  const isOperation = node.kind === "binary_operator" || node.kind === "boolean_operator";
  return levelNamed(isOperation ? (node.child("operator")?.text ?? "") : node.kind);
}

/** The loosest expression that can stand in the node's place without parentheses. */
function levelNeededAt({ parent, field }: SyntaxNode): number {
  if (!parent) return 0;
  const level = levelOf(parent);
  switch (parent.kind) {
    case "parenthesized_expression":
    case "module":
    case "block":
    case "assignment":
    case "augmented_assignment":
      return 0;
    case "attribute":
    case "call":
    case "await":
      return ATOM;
    case "subscript":
      return field === "value" ? ATOM : levelNamed("named_expression");
    case "binary_operator":
      if (level === levelNamed("**")) return field === "right" ? levelNamed("unary_operator") : level + 1;
      return level + Number(field === "right");
    case "comparison_operator":
      return level + 1;
    case "boolean_operator":
    case "not_operator":
    case "unary_operator":
      return level;
    case "conditional_expression":
      return field === "false" ? levelNamed("lambda") : levelNamed("or");
    case "expression_within_for_in_clause":
    case "if_clause":
      return levelNamed("or");
    case "list_splat":
    case "dictionary_splat":
      return parent.parent?.kind === "argument_list" ? levelNamed("lambda") : levelNamed("|");
    default:
      if (
        /^(?:argument_list|list|set|tuple|decorator|if_statement|elif_clause|while_statement|match_statement|generator_expression|(?:list|set)_comprehension)$/.test(
          parent.kind,
        )
      )
        return levelNamed("named_expression");
      return /^(?:return|for|delete)_statement$|^(?:yield|for_in_clause|interpolation)$/.test(parent.kind)
        ? levelNamed("expression_list")
        : levelNamed("lambda");
  }
}
