import type { EmbeddedText, Span } from "@rulemark/diagnostics";

/** Every span is in `source.text`. */
export interface Program {
  readonly source: EmbeddedText;
  readonly engine?: Name;
  readonly language?: LanguageLine;
  readonly definitions: readonly Definition[];
  /** Absent in a library. */
  readonly root?: Pattern;
  /** How its snippets match. The file around the text says so. */
  readonly match?: "strict" | "loose";
}

export interface Name extends Span {
  readonly text: string;
}

export interface LanguageLine extends Span {
  readonly name: Name;
  readonly flavors: readonly Name[];
}

export type Definition = GritDefinition | JavaScriptDefinition;

interface DefinitionHead extends Span {
  readonly name: Name;
  readonly parameters: readonly Variable[];
}

export interface GritDefinition extends DefinitionHead {
  readonly kind: "pattern" | "predicate" | "function";
  readonly body: Group;
}

export interface JavaScriptDefinition extends DefinitionHead {
  readonly kind: "javascript";
  readonly code: string;
}

/** A predicate is a pattern that ignores the value it is run on, so one union holds both. */
export type Pattern = Span &
  (
    | Snippet
    | Variable
    | Call
    | Group
    | Regex
    | { readonly kind: "string"; readonly value: string }
    | { readonly kind: "number"; readonly value: number }
    | { readonly kind: "boolean"; readonly value: boolean }
    /** `empty` is `.`; `always` and `never` are `Top` and `Bottom`, and the predicates `true` and `false`. */
    | { readonly kind: "undefined" | "empty" | "wildcard" | "always" | "never" | "dots" }
    | { readonly kind: "list"; readonly items: readonly Pattern[] }
    | { readonly kind: "map"; readonly entries: readonly { readonly key: Name; readonly value: Pattern }[] }
    | { readonly kind: "key"; readonly container: Pattern; readonly key: Name | Variable }
    | { readonly kind: "index"; readonly container: Pattern; readonly index: Pattern }
    | Each<UnaryKind, { readonly operand: Pattern }>
    | Each<"contains" | "within", { readonly operand: Pattern; readonly until?: Pattern }>
    | { readonly kind: "bubble"; readonly parameters: readonly Variable[]; readonly operand: Pattern }
    | { readonly kind: "if"; readonly condition: Pattern; readonly yes: Pattern; readonly no?: Pattern }
    | { readonly kind: "as"; readonly operand: Pattern; readonly variable: Variable }
    | { readonly kind: "limit"; readonly operand: Pattern; readonly count: number }
    | Each<BinaryKind, { readonly left: Pattern; readonly right: Pattern }>
    | {
        readonly kind: "arithmetic";
        readonly operator: Arithmetic;
        readonly left: Pattern;
        readonly right: Pattern;
      }
    | {
        readonly kind: "compare";
        readonly operator: Comparison;
        readonly left: Pattern;
        readonly right: Pattern;
      }
  );

/** One member of the union per kind, so that a test of `kind` narrows it. */
type Each<Kind, Fields> = Kind extends string ? { readonly kind: Kind } & Fields : never;

export type UnaryKind =
  "not" | "maybe" | "some" | "every" | "includes" | "after" | "before" | "like" | "return";

/** `rewrite` and `append` run their left side on the value; the `-variable` forms are predicates that read it. */
export type BinaryKind =
  "where" | "match" | "assign" | "rewrite" | "append" | "rewrite-variable" | "append-variable";

export type Arithmetic = "+" | "-" | "*" | "/" | "%";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export type PatternOf<Kind extends Pattern["kind"]> = Pattern & { readonly kind: Kind };

export interface Variable extends Span {
  readonly kind: "variable";
  /** Without the `$`. */
  readonly name: string;
}

export interface Snippet extends Span {
  readonly kind: "snippet";
  readonly isRaw: boolean;
  readonly parts: readonly SnippetPart[];
}

export type SnippetPart = Span &
  (
    | { readonly kind: "text"; readonly text: string }
    /** The escape `\n`. */
    | { readonly kind: "line-break" }
    /** The name may be `_` or `...`. `$...name` is a rest. */
    | {
        readonly kind: "metavariable";
        readonly name: string;
        readonly isBracketed: boolean;
        readonly isRest?: boolean;
      }
  );

export interface Regex extends Span {
  readonly kind: "regex";
  readonly source: string | Snippet;
  /** Absent when the regex is followed by no parentheses. */
  readonly captures?: readonly Variable[];
}

export interface Call extends Span {
  readonly kind: "call";
  /** `module.name` for a call into a remote module. */
  readonly name: Name;
  readonly arguments: readonly Argument[];
  readonly isPredicate: boolean;
}

export interface Argument extends Span {
  readonly name?: Name;
  readonly value: Pattern;
}

export interface Group extends Span {
  readonly kind: "and" | "or" | "any" | "sequential" | "multifile";
  readonly operands: readonly Pattern[];
  readonly isPredicate: boolean;
}
