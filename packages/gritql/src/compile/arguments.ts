import type { Argument, Call, Name, Pattern } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import type { Problem } from "../problems/problem.ts";
import { RunError } from "../problems/run-error.ts";
import type { CompiledArgument, Frame } from "../runtime/frame.ts";
import { type Context, compilePattern, compileValue, siteOf } from "./context.ts";
import { compileAssigner } from "./entries.ts";

/** The argument for each parameter, by the parameter's index. */
export function assignArguments(
  call: Call,
  parameters: readonly string[],
  context: Context,
  aliases: Readonly<Record<string, string>> = {},
): (Pattern | undefined)[] {
  const assigned = new Array<Argument | undefined>(parameters.length).fill(undefined);
  call.arguments.forEach((argument, position) => {
    const { name, value } = argument;
    const own = !name && value.kind === "variable" ? parameters.indexOf(value.name) : -1;
    const index = name
      ? parameters.indexOf(Object.hasOwn(aliases, name.text) ? (aliases[name.text] ?? "") : name.text)
      : own === -1
        ? position
        : own;
    const earlier = assigned[index];
    if (name && index === -1)
      context.report(problems.unknownArgument("parameter", name, call.name.text, parameters));
    else if (index >= parameters.length)
      context.report(problems.surplusArgument(argument, call.name.text, parameters));
    else if (earlier)
      context.report(problems.repeated("parameter", labelled(argument, parameters[index]), earlier));
    else assigned[index] = argument;
  });
  return assigned.map((argument) => argument?.value);
}

export function labelled({ start, end }: Argument | Pattern, text = ""): Name {
  return { text, start, end };
}

/** Whether the callee will match against an argument or read it is not known yet, so it is compiled for both. */
export function compileArgument(pattern: Pattern, context: Context): CompiledArgument {
  const asMatcher = tentatively(context, (quiet) => compilePattern(pattern, quiet));
  const asValue = tentatively(context, (quiet) => compileValue(pattern, quiet));
  const isMatcher = asMatcher.errors.length === 0;
  const isValue = asValue.errors.length === 0;
  for (const problem of isMatcher || !isValue ? asMatcher.problems : asValue.problems)
    context.report(problem);

  const isContainer = pattern.kind === "key" || pattern.kind === "index";
  const variable = pattern.kind === "variable" ? context.scope.finderOf(pattern.name) : undefined;
  const hasValue = (frame: Frame): boolean => {
    const cell = variable?.(frame);
    return cell
      ? cell.state !== undefined || cell.argument?.code.hasValue(cell.argument.frame) === true
      : isValue;
  };
  return {
    match: isMatcher ? asMatcher.compiled : raising(asMatcher.errors, context),
    evaluate: isValue ? asValue.compiled : raising(asValue.errors, context),
    hasValue,
    assign: isContainer && isValue ? compileAssigner(pattern, { ...context, report: () => {} }) : undefined,
  };
}

interface Attempt<Compiled> {
  readonly compiled: Compiled;
  readonly problems: readonly Problem[];
  readonly errors: readonly Problem[];
}

function tentatively<Compiled>(context: Context, compile: (context: Context) => Compiled): Attempt<Compiled> {
  const found: Problem[] = [];
  const compiled = compile({
    ...context,
    canReturn: false,
    isArgument: true,
    report: (problem) => found.push(problem),
  });
  return { compiled, problems: found, errors: found.filter(({ isWarning }) => !isWarning) };
}

function raising([error]: readonly Problem[], context: Context): () => never {
  return () => {
    const problem = error as Problem;
    throw new RunError(siteOf(context, problem.span), () => problem);
  };
}
