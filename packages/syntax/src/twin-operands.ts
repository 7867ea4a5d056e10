// `$a === $a` has no word but its operator, which is in nearly every file. The text around an operator mostly shows
// that its operands differ, so neither is the file parsed nor the place visited.

import type { SnippetReading } from "./language.ts";
import type { SyntaxNode } from "./tree.ts";

const COMPARISON = /^(?:[=!]==?|[<>]=)$/;

/** A token that ends the operand of any comparison, or a line that starts another statement. */
const OPERAND_END = /\s*(?:[)\]},;:]|&&|\|\||\?\s)| *\n\s*(?!(?:as|in|instanceof|satisfies)\b)[A-Za-z]/;
/** Each of these goes on in the next line. */
const PREFIX = /(?:async|await|class|delete|function|new|typeof|void|yield)\b/;
/** A name with its properties, or a plain string. In `a?.5:1`, the dot is a number's. */
const SIMPLE_OPERAND = new RegExp(
  String.raw`\s*(?:-? *(?!${PREFIX.source})(?:[\w$]+(?:\.|\?\.(?!\d)))*([\w$]+)|"[^"\\\n]*"|'[^'\\\n]*')(?:${OPERAND_END.source})`,
  "y",
);

/** The operator, if the snippet is JavaScript that compares a variable with itself. */
export function findTwinOperator({ node, holes }: SnippetReading): string | undefined {
  if (node.tree.language.name !== "js" || node.kind !== "binary_expression") return undefined;
  const nameAt = (operand: SyntaxNode | undefined): string | undefined =>
    holes.find(({ start, end }) => start === operand?.start && end === operand.end)?.metavariable.name;
  const [name, operator] = [nameAt(node.child("left")), node.child("operator")?.text ?? ""];
  const isTwin = /^(?!_$)\w+$/.test(name ?? "") && name === nameAt(node.child("right"));
  return isTwin && COMPARISON.test(operator) ? operator : undefined;
}

/** False only if the operands of the comparison between these offsets end in different tokens. */
export function mayHaveTwinOperands(text: string, start: number, end: number): boolean {
  SIMPLE_OPERAND.lastIndex = end;
  const right = SIMPLE_OPERAND.exec(text);
  if (!right) return true;
  let leftEnd = start;
  while (text[leftEnd - 1] === " ") leftEnd--;
  const last = text.charAt(leftEnd - 1);
  // A comment, or space of another kind, may stand between the operand and the operator.
  if (!/[!-.0-~]/.test(last)) return true;
  const [, name] = right;
  return name === undefined ? last === '"' || last === "'" : text.endsWith(name, leftEnd);
}
