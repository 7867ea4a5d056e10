import type { Edit, Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "../tree.ts";

/**
 * What the one rewriter must know of a language. There is no table of precedence: a result is parsed, and
 * brackets are added where the parser shows that they are needed.
 */
export interface RewritingRules {
  /** Present where indentation is syntax. */
  readonly indentation?: IndentationRules;
  /** One level of indentation in a file that has none yet. Two spaces by default. */
  readonly usualIndentation?: string;
  /** Whether a replacement keeps the widths that it is indented by, since they line up with other text. */
  readonly keepsWidths?: boolean;
  /** Kinds whose lines are content that must not move, such as a string of several lines. */
  readonly verbatimKinds?: readonly string[];
  /** Kinds that are a text between quotes, with or without a prefix. */
  readonly stringKinds?: readonly string[];
  /** Whether a backslash lets this string hold its own quote. */
  takesEscapes?(string: SyntaxNode): boolean;
  /** Whether this text has another value between another kind of quotes. */
  dependsOnQuotes?(text: string): boolean;
  /** The quote that no string can have in this node's place, since it would end the attribute around it. */
  findOuterQuote?(node: SyntaxNode): string | undefined;
  /** Where a string may lack quotes: whether this text is still a string without them. */
  canBeUnquoted?(text: string): boolean;
  /**
   * Where quotes change what text means: the string that these parts make, with this quote if that keeps their
   * value. Undefined when a part cannot be inside a string.
   */
  joinString?(parts: readonly TextPart[], quote: string): string | undefined;
  /** Groups of kinds that take each other's modifiers and types, as a function and an arrow function do. */
  readonly families?: readonly (readonly string[])[];
  /** Kinds that make one value of several, so that code which merges into one has changed its meaning. */
  readonly joiningKinds?: readonly string[];
  /** Kinds that need a comma after their only item. */
  readonly tupleKinds?: readonly string[];
  /** Lists that cannot be empty, and whose brackets go with their last item. */
  readonly vanishingKinds?: readonly string[];
  /** Whether this node is the one statement of an `if` or the like, where several need braces. */
  isBranch?(node: SyntaxNode): boolean;
  /** What ends a branch that loses its braces, where that is not a semicolon. */
  terminatorAfter?(branch: SyntaxNode): string | undefined;
  /** Whether a line break after a value ends the statement even between brackets, unless a comma comes first. */
  readonly endsAtLineBreaks?: boolean;
  /** Whether a statement may lack its semicolon, and can then run into the next. */
  readonly hasOpenStatements?: boolean;
  /** Code around a replacement that is several items, such as two arguments, with `…` in their place. */
  readonly itemContexts?: readonly string[];
  /** Whether text appended to this node starts on a new line. */
  isStatement(node: SyntaxNode): boolean;
  listLayout(owner: SyntaxNode, field: string): ListLayout;
  /** The brackets that may keep code whole in this node's place, the best first. Parentheses by default. */
  bracketsAt?(place: SyntaxNode): readonly Brackets[] | undefined;
  /** The kinds that those brackets make, besides parenthesized code, tuples and blocks. */
  readonly bracketedKinds?: readonly string[];
  /** For a node or token that a snippet left free. Undefined when it has meaning, or is plain punctuation. */
  roleOfFreePart?(part: SyntaxNode): FreeRole | undefined;
  /**
   * Why code that has the right tree is wrong in its new place all the same: the parser is more lenient than
   * the language, or the code means something else there. Brackets are tried before the fix is withheld.
   */
  objectTo?(move: Move): string | undefined;
  /** Why a capture can never stand in this place of a replacement, whatever brackets it gets. */
  refuseCapture?(capture: SyntaxNode, place: SyntaxNode): string | undefined;
  /** For a place where the tree does not show what belongs together, such as among a macro's tokens. */
  judgeStretch?(stretch: Stretch): StretchVerdict;
  /**
   * What captured code must become in a place where its text would mean something else, as between JSX and
   * expressions. Undefined where it can stay as it is.
   */
  translate?(items: readonly SyntaxNode[], place: SyntaxNode): Translation | undefined;
  /** The siblings above a node that belong to it, such as its decorators, in source order. */
  attachmentsAbove?(node: SyntaxNode): readonly SyntaxNode[];
  /** A node that must always be spelled as this one is, such as the name in an element's other tag. */
  twinOf?(node: SyntaxNode): SyntaxNode | undefined;
  /** For a name that is both a key and a value: the key, written out, that must stay when the value changes. */
  keyOfShorthand?(node: SyntaxNode): string | undefined;
  /**
   * What deleting a node takes beyond its text, its comma and its emptied line. `isDeleted` tells
   * which of its siblings go too.
   */
  repairDeletion(node: SyntaxNode, isDeleted: (node: SyntaxNode) => boolean): DeletionRepair | undefined;
  /** The part of the node that this replacement stands for, where that is not all of it. */
  narrowReplacement?(node: SyntaxNode, replacement: string): Span | undefined;
}

/** New text, and stretches of the old. Or why there is no way to say the same there. */
export type Translation = readonly (string | Span)[] | { readonly refusal: string };

export type Brackets = readonly [open: string, close: string];

/** `layout` may be lost, and the loss of a `type` makes a fix unsafe. A `guard` is the `?.` of a chain. */
export type FreeRole = "layout" | "type" | "guard";

/** A capture, or a whole replacement, in the tree of the result. */
export interface Move {
  /** The capture where it stood, or the node that was replaced. */
  readonly before: SyntaxNode;
  readonly after: SyntaxNode;
  /** The node that was replaced and the one that took its place, where each is one node. */
  readonly replaced?: SyntaxNode;
  readonly replacement?: SyntaxNode;
}

/** A capture or a whole replacement in the result, whether or not it is a node there. */
export interface Stretch {
  readonly span: Span;
  /** The innermost node around it. */
  readonly holder: SyntaxNode;
  /** The capture where it stood, or the node that was replaced. */
  readonly before: SyntaxNode | undefined;
  readonly isReplacement: boolean;
  /** The bracket that was put before it to keep it whole. */
  readonly opener?: string;
}

/** Undefined leaves the verdict to the tree. */
export type StretchVerdict = "whole" | { readonly objection: string } | undefined;

/** Some of the text of a new string. */
export interface TextPart {
  readonly text: string;
  /** The node that it comes from, unless the author wrote it. */
  readonly source?: SyntaxNode;
  /** Whether it is all of that node, with any quotes. */
  readonly isWhole?: boolean;
}

export interface IndentationRules {
  /** The width that a further line must be indented by to continue a line that starts with this text. */
  widthOf(lineStart: string): number;
  /** Whether code that starts with this node, and has this text, cannot follow a colon on the same line. */
  needsOwnLine?(first: SyntaxNode, text: string): boolean;
}

export interface ListLayout {
  /** What goes between two items: `"\n"` stands for a new line at the items' indentation. */
  readonly separator: string;
  /** What the last item lacks for another to follow it, such as the `;` of a last CSS declaration. */
  readonly missingEnd?: string;
  /** The list is one name without its brackets, as in `a => a`, and needs these once it is anything else. */
  readonly omittedBrackets?: Brackets;
  /** Where the first item goes when the list is empty, and any text that it needs around it. */
  readonly slot?: { readonly offset: number; readonly before?: string; readonly after?: string };
}

export type DeletionRepair =
  /** The ancestor has nothing left, and is deleted in the node's stead. */
  | { readonly widenTo: SyntaxNode }
  /** This edit, which covers the node, is made exactly. The comments in it are a loss, unless it owns them. */
  | { readonly replaceWith: Edit; readonly ownsComments?: boolean }
  /** Why the code around the node would mean something else without it. */
  | { readonly refusal: string };
