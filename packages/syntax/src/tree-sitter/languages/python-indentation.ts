import type { ParseError } from "../../tree.ts";
import type { StockNode } from "../parts.ts";
import { BAD_INDENTATION, EMPTY_BLOCK, STRAY_LINE_BREAK } from "../problems.ts";
import { LINE_TOKENS } from "./python-disguise.ts";

/** These only spare the tree a question about each line. */
const LOOKS_UNFINISHED =
  /[-+*/%@&|^~<>=.,]$|\b(?:and|or|not|i[nsf]|else|elif|while|for|await|from|import|as|with|assert|del|lambda\b.*)$/;
const LOOKS_CONTINUED = /^\s*(?:[-+*/%&|^<>=.,:!([]|(?:and|or|i[ns]|not|as|if(?!.*:)|else(?!\s*:))\b)/;

const CLAUSES = ["elif_clause", "else_clause", "except_clause", "finally_clause"];

/** The stock grammar takes empty blocks, and lines at any indentation, for valid. */
export function indentationErrors(root: StockNode, text: string): ParseError[] {
  const errors: ParseError[] = [];
  const expect = ({ startIndex: start }: StockNode, wanted: string | undefined): void => {
    const found = indentationBefore(start, text);
    if (found !== undefined && found !== wanted)
      errors.push({ start, end: start + 1, message: BAD_INDENTATION });
  };
  for (const statement of statementsOf(root)) expect(statement, "");
  for (const node of root.descendantsOfType(["block", ...CLAUSES])) {
    if (node.type !== "block") {
      expect(node, indentationBefore(node.parent?.startIndex ?? 0, text));
      continue;
    }
    const [first, ...others] = statementsOf(node);
    const wanted = first && indentationBefore(first.startIndex, text);
    if (!first) errors.push({ start: node.startIndex, end: node.startIndex, message: EMPTY_BLOCK });
    for (const statement of others) expect(statement, wanted);
  }
  return errors.sort((a, b) => a.start - b.start);
}

/** The stock grammar goes on in the next line after an operator, where Python needs brackets for that. */
export function strayLineBreaks(root: StockNode, text: string): ParseError[] {
  const errors: ParseError[] = [];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(LINE_TOKENS)) {
    if (/^[([{]$/.test(token)) depth++;
    else if (/^[)\]}]$/.test(token)) depth--;
    if (depth > 0 || !/^[#\n]/.test(token)) continue;
    const start = index + token.length - 1;
    const before = text.slice(Math.max(0, index - 40), index).trimEnd();
    if (!LOOKS_UNFINISHED.test(before) && !LOOKS_CONTINUED.test(text.slice(start, start + 200))) continue;
    const holder = root.descendantForIndex(start, start + 1);
    const colon = holder?.children.findLast(({ type }) => type === ":");
    const isAfterHeader =
      colon !== undefined &&
      colon.endIndex <= start &&
      /_(?:statement|clause|definition)$/.test(holder?.type ?? "");
    if (holder && !isAfterHeader && !/^(?:module|block|decorat|string)/.test(holder.type))
      errors.push({ start, end: start + 1, message: STRAY_LINE_BREAK });
  }
  return errors;
}

function statementsOf(block: StockNode): StockNode[] {
  return block.namedChildren.filter(({ isExtra }) => !isExtra);
}

/** Undefined where the offset does not start a logical line. */
function indentationBefore(offset: number, text: string): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const startsLine = start === 0 || (text[start - 1] === "\n" && text[start - 2] !== "\\");
  const followsComment =
    text[start - 2] === "\\" && text.slice(text.lastIndexOf("\n", start - 2) + 1, start).includes("#");
  return startsLine || followsComment ? text.slice(start, offset) : undefined;
}
