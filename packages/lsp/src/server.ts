import { toolVersion } from "@rulemark/files";
import {
  CodeActionKind,
  type InitializeResult,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { aboutFile } from "./about-file.ts";
import { codeActions, FIX_ALL } from "./code-actions.ts";
import { complete } from "./completion/complete.ts";
import { hover } from "./hover.ts";
import { offerAuthoring, REQUESTS } from "./offer-authoring.ts";
import type { ProjectChoice } from "./projects/projects.ts";
import { connect } from "./protocol/connect.ts";
import { pathOfUri } from "./protocol/draft.ts";
import { Session, TYPING_PAUSE_MS } from "./session.ts";

const CAPABILITIES: InitializeResult["capabilities"] = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL] },
  completionProvider: { triggerCharacters: ["$", "(", ",", "=", "{"] },
  hoverProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  experimental: { rulemarkRequests: REQUESTS },
};

/** Serves an editor on standard input and output. From here on, it is the editor that ends the process. */
export function startServer(choice: ProjectChoice): void {
  const connection = connect();
  const session = new Session(connection, choice);
  const documents = new TextDocuments(TextDocument);
  const { folders } = session.projects;
  const pathsOf = (named: readonly { readonly uri: string }[]): string[] =>
    named.flatMap(({ uri }) => pathOfUri(uri) ?? []);

  process.setUncaughtExceptionCaptureCallback((error) => console.error(error));
  process.on("exit", () => session.stop());

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities;
    for (const path of pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []))) folders.add(path);
    return { capabilities: CAPABILITIES, serverInfo: { name: "rulemark", version: toolVersion() } };
  });
  connection.onInitialized(() => {
    if (!session.capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const path of pathsOf(removed)) folders.delete(path);
      for (const path of pathsOf(added)) folders.add(path);
      session.refresh();
    });
  });
  connection.onShutdown(() => session.stop());

  // Opening a document counts as its first change.
  documents.onDidChangeContent(({ document }) =>
    session.update(document, session.fileAt(document.uri) ? TYPING_PAUSE_MS : 0),
  );
  documents.onDidSave(({ document }) => session.saved(document.uri));
  documents.onDidClose(({ document }) => session.close(document.uri));

  connection.onCodeAction(aboutFile(session, codeActions));
  connection.onHover(aboutFile(session, hover));
  connection.onCompletion(aboutFile(session, complete));
  offerAuthoring(connection, session);

  documents.listen(connection);
  connection.listen();
}
