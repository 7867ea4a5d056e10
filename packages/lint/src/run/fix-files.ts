import type { Diagnostic } from "@rulemark/diagnostics";
import { changesAnything, listFixesToTry, type Rewrite } from "@rulemark/fix";
import { fixTexts, type ProjectFixOptions } from "../fix/fix-texts.ts";
import type { SuppressedFile, SuppressOptions } from "../fix/suppress-findings.ts";
import type { LintedFile, Linter } from "../linter.ts";
import { type FileSource, makeChange, openWorkTree } from "../sources/file-source.ts";
import type { LintedSource } from "./lint-files.ts";

export interface FixFilesOptions extends ProjectFixOptions {
  readonly dryRun?: boolean;
  /** Where the changes go. By default, the work tree. */
  readonly source?: FileSource;
  /** Write a comment for each finding that is left. */
  readonly suppress?: SuppressOptions;
  readonly skipsFixes?: boolean;
}

export interface FixResult {
  /** The changes that were written, or that would be. */
  readonly rewrites: readonly Rewrite[];
  /** Each file as it is after them, with what went wrong in fixing it among its problems. */
  readonly files: readonly LintedFile[];
  /** For each file that got suppression comments, how many findings they silence. */
  readonly silenced: ReadonlyMap<string, number>;
}

/** Fixes all the files in memory, and only then writes them: an interrupt while asking changes nothing. */
export async function fixFiles(
  linter: Linter,
  sources: readonly LintedSource[],
  {
    dryRun = false,
    source = openWorkTree(linter.project.root),
    suppress,
    skipsFixes,
    ...options
  }: FixFilesOptions,
): Promise<FixResult> {
  const concerned = sources.filter(
    ({ file, findings }) =>
      !skipsFixes &&
      (listFixesToTry(findings).length > 0 || linter.rulesFor(file.path).acrossFiles.length > 0),
  );
  const fixed = new Map(
    (await fixTexts(linter, concerned, options)).map((result) => [result.before, result]),
  );
  let results = sources.map((linted) => fixed.get(linted.file) ?? leaveAsItIs(linted));
  if (suppress)
    results = await (await import("../fix/suppress-findings.ts")).suppressFindings(linter, results, suppress);

  const rewrites: Rewrite[] = [];
  const silenced = new Map<string, number>();
  const files = sources.map((linted, index): LintedFile => {
    const result: SuppressedFile = results[index] ?? leaveAsItIs(linted);
    if (changesAnything(result)) {
      const failures = makeChange(linter.project, source, linted.source, result, dryRun);
      if (failures.length > 0) return withProblems(linted, failures);
      rewrites.push(result);
      if (result.silenced) silenced.set(result.after.path, result.silenced);
    }
    return withProblems(result.remaining, result.problems);
  });
  return { rewrites, files, silenced };
}

function leaveAsItIs(remaining: LintedFile): SuppressedFile {
  const { file } = remaining;
  return { before: file, after: file, newFiles: [], applied: [], refusals: [], problems: [], remaining };
}

function withProblems(linted: LintedFile, problems: readonly Diagnostic[]): LintedFile {
  return { ...linted, problems: [...linted.problems, ...problems] };
}
