import { applyEdits, type Edit, type SourceFile } from "@rulemark/diagnostics";
import type { OutputFile } from "./engine.ts";
import type { RuleFinding } from "./rule-diagnostic.ts";

export type RunChange = NonNullable<RuleFinding["change"]> & Pick<OutputFile, "leftOut">;

/** For a tool that cannot nest its fixes, and makes only the edits that it picks. */
export function pickFixes(findings: readonly RuleFinding[], pick: (edits: Edit[]) => Edit[]): RunChange {
  const edits = pick(findings.flatMap(({ change }) => change?.edits ?? []));
  const picked = new Set(edits);
  const leftOut = findings.filter(({ change }) => change?.edits.some((edit) => !picked.has(edit)));
  return { edits, leftOut: leftOut.map(({ location }) => location.span) };
}

/** The job's files after their changes, then the files that the changes create. */
export function outputFiles(
  files: readonly SourceFile[],
  changes: ReadonlyMap<SourceFile, RunChange | undefined>,
): OutputFile[] {
  const changed = files.map((file) => {
    const change = changes.get(file);
    return {
      origin: file.path,
      path: change?.renameTo ?? file.path,
      text: applyEdits(file.text, change?.edits ?? []),
      ...(change?.leftOut?.length ? { leftOut: change.leftOut } : {}),
    };
  });
  return [...changed, ...files.flatMap((file) => changes.get(file)?.newFiles ?? [])];
}
