import type { Grammar } from "../grammar.ts";
import {
  checkFusing,
  checkIsLast,
  findLapsesBy,
  findUnbracketed,
  type LapseCheck,
  operandsIn,
} from "../lapses.ts";
import type { StockNode } from "../parts.ts";

const OPERATIONS =
  /^(?:(?:binary|unary|selector)_expression|expression_list|(?:for|range)_clause|short_var_declaration|(?:expression|assignment|send|inc|dec)_statement)$/;
const POSTFIXES = /^(?:call|index|slice|type_assertion)_expression$/;

export const findLapses: Grammar["findLapses"] = findLapsesBy([
  [
    `argument_list parameter_list literal_value type_arguments type_parameter_list expression_list keyed_element
     parenthesized_expression binary_expression selector_expression index_expression slice_expression
     type_assertion_expression type_conversion_expression`,
    checkLineBreaks,
  ],
  ["if_statement for_statement expression_switch_statement type_switch_statement", checkHeader],
  ["unary_expression", checkFusing(["--", "++", "<-", "/*", "&&", "&^"])],
  ["variadic_argument", checkIsLast("An argument with `...`")],
  ["variadic_parameter_declaration", checkIsLast("A parameter with `...`")],
  [
    "defer_statement go_statement",
    (node) => (isCall(operandsIn(node)[0]) ? undefined : "`defer` and `go` take only a call"),
  ],
  [
    "expression_statement",
    (node) =>
      hasEffect(node.firstNamedChild) || node.parent?.type === "source_file"
        ? undefined
        : "Go allows no unused value as a statement",
  ],
  [
    "source_file",
    (node) =>
      node.namedChildren.some(({ type }) => type === "short_var_declaration")
        ? "Go allows `:=` only in a function"
        : undefined,
  ],
  [
    "type_conversion_expression",
    ({ startIndex }, text) =>
      text.startsWith("<-", startIndex) ? "The `<-` would be read as a receive" : undefined,
  ],
  [
    "channel_type",
    (node) =>
      /^chan\s*<-\s*chan\b/.test(node.text) && node.childCount === 2
        ? "The `<-` would belong to the `chan` before it"
        : undefined,
  ],
]);

/** Go puts a semicolon after a line that ends in a name, a literal or a closing bracket. */
function checkLineBreaks(node: StockNode, text: string): string | undefined {
  if (node.startPosition.row === node.endPosition.row) return undefined;
  const parts = node.children.filter(({ isExtra }) => !isExtra);
  const endsStatement = parts.some((part, index) => {
    const next = parts[index + 1];
    return (
      next !== undefined &&
      (part.isNamed || /[)\]}]/.test(part.type)) &&
      text.slice(part.endIndex, next.startIndex).includes("\n")
    );
  });
  return endsStatement ? "A line break would end the statement" : undefined;
}

function checkHeader(statement: StockNode): ReturnType<LapseCheck> {
  const at = statement.namedChildren
    .flatMap((part) => findUnbracketed(part, "composite_literal", listOpenOperands))
    .find(({ firstChild }) =>
      /^(?:type_identifier|qualified_type|generic_type)$/.test(firstChild?.type ?? ""),
    );
  return at && { message: "The brace of a literal would start the block", at };
}

function listOpenOperands(node: StockNode): (StockNode | null)[] {
  if (POSTFIXES.test(node.type)) return [node.firstChild];
  return OPERATIONS.test(node.type) ? node.namedChildren : [];
}

/** The grammar cannot tell the call `f[T](x)` from a conversion. */
function isCall(node: StockNode | null | undefined): boolean {
  return node?.type === "call_expression" || node?.type === "type_conversion_expression";
}

function hasEffect(node: StockNode | null | undefined): boolean {
  if (node?.type === "parenthesized_expression") return hasEffect(operandsIn(node)[0]);
  return isCall(node) || (node?.type === "unary_expression" && node.firstChild?.type === "<-");
}
