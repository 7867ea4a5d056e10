import { DiagnosticError, descriptionOf } from "@rulemark/diagnostics";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver";

/** An error that a user can cause keeps its advice. Any other stays as it is. */
export function toResponseError(error: unknown): unknown {
  if (!(error instanceof DiagnosticError)) return error;
  return new ResponseError(LSPErrorCodes.RequestFailed, error.diagnostics.map(descriptionOf).join("\n"));
}
