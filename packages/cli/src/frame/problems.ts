import { type Advice, code, type Diagnostic, didYouMean, type Markup, note } from "@rulemark/diagnostics";
import type { Command, Flag } from "../command.ts";

export function unknownCommand(typed: string, names: readonly string[]): Diagnostic {
  const advices = [...didYouMean(typed, names), oneOf("The commands are", names)];
  return usage("unknown-command", undefined, ["There is no command ", code(typed), "."], advices);
}

export function missingCommand([first = ""]: readonly string[], names: readonly string[]): Diagnostic {
  const advices = [...didYouMean(first, ["--help", "--version"]), oneOf("The commands are", names)];
  return usage("missing-command", undefined, ["A command must come with ", code(first), "."], advices);
}

export function unknownFlag(command: string, argument: string, names: readonly string[]): Diagnostic {
  const [typed = ""] = argument.split("=");
  const suggestion = didYouMean(
    typed,
    names.map((name) => `--${name}`),
  );
  const advices =
    suggestion.length > 0
      ? suggestion
      : [note(["If it is not meant as a flag, put ", code("--"), " before it."])];
  return usage(
    "unknown-flag",
    command,
    [code(`rulemark ${command}`), " has no flag ", code(typed), "."],
    advices,
  );
}

export function missingValue(
  command: string,
  name: string,
  { choices, placeholder = "VALUE" }: Flag,
): Diagnostic {
  const advice = choices
    ? oneOf("The choices are", choices)
    : note([
        "Write ",
        code(`--${name} ${placeholder}`),
        ", or ",
        code(`--${name}=${placeholder}`),
        " if the value starts with a dash.",
      ]);
  return usage("missing-value", command, [code(`--${name}`), " needs a value."], [advice]);
}

export function unexpectedValue(command: string, name: string): Diagnostic {
  const advice = note("Give the flag alone to turn it on, and leave it out otherwise.");
  return usage("unexpected-value", command, [code(`--${name}`), " takes no value."], [advice]);
}

export function unknownChoice(
  command: string,
  name: string,
  { choices = [] }: Flag,
  typed: string,
): Diagnostic {
  const advices = [...didYouMean(typed, choices), oneOf("The choices are", choices)];
  return usage("unknown-choice", command, [code(`--${name}`), " cannot be ", code(typed), "."], advices);
}

export function missingOperand(name: string, command: Command): Diagnostic {
  const message = [code(`rulemark ${name}`), " is missing an argument."];
  return usage("missing-argument", name, message, [usageNote(name, command)]);
}

export function surplusOperand(name: string, command: Command, typed: string): Diagnostic {
  const message = [code(`rulemark ${name}`), " does not expect the argument ", code(typed), "."];
  return usage("surplus-argument", name, message, [usageNote(name, command)]);
}

export function internalError(error: unknown): Diagnostic {
  const stack = error instanceof Error ? error.stack : undefined;
  return {
    category: "internal/unexpected-error",
    severity: "fatal",
    tags: ["internal"],
    message: `rulemark stopped unexpectedly: ${error instanceof Error ? error.message : String(error)}`,
    advices: [
      note([
        "This is probably a bug in rulemark. To report it, run the command again with ",
        code("RULEMARK_DEBUG=1"),
        " and include the output.",
      ]),
      { kind: "verbose", advices: stack ? [note(stack)] : [] },
    ],
    ...(error instanceof Error && error.cause !== undefined && { cause: internalError(error.cause) }),
  };
}

function usageNote(name: string, command: Command): Advice {
  return note(["Its form is ", code(`rulemark ${name} ${command.usage}`.trimEnd()), "."]);
}

function oneOf(lead: string, names: readonly string[]): Advice {
  return note(`${lead} ${names.join(", ")}.`);
}

function usage(
  name: string,
  command: string | undefined,
  message: Markup,
  advices: readonly Advice[],
): Diagnostic {
  const help = command === undefined ? "rulemark --help" : `rulemark ${command} --help`;
  return {
    category: `usage/${name}`,
    severity: "error",
    message,
    advices: [...advices, note(["See ", code(help), "."])],
  };
}
