import {
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { checkNewFile, encodeText, fileSystemProblem, type TextFile, writeTextFile } from "@rulemark/files";
import { badDestination, type FileChange } from "@rulemark/fix";
import { type Project, projectAt } from "@rulemark/rules";
import { destinationFault } from "./destinations.ts";

/** Why the change cannot be saved in the file's encoding. It touches no disk, so a dry run can ask too. */
export function checkEncodable(
  source: TextFile,
  { after, newFiles }: Pick<FileChange, "after" | "newFiles">,
): readonly Diagnostic[] {
  try {
    encodeText(after.text, source);
    for (const { path, text } of newFiles) checkNewFile(path, text, source);
    return [];
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostics;
    throw error;
  }
}

/**
 * Writes one file's change, with its rename, its new files and its backup: all of it, or else nothing and
 * the reason. No other file is overwritten, and none is made outside the project.
 */
export function writeRewrite(
  project: Project,
  source: TextFile,
  { after, newFiles }: Pick<FileChange, "after" | "newFiles">,
): readonly Diagnostic[] {
  const { path, text } = source.file;
  const { root, config } = projectAt(project, path);
  const isRenamed = resolve(root, after.path) !== resolve(root, path);
  for (const destination of isRenamed ? [after, ...newFiles] : newFiles) {
    const fault = destinationFault(root, destination.path);
    if (fault) return [badDestination(path, destination.path, fault)];
  }
  const unencodable = checkEncodable(source, { after, newFiles });
  if (unencodable.length > 0) return unencodable;

  // The order is such that a kill at any point loses no code: what is moved out exists before it is removed.
  const absolute = resolve(root, path);
  const undo: (() => void)[] = [];
  try {
    for (const file of newFiles) {
      writeTextFile(resolve(root, file.path), file.text);
      undo.push(() => rmSync(resolve(root, file.path)));
    }
    if (after.text !== text && config.fix.backup) backUp(absolute, config.fix.backup, source, undo);
    // Also when the text stays the same, this finds out whether the file is still as it was read.
    writeTextFile(absolute, after.text, source);
    undo.push(() => writeFileSync(absolute, encodeText(text, source)));
    if (isRenamed) move(absolute, resolve(root, after.path));
    return [];
  } catch (error) {
    for (const step of undo.reverse()) step();
    return error instanceof DiagnosticError ? error.diagnostics : [fileSystemProblem("write", path, error)];
  }
}

/** An earlier backup may be the only copy of something, so it is kept under a number. */
function backUp(absolute: string, suffix: string, source: TextFile, undo: (() => void)[]): void {
  const backup = absolute + suffix;
  const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  if (exists(backup)) {
    let number = 1;
    while (exists(`${backup}.${number}`)) number++;
    renameSync(backup, `${backup}.${number}`);
    undo.push(() => renameSync(`${backup}.${number}`, backup));
  }
  writeFileSync(backup, encodeText(source.file.text, source), { flag: "wx", mode: statSync(absolute).mode });
  undo.push(() => rmSync(backup));
}

function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  const target = lstatSync(from).isSymbolicLink() ? readlinkSync(from) : undefined;
  if (target === undefined || isAbsolute(target)) renameSync(from, to);
  else {
    symlinkSync(relative(dirname(to), resolve(dirname(from), target)), to);
    rmSync(from);
  }
}
