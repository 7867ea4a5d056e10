import type { Node, Program, Span } from "@oxc-project/types";
import type { ParseError } from "../../tree.ts";
import type { Component } from "../components/scripts.ts";

export interface Dialect {
  readonly lang: "jsx" | "ts" | "tsx" | "dts";
  readonly sourceType: "module" | "script";
}

export interface Options extends Dialect {
  readonly astType: "ts";
  readonly preserveParens: true;
  readonly showSemanticErrors?: boolean;
}

/** What oxc answers, wherever it runs. */
export interface OxcResult {
  readonly program: Program;
  readonly comments: readonly Span[];
  readonly errors: readonly { readonly message: string; readonly labels: readonly Span[] }[];
  /** Says that no node will be looked into any more, which spares reading those that have not been. */
  readonly release?: () => void;
}

/** oxc as `#oxc` provides it: native in Node, WebAssembly in a browser. */
export interface Oxc {
  /** Must have finished before anything is parsed. */
  load(): Promise<void>;
  parse(text: string, options: Options): OxcResult;
  /** For text that may overflow the parser's stack. Undefined if it does, or if there is no safe way to try. */
  parseApart(text: string, options: Options): OxcResult | undefined;
}

/** The code in a component's markup. */
export interface Markup {
  /** Expressions, and the statements of handlers, in source order. */
  readonly nodes: readonly Node[];
  readonly comments: readonly Span[];
  /** What should be code, and does not parse. */
  readonly unread: readonly Span[];
}

/** TS-ESTree, with parentheses as nodes. */
export interface Parsed {
  readonly markup?: Markup;
  /** Undefined when the parser gave up. */
  readonly program: Program | undefined;
  readonly comments: readonly Span[];
  /** Only what cost the tree a part. */
  readonly errors: readonly ParseError[];
  /** The other errors: rules of the language that the code breaks. Some take a second parse. */
  readonly findLapses?: () => readonly ParseError[];
  /** Set when the text was refused for its nesting, which no other dialect would change. */
  readonly isTooDeep?: boolean;
  readonly component?: Component;
  readonly release?: OxcResult["release"];
}

export function failure(errors: readonly ParseError[]): Parsed {
  return { program: undefined, comments: [], errors };
}

/** The bare binding gives the program as JSON, whatever its types say. */
export function fromBinding({
  program,
  comments,
  errors,
}: Omit<OxcResult, "program"> & { program: unknown }): OxcResult {
  return { program: JSON.parse(String(program)).node, comments, errors };
}
