import { type Edit, type Fix, plainText, positionAt, type SourceFile } from "@rulemark/diagnostics";
import { canApply, changesAnything, type Finding, type FixableFinding, isFixable } from "@rulemark/fix";
import {
  createSafeguards,
  fixTexts,
  type Linter,
  nameInComment,
  writeSuppressionComments,
} from "@rulemark/lint";
import { projectAt } from "@rulemark/rules";
import { diffLines } from "diff";

export interface Action extends Pick<Fix, "edits" | "renameTo" | "newFiles"> {
  readonly title: string;
  readonly isPreferred?: boolean;
  /** Which of the findings that were asked about it deals with. */
  readonly finding?: number;
}

const DIFF_TIME_LIMIT_MS = 500;

/** The fixes of the findings, safe ones first, and then the ways to suppress them. */
export async function actionsFor(linter: Linter, findings: readonly Finding[]): Promise<Action[]> {
  const fixes: Action[] = [];
  const suppressions: Action[] = [];
  const tried = new Set<string>();
  for (const [index, finding] of findings.entries()) {
    // The user picks one of the fixes, so each is judged with safeguards of its own.
    if (isFixable(finding) && (await canApply(finding, createSafeguards(linter))))
      fixes.push({ ...toFixAction(finding), finding: index });
    const { location } = finding;
    const project = projectAt(linter.project, location.file.path);
    const name = nameInComment(project, finding);
    const { line } = positionAt(location.file, location.span.start);
    for (const scope of ["line", "file"] as const) {
      const key = scope === "line" ? `${name}:${line}` : name;
      if (tried.has(key)) continue;
      tried.add(key);
      const { edits } = await writeSuppressionComments(location.file, [finding], {
        project,
        reason: "<reason>",
        scope,
      });
      const title = `Suppress ${name} ${scope === "line" ? "on" : "in"} this ${scope}`;
      if (edits.length > 0) suppressions.push({ title, edits, finding: index });
    }
  }
  fixes.sort((a, b) => Number(b.isPreferred) - Number(a.isPreferred));
  return [...fixes, ...suppressions];
}

/** What `check --fix` would make of the file, if that is anything else. */
export async function fixAll(linter: Linter, file: SourceFile): Promise<Action[]> {
  const { unsafe } = linter.project.config.fix;
  const fixed = await fixTexts(linter, await linter.lint([file]), { unsafe });
  return fixed.filter(changesAnything).map(({ after, newFiles }) => ({
    title: unsafe ? "Apply all rulemark fixes, unsafe ones too" : "Apply all safe rulemark fixes",
    edits: changedLines(file.text, after.text),
    renameTo: after.path,
    newFiles,
  }));
}

function toFixAction({ rule, fix }: FixableFinding): Action {
  const { safety, message, ...change } = fix;
  const isSafe = safety === "safe";
  const detail = message === undefined ? "" : `: ${plainText(message)}`;
  return { ...change, title: `Fix ${rule}${isSafe ? "" : " (unsafe)"}${detail}`, isPreferred: isSafe };
}

/** Replacing the whole text would cost the user's cursor, folds and marks. */
function changedLines(before: string, after: string): Edit[] {
  const changes = diffLines(before, after, { timeout: DIFF_TIME_LIMIT_MS });
  if (!changes) return [{ start: 0, end: before.length, text: after }];
  const edits: Edit[] = [];
  let offset = 0;
  for (const { added, removed, value } of changes) {
    const end = added ? offset : offset + value.length;
    if (added || removed) {
      const adjoining = edits.at(-1)?.end === offset ? edits.pop() : undefined;
      edits.push({
        start: adjoining?.start ?? offset,
        end,
        text: (adjoining?.text ?? "") + (added ? value : ""),
      });
    }
    offset = end;
  }
  return edits;
}
