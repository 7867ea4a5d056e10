import type { Group, PatternOf } from "../ast.ts";
import type { Matcher } from "../runtime/frame.ts";
import { type Context, compilePattern } from "./context.ts";

/** Marks a block that made a report, so that its effects become that report's fix and no other's. */
export function asUnit(matcher: Matcher): Matcher {
  return (value, frame) => {
    const { run } = frame;
    const { reportsMade } = run;
    const from = run.journal.length;
    if (!matcher(value, frame)) return false;
    if (run.reportsMade !== reportsMade) run.journal.push({ kind: "unit", from });
    return true;
  };
}

export function compileAnd({ operands }: Group, context: Context): Matcher {
  const matchers = operands.map((operand) => compilePattern(operand, context));
  const { canReturn } = context;
  return asUnit((value, frame) => {
    for (const matcher of matchers) {
      if (!matcher(value, frame)) return false;
      if (canReturn && frame.returned) break;
    }
    return true;
  });
}

export function compileOr({ operands }: Group, context: Context): Matcher {
  const matchers = operands.map((operand) => compilePattern(operand, context));
  return (value, frame) => {
    for (const matcher of matchers) if (frame.run.attempt(matcher, value, frame)) return true;
    return false;
  };
}

export function compileAny({ operands }: Group, context: Context): Matcher {
  const matchers = operands.map((operand) => compilePattern(operand, context));
  return (value, frame) => {
    let matched = false;
    for (const matcher of matchers) matched = frame.run.attempt(matcher, value, frame) || matched;
    return matched;
  };
}

export function compileIf(pattern: PatternOf<"if">, context: Context): Matcher {
  const condition = compilePattern(pattern.condition, { ...context, canReturn: false });
  const yes = compilePattern(pattern.yes, context);
  const no = pattern.no && compilePattern(pattern.no, context);
  return (value, frame) =>
    frame.run.attempt(condition, value, frame) ? yes(value, frame) : !no || no(value, frame);
}

export function compileWhere({ left, right }: PatternOf<"where">, context: Context): Matcher {
  const matcher = compilePattern(left, context);
  const condition = compilePattern(right, context);
  return asUnit((value, frame) => matcher(value, frame) && condition(value, frame));
}

export function compileLimit(pattern: PatternOf<"limit">, context: Context): Matcher {
  const { compilation } = context;
  const matcher = compilePattern(pattern.operand, context);
  return compilation.fileLimits.includes(pattern) ? matcher : limited(pattern, matcher, context);
}

export function limited(limit: PatternOf<"limit">, matcher: Matcher, { compilation }: Context): Matcher {
  compilation.uses.add("limit");
  return (value, frame) => {
    const { limits } = frame.run.session;
    if ((limits.get(limit) ?? 0) >= limit.count || !matcher(value, frame)) return false;
    limits.set(limit, (limits.get(limit) ?? 0) + 1);
    return true;
  };
}
