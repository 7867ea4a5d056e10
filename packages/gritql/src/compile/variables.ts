import type { Pattern } from "../ast.ts";
import * as faults from "../problems/runtime.ts";
import type { Evaluator, Matcher } from "../runtime/frame.ts";
import { peekAtList } from "../runtime/growing-list.ts";
import { type Context, failerAt } from "./context.ts";
import type { VariableName } from "./scope.ts";

/** A variable as a pattern, in or outside a snippet. */
export function compileVariablePattern({ name }: Pick<VariableName, "name">, { scope }: Context): Matcher {
  if (name === "_" || name === "...") return () => true;
  scope.bound.add(name);
  const cellOf = scope.finderOf(name);
  return (value, frame) => frame.run.unify(cellOf(frame), value);
}

/**
 * Reads a variable. When it is unbound, `strict` raises an error and the others give undefined.
 * All but `probe` are warned of when nothing binds the variable.
 */
export function compileVariableReader(
  variable: VariableName,
  context: Context,
  mode: "strict" | "lenient" | "probe",
): Evaluator {
  const cellOf = context.scope.finderOf(variable.name);
  const fail = failerAt(context, variable);
  if (mode !== "probe" && !context.isArgument) context.scope.reads.push(variable);
  return (frame) => {
    const { state, argument } = cellOf(frame);
    if (state) return state.value;
    if (argument && (mode === "strict" || argument.code.hasValue(argument.frame)))
      return argument.code.evaluate(argument.frame);
    return mode === "strict" ? fail(faults.unbound(variable.name)) : undefined;
  };
}

/** For a use that keeps no hold of a list, such as its length. `+=` then need not copy the list. */
export function withoutHoldingList(pattern: Pattern, evaluate: Evaluator, { scope }: Context): Evaluator {
  if (pattern.kind !== "variable") return evaluate;
  const cellOf = scope.finderOf(pattern.name);
  return (frame) => peekAtList(cellOf(frame)) ?? evaluate(frame);
}
