import type { Pattern } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import type { Matcher } from "../runtime/frame.ts";
import { areEqual, isTruthy, numberOf, textOf } from "../runtime/values.ts";
import { walkAst } from "../walk-ast.ts";
import { compileCall } from "./call.ts";
import { compileEvery, compileListPattern, compileMapPattern, compileSome } from "./collections.ts";
import { compileAssignment, compileComparison, compileMatch, compileReturn } from "./conditions.ts";
import { type Context, compileValue, NEVER, reject } from "./context.ts";
import { compileBubble } from "./definitions.ts";
import { compileAppendTo, compileEffect, compileVariableRewrite } from "./effects.ts";
import { compileAnd, compileAny, compileIf, compileLimit, compileOr, compileWhere } from "./logic.ts";
import { observed } from "./observer.ts";
import { compileIncludes, compileRegex } from "./regex.ts";
import { compileSnippet } from "./snippet.ts";
import { compileSteps } from "./steps.ts";
import { compileContains, compileNeighbourPattern, compileWithin } from "./traversal.ts";
import { compileVariablePattern } from "./variables.ts";

export function compileAnyPattern(pattern: Pattern, outer: Context): Matcher {
  const passesReturn =
    pattern.kind === "and" || pattern.kind === "or" || pattern.kind === "if" || pattern.kind === "return";
  const context = outer.canReturn && !passesReturn ? { ...outer, canReturn: false } : outer;
  return observed({ pattern, context }, compileByKind(pattern, context));
}

function compileByKind(pattern: Pattern, context: Context): Matcher {
  switch (pattern.kind) {
    case "wildcard":
    case "always":
      return () => true;
    // The parser allows dots only in a list, which takes them itself.
    case "dots":
    case "never":
      return NEVER;
    case "undefined":
      return (value) => value === undefined;
    case "empty":
      return (value) => textOf(value) === "";
    case "string":
      return (value) => value !== undefined && textOf(value) === pattern.value;
    case "boolean":
      return (value) => isTruthy(value) === pattern.value;
    case "number": {
      const isInteger = !context.program.source.text.slice(pattern.start, pattern.end).includes(".");
      return (value) => numberOf(value) === pattern.value && (!isInteger || /^[-+]?\d+$/.test(textOf(value)));
    }
    case "arithmetic": {
      const evaluate = compileValue(pattern, context);
      return (value, frame) => numberOf(value) === evaluate(frame);
    }
    case "key":
    case "index": {
      const evaluate = compileValue(pattern, context);
      return (value, frame) => areEqual(evaluate(frame), value);
    }
    case "variable":
      return compileVariablePattern(pattern, context);
    case "as": {
      const bind = compileVariablePattern(pattern.variable, context);
      const operand = compileAnyPattern(pattern.operand, context);
      return (value, frame) => bind(value, frame) && operand(value, frame);
    }
    case "not": {
      const lost = walkAst(pattern.operand).find(
        ({ kind }) => kind === "rewrite" || kind === "rewrite-variable",
      );
      if (lost) context.report(problems.rewriteUnderNot(lost));
      const operand = compileAnyPattern(pattern.operand, context);
      return (value, frame) => !frame.run.probe(operand, value, frame);
    }
    case "maybe": {
      const operand = compileAnyPattern(pattern.operand, context);
      return (value, frame) => frame.run.attempt(operand, value, frame) || true;
    }
    case "snippet":
      return compileSnippet(pattern, context);
    case "regex":
      return compileRegex(pattern, context, true);
    case "includes":
      return compileIncludes(pattern.operand, context);
    case "call":
      return compileCall(pattern, context);
    case "bubble":
      return compileBubble(pattern, context);
    case "list":
      return compileListPattern(pattern, context);
    case "map":
      return compileMapPattern(pattern, context);
    case "some":
      return compileSome(pattern.operand, context);
    case "every":
      return compileEvery(pattern.operand, context);
    case "and":
      return compileAnd(pattern, context);
    case "or":
      return compileOr(pattern, context);
    case "any":
      return compileAny(pattern, context);
    case "if":
      return compileIf(pattern, context);
    case "where":
      return compileWhere(pattern, context);
    case "limit":
      return compileLimit(pattern, context);
    case "contains":
      return compileContains(pattern, context);
    case "within":
      return compileWithin(pattern, context);
    case "after":
    case "before":
      return compileNeighbourPattern(pattern.kind, pattern.operand, context);
    case "sequential":
    case "multifile":
      return compileSteps(pattern, context);
    case "match":
      return compileMatch(pattern, context);
    case "compare":
      return compileComparison(pattern, context);
    case "assign":
      return compileAssignment(pattern, context);
    case "return":
      return compileReturn(pattern, context);
    case "rewrite":
    case "append":
      return compileEffect(pattern.kind, pattern, context);
    case "rewrite-variable":
      return compileVariableRewrite(pattern, context);
    case "append-variable":
      return compileAppendTo(pattern, context);
    case "like":
      return reject(context, problems.unsupportedLike(pattern));
  }
}
