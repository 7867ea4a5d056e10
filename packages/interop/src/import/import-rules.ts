import { lstatSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type Diagnostic, DiagnosticError, type SourceFile } from "@rulemark/diagnostics";
import { fileSystemProblem, toProjectPath, writeTextFile } from "@rulemark/files";
import { nameKey, type Project } from "@rulemark/rules";
import { filesBelow, readInput } from "./files.ts";
import { type FileDraft, IMPORTERS, type Importer } from "./importer.ts";
import { alreadyExists, nothingToImport, unknownFormat } from "./problems.ts";

export interface ImportOptions {
  /** Absolute: files and folders. */
  readonly paths: readonly string[];
  /** Absolute. By default the project's first rule folder. */
  readonly out?: string;
  readonly native?: boolean;
}

export interface ImportedFile extends Pick<FileDraft, "origin" | "notes"> {
  /** Relative to the project. */
  readonly path: string;
}

export interface ImportResult {
  readonly written: readonly ImportedFile[];
  readonly problems: readonly Diagnostic[];
  readonly nextSteps: readonly string[];
}

/** Writes rule files for other tools' rules, and overwrites nothing. Throws a `DiagnosticError` if there are none. */
export async function importRules(project: Project, options: ImportOptions): Promise<ImportResult> {
  const { root } = project;
  const out = options.out ?? resolve(root, project.folders[0] ?? "patterns");
  const { inputs, problems } = gatherInputs(root, options.paths);
  const written: ImportedFile[] = [];
  const nextSteps: string[] = [];
  let draftCount = 0;
  for (const [importer, files] of inputs) {
    const imported = await importer.run({
      project,
      files,
      folder: toProjectPath(root, out) || ".",
      native: options.native ?? false,
    });
    const writtenBefore = written.length;
    problems.push(...imported.problems);
    draftCount += imported.drafts.length;
    for (const draft of imported.drafts) {
      const path = toProjectPath(root, join(out, draft.fileName));
      const rival = rivalOf(draft, path, project);
      if (rival !== undefined) {
        problems.push(alreadyExists(draft.origin, rival));
        continue;
      }
      writeTextFile(resolve(root, path), draft.text);
      written.push({ path, origin: draft.origin, notes: draft.notes });
      problems.push(...(draft.problems ?? []));
    }
    if (written.length > writtenBefore) nextSteps.push(...(imported.nextSteps ?? []));
  }
  if (draftCount === 0) throw new DiagnosticError(...problems, nothingToImport(formats()));
  return { written, problems, nextSteps };
}

function gatherInputs(
  root: string,
  paths: readonly string[],
): { inputs: Map<Importer, SourceFile[]>; problems: Diagnostic[] } {
  const inputs = new Map<Importer, SourceFile[]>();
  const problems: Diagnostic[] = [];
  for (const path of new Set(
    paths.flatMap((named) => (isFolder(root, named) ? filesBelow(named) : [named])),
  )) {
    const candidates = IMPORTERS.filter(({ fileName }) => fileName.test(basename(path)));
    const { file, problem } = candidates.length > 0 ? readInput(root, path) : {};
    const importer = file && candidates.find((candidate) => candidate.recognises?.(file) ?? true);
    if (problem) problems.push(problem);
    else if (importer) inputs.set(importer, [...(inputs.get(importer) ?? []), file]);
    else if (paths.includes(path))
      throw new DiagnosticError(unknownFormat(toProjectPath(root, path), formats()));
  }
  return { inputs, problems };
}

function isFolder(root: string, path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new DiagnosticError(fileSystemProblem("read", toProjectPath(root, path), error));
  }
}

/** The file that is in the draft's way: one at its path, or a rule file beside it with its name in another spelling. */
function rivalOf({ fileName }: FileDraft, path: string, { root, rules }: Project): string | undefined {
  try {
    if (lstatSync(resolve(root, path), { throwIfNoEntry: false })) return path;
  } catch (error) {
    throw new DiagnosticError(fileSystemProblem("write", path, error));
  }
  const folder = path.slice(0, -fileName.length);
  return rules.find(
    ({ file, name }) =>
      file.path.endsWith(".md") &&
      nameKey(`${name}.md`) === nameKey(fileName) &&
      file.path === folder + basename(file.path),
  )?.file.path;
}

function formats(): string[] {
  return IMPORTERS.map(({ reads }) => reads);
}
