import type { Inline, Span } from "@rulemark/diagnostics";
import { describeValue, textOf, type Value } from "../runtime/values.ts";
import { type Problem, problem, say, withCode } from "./problem.ts";

/** A problem that still needs the place in the pattern where it arose. */
export type Fault = (span: Span) => Problem;

export type Fail = (fault: Fault) => never;

function fault(message: readonly Inline[], ...advices: readonly (readonly Inline[])[]): Fault {
  return (span) => problem("run", span, message, ...advices);
}

function excerpt(value: Value): string {
  const text = textOf(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function unbound(name: string): Fault {
  return fault(
    say`${`$${name}`} has no value here.`,
    say`Bind it before it is read, or test it first with ${`$${name} <: not undefined`}. In \`A => B where C\`, B is read before C runs.`,
  );
}

export function notANumber(value: Value): Fault {
  return fault(
    say`${excerpt(value)} is not a number.`,
    say`Test it first with \`number()\` or a regex. To join texts, use a snippet.`,
  );
}

export function badDivision(): Fault {
  return fault(["This divides by zero, or takes the remainder of a fraction."]);
}

/** `needed` is our own text, such as "a list". */
export function wrongKind(needed: string, value: Value): Fault {
  return fault(withCode(`This needs ${needed}, but got ${describeValue(value)}.`));
}

export function notRewritable(value: Value): Fault {
  return fault(
    [`Only code can be rewritten, and this is ${describeValue(value)}.`],
    say`To change a variable, use \`=\`.`,
  );
}

export function noSuchItem(index: number, length: number): Fault {
  return fault(say`There is no item ${index} in a list of ${length}.`, say`Use \`+=\` to add an item.`);
}

export function noReturn(name: string): Fault {
  return fault(say`The function ${name} ended without a \`return\`.`, [
    "One of its conditions failed, or no branch returns. Give it a last branch that always returns.",
  ]);
}

export function tooManyCalls(name: string, limit: number): Fault {
  return fault(say`Calls nest more than ${limit} deep at ${name}, which is the limit.`, [
    "A definition that calls itself must do so on a smaller part of the code.",
  ]);
}

export function badRegex(source: string, reason: string): Fault {
  return fault(
    [...say`The regex ${source} is not valid: `, reason, "."],
    ["Variables are put into a regex as they are, not escaped."],
  );
}

export function groupCount(groups: number, variables: number): Fault {
  return fault(
    say`The regex has ${groups} capturing groups, but is given ${variables} variables.`,
    say`Give each group a variable or \`$_\`, or write it as \`(?:…)\`.`,
  );
}

export function overlappingRewrites(first: string, second: string): Fault {
  return fault(say`Two rewrites overlap in part: one of ${excerpt(first)} and one of ${excerpt(second)}.`, [
    "One must lie wholly inside the other. Rewrite the code that holds both, or use the steps of a sequential.",
  ]);
}

export function pathOutside(path: string): Fault {
  return fault(say`The path ${path} is not inside the project.`, [
    "Give a path relative to the project's root.",
  ]);
}

export function pathTaken(path: string): Fault {
  return fault(say`Two files would have the path ${path}.`, [
    "Give each new or renamed file a path of its own.",
  ]);
}

export function stepBreaksCode(path: string, reason: string): Fault {
  return fault(
    [...say`After this step, ${path} does not parse: `, reason],
    ["The next step needs whole code to work on."],
  );
}

export function badChoice(argument: string, given: string, choices: readonly string[]): Fault {
  return fault(say`${argument} cannot be ${given}.`, [`Use one of: ${choices.join(", ")}.`]);
}

export function detailWithoutDiagnostic(): Fault {
  return fault(
    say`\`register_detail\` has no diagnostic to add to.`,
    say`Call \`register_diagnostic\` before it.`,
  );
}

export function scriptFailed(name: string, reason: string): Fault {
  return fault([...say`The js function ${name} failed: `, reason]);
}
