import type { Snippet, SnippetPart } from "../ast.ts";
import type { Token } from "./lexer.ts";

const SNIPPET_SPECIAL = /\\([n$\\`"])|\$\[([A-Za-z_]\w*)\]|\$(\.\.\.)?([A-Za-z_]\w*)|\$\.\.\./g;

/** Reads escapes and metavariables in one pass, so that neither can produce the other. */
export function snippetOf(token: Token): Snippet {
  const open = token.text.search(/[`"]/) + 1;
  const body = token.text.slice(open, -1);
  const base = token.start + open;
  const parts: SnippetPart[] = [];
  let readTo = 0;
  const addText = (text: string, from: number, to: number): void => {
    if (text === "") return;
    const last = parts.at(-1);
    if (last?.kind === "text") parts[parts.length - 1] = { ...last, text: last.text + text, end: base + to };
    else parts.push({ kind: "text", text, start: base + from, end: base + to });
  };
  for (const { 0: whole, 1: escaped, 2: bracketed, 3: dots, 4: plain, index } of body.matchAll(
    SNIPPET_SPECIAL,
  )) {
    addText(body.slice(readTo, index), readTo, index);
    readTo = index + whole.length;
    const span = { start: base + index, end: base + readTo };
    if (escaped === "n") parts.push({ kind: "line-break", ...span });
    else if (escaped) addText(escaped, index, readTo);
    else if (dots && plain && plain !== "_")
      parts.push({ kind: "metavariable", name: plain, isBracketed: false, isRest: true, ...span });
    else {
      const name = bracketed ?? (dots ? undefined : plain) ?? "...";
      parts.push({ kind: "metavariable", name, isBracketed: !!bracketed, ...span });
    }
  }
  addText(body.slice(readTo), readTo, body.length);
  return { kind: "snippet", isRaw: token.text.startsWith("raw"), parts, start: token.start, end: token.end };
}

export function stringOf(token: Token): string {
  return token.text.slice(1, -1).replace(/\\(["\\])/g, "$1");
}
