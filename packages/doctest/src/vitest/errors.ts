import { type Diagnostic, DiagnosticError, defuseText, renderDiagnostic } from "@rulemark/diagnostics";

/** An error that Vitest prints as the diagnostics themselves. A stack would only point into our code. */
export function renderedError(diagnostics: readonly Diagnostic[]): Error {
  const text = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { verbose: true })).join("\n\n");
  const error = new Error(defuseText(text, { keepsStyles: false }));
  error.stack = `Error: ${error.message}`;
  return error;
}

export async function withRenderedErrors<Result>(task: () => Promise<Result>): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof DiagnosticError ? renderedError(error.diagnostics) : error;
  }
}
