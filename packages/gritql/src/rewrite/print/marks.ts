import type { Law, Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";

/** A stretch of the printed text, and what it must be once that text is parsed. */
export interface Mark {
  start: number;
  end: number;
  /**
   * A `replacement` and a `capture` are each one piece of the tree, and an `addition` should be. A `string` is one
   * node, and a `comment` is still a comment. A `free` part is what it was. A `terminator` ends something.
   */
  readonly role:
    | "replacement"
    | "capture"
    | "addition"
    | "string"
    | "comment"
    | "free"
    | "guard"
    | "terminator";
  /** The code that it was, or that it replaces. */
  readonly before?: SyntaxNode;
  /** For several items that were parted by commas, the node that they were in. */
  readonly list?: SyntaxNode;
  /** Whether it is in a place for one node only. */
  readonly isSingle?: boolean;
  /** The brackets that were put around it: the opening one, and the span with both. */
  brackets?: Span & { readonly open: string };
  /** The decision that is the likeliest to mend it. */
  readonly decision?: string;
  /** The replacement that it is a part of. */
  readonly within?: Mark;
}

/** A place at which the printer had several ways to go on. The first way is to add nothing. */
export interface Decision {
  readonly key: string;
  readonly count: number;
  /** The law that another way than the first is there to keep. */
  readonly law: Law;
  /** Whether the last way loses something. */
  readonly isLastLossy?: boolean;
  offset: number;
}

/** By key, the ways that were chosen. */
export type Choices = ReadonlyMap<string, number>;
