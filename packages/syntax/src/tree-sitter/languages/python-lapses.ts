// Code that the stock grammar reads, and Python refuses.

import type { ParseError } from "../../tree.ts";
import type { StockNode } from "../parts.ts";
import { strayLineBreaks } from "./python-indentation.ts";

const CHECKS: Readonly<Record<string, (node: StockNode) => string | false>> = {
  argument_list: (node) =>
    (/(?:keyword_argument|dictionary_splat) (?!keyword_argument|dictionary_splat|list_splat)\w|dictionary_splat list_splat/.test(
      listKinds(node),
    ) &&
      "A plain argument follows a named one.") ||
    (listKinds(node).includes("as_pattern") && "An argument cannot have `as`."),
  parameters: checkParameters,
  lambda_parameters: checkParameters,
  augmented_assignment: ({ parent }) =>
    /assignment$/.test(parent?.type ?? "") && "An assignment such as `+=` is no value.",
};

export function findLapses(root: StockNode, text: string): ParseError[] {
  const lapses = root.descendantsOfType(Object.keys(CHECKS)).flatMap((node) => {
    const message = CHECKS[node.type]?.(node);
    return message ? [{ start: node.startIndex, end: node.endIndex, message }] : [];
  });
  return [...strayLineBreaks(root, text), ...lapses];
}

function listKinds(node: StockNode): string {
  // Most lists have nothing to check, which their text shows sooner than the tree.
  if (!/[=*]| as /.test(node.text)) return "";
  return node.namedChildren.flatMap(({ isExtra, type }) => (isExtra ? [] : type)).join(" ");
}

function checkParameters(node: StockNode): string | false {
  const parameters = node.namedChildren.filter(({ isExtra }) => !isExtra);
  const rest = parameters.findIndex(({ text }) => text.startsWith("**"));
  if (rest !== -1 && rest < parameters.length - 1) return "A parameter follows the one with `**`.";
  const star = parameters.findIndex(({ text }) => text.startsWith("*"));
  const kinds = parameters.slice(0, star === -1 ? undefined : star).map(({ type }) => type);
  return (
    /default_parameter .*\b(?:identifier|typed_parameter)\b/.test(kinds.join(" ")) &&
    "A parameter without a default follows one that has one."
  );
}
