import { DiagnosticError, RuleLoadError } from "@rulemark/diagnostics";
import { toolVersion } from "@rulemark/files";
import type { Command, ExitCode } from "../command.ts";
import { print, printDiagnostics } from "../output.ts";
import { asksFor, parseInvocation, splitCommand } from "./arguments.ts";
import { internalError, missingCommand, unknownCommand } from "./problems.ts";
import { findCommands, type Registry } from "./registry.ts";

export async function main(args: readonly string[], commands: Registry = findCommands()): Promise<ExitCode> {
  try {
    return await dispatch(args, commands);
  } catch (error) {
    reportFailure(error);
    return error instanceof RuleLoadError ? 1 : 2;
  }
}

export function reportFailure(error: unknown): void {
  const diagnostics = error instanceof DiagnosticError ? error.diagnostics : [internalError(error)];
  printDiagnostics(diagnostics, { stream: process.stderr, verbose: Boolean(process.env.RULEMARK_DEBUG) });
}

async function dispatch(args: readonly string[], commands: Registry): Promise<ExitCode> {
  const { name, rest } = splitCommand(args);
  if (name === "help") return showHelp(splitCommand(rest).name, commands);
  if (name === undefined) {
    if (asksFor(rest, "--version", "-V", "-v")) {
      print(toolVersion());
      return 0;
    }
    if (rest.length === 0 || asksFor(rest, "--help", "-h")) return showHelp(undefined, commands);
    throw new DiagnosticError(missingCommand(rest, [...commands.keys()]));
  }
  if (asksFor(rest, "--help", "-h")) return showHelp(name, commands);
  const command = await loadCommand(name, commands);
  return command.run(parseInvocation(name, command, rest));
}

async function showHelp(name: string | undefined, commands: Registry): Promise<ExitCode> {
  const { commandHelp, overallHelp } = await import("./help.ts");
  print(
    name === undefined ? await overallHelp(commands) : commandHelp(name, await loadCommand(name, commands)),
  );
  return 0;
}

function loadCommand(name: string, commands: Registry): Promise<Command> {
  const load = commands.get(name);
  if (!load) throw new DiagnosticError(unknownCommand(name, [...commands.keys()]));
  return load();
}
