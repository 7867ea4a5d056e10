// The same characters are another value in YAML when their quotes change.

import type { TextPart } from "../../rewriting/rules.ts";
import type { SyntaxNode } from "../../tree.ts";

export const STRINGS: readonly string[] = ["string_scalar", "double_quote_scalar", "single_quote_scalar"];

/** What YAML 1.1 or 1.2 reads as something else than a string. */
const TYPED =
  /^(?:true|false|null|yes|no|on|off|y|n|~|<<|=|[-+]?\.(?:inf|nan)|[-+]?(?:0[xob][\da-f_]+|\.?\d[\d_:]*\.?[\d_]*(?:e[-+]?\d+)?)|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i;
const BREAKS_PLAIN = /^$|^[\s,[\]{}#&*!|>'"%@`]|^[-?:](?:\s|$)|\s$|:(?:\s|$)|\s#/;

export function canBeUnquoted(text: string): boolean {
  return !BREAKS_PLAIN.test(text) && !TYPED.test(text) && !/[,[\]{}\\\n]/.test(text);
}

export function readQuote({ kind, text }: SyntaxNode): string {
  return kind === "double_quote_scalar" || kind === "single_quote_scalar" ? text.charAt(0) : "";
}

export function joinString(parts: readonly TextPart[], quote: string): string | undefined {
  if (parts.some(({ source }) => source && !/(?<!block)_scalar$/.test(source.kind) && isStructure(source)))
    return undefined;
  const pieces = parts.map(({ text, source, isWhole }) => {
    const from = source ? readQuote(source) : quote;
    return { from, text: source && isWhole && from !== "" ? text.slice(1, -1) : text };
  });
  const spell = (to: string): string => pieces.map(({ from, text }) => requote(text, from, to)).join("");
  // Only double quotes can hold an escape such as `\n`.
  const hasEscapes = pieces.some(
    ({ from, text }) => from === '"' && /\\[^"\\]/.test(text.replace(/\\\\/g, "")),
  );
  if (hasEscapes) return `"${spell('"')}"`;
  if (quote !== "") return quote + spell(quote) + quote;
  const plain = spell("");
  const former = pieces.find(({ from }) => from !== "")?.from;
  if (former ? canBeUnquoted(plain) : !BREAKS_PLAIN.test(plain)) return plain;
  return (former ?? '"') + spell(former ?? '"') + (former ?? '"');
}

function isStructure({ kind }: SyntaxNode): boolean {
  return /^block_|^flow_|^alias$/.test(kind);
}

function requote(text: string, from: string, to: string): string {
  if (from === to) return text;
  const value =
    from === '"' ? text.replace(/\\(["\\])/g, "$1") : from === "'" ? text.replaceAll("''", "'") : text;
  return to === '"' ? value.replace(/["\\]/g, "\\$&") : to === "'" ? value.replaceAll("'", "''") : value;
}
