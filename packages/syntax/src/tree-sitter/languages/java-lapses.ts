import type { Grammar } from "../grammar.ts";
import { checkFusing, checkIsLast, findLapsesBy, operandsIn } from "../lapses.ts";
import type { StockNode } from "../parts.ts";

const STATEMENT_EXPRESSION =
  /^(?:(?:assignment|update|object_creation|switch)_expression|method_invocation)$/;
const PRIMITIVE = /^(?:integral|floating_point|boolean)_type$/;
const STATEMENT_LIST = /^(?:program|block|constructor_body|switch_block_statement_group|\w+_statement)$/;
const UNUSED = "Java allows no unused value as a statement";

export const findLapses: Grammar["findLapses"] = findLapsesBy([
  ["expression_statement", checkStatement],
  [
    "for_statement",
    (node) =>
      [...node.childrenForFieldName("init"), ...node.childrenForFieldName("update")].every(
        ({ type, isNamed }) => !isNamed || STATEMENT_EXPRESSION.test(type) || type.endsWith("_declaration"),
      )
        ? undefined
        : UNUSED,
  ],
  [
    "if_statement while_statement do_statement for_statement enhanced_for_statement labeled_statement",
    checkBranches,
  ],
  ["binary_expression unary_expression instanceof_expression", (node) => checkLoose(operandsIn(node), true)],
  ["ternary_expression cast_expression", (node) => checkLoose(operandsIn(node).slice(-1), false)],
  ["cast_expression", checkCast],
  ["unary_expression update_expression", checkFusing(["--", "++"])],
  ["spread_parameter", checkIsLast("A parameter with `...`")],
]);

function checkStatement(statement: StockNode): string | undefined {
  if (STATEMENT_EXPRESSION.test(statement.firstNamedChild?.type ?? "")) return undefined;
  const { parent } = statement;
  const around = parent?.type === "switch_rule" ? parent.parent?.parent?.parent : undefined;
  const isValue =
    around && (!STATEMENT_LIST.test(around.type) || /^(?:return|yield|throw|assert)_/.test(around.type));
  return isValue || parent?.type === "program" ? undefined : UNUSED;
}

function checkBranches(statement: StockNode): string | undefined {
  const branches =
    statement.type === "labeled_statement"
      ? [statement.lastNamedChild]
      : ["body", "consequence", "alternative"].map((field) => statement.childForFieldName(field));
  return branches.some((branch) => branch?.type.endsWith("_declaration"))
    ? "A declaration needs a block around it"
    : undefined;
}

function checkLoose(operands: readonly StockNode[], refusesLambda: boolean): string | undefined {
  const isLoose = ({ type }: StockNode): boolean =>
    type === "assignment_expression" || (refusesLambda && type === "lambda_expression");
  return operands.some(isLoose) ? "An assignment or a lambda needs parentheses here" : undefined;
}

function checkCast(cast: StockNode, text: string): string | undefined {
  const value = cast.childForFieldName("value");
  const hasSign = value && /[+-]/.test(text.charAt(value.startIndex));
  return hasSign && !PRIMITIVE.test(cast.childForFieldName("type")?.type ?? "")
    ? "A sign after this cast would be read as an operator"
    : undefined;
}
