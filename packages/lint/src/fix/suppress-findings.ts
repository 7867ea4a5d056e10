import { applyEdits, type Diagnostic } from "@rulemark/diagnostics";
import type { Finding, FixedFile } from "@rulemark/fix";
import { projectAt } from "@rulemark/rules";
import type { LintedFile, Linter } from "../linter.ts";
import { cannotSuppress } from "../problems/suppressions.ts";
import { writeSuppressionComments } from "../suppression/write-comments.ts";

export interface SuppressOptions {
  readonly reason: string;
  /** Those of a file's findings that are to get a comment. */
  select(linted: LintedFile): readonly Finding[];
}

export interface SuppressedFile extends FixedFile<LintedFile> {
  /** How many findings the new comments silence. */
  readonly silenced?: number;
}

/** Adds comments for what is left in files that may have been fixed, and lints them again to see what that did. */
export async function suppressFindings(
  linter: Linter,
  files: readonly FixedFile<LintedFile>[],
  { reason, select }: SuppressOptions,
): Promise<SuppressedFile[]> {
  const commented: FixedFile<LintedFile>[] = [];
  for (const fixed of files) {
    const { after, remaining } = fixed;
    const findings = select(remaining);
    if (findings.length === 0) {
      commented.push(fixed);
      continue;
    }
    const request = { project: projectAt(linter.project, after.path), reason, scope: "line" } as const;
    const { edits, refused, syntaxError } = await writeSuppressionComments(after, findings, request);
    const problems: Diagnostic[] = [...new Set(refused.values())].map((why) =>
      cannotSuppress(after, why, [...refused.values()].filter((other) => other === why).length, syntaxError),
    );
    commented.push({
      ...fixed,
      after: edits.length > 0 ? { ...after, text: applyEdits(after.text, edits) } : after,
      problems: [...fixed.problems, ...problems],
    });
  }

  const stale = commented.filter(
    ({ after, remaining }) =>
      after.text !== remaining.file.text || linter.rulesFor(after.path).acrossFiles.length > 0,
  );
  const linted = await linter.lint(stale.map(({ after }) => after));
  const byFile = new Map(stale.map((fixed, index) => [fixed, linted[index]]));
  return commented.map((fixed) => {
    const remaining = byFile.get(fixed);
    if (!remaining) return fixed;
    return { ...fixed, remaining, silenced: remaining.suppressed.length - fixed.remaining.suppressed.length };
  });
}
