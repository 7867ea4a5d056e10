import type { Span } from "@rulemark/diagnostics";
import type { LooseRules } from "./loose.ts";
import type { MeaningRules } from "./meaning/pieces.ts";
import type { RewritingRules } from "./rewriting/rules.ts";
import type { SyntaxNode, SyntaxTree } from "./tree.ts";
import type { Variables } from "./variables.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** What is known of a language without a parser. */
export interface LanguageDescription {
  /** As a pattern's `language` line spells it. */
  readonly name: string;
  readonly title: string;
  /** Lower-case fence tags, each with the file extension that an example so tagged gets. */
  readonly fenceTags: Readonly<Record<string, string>>;
  /** Without the dot. The first is for an example that names none. */
  readonly extensions: readonly string[];
  /** How a one-line comment is written; `close` is empty when it runs to the end of the line. */
  readonly comment: { readonly open: string; readonly close: string };
}

/** A language that we have a parser for. */
export interface LanguageInfo extends LanguageDescription {
  /** Loads the parser, once. */
  load(): Promise<Language>;
}

export interface Language {
  readonly name: string;
  readonly vocabulary: Vocabulary;
  /** The path picks the dialect (JSX or not, a Vue file's scripts). Bad code gives `errors`, never a throw. */
  parse(text: string, path: string): SyntaxTree;
  /**
   * Like `parse`, but blocks that hold none of these ascending offsets are parsed only when somebody looks into one.
   * Until then, `errors` lacks theirs. Present where that saves time.
   */
  parseAround?(text: string, offsets: readonly number[]): SyntaxTree;
  /** The snippet as each kind of node that it can be, at most one per kind. Empty when it is not code. */
  readSnippet(snippet: SnippetText): SnippetReading[];
  /** Undefined for a file that is all code. */
  readMarkup?(text: string, path: string): ComponentMarkup | undefined;
  readonly matching: MatchingRules;
  readonly rewriting: RewritingRules;
  /** Present where scope-aware patterns are supported. Loads the analysis, which runs lazily per tree. */
  loadScopes?(): Promise<(tree: SyntaxTree) => Scopes>;
  /** Present where imports can be looked up and changed. Loads the analysis likewise. */
  loadVariables?(): Promise<(tree: SyntaxTree) => Variables>;
  /** Present where files may have markup around their scripts. */
  readonly markup?: {
    isIn(path: string): boolean;
    /** This language, with trees that have the code in the markup too, in the root's field `markup`. */
    load(): Promise<Language>;
  };
}

/** What stands around the scripts of a component, and is no part of its tree. */
export interface ComponentMarkup {
  readonly scripts: readonly Span[];
  readonly comments: readonly Span[];
  /** The white space between tags, in which a comment changes nothing. */
  readonly gaps: readonly Span[];
  readonly comment: LanguageDescription["comment"];
}

/** A snippet's literal code and its metavariables, in order, unescaped and trimmed. */
export type SnippetText = readonly (string | Metavariable)[];

export interface Metavariable {
  /** Without the `$`: a name, `_`, or `...`. */
  readonly name: string;
  /** Set for `$...name`, which stands for any number of items as `$...` does, and captures them. */
  readonly isRest?: boolean;
}

export interface SnippetReading {
  /** The innermost node that spans the snippet, in a tree that is never disposed. */
  readonly node: SyntaxNode;
  /** In source order, one per metavariable. */
  readonly holes: readonly Hole[];
  /** True for a reading that any text has, such as JSX text, which says nothing about the snippet being code. */
  readonly isText?: boolean;
}

/**
 * The span, in the reading's tree, of the stand-in that was parsed in a metavariable's place. The
 * metavariable replaces the outermost node below the reading's own that has exactly this span, and is
 * part of a leaf's text when there is none.
 */
export interface Hole extends Span {
  readonly metavariable: Metavariable;
}

/**
 * A snippet's node matches code of its kind when every field matches, its children in no field are found
 * in order among the code's, and its markers are among the code's. A kind without fields compares its
 * children as a list, and a leaf its text. These rules are a language's exceptions.
 */
export interface MatchingRules {
  /** Whether a snippet's node leaves this field unconstrained, as a function without `async` does. */
  ignoresField(snippet: SyntaxNode, field: string): boolean;
  /** Whether the code may have further items before, between and after those of the snippet's list. */
  isOpenList?(snippet: SyntaxNode): boolean;
  /** Meaningful tokens that no field holds (`get`, `mut`): required when a snippet has them, compared in equality. */
  markers(node: SyntaxNode): readonly string[];
  /**
   * In a list whose separators mean something, as among a macro's tokens, the one between this item and the
   * last. Empty when there is none, and undefined for a first item and in all other lists.
   */
  separatorBefore?(item: SyntaxNode): string | undefined;
  /** Children in no field that are layout, such as a string's quotes. Never compared. */
  readonly layoutKinds?: ReadonlySet<string>;
  /**
   * For a node that is compared as text even if it has children, the part of it that counts: a string
   * without its quotes, `debugger` without its `;`. Undefined for all others.
   */
  leafSpan?(node: SyntaxNode): Span | undefined;
  /** The kinds that a snippet's node of this kind matches, its own included, where there are several. */
  equivalentKinds?(kind: string): readonly string[] | undefined;
  /** Which tokens and white space count when two pieces of code are compared. */
  readonly meaning?: MeaningRules;
  /** The text between a comment's delimiters, for `comment(content=…)`. */
  commentContent?(comment: SyntaxNode): Span;
  readonly loose?: LooseRules;
}

/** Each answers false for a node that is not a variable's name. */
export interface Scopes {
  isGlobal(name: SyntaxNode): boolean;
  isReassigned(name: SyntaxNode): boolean;
  isUnreferenced(name: SyntaxNode): boolean;
}
