import { code, type Diagnostic, note } from "@rulemark/diagnostics";

const CULPRIT = [code("js,rule"), " or ", code("ts,rule"), " block"];

export function analysisEnded(how: string): Diagnostic {
  return {
    category: "lsp/analysis-ended",
    severity: "error",
    message: `The process that runs the rules ended (${how}), so this file was not checked.`,
    advices: [note(["A ", ...CULPRIT, " may have ended it. The next edit starts a new one."])],
  };
}

export function analysisStuck(seconds: number): Diagnostic {
  return {
    category: "lsp/analysis-stuck",
    severity: "error",
    message: `The rules were stopped after ${seconds} s, so this file was not checked.`,
    advices: [
      note(["Look for an endless loop in a ", ...CULPRIT, ", or time the rules:"]),
      { kind: "command", command: "rulemark check --timing" },
    ],
  };
}

export function unexpectedError(error: unknown): Diagnostic {
  return {
    category: "internal/unexpected-error",
    severity: "error",
    tags: ["internal"],
    message: `rulemark could not check this file: ${error instanceof Error ? error.message : String(error)}`,
    advices: [note("This is probably a bug in rulemark. The server's log has the details.")],
  };
}

export function notInProject(): Diagnostic {
  return {
    category: "lsp/not-in-project",
    severity: "error",
    message: "This file belongs to no project of the workspace.",
    advices: [note(["Save it in a workspace folder, outside ", code("node_modules"), "."])],
  };
}

export function staleProposal(): Diagnostic {
  return {
    category: "lsp/stale-snapshot",
    severity: "error",
    message: "The rule or its snapshot has changed since this difference was shown, so nothing was written.",
    advices: [note("Run the test again, and look at the new difference.")],
  };
}
