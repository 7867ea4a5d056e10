import type { Call, Definition, GritDefinition, Pattern, PatternOf, Variable } from "../ast.ts";
import { log } from "../builtins/functions.ts";
import * as problems from "../problems/compile.ts";
import { OutOfTime } from "../problems/run-error.ts";
import * as faults from "../problems/runtime.ts";
import { type Cell, type Evaluator, type Frame, type Matcher, newCell, newFrame } from "../runtime/frame.ts";
import { textOf, type Value } from "../runtime/values.ts";
import { assignArguments, compileArgument } from "./arguments.ts";
import {
  type Compilation,
  type CompiledBody,
  type Context,
  compilePattern,
  compileValue,
  failerAt,
  NEVER,
  siteOf,
} from "./context.ts";
import type { Callee } from "./library-index.ts";

const MAX_CALL_DEPTH = 1000;

type FrameMaker = (caller: Frame) => Frame;

export function bodyOf(definition: GritDefinition, callee: Callee, compilation: Compilation): CompiledBody {
  const known = compilation.bodies.get(definition);
  if (known) return known;
  const context = compilation.contextFor(callee.program, definition.parameters);
  const body: CompiledBody = { match: NEVER, context };
  compilation.bodies.set(definition, body);
  rejectRepeatedVariables(definition.parameters, context);
  const inner = { ...context, canReturn: definition.kind === "function" };
  body.match = callee.isRule ? bindingMatch(definition.body, inner) : compilePattern(definition.body, inner);
  return body;
}

/** Binds `$match` to the value first, if the pattern speaks of it. */
export function bindingMatch(pattern: Pattern, context: Context): Matcher {
  context.scope.bound.add("match");
  const matcher = compilePattern(pattern, context);
  if (!context.scope.has("match")) return matcher;
  const cellOf = context.scope.finderOf("match");
  return (value, frame) => frame.run.unify(cellOf(frame), value) && matcher(value, frame);
}

export function compileDefinitionCall(call: Call, callee: Callee, context: Context): Matcher {
  if (callee.definition.kind === "javascript") {
    const evaluate = compileFunctionCall(call, callee, context);
    return (_, frame) => evaluate(frame) !== undefined;
  }
  const invoke = compileInvocation(call, callee.definition, callee, context);
  return (value, caller) => {
    const frame = invoke(value, caller);
    return frame !== undefined && frame.returned === undefined;
  };
}

export function compileFunctionCall(call: Call, callee: Callee, context: Context): Evaluator {
  const { definition } = callee;
  if (definition.kind === "javascript") return compileScriptCall(call, callee, context);
  const invoke = compileInvocation(call, definition, callee, context);
  const fail = failerAt(context, call);
  return (caller) => (invoke(undefined, caller)?.returned ?? fail(faults.noReturn(call.name.text))).value;
}

export function compileBubble({ parameters, operand }: PatternOf<"bubble">, context: Context): Matcher {
  rejectRepeatedVariables(parameters, context);
  const inner = { ...context.compilation.contextFor(context.program, parameters), report: context.report };
  context.compilation.bubbles.set(operand, inner);
  const enter = frameMaker(parameters, parameters, inner, context);
  const matcher = compilePattern(operand, inner);
  return (value, caller) => matcher(value, enter(caller));
}

/** Gives the callee's frame when its body succeeds. */
function compileInvocation(
  call: Call,
  definition: GritDefinition,
  callee: Callee,
  context: Context,
): (value: Value, caller: Frame) => Frame | undefined {
  const given = argumentsFor(call, callee, context);
  const body = bodyOf(definition, callee, context.compilation);
  const enter = frameMaker(definition.parameters, given, body.context, context);
  const fail = failerAt(context, call);
  return (value, caller) => {
    const { run } = caller;
    run.tick();
    if (++run.callDepth > MAX_CALL_DEPTH) fail(faults.tooManyCalls(call.name.text, MAX_CALL_DEPTH));
    const frame = enter(caller);
    const matched = body.match(value, frame);
    run.callDepth--;
    return matched ? frame : undefined;
  };
}

function frameMaker(
  parameters: readonly Variable[],
  given: readonly (Pattern | undefined)[],
  callee: Context,
  caller: Context,
): FrameMaker {
  const cellMakers = given.map((argument, index): ((frame: Frame) => Cell | undefined) => {
    if (!argument) return () => undefined;
    if (argument.kind === "variable") {
      caller.scope.bound.add(argument.name);
      caller.scope.foreign.add(argument.name);
      return caller.scope.finderOf(argument.name);
    }
    const code = compileArgument(argument, caller);
    const name = callee.scope.isQuotable ? parameters[index]?.name : undefined;
    return (frame) => newCell(name, { code, frame });
  });
  return (from) => {
    const frame = newFrame(from.run, callee.scope.size);
    for (let slot = 0; slot < cellMakers.length; slot++) frame.cells[slot] = cellMakers[slot]?.(from);
    return frame;
  };
}

function compileScriptCall(call: Call, callee: Callee, context: Context): Evaluator {
  const { compilation } = context;
  const { definition } = callee;
  compilation.scripts.push(callee);
  const evaluators = argumentsFor(call, callee, context).map((argument, index) => {
    if (argument) return compileValue(argument, context);
    context.report(problems.missingArgument(call, call.name.text, definition.parameters[index]?.name ?? ""));
    return NEVER;
  });
  const fail = failerAt(context, call);
  const site = siteOf(context, call);
  return (frame) => {
    const { run } = frame;
    const texts = evaluators.map((evaluate) => textOf(evaluate(frame)));
    const result = compilation.sandbox?.call(scriptOf(definition), texts, run.millisecondsLeft, (line) =>
      log([line], { run, site }),
    );
    if (result && "text" in result) return result.text;
    if (run.millisecondsLeft < 0) throw new OutOfTime();
    return fail(faults.scriptFailed(call.name.text, result?.failure ?? ""));
  };
}

/** The definition as a JavaScript function expression. */
export function scriptOf(definition: Definition): string {
  const parameters = definition.parameters.map(({ name }) => `$${name}`).join(", ");
  return `(function (${parameters}) {${definition.kind === "javascript" ? definition.code : ""}\n})`;
}

function argumentsFor(
  call: Call,
  { definition, program }: Callee,
  context: Context,
): (Pattern | undefined)[] {
  if (program !== context.compilation.program) context.compilation.dependencies.add(program.source);
  return assignArguments(
    call,
    definition.parameters.map(({ name }) => name),
    context,
  );
}

function rejectRepeatedVariables(variables: readonly Variable[], context: Context): void {
  const seen = new Map<string, Variable>();
  for (const variable of variables) {
    const first = seen.get(variable.name);
    if (first)
      context.report(problems.repeated("variable", { ...variable, text: `$${variable.name}` }, first));
    else seen.set(variable.name, variable);
  }
}
