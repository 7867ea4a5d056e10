import {
  type CancellationToken,
  LSPErrorCodes,
  ResponseError,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import type { OpenFile } from "./open-file.ts";
import { toResponseError } from "./protocol/response-error.ts";
import type { Session } from "./session.ts";

/**
 * Makes a request's handler. An answer about a text that has changed meanwhile is never sent; if only the
 * project has, it is made again. The signal tells that nobody waits for the answer any more.
 */
export function aboutFile<Params extends { readonly textDocument: TextDocumentIdentifier }, Result>(
  session: Session,
  answer: (file: OpenFile, params: Params, session: Session, signal: AbortSignal) => Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result | undefined> {
  return async (params, token) => {
    const { uri } = params.textDocument;
    let file = session.fileAt(uri);
    if (!file) return undefined;
    const { version } = file.draft;
    const request = new AbortController();
    token.onCancellationRequested(() => request.abort());

    while (file?.draft.version === version && !file.signal.aborted) {
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      const signal = AbortSignal.any([file.signal, request.signal]);
      try {
        const result = await answer(file, params, session, signal);
        if (!signal.aborted) return result;
      } catch (error) {
        if (!signal.aborted) throw toResponseError(error);
      }
      file = session.fileAt(uri);
    }
    throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
  };
}
