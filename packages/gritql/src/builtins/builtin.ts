import type { Language, Scopes, SyntaxTree, Variables } from "@rulemark/syntax";
import type { Site } from "../problems/run-error.ts";
import type { Fail, Fault } from "../problems/runtime.ts";
import type { Run } from "../runtime/run.ts";
import type { Value } from "../runtime/values.ts";

/** Where a call stands: matched against a value, as a condition, or as a value. */
export type Role = "pattern" | "predicate" | "function";

/** A definition written in TypeScript: a built-in of the language, or a part of the prelude. */
export interface Builtin {
  readonly roles: readonly Role[];
  readonly parameters: readonly string[];
  /** How many of the parameters, from the first, must be given. */
  readonly required: number;
  /** Other spellings of parameters. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** Parameters that may be given a pattern instead of a value. They then evaluate to undefined. */
  readonly matchers?: readonly string[];
  readonly uses?: "effects" | "reports" | "scopes";
  /** Whether it needs `analyseVariables`, which is loaded only then. */
  readonly needsVariables?: boolean;
  /** Whether it only looks at a list that it is given, and neither keeps nor returns it. */
  readonly holdsNoList?: boolean;
  supports?(language: Language): boolean;
  /** Checks a string argument while the rule loads. */
  checkLiteral?(parameter: string, text: string): Fault | undefined;
  /** As a pattern or predicate, it succeeds by giving `true`. */
  run(values: readonly Value[], call: BuiltinCall): Value;
}

export interface BuiltinCall {
  /** The value that a pattern is tried on. */
  readonly subject: Value;
  readonly run: Run;
  readonly compilation: {
    readonly language: Language;
    readonly analyseScopes?: (tree: SyntaxTree) => Scopes;
    readonly analyseVariables?: (tree: SyntaxTree) => Variables;
  };
  readonly site: Site;
  readonly fail: Fail;
  /** Runs the argument of one of `matchers` on a value. An omitted argument matches anything. */
  matches(index: number, value: Value): boolean;
}
