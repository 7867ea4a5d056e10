import { KEYWORDS, type Token, tokenize } from "@rulemark/gritql";
import type { Highlight, Tint } from "./highlight.ts";
import { highlightWithPrism } from "./prism.ts";

const OPERATORS = ["=>", "<:", "+=", "==", "!=", "<=", ">=", "!"];
const ESCAPE_OR_METAVARIABLE = /\\.|\$(?:(?:\.\.\.)?[A-Za-z_]\w*|\.\.\.|\[\w+\])/gs;

export function highlightGritql(text: string): Highlight[] {
  return tokenize(text).flatMap((token, index, tokens): Highlight[] => {
    const { start, end } = token;
    if (token.kind === "snippet") return highlightSnippet(token);
    if (token.kind === "javascript") return highlightWithPrism(token.text, "js", start);
    const tint = tintOf(token, tokens[index + 1]);
    return tint ? [{ start, end, tint }] : [];
  });
}

function tintOf({ kind, text }: Token, next: Token | undefined): Tint | undefined {
  switch (kind) {
    case "comment":
    case "string":
    case "variable":
      return kind;
    case "number":
    case "regex":
      return "constant";
    case "punctuation":
      return OPERATORS.includes(text) ? "operator" : undefined;
    case "name":
      if (KEYWORDS.includes(text)) return "keyword";
      return next?.text === "(" ? "function" : undefined;
    default:
      return undefined;
  }
}

function highlightSnippet({ text, start, end }: Token): Highlight[] {
  const highlights: Highlight[] = [];
  let from = start;
  for (const { 0: found, index } of text.matchAll(ESCAPE_OR_METAVARIABLE)) {
    if (!found.startsWith("$")) continue;
    if (from < start + index) highlights.push({ start: from, end: start + index, tint: "string" });
    from = start + index + found.length;
    highlights.push({ start: start + index, end: from, tint: "variable" });
  }
  if (from < end) highlights.push({ start: from, end, tint: "string" });
  return highlights;
}
