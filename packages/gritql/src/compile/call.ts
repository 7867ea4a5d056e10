import type { Call } from "../ast.ts";
import type { Builtin } from "../builtins/builtin.ts";
import * as problems from "../problems/compile.ts";
import type { Problem } from "../problems/problem.ts";
import type { Evaluator, Frame, Matcher } from "../runtime/frame.ts";
import { NewFile, type Value } from "../runtime/values.ts";
import { assignArguments, compileArgument } from "./arguments.ts";
import { type Context, compileValue, failerAt, NEVER, reject, siteOf } from "./context.ts";
import { compileDefinitionCall, compileFunctionCall } from "./definitions.ts";
import { compileFilePattern, compileRange, FILE_PARAMETERS } from "./file-patterns.ts";
import { compileNodePattern } from "./node-pattern.ts";
import { resolveName } from "./resolve-name.ts";
import { withoutHoldingList } from "./variables.ts";

export function compileCall(call: Call, context: Context): Matcher {
  const resolution = resolveName(call, call.isPredicate ? "predicate" : "pattern", context);
  switch (resolution.kind) {
    case "node":
      return compileNodePattern(call, resolution.fields, context);
    case "file":
      return compileFilePattern(call, context);
    case "range":
      return compileRange(call, context);
    case "builtin": {
      const run = compileBuiltin(call, resolution.builtin, context);
      return (value, frame) => run(value, frame) === true;
    }
    case "definition":
      return compileDefinitionCall(call, resolution.callee, context);
    case "problem":
      return unresolved(call, resolution.problem, context);
  }
}

export function compileCallValue(call: Call, context: Context): Evaluator {
  const resolution = resolveName(call, "function", context);
  switch (resolution.kind) {
    case "file": {
      const [name = NEVER, body = NEVER] = assignArguments(call, FILE_PARAMETERS, context).map(
        (argument, index) =>
          argument
            ? compileValue(argument, context)
            : reject(context, problems.missingArgument(call, "file", FILE_PARAMETERS[index] ?? "")),
      );
      return (frame) => new NewFile(name(frame), body(frame));
    }
    case "builtin": {
      const run = compileBuiltin(call, resolution.builtin, context);
      return (frame) => run(undefined, frame);
    }
    case "definition":
      return compileFunctionCall(call, resolution.callee, context);
    case "problem":
      return unresolved(call, resolution.problem, context);
    default:
      return reject(context, problems.notAValue(call));
  }
}

function unresolved(call: Call, problem: Problem, context: Context): typeof NEVER {
  if (problem.name === "remote-module") context.compilation.uses.add("remote-module");
  // Whatever the name was meant to be may have bound these, and one error is enough.
  for (const { value } of call.arguments) if (value.kind === "variable") context.scope.bound.add(value.name);
  return reject(context, problem);
}

function compileBuiltin(
  call: Call,
  builtin: Builtin,
  context: Context,
): (subject: Value, frame: Frame) => Value {
  const { compilation } = context;
  const { parameters, required, aliases, uses, matchers = [] } = builtin;
  if (uses) compilation.uses.add(uses);
  if (builtin.needsVariables) compilation.uses.add("variables");
  const given = assignArguments(call, parameters, context, aliases);
  if (uses === "reports" && parameters.includes("severity")) {
    const severity = given[parameters.indexOf("severity")];
    compilation.severities.add(severity?.kind === "string" ? severity.value : undefined);
  }
  const compiled = parameters.map((parameter, index) => {
    const argument = given[index];
    if (!argument && index < required)
      context.report(problems.missingArgument(call, call.name.text, parameter));
    if (!argument) return undefined;
    const fault = argument.kind === "string" ? builtin.checkLiteral?.(parameter, argument.value) : undefined;
    if (fault) context.report({ ...fault(argument), name: "arguments" });
    if (matchers.includes(parameter)) return compileArgument(argument, context);
    const evaluate = compileValue(argument, context);
    return { evaluate: builtin.holdsNoList ? withoutHoldingList(argument, evaluate, context) : evaluate };
  });
  const site = siteOf(context, call);
  const fail = failerAt(context, call);
  return (subject, frame) => {
    const values = compiled.map((code) =>
      code && (!("hasValue" in code) || code.hasValue(frame)) ? code.evaluate(frame) : undefined,
    );
    const matches = (index: number, value: Value): boolean => {
      const code = compiled[index];
      return !code || ("match" in code && frame.run.attempt(code.match, value, frame));
    };
    return builtin.run(values, { subject, run: frame.run, compilation, site, fail, matches });
  };
}
