import type { Grammar } from "../grammar.ts";
import {
  checkFusing,
  findLapsesBy,
  findUnbracketed,
  type LapseCheck,
  operandsIn,
  readOperator,
} from "../lapses.ts";
import type { StockNode } from "../parts.ts";

const COMPARISON = /^(?:[=!<>]=|[<>])$/;
const BLOCK_LIKE = /^(?:(?:unsafe_|const_)?block|(?:if|match|loop|while|for)_expression)$/;
const INFIX = /^(?:(?:binary|range|assignment)_expression|compound_assignment_expr)$/;
const PREFIX = /^(?:unary|reference|closure|return|break)_expression$/;
const POSTFIX = /^(?:field|try|await|call|index|type_cast)_expression$|^generic_function$/;

export const findLapses: Grammar["findLapses"] = findLapsesBy([
  ["binary_expression", checkOperands],
  ["unary_expression reference_expression", checkFusing(["<-", "/*"])],
  ["field_expression try_expression await_expression call_expression index_expression", checkReceiver],
  [
    "range_expression",
    (node) =>
      node.namedChildren.some(({ type }) => type === "range_expression")
        ? "Ranges cannot be chained"
        : undefined,
  ],
  ["if_expression while_expression match_expression for_expression", checkHeader],
  ["let_declaration", checkLetElse],
  ["match_arm", (node) => checkStart(node.childForFieldName("value"))],
  ["expression_statement", (node) => checkStart(node.firstNamedChild)],
  ["block", (node) => checkStart(operandsIn(node).at(-1))],
  ["block declaration_list", checkMacroEnds],
  ["await_expression", checkAwait],
]);

function checkOperands(node: StockNode): string | undefined {
  const operator = readOperator(node);
  if (!COMPARISON.test(operator) && operator !== "<<") return undefined;
  const operands = operandsIn(node);
  if (operator !== "<<" && operands.some((operand) => COMPARISON.test(readOperator(operand))))
    return "Comparisons cannot be chained";
  let last = operands[0];
  while (last && (INFIX.test(last.type) || PREFIX.test(last.type))) last = operandsIn(last).at(-1);
  const opensGenerics =
    (operator === "<" || operator === "<<") &&
    last?.type === "type_cast_expression" &&
    /[^\W_]$/.test(last.text);
  return opensGenerics ? "A `<` after a cast would start type arguments" : undefined;
}

function checkReceiver({ firstChild }: StockNode): string | undefined {
  return firstChild?.type === "type_cast_expression" ? "A cast needs parentheses here" : undefined;
}

function checkHeader(node: StockNode): ReturnType<LapseCheck> {
  const header = node.childForFieldName("condition") ?? node.childForFieldName("value");
  const [at] = findUnbracketed(header, "struct_expression", listOpenOperands);
  return at && { message: "The brace of a struct would start the block", at };
}

function listOpenOperands(node: StockNode): (StockNode | null)[] {
  if (POSTFIX.test(node.type)) return [node.firstChild];
  return INFIX.test(node.type) || PREFIX.test(node.type) || node.type.startsWith("let_")
    ? node.namedChildren
    : [];
}

function checkLetElse(node: StockNode, text: string): string | undefined {
  const value = node.childForFieldName("alternative") && node.childForFieldName("value");
  const isRefused = value && (text[value.endIndex - 1] === "}" || /^(?:&&|\|\|)$/.test(readOperator(value)));
  return isRefused ? "The value before the `else` of a `let` needs parentheses" : undefined;
}

/** A statement or an arm that starts with a block ends with it, unless a `.` or a `?` follows. */
function checkStart(expression: StockNode | null | undefined): string | undefined {
  let first = expression;
  while (first && (INFIX.test(first.type) || /^(?:type_cast|call|index)_expression$/.test(first.type)))
    first = first.firstChild;
  return first && first !== expression && BLOCK_LIKE.test(first.type)
    ? "The expression would end with its first block"
    : undefined;
}

function checkMacroEnds(list: StockNode, text: string): string | undefined {
  const items = operandsIn(list);
  const lacksEnd = items.some(
    (item, index) =>
      item.type === "macro_invocation" &&
      text[item.endIndex - 1] !== "}" &&
      (items[index + 1] ? items[index + 1]?.type !== "empty_statement" : list.type !== "block"),
  );
  return lacksEnd ? "A `;` is missing after a macro" : undefined;
}

function checkAwait(node: StockNode, text: string): string | undefined {
  let owner = node.parent;
  while (owner && !/^(?:function_item|closure_expression|async_block)$/.test(owner.type))
    owner = owner.parent;
  const head = owner?.childForFieldName("parameters");
  return !owner || !head || /\basync\b/.test(text.slice(owner.startIndex, head.startIndex))
    ? undefined
    : "`await` is allowed only in what is `async`";
}
