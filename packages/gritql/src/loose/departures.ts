// A departure is a place where code differs from the loose snippet that matched it. A rewrite must keep each.
import type { SyntaxNode } from "@rulemark/syntax";
import type { Context } from "../compile/context.ts";
import type { CodeList } from "../runtime/bindings.ts";
import type { Frame } from "../runtime/frame.ts";

export type Departure = {
  /** The snippet's node. */
  readonly wanted: SyntaxNode;
  /** The code that stands in its place. */
  readonly code: SyntaxNode;
  /** What the snippet does not name, and would be gone if the code were replaced as a whole. */
  readonly passed?: readonly SyntaxNode[];
} & (
  | { readonly how: "wrapped"; readonly inner: SyntaxNode }
  /** `claims` has, for each item of the snippet's list, the code that it matched. */
  | { readonly how: "list"; readonly list: CodeList; readonly claims: readonly (readonly SyntaxNode[])[] }
  /** `isBound` tells whether a name means the same module or member where the code stands. */
  | { readonly how: "alias"; isBound(name: string): boolean }
  | { readonly how: "field" | "key" | "shorthand" | "unbraced" | "element" }
);

export interface Departed {
  readonly kind: "departed";
  readonly departure: Departure;
}

/** Gives true, so that it can end a test. Only a rule that rewrites needs the note. */
export function noteDeparture(departure: Departure, { run }: Frame, { compilation }: Context): true {
  if (compilation.uses.has("effects")) run.journal.push({ kind: "departed", departure });
  return true;
}
