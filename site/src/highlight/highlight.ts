import type { Span } from "@rulemark/diagnostics";
import { highlightGritql } from "./gritql.ts";
import { highlightWithPrism } from "./prism.ts";

export type Tint = "comment" | "keyword" | "string" | "constant" | "function" | "variable" | "operator";

export interface Highlight extends Span {
  readonly tint: Tint;
}

/** Grammars are regular expressions, which can take very long over a large text. */
const MAX_HIGHLIGHTED_LENGTH = 50_000;

/** In order and not overlapping. `tag` is a fence tag or a file extension; an unknown one gives nothing. */
export function highlight(text: string, tag: string): Highlight[] {
  if (text.length > MAX_HIGHLIGHTED_LENGTH) return [];
  const name = tag.toLowerCase();
  return name === "grit" || name === "gritql" ? highlightGritql(text) : highlightWithPrism(text, name);
}
