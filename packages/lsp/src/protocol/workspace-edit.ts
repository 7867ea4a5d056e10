import {
  type ClientCapabilities,
  CreateFile,
  RenameFile,
  TextDocumentEdit,
  TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Action } from "../analysis/code-actions.ts";
import { type DocumentDraft, uriOfPath } from "./draft.ts";

/** Undefined when the editor cannot make all of it: a fix is applied whole or not at all. */
export function toWorkspaceEdit(
  action: Action,
  draft: DocumentDraft,
  root: string,
  { workspace }: ClientCapabilities,
): WorkspaceEdit | undefined {
  const { uri, version, file, lineEnd } = draft;
  const { renameTo = file.path, newFiles = [] } = action;
  const { documentChanges = false, resourceOperations = [] } = workspace?.workspaceEdit ?? {};
  const isRenamed = renameTo !== file.path;
  const can = (operation: "create" | "rename"): boolean => resourceOperations.includes(operation);
  if ((isRenamed && !can("rename")) || (newFiles.length > 0 && !can("create"))) return undefined;

  const edits = action.edits.map((edit) =>
    TextEdit.replace(draft.rangeOf(edit), edit.text.replaceAll("\n", lineEnd)),
  );
  if (!documentChanges && !isRenamed && newFiles.length === 0) return { changes: { [uri]: edits } };
  return {
    documentChanges: [
      ...(edits.length > 0 ? [TextDocumentEdit.create({ uri, version }, edits)] : []),
      ...(isRenamed ? [RenameFile.create(uri, uriOfPath(root, renameTo))] : []),
      ...newFiles.flatMap(({ path, text }) => {
        const created = uriOfPath(root, path);
        const content = TextEdit.insert({ line: 0, character: 0 }, text.replaceAll("\n", lineEnd));
        return [
          CreateFile.create(created),
          TextDocumentEdit.create({ uri: created, version: null }, [content]),
        ];
      }),
    ],
  };
}
