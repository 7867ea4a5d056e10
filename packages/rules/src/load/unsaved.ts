import { relative, sep } from "node:path";
import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { type ReadOptions, type ReadResult, readString, readTextFile, warnOfEncoding } from "@rulemark/files";
import { isPassedOver, isRuleFileName } from "./rule-files.ts";

export interface Unsaved {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
}

export function readSavedOrNot(absolutePath: string, options: ReadOptions, unsaved?: Unsaved): ReadResult {
  return unsaved?.path === absolutePath
    ? readString(unsaved.text, options)
    : readTextFile(absolutePath, options);
}

/** Adds to `problems` why the file cannot be read, or what is doubtful about its encoding. */
export function readRuleText(
  absolutePath: string,
  options: ReadOptions,
  unsaved: Unsaved | undefined,
  problems: Diagnostic[],
): SourceFile | undefined {
  const read = readSavedOrNot(absolutePath, options, unsaved);
  if (read.problem) problems.push({ ...read.problem, severity: "error" });
  else problems.push(...warnOfEncoding(read));
  return read.file;
}

/** The path's segments below the folder, if a file there is, or once saved will be, one of its rule files. */
export function ruleFileSegments(folder: string, absolutePath: string): string[] | undefined {
  const segments = relative(folder, absolutePath).split(sep);
  const isRuleFile = absolutePath.startsWith(folder + sep) && isRuleFileName(segments.at(-1) ?? "");
  return isRuleFile && !segments.some(isPassedOver) ? segments : undefined;
}
