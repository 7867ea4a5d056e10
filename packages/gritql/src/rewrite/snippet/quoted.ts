import type { Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";

/** The parts of a string literal. */
export interface Quoted {
  /** Such as Python's `f` and Rust's `b`. */
  readonly prefix: string;
  /** Empty for a string without quotes, as YAML has them. */
  readonly quote: string;
  readonly content: Span;
}

export function readQuoted({ kind, text, start, end, tree }: SyntaxNode): Quoted | undefined {
  const { stringKinds, canBeUnquoted } = tree.language.rewriting;
  if (!stringKinds?.includes(kind)) return undefined;
  const opening = canBeUnquoted ? /^()("|'|)/ : /^([A-Za-z]*)("""(?=[\s\S]{3})|'''(?=[\s\S]{3})|"|')/;
  const [, prefix, quote] = opening.exec(text) ?? [];
  if (prefix === undefined || quote === undefined || !text.endsWith(quote)) return undefined;
  return { prefix, quote, content: { start: start + prefix.length + quote.length, end: end - quote.length } };
}
