import type { ParseError } from "../../tree.ts";
import type { StockNode } from "../parts.ts";
import { BAD_INDENTATION, EMPTY_BLOCK, STRAY_LINE_BREAK } from "../problems.ts";
import type { PlainNode, TreeReader } from "../tree-reader.ts";
import { LINE_TOKENS } from "./python-disguise.ts";

/** These only spare the tree a question about each line. */
const LOOKS_UNFINISHED =
  /[-+*/%@&|^~<>=.,]$|\b(?:and|or|not|i[nsf]|else|elif|while|for|await|from|import|as|with|assert|del|lambda\b.*)$/;
const LOOKS_CONTINUED = /^\s*(?:[-+*/%&|^<>=.,:!([]|(?:and|or|i[ns]|not|as|if(?!.*:)|else(?!\s*:))\b)/;

const CLAUSES = new Set(["elif_clause", "else_clause", "except_clause", "finally_clause"]);
/** The kinds that a block can lie in. */
const COMPOUNDS = new Set([
  ...CLAUSES,
  ...["if", "for", "while", "try", "with", "match"].map((keyword) => `${keyword}_statement`),
  ...["function", "class", "decorated"].map((what) => `${what}_definition`),
  "case_clause",
  "block",
]);

/** The stock grammar takes empty blocks, and lines at any indentation, for valid. */
export function indentationErrors(root: PlainNode, reader: TreeReader, text: string): ParseError[] {
  const errors: ParseError[] = [];
  const expect = ({ start }: PlainNode, wanted: string | undefined): void => {
    const found = indentationBefore(start, text);
    if (found !== undefined && found !== wanted)
      errors.push({ start, end: start + 1, message: BAD_INDENTATION });
  };
  const check = (node: PlainNode): void => {
    const children = reader.children(node).filter(({ isNamed, isExtra }) => isNamed && !isExtra);
    const [first] = children;
    if (node === root || node.type === "block") {
      const wanted = node === root ? "" : first && indentationBefore(first.start, text);
      if (!first && node !== root) errors.push({ start: node.start, end: node.start, message: EMPTY_BLOCK });
      for (const statement of children) expect(statement, wanted);
    }
    for (const child of children) {
      if (CLAUSES.has(child.type)) expect(child, indentationBefore(node.start, text));
      if (COMPOUNDS.has(child.type)) check(child);
    }
  };
  check(root);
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

/** Undefined where the offset does not start a logical line. */
function indentationBefore(offset: number, text: string): string | undefined {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  const startsLine = start === 0 || (text[start - 1] === "\n" && text[start - 2] !== "\\");
  const followsComment =
    text[start - 2] === "\\" && text.slice(text.lastIndexOf("\n", start - 2) + 1, start).includes("#");
  return startsLine || followsComment ? text.slice(start, offset) : undefined;
}
