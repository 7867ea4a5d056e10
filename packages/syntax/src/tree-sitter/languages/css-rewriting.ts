import { deleteFromChain } from "../../rewriting/chains.ts";
import type { Brackets, DeletionRepair, Move, Stretch, StretchVerdict } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";
import type { Grammar } from "../grammar.ts";
import { findLapsesBy } from "../lapses.ts";
import { emptiesField } from "../repairs.ts";

type IsDeleted = (node: SyntaxNode) => boolean;

const MATH =
  /^(?:(?:-\w+-)?calc|min|max|clamp|round|mod|rem|abs|sign|pow|sqrt|hypot|log|exp|a?(?:sin|cos|tan)2?)$/i;
const PARENTHESES: readonly Brackets[] = [["(", ")"]];

export const rewriting: Grammar["rewriting"] = {
  verbatimKinds: ["string_value"],
  stringKinds: ["string_value"],
  takesEscapes: () => true,
  itemContexts: ["a { … }", "a { a: …; }"],
  bracketsAt: (place) => (isInMath(place) || place.parent?.kind.endsWith("_query") ? PARENTHESES : []),
  objectTo,
  judgeStretch,
  repairDeletion,
};

export const findLapses: Grammar["findLapses"] = findLapsesBy([
  [
    "stylesheet",
    ({ namedChildren }) =>
      namedChildren.some(({ type }) => type === "declaration")
        ? "A declaration needs a rule around it"
        : undefined,
  ],
]);

function isInMath({ parent }: SyntaxNode): boolean {
  if (parent?.kind === "call_expression") return MATH.test(parent.child("name")?.text ?? "");
  return parent !== undefined && isInMath(parent);
}

function findDeclaration(node: SyntaxNode | undefined): SyntaxNode | undefined {
  return !node || node.kind === "declaration" ? node : findDeclaration(node.parent);
}

/** The grammar reads all operators from left to right, and allows them anywhere. */
function objectTo({ before, after, replaced }: Move): string | undefined {
  const { kind, parent } = after;
  if (kind === "binary_query" && parent?.kind === "unary_query")
    return "`not` would apply to one condition only";
  if (kind !== "binary_expression" && kind !== "parenthesized_value") return undefined;
  if (!isInMath(after)) {
    const wasMath = isInMath(before) || (before === replaced && before.kind !== kind && holdsSum(after));
    return wasMath && findDeclaration(after) ? "arithmetic needs `calc` around it" : undefined;
  }
  const isFactor = parent?.kind === "binary_expression" && /[*/]/.test(parent.child("operator")?.text ?? "");
  const wasFactor =
    before !== replaced && before.parent?.child("operator")?.text === parent?.child("operator")?.text;
  return isFactor && !wasFactor && holdsSum(after) ? "only a part of the sum would be multiplied" : undefined;
}

function holdsSum(node: SyntaxNode): boolean {
  return (
    node.kind === "binary_expression" &&
    (/[+-]/.test(node.child("operator")?.text ?? "") || node.children.some(holdsSum))
  );
}

/** A selector is a chain, which the grammar groups from the left. Only a comma breaks it. */
function judgeStretch({ holder, span }: Stretch): StretchVerdict {
  const isInChain = holder.kind.endsWith("_selector") && (holder.start < span.start || span.end < holder.end);
  return isInChain && holder.tree.text[span.end] !== "(" ? "whole" : undefined;
}

function repairDeletion(node: SyntaxNode, isDeleted: IsDeleted): DeletionRepair | undefined {
  const { parent, field } = node;
  if (!parent) return undefined;
  if (field === "selectors") return emptiesField(node, isDeleted) ? { widenTo: parent } : undefined;
  if (/^(?:descendant|child|(?:adjacent_)?sibling)_selector$/.test(parent.kind))
    return { refusal: "the rest of the selector would select other elements" };
  return parent.kind === "declaration" && field === "values"
    ? deleteValue(node, parent, isDeleted)
    : undefined;
}

/** A value takes a comma along only when it is all that stands between two. */
function deleteValue(node: SyntaxNode, declaration: SyntaxNode, isDeleted: IsDeleted): DeletionRepair {
  const values = declaration.list("values");
  // The families of a `font` follow its other values without a comma.
  const isFont = declaration.child("name")?.text === "font";
  const startsGroup = (value: SyntaxNode, index: number): boolean =>
    index === 0 || (!isFont && node.tree.text.slice(values[index - 1]?.end, value.start).includes(","));
  const own = values.indexOf(node);
  const start = values.findLastIndex((value, index) => index <= own && startsGroup(value, index));
  const end = values.findIndex((value, index) => index > own && startsGroup(value, index));
  return (
    deleteFromChain(node, values.slice(start, end === -1 ? undefined : end), isDeleted) ??
    deleteFromChain(node, values, isDeleted) ?? { widenTo: declaration }
  );
}
