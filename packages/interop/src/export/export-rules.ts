import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Diagnostic, DiagnosticError, isError, type SourceFile } from "@rulemark/diagnostics";
import { noRules } from "@rulemark/doctest";
import type { Engine } from "@rulemark/engines";
import {
  fileSystemProblem,
  readTextFile,
  resolveInside,
  type TextFile,
  toProjectPath,
  writeTextFile,
} from "@rulemark/files";
import { findExportForm, isAssist, type Project, type Rule } from "@rulemark/rules";
import { asObject, jsonText, readJsonc, stringsIn } from "../jsonc.ts";
import { EXPORT_TARGETS, type Exported } from "./exporter.ts";
import { assistsLeftOut, cannotConfigure, notOurs, outInRuleFolder, unknownTarget } from "./problems.ts";

export interface ExportOptions {
  readonly target: string;
  /** Absolute. */
  readonly out?: string;
  /** Only tell what would change. */
  readonly check?: boolean;
  /** Also bring the linter's own configuration up to date. */
  readonly configure?: boolean;
}

export interface FileChange {
  /** Relative to the project. */
  readonly path: string;
  readonly kind: "added" | "changed" | "removed";
}

export interface ExportResult extends Pick<Exported, "rules" | "problems" | "trial" | "setup"> {
  readonly folder: string;
  /** What was done or, with `check`, what is stale. */
  readonly changes: readonly FileChange[];
}

interface PlannedChange extends FileChange {
  readonly text?: string;
  readonly original?: TextFile;
}

/** Writes the project's rules as another linter's plugins. Throws a `DiagnosticError`, with nothing written, if it cannot. */
export async function exportRules(
  project: Project,
  engine: Engine,
  options: ExportOptions,
): Promise<ExportResult> {
  const { root } = project;
  const target = Object.hasOwn(EXPORT_TARGETS, options.target) ? EXPORT_TARGETS[options.target] : undefined;
  if (!target) throw new DiagnosticError(unknownTarget(options.target, Object.keys(EXPORT_TARGETS)));
  const out = options.out ?? join(root, target.defaultFolder);
  const folder = toProjectPath(root, out) || ".";
  const ruleFolder = project.folders.find((path) => resolveInside(resolve(root, path), out));
  if (ruleFolder !== undefined) throw new DiagnosticError(outInRuleFolder(folder, ruleFolder));

  if (project.rules.length + project.broken.length === 0) {
    const [inPlace] = Object.values(EXPORT_TARGETS).flatMap(
      (known) => known.explainRulesInPlace?.(root) ?? [],
    );
    throw new DiagnosticError(...project.problems, inPlace ?? noRules(project));
  }

  const isCheckedByExporter = ({ pattern }: Rule): boolean =>
    target.checksOwnRules === true && findExportForm(pattern, options.target) === "as-written";
  const assists = project.rules.filter(isAssist);
  const lintRules = project.rules.filter((rule) => !isAssist(rule));
  const prepared = await engine.prepare(lintRules.filter((rule) => !isCheckedByExporter(rule)));
  const unusable = prepared.filter(({ status }) => status !== "runnable");
  const rules = lintRules.filter((rule) => !unusable.some((other) => other.rule === rule));
  const exported = await (await target.load())({ project, engine, folder, rules });
  const problems: Diagnostic[] = [
    ...project.problems.filter(isError),
    ...unusable.flatMap((rule) => rule.problems),
    ...(assists.length > 0 ? [assistsLeftOut(assists)] : []),
    ...exported.problems,
  ];

  // The list tells our files from the user's, so that none of theirs is overwritten or removed.
  const listName = `.rulemark-${options.target}.json`;
  const read = (name: string): TextFile | undefined => existing(root, join(out, name));
  const listed = stringsIn(asObject(readJsonc(read(listName)?.file ?? { text: "" }).value).files);
  const earlier = listed.filter((name) => resolveInside(out, name));
  const names = exported.files.map(({ path }) => path);
  const obsolete = earlier.filter((name) => !names.includes(name) && existsSync(join(out, name)));
  // The plugin of a rule that is only broken for now is still named in a configuration, and stays.
  const kept = problems.some(isError) ? obsolete : [];

  const inProject = (name: string): string => toProjectPath(root, join(out, name));
  const writes = exported.files.flatMap(({ path, text }) =>
    changeTo({ path: inProject(path), text }, read(path)),
  );
  const foreign = writes.filter(
    ({ kind, path }) => kind === "changed" && !earlier.map(inProject).includes(path),
  );
  if (foreign.length > 0 && !options.check)
    throw new DiagnosticError(notOurs(foreign.map(({ path }) => path)));
  if (options.configure && !exported.configure) throw new DiagnosticError(cannotConfigure(options.target));
  const configuration = options.configure
    ? exported.configure?.(earlier.filter((name) => !kept.includes(name)))
    : undefined;
  const changes: PlannedChange[] = [
    ...writes,
    ...obsolete
      .filter((name) => !kept.includes(name))
      .map((name) => ({ path: inProject(name), kind: "removed" as const })),
    ...(configuration ? changeTo(configuration.file, configuration.original) : []),
  ];

  if (!options.check && names.length + earlier.length > 0) {
    const list = { path: inProject(listName), text: jsonText({ files: [...names, ...kept].sort() }) };
    for (const change of [...changeTo(list, read(listName)), ...changes]) carryOut(root, change);
  }
  return { ...exported, problems, folder, changes: changes.map(({ path, kind }) => ({ path, kind })) };
}

function existing(root: string, path: string): TextFile | undefined {
  if (!existsSync(path)) return undefined;
  const result = readTextFile(path, { path: toProjectPath(root, path) });
  if (result.problem) throw new DiagnosticError(result.problem);
  return result;
}

function changeTo({ path, text }: SourceFile, original: TextFile | undefined): PlannedChange[] {
  if (!original) return [{ path, text, kind: "added" }];
  // A formatter may have laid JSON out anew.
  const isSame = path.endsWith(".json")
    ? isDeepStrictEqual(readJsonc({ text }), readJsonc(original.file))
    : text === original.file.text;
  return isSame ? [] : [{ path, text, kind: "changed", original }];
}

function carryOut(root: string, { path, text, original }: PlannedChange): void {
  if (text !== undefined) {
    writeTextFile(resolve(root, path), text, original);
    return;
  }
  try {
    rmSync(resolve(root, path));
  } catch (error) {
    throw new DiagnosticError(fileSystemProblem("write", path, error));
  }
}
