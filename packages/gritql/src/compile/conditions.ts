import type { Comparison, PatternOf } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import * as faults from "../problems/runtime.ts";
import type { Matcher } from "../runtime/frame.ts";
import { repeatOnTwins } from "../runtime/twins.ts";
import { numberOf, textOf, type Value } from "../runtime/values.ts";
import { type Context, compilePattern, compileValue, failerAt } from "./context.ts";
import { compileAssigner } from "./entries.ts";
import { compileVariableReader } from "./variables.ts";

const ORDERINGS: Record<Exclude<Comparison, "==" | "!=">, (left: number, right: number) => boolean> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

export function compileMatch({ left, right }: PatternOf<"match">, context: Context): Matcher {
  // Asking whether a variable is undefined is the one sound use of a variable that nothing binds.
  const isProbe = right.kind === "undefined" || (right.kind === "not" && right.operand.kind === "undefined");
  const read =
    left.kind === "variable"
      ? compileVariableReader(left, context, isProbe ? "probe" : "lenient")
      : compileValue(left, context);
  const matcher = compilePattern(right, { ...context, isAimed: true });
  const findCell = left.kind === "variable" ? context.scope.finderOf(left.name) : undefined;
  return (_, frame) => {
    const state = findCell?.(frame).state;
    const from = frame.run.journal.length;
    if (!matcher(read(frame), frame)) return false;
    if (state?.isTwin) repeatOnTwins(state, frame.run.journal, from);
    return true;
  };
}

export function compileComparison(pattern: PatternOf<"compare">, context: Context): Matcher {
  const { operator } = pattern;
  const left = compileValue(pattern.left, context);
  const right = compileValue(pattern.right, context);
  if (operator === "==" || operator === "!=") {
    return (_, frame) => (textOf(left(frame)) === textOf(right(frame))) === (operator === "==");
  }
  const fail = failerAt(context, pattern.right);
  const bound = (value: Value): number => numberOf(value) ?? fail(faults.notANumber(value));
  // Code that is no number is neither less nor more than one, just as it matches no number pattern.
  const toNumber = (value: Value): number => numberOf(value) ?? Number.NaN;
  const limit = pattern.right.kind === "variable" ? toNumber : bound;
  return (_, frame) => ORDERINGS[operator](toNumber(left(frame)), limit(right(frame)));
}

export function compileAssignment({ left, right }: PatternOf<"assign">, context: Context): Matcher {
  const evaluate = compileValue(right, context);
  const assign = compileAssigner(left, context);
  const source = right.kind === "variable" ? context.scope.finderOf(right.name) : undefined;
  const target = left.kind === "variable" ? context.scope.finderOf(left.name) : undefined;
  return (_, frame) => {
    assign(evaluate(frame), frame);
    // `$y = $x` copies every place that `$x` has collected.
    const state = source?.(frame).state;
    if (target && state?.earlier) frame.run.set(target(frame), state);
    return true;
  };
}

export function compileReturn(pattern: PatternOf<"return">, context: Context): Matcher {
  const { canReturn } = context;
  const evaluate = compileValue(pattern.operand, context);
  if (!canReturn) context.report(problems.lostReturn(pattern));
  return (_, frame) => {
    if (canReturn) frame.returned = { value: evaluate(frame) };
    return true;
  };
}
