import type { Diagnostic, EmbeddedText, Span } from "@rulemark/diagnostics";
import type {
  Language,
  Scopes,
  SnippetReading,
  SnippetText,
  SyntaxNode,
  SyntaxTree,
  Variables,
} from "@rulemark/syntax";
import type { Pattern, Program, Snippet, SnippetPart } from "../ast.ts";
import type { Sandbox } from "../builtins/sandbox.ts";
import type { Problem } from "../problems/problem.ts";
import { RunError, type Site } from "../problems/run-error.ts";
import type { Fail } from "../problems/runtime.ts";
import type { Evaluator, Frame, Matcher } from "../runtime/frame.ts";
import type { Value } from "../runtime/values.ts";
import type { Callee, LibraryIndex, LibrarySource } from "./library-index.ts";
import type { Scope, VariableName } from "./scope.ts";

/** Where a piece of pattern is being compiled. */
export interface Context {
  readonly compilation: Compilation;
  /** The rule or library whose text it is in. */
  readonly program: Program;
  readonly scope: Scope;
  /** Whether a `return` here ends the enclosing function. */
  readonly canReturn: boolean;
  /** Inside an argument, which is compiled both as a matcher and as a value, and need only be good as one. */
  readonly isArgument: boolean;
  /**
   * The pattern is tried on one given piece of code, as after `<:`, so a loose snippet must look inside parentheses
   * and casts itself. Under a search it need not, since the search goes on to the code inside them.
   */
  readonly isAimed?: boolean;
  report(problem: Problem): void;
}

/** All that is gathered while one rule compiles. */
export interface Compilation {
  readonly program: Program;
  readonly language: Language;
  /** The language's name for people. */
  readonly title: string;
  readonly options: CompileOptions;
  readonly libraries: LibraryIndex;
  readonly problems: Diagnostic[];
  readonly bodies: Map<Callee["definition"], CompiledBody>;
  readonly snippets: Map<Snippet, ReadSnippet>;
  /** Snippets that say what the rule looks for, and are warned of when they are not code. */
  readonly rootSnippets: Set<Snippet>;
  /** By operand, the context inside each `bubble`. */
  readonly bubbles: Map<Pattern, Context>;
  readonly scopes: { readonly scope: Scope; readonly program: Program }[];
  /** The texts of the other rules and libraries that it calls. */
  readonly dependencies: Set<EmbeddedText>;
  /** What the rule turned out to use. */
  readonly uses: Set<
    "effects" | "reports" | "limit" | "runaway-regex" | "scopes" | "variables" | "aliases" | "remote-module"
  >;
  /** What each call that reports gives as its severity, where that is a literal. */
  readonly severities: Set<string | undefined>;
  readonly scripts: Callee[];
  /** The `contains`, `sequential` or `multifile` that the root comes down to, if any. */
  head?: Pattern;
  /** The pattern that is tried on each node; absent when the rule is tried on the whole file. */
  entry?: Pattern;
  /** Limits that count files, and are applied around the whole search. */
  fileLimits: readonly Pattern[];
  /** Loaded after compiling, and only if they are used. */
  sandbox?: Sandbox;
  analyseScopes?: (tree: SyntaxTree) => Scopes;
  analyseVariables?: (tree: SyntaxTree) => Variables;
  contextFor(program: Program, parameters: readonly VariableName[]): Context;
  report(problem: Problem, program: Program): void;
  /** Each kind of pattern compiles its parts through these two, and so needs to know no other kind. */
  compilePattern(pattern: Pattern, context: Context): Matcher;
  compileValue(pattern: Pattern, context: Context): Evaluator;
}

export interface CompileOptions {
  /** Keep the array: it is indexed once for all the rules that are given it. */
  readonly libraries: readonly LibrarySource[];
  readonly match?: Program["match"];
  /** The names that `$options.…` may read. */
  readonly optionNames?: readonly string[];
  /** The project names remote modules, so an unknown name may be one of theirs. */
  readonly hasRemoteModules?: boolean;
  readonly observer?: Observer;
}

type MetavariablePart = SnippetPart & { readonly kind: "metavariable" };

export interface ReadSnippet {
  readonly text: SnippetText;
  readonly metavariables: readonly MetavariablePart[];
  /** Set when the snippet is nothing but one metavariable. */
  readonly onlyVariable?: MetavariablePart;
  readonly readings: readonly SnippetReading[];
  /** False when it has no reading, or only one that any text has. */
  readonly isCode: boolean;
}

export interface CompiledBody {
  /** Filled in after the body is registered, so that a definition can call itself. */
  match: Matcher;
  readonly context: Context;
}

/** A pattern or, with `piece`, one demand that a snippet makes of the code. */
export interface Part {
  readonly pattern: Pattern;
  readonly context: Context;
  readonly piece?: SnippetPiece;
}

export type SnippetPiece = { readonly reading: SnippetReading; readonly wanted: SyntaxNode } & (
  | { readonly demand: "kind" | "node" | "markers" | "extras" }
  /** Tried on the code that owns the field; a list without `field` is a node's children. */
  | { readonly demand: "field" | "list"; readonly field: string | undefined }
  | { readonly demand: "variable"; readonly name: string }
);

/** Wraps each compiled part, to learn what a run did. Searches then take no short cuts. */
export type Observer = <Subject extends Value>(
  part: Part,
  matcher: (value: Subject, frame: Frame) => boolean,
) => (value: Subject, frame: Frame) => boolean;

export function compilePattern(pattern: Pattern, context: Context): Matcher {
  return context.compilation.compilePattern(pattern, context);
}

export function compileValue(pattern: Pattern, context: Context): Evaluator {
  return context.compilation.compileValue(pattern, context);
}

/** Stands in for what did not compile. It never runs, since a pattern with an error is not run. */
export const NEVER = (): false => false;

export function reject(context: Context, problem: Problem): typeof NEVER {
  context.report(problem);
  return NEVER;
}

export function siteOf({ program }: Context, { start, end }: Span): Site {
  return { source: program.source, span: { start, end } };
}

/** Raises run-time errors that point at this part of the pattern. */
export function failerAt(context: Context, span: Span): Fail {
  const site = siteOf(context, span);
  return (fault) => {
    throw new RunError(site, fault);
  };
}
