import { readFileSync } from "node:fs";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { describeNewFile, encodeText } from "./encode.ts";
import { toProjectPath } from "./paths.ts";
import { changedOnDisk, fileSystemProblem } from "./problems.ts";
import type { TextFile } from "./read.ts";
import { replaceFile } from "./replace-file.ts";

/**
 * Writes atomically, making folders as needed: in the format of `original`, or else as UTF-8. Throws a
 * `DiagnosticError`, and leaves the file alone, if it is no longer `original`, if its encoding cannot hold
 * the text, or if the system refuses.
 */
export function writeTextFile(absolutePath: string, text: string, original?: TextFile): void {
  const path = original?.file.path ?? toProjectPath(process.cwd(), absolutePath);
  const bytes = encodeText(text, original ?? describeNewFile(path));
  let problem: Diagnostic | undefined;
  try {
    if (original && !readFileSync(absolutePath).equals(encodeText(original.file.text, original))) {
      problem = changedOnDisk(path);
    } else {
      replaceFile(absolutePath, bytes);
    }
  } catch (error) {
    problem = fileSystemProblem("write", path, error);
  }
  if (problem) throw new DiagnosticError(problem);
}
