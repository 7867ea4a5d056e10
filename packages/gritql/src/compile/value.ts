import type { Arithmetic, Pattern, PatternOf } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import * as faults from "../problems/runtime.ts";
import type { Evaluator } from "../runtime/frame.ts";
import { numberOf } from "../runtime/values.ts";
import { compileCallValue } from "./call.ts";
import { type Context, failerAt, NEVER, reject } from "./context.ts";
import { compileEntry } from "./entries.ts";
import { compileOption } from "./options.ts";
import { compileTemplate } from "./template.ts";
import { neighbourOf } from "./traversal.ts";
import { compileVariableReader } from "./variables.ts";

const OPERATIONS: Record<Arithmetic, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => (Number.isInteger(left) && Number.isInteger(right) ? left % right : Number.NaN),
};

export function compileAnyValue(pattern: Pattern, context: Context): Evaluator {
  switch (pattern.kind) {
    case "string":
    case "number":
    case "boolean":
      return () => pattern.value;
    case "undefined":
      return () => undefined;
    case "empty":
      return () => "";
    case "variable":
      return compileVariableReader(pattern, context, "strict");
    case "snippet":
      return compileTemplate(pattern, context);
    case "call":
      return compileCallValue(pattern, context);
    case "arithmetic":
      return compileArithmetic(pattern, context);
    case "key":
      return compileOption(pattern, context) ?? compileEntry(pattern, context);
    case "index":
      return compileEntry(pattern, context);
    case "list": {
      const items = pattern.items.map((item) => compileAnyValue(item, context));
      return (frame) => items.map((evaluate) => evaluate(frame));
    }
    case "map": {
      const entries = pattern.entries.map(
        ({ key, value }) => [key.text, compileAnyValue(value, context)] as const,
      );
      return (frame) => new Map(entries.map(([key, evaluate]) => [key, evaluate(frame)]));
    }
    case "after":
    case "before": {
      const evaluate = compileAnyValue(pattern.operand, context);
      const step = pattern.kind === "after" ? 1 : -1;
      return (frame) => neighbourOf(evaluate(frame), step);
    }
    default:
      return reject(context, problems.notAValue(pattern));
  }
}

function compileArithmetic(pattern: PatternOf<"arithmetic">, context: Context): Evaluator {
  const [left = NEVER, right = NEVER] = [pattern.left, pattern.right].map((side): Evaluator => {
    const evaluate = compileAnyValue(side, context);
    const fail = failerAt(context, side);
    return (frame) => {
      const value = evaluate(frame);
      return numberOf(value) ?? fail(faults.notANumber(value));
    };
  });
  const fail = failerAt(context, pattern);
  return (frame) => {
    const result = OPERATIONS[pattern.operator](left(frame) as number, right(frame) as number);
    return Number.isFinite(result) ? result : fail(faults.badDivision());
  };
}
