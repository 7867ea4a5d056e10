import type { Call, Group } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import type { Matcher } from "../runtime/frame.ts";
import { type Context, compilePattern, reject, siteOf } from "./context.ts";
import { lookUp } from "./resolve-name.ts";

/** `sequential` and `multifile`: each step runs on the files as the step before left them. */
export function compileSteps(group: Group, context: Context): Matcher {
  if (context.compilation.head !== group) return reject(context, problems.stepsBelowRoot(group, group.kind));
  const compiled = group.operands.map((operand) => ({
    matcher: withFileHooks(compilePattern(operand, context), context),
    site: siteOf(context, operand),
  }));
  return (_, frame) => {
    const { steps } = frame.run;
    return steps !== undefined && compiled.every(({ matcher, site }) => steps.run(matcher, frame, site));
  };
}

/** Puts `before_each_file` and `after_each_file` around a step, where they are defined. */
export function withFileHooks(step: Matcher, context: Context): Matcher {
  const [before, after] = fileHooks(context).map(
    (call) => call && compilePattern(call, { ...context, program: context.compilation.program }),
  );
  if (!before && !after) return step;
  return (file, frame) =>
    (!before || before(file, frame)) && step(file, frame) && (!after || after(file, frame));
}

function fileHooks(context: Context): (Call | undefined)[] {
  const { program } = context.compilation;
  return ["before_each_file", "after_each_file"].map((text) => {
    const name = { text, start: 0, end: 0 };
    const isDefined = lookUp(name, "pattern", { ...context, program }) !== undefined;
    return isDefined
      ? { kind: "call", name, arguments: [], isPredicate: false, start: 0, end: 0 }
      : undefined;
  });
}
