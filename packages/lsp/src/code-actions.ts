import { readString } from "@rulemark/files";
import { isFixable } from "@rulemark/lint";
import { isAssist } from "@rulemark/rules";
import { type CodeAction, CodeActionKind, type CodeActionParams } from "vscode-languageserver";
import type { Action } from "./analysis/code-actions.ts";
import { findingsAt } from "./findings-at.ts";
import type { OpenFile } from "./open-file.ts";
import { toProtocolDiagnostic } from "./protocol/diagnostics.ts";
import { toWorkspaceEdit } from "./protocol/workspace-edit.ts";
import type { Session } from "./session.ts";

export const FIX_ALL = "source.fixAll.rulemark";

export async function codeActions(
  file: OpenFile,
  { range, context: { only } }: CodeActionParams,
  session: Session,
  signal: AbortSignal,
): Promise<CodeAction[]> {
  if ((await file.kind()) !== "source") return [];
  const report = await file.report();
  const { project } = report;
  if (!project) return [];
  const { draft } = file;
  const { analysers, capabilities, showsRelated } = session;
  const span = { start: draft.offsetOf(range.start), end: draft.offsetOf(range.end) };
  const findings = findingsAt(report, span);
  const audience = { root: project.root, project, draft, showsRelated };
  const convert = (kind: string, actions: readonly Action[]): CodeAction[] =>
    actions.flatMap((action) => {
      const edit = toWorkspaceEdit(action, draft, project.root, capabilities);
      const finding = findings[action.finding ?? -1];
      const diagnostics = finding && [toProtocolDiagnostic(finding, audience)];
      return edit ? [{ title: action.title, kind, isPreferred: action.isPreferred, diagnostics, edit }] : [];
    });

  const isWanted = (kind: string): boolean =>
    !only?.length || only.some((prefix) => prefix === "" || `${kind}.`.startsWith(`${prefix}.`));
  const offersFixes = findings.length > 0 && isWanted(CodeActionKind.QuickFix);
  // Editors ask at every move of the cursor, so a plain request works on the whole file only at a fix.
  const offersFixAll = isWanted(FIX_ALL) && (only?.length ? report.diagnostics : findings).some(isFixable);
  const offersAssists =
    isWanted(CodeActionKind.RefactorRewrite) &&
    project.rules.some(isAssist) &&
    !readString(draft.file.text, { path: draft.file.path, maxSize: project.config.files.maxSize }).problem;
  return [
    ...convert(
      CodeActionKind.QuickFix,
      offersFixes ? await analysers.source.run("actions", project, findings, signal) : [],
    ),
    ...convert(
      CodeActionKind.RefactorRewrite,
      offersAssists ? await analysers.source.run("assists", project, { file: draft.file, span }, signal) : [],
    ),
    ...convert(
      FIX_ALL,
      offersFixAll ? await analysers.source.run("fixAll", project, draft.file, signal) : [],
    ),
  ];
}
