import type { SourceFile, Span } from "@rulemark/diagnostics";
import { canApply, isFixable } from "@rulemark/fix";
import { createSafeguards, type Finding, type Linter } from "@rulemark/lint";
import { projectAt } from "@rulemark/rules";
import { findingsAt } from "../findings-at.ts";
import type { Action } from "./code-actions.ts";

export interface Selection {
  readonly file: SourceFile;
  readonly span: Span;
}

/** Editors ask at every move of the cursor, so the matches in the latest text are kept. */
const latest = new WeakMap<Linter, { readonly file: SourceFile; readonly matches: readonly Finding[] }>();

/** The assists that touch the selection and pass the fixer's checks, the innermost first. */
export async function offerAssists(linter: Linter, { file, span }: Selection): Promise<Action[]> {
  const { rules } = projectAt(linter.project, file.path);
  const actions: Action[] = [];
  const offers = new Map<string, number>();
  for (const match of findingsAt({ diagnostics: await findMatches(linter, file) }, span)) {
    if (!isFixable(match) || !(await canApply(match, createSafeguards(linter)))) continue;
    const { safety, edits, renameTo, newFiles } = match.fix;
    const name = rules.find(({ category }) => category === match.category)?.title ?? match.rule;
    const earlier = offers.get(match.category) ?? 0;
    offers.set(match.category, earlier + 1);
    // Several entries of one assist are told apart by the code that they change.
    const place = earlier === 0 ? "" : `: ${quote(file, match.location.span)}`;
    actions.push({
      title: `${name}${safety === "safe" ? "" : " (unsafe)"}${place}`,
      edits,
      renameTo,
      newFiles,
    });
  }
  return actions;
}

async function findMatches(linter: Linter, file: SourceFile): Promise<readonly Finding[]> {
  const known = latest.get(linter);
  if (known?.file.path === file.path && known.file.text === file.text) return known.matches;
  // A comment that silences the linter does not take away what the user asks for by hand.
  const matches = (await linter.lint([file])).flatMap(({ findings, suppressed }) => [
    ...findings,
    ...suppressed,
  ]);
  latest.set(linter, { file, matches });
  return matches;
}

const MAX_QUOTED = 40;

function quote({ text }: SourceFile, { start, end }: Span): string {
  const characters = [...text.slice(start, end).replace(/\s+/g, " ")];
  return characters.slice(0, MAX_QUOTED).join("") + (characters.length > MAX_QUOTED ? "…" : "");
}
