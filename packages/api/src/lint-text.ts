import { resolve } from "node:path";
import { DiagnosticError, type SourceFile } from "@rulemark/diagnostics";
import { createEngine, type Engine } from "@rulemark/engines";
import { type ReadResult, readString, restoreText, toProjectPath } from "@rulemark/files";
import {
  createLinter,
  diagnosticsOf,
  fixTexts,
  type Linter,
  listProjectsAbove,
  openNestedAt,
} from "@rulemark/lint";
import type { Project } from "@rulemark/rules";
import { notAFile, repeatedPath } from "./problems.ts";
import type { CheckOptions, RuleSet } from "./rule-set.ts";

export function textLinter(project: Project, engine: Engine): Pick<RuleSet, "check" | "fix"> {
  const linters = new Map<string, Promise<Linter>>();
  const linterFor = (
    { only, skip, nursery }: CheckOptions,
    files: readonly SourceFile[],
  ): Promise<Linter> => {
    const paths = files.map(({ path }) => path);
    const nested = project.config.nested ? paths.flatMap((path) => listProjectsAbove(project, path)) : [];
    const key = JSON.stringify([only, skip, nursery, [...new Set(nested)].sort()]);
    const linter =
      linters.get(key) ??
      openNestedAt(project, paths).then((joined) =>
        createLinter(
          joined,
          joined === project ? engine : createEngine(joined),
          { only, skip, nursery },
          { servesManyRuns: true },
        ),
      );
    linters.set(key, linter);
    return linter;
  };

  return {
    async check(given, options = {}) {
      const reads = [given].flat().map((file) => read(project, file));
      const files = reads.flatMap(({ file }) => file ?? []);
      rejectRepeatedPaths(files);
      const linted = await (await linterFor(options, files)).lint(files);
      return [...reads.flatMap(({ problem }) => problem ?? []), ...linted.flatMap(diagnosticsOf)];
    },

    async fix(given, { unsafe, ...options } = {}) {
      const original = read(project, given);
      if (original.problem) return { ...given, newFiles: [], diagnostics: [original.problem] };
      const linter = await linterFor(options, [original.file]);
      const [fixed] = await fixTexts(linter, await linter.lint([original.file]), {
        unsafe: unsafe ?? ((settings) => settings.unsafe),
      });
      if (!fixed) throw new Error("The fixer gave no answer for its one file.");
      const { after, newFiles, problems, remaining } = fixed;
      const diagnostics = [...problems, ...diagnosticsOf(remaining)];
      return { path: after.path, text: restoreText(after.text, original), newFiles, diagnostics };
    },
  };
}

function read({ root, config }: Project, file: SourceFile): ReadResult {
  if (typeof file?.path !== "string" || typeof file.text !== "string") throw new DiagnosticError(notAFile());
  const path = toProjectPath(root, resolve(root, file.path));
  return readString(file.text, { path, maxSize: config.files.maxSize });
}

function rejectRepeatedPaths(files: readonly SourceFile[]): void {
  const seen = new Set<string>();
  for (const { path } of files) {
    if (seen.has(path)) throw new DiagnosticError(repeatedPath(path));
    seen.add(path);
  }
}
