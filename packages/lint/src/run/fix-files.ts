import type { Diagnostic } from "@rulemark/diagnostics";
import { changesAnything, type FixOptions, listFixesToTry, type Rewrite } from "@rulemark/fix";
import { fixTexts } from "../fix/fix-texts.ts";
import { checkEncodable, writeRewrite } from "../fix/write-rewrite.ts";
import type { LintedFile, Linter } from "../linter.ts";
import type { LintedSource } from "./lint-files.ts";

export interface FixResult {
  /** The changes that were written, or that would be. */
  readonly rewrites: readonly Rewrite[];
  /** Each file as it is after them, with what went wrong in fixing it among its problems. */
  readonly files: readonly LintedFile[];
}

/** Fixes all the files in memory, and only then writes them: an interrupt while asking changes nothing. */
export async function fixFiles(
  linter: Linter,
  sources: readonly LintedSource[],
  options: FixOptions & { readonly dryRun?: boolean },
): Promise<FixResult> {
  const concerned = sources.filter(
    ({ file, findings }) =>
      listFixesToTry(findings).length > 0 || linter.rulesFor(file.path).acrossFiles.length > 0,
  );
  const fixed = new Map(
    (await fixTexts(linter, concerned, options)).map((result) => [result.before, result]),
  );
  const rewrites: Rewrite[] = [];
  const files = sources.map((linted): LintedFile => {
    const result = fixed.get(linted.file);
    if (!result) return linted;
    if (changesAnything(result)) {
      const failures = options.dryRun
        ? checkEncodable(linted.source, result)
        : writeRewrite(linter.project, linted.source, result);
      if (failures.length > 0) return withProblems(linted, failures);
      rewrites.push(result);
    }
    return withProblems(result.remaining, result.problems);
  });
  return { rewrites, files };
}

function withProblems(linted: LintedFile, problems: readonly Diagnostic[]): LintedFile {
  return { ...linted, problems: [...linted.problems, ...problems] };
}
