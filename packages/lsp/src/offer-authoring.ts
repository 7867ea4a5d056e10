import { DiagnosticError } from "@rulemark/diagnostics";
import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { runErrand } from "./analysis/child.ts";
import type { OpenFile } from "./open-file.ts";
import { notInProject } from "./problems.ts";
import type { Requests, RuleParams, SelectionParams } from "./protocol/requests.ts";
import { toResponseError } from "./protocol/response-error.ts";
import type { SelectedCode } from "./selection/errands.ts";
import { listRuleChoices } from "./selection/rule-choices.ts";
import { findSelectedSpan } from "./selection/selected-span.ts";
import type { Session } from "./session.ts";

type Handlers = {
  readonly [Method in keyof Requests]: (
    session: Session,
    params: Requests[Method]["params"],
    signal: AbortSignal,
  ) => Promise<Requests[Method]["result"]>;
};

/** Work that writes is not cancelled half way. */
const NEVER = new AbortController().signal;

const HANDLERS: Handlers = {
  "rulemark/listTests": ({ explorer }, _params, signal) => explorer.list(signal),
  "rulemark/runTests": ({ explorer }, params, signal) => explorer.run(params, signal),
  "rulemark/acceptSnapshot": ({ explorer }, params) => explorer.accept(params, NEVER),
  "rulemark/listRules": (session, params) => listRuleChoices(requireFile(session, params)),
  "rulemark/why": (session, params, signal) => {
    const code = readSelection(session, params);
    return runErrand("explainSelection", code, { cwd: code.options.cwd, signal, limitSeconds: 60 });
  },
  "rulemark/addExample": (session, params) => {
    const code = { ...readSelection(session, params), isValid: params.isValid };
    return runErrand("addSelection", code, { cwd: code.options.cwd, signal: NEVER, limitSeconds: 60 });
  },
};

export const REQUESTS: readonly string[] = Object.keys(HANDLERS);

/** Serves the requests for people who write rules: tests, and the commands on a selection. */
export function offerAuthoring(connection: Connection, session: Session): void {
  for (const [method, handle] of Object.entries(HANDLERS))
    connection.onRequest(method, async (params: unknown, token: CancellationToken) => {
      const request = new AbortController();
      token.onCancellationRequested(() => request.abort());
      try {
        return await handle(session, params as never, request.signal);
      } catch (error) {
        if (request.signal.aborted) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
        throw toResponseError(error);
      }
    });
}

function requireFile(session: Session, { textDocument }: SelectionParams): OpenFile {
  const file = session.fileAt(textDocument.uri);
  if (!file) throw new DiagnosticError(notInProject());
  return file;
}

function readSelection(session: Session, params: RuleParams): SelectedCode {
  const { draft, home } = requireFile(session, params);
  const { start, end } = params.range;
  const selected = { start: draft.offsetOf(start), end: draft.offsetOf(end) };
  return {
    options: { ...session.projects.options, cwd: home.root },
    rule: params.rule,
    place: { file: draft.file, span: findSelectedSpan(draft.file.text, selected) },
    keepsAll: selected.end > selected.start,
  };
}
