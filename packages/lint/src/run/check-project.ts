import { resolve } from "node:path";
import { type Diagnostic, groupBy } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { isAssist, type Project, pathMatcher, type Rule } from "@rulemark/rules";
import type { FileSelection } from "../discovery/changed-files.ts";
import { type FoundFiles, findFiles } from "../discovery/find-files.ts";
import { isOutside } from "../discovery/gitignore.ts";
import type { Linter } from "../linter.ts";
import { changedButIgnored, includeMatchesNothing } from "../problems/files.ts";
import type { Exclusion } from "../selection/rule-choice.ts";
import { type LintedSource, type LintFilesOptions, lintFiles } from "./lint-files.ts";

export type { LintedSource };

export interface CheckOptions extends LintFilesOptions {
  /** Files and folders, absolute or relative to the working folder. By default, the project. */
  readonly targets?: readonly string[];
  /** Of the files found, only these paths. */
  readonly among?: FileSelection;
  /** From a caller that has searched the targets already. */
  readonly found?: FoundFiles;
}

export interface IdleRule {
  readonly id: string;
  readonly reason: Exclusion;
}

export interface CheckResult {
  /** What is wrong with the rules, and with files that could not be linted at all. */
  readonly problems: readonly Diagnostic[];
  /** By path. Clean files may be left out. */
  readonly files: readonly LintedSource[];
  /** Every path that a rule applies to, sorted. */
  readonly paths: readonly string[];
  readonly checkedCount: number;
  /** No file of the project was left out by the targets or a selection. */
  readonly isWholeProject: boolean;
  /** One for each id, although joined projects may each have a rule with it. */
  readonly ranRules: readonly Rule[];
  readonly idleRules: readonly IdleRule[];
  /** The folders of the nested projects whose rules did not run on their files, for want of `nested`. */
  readonly idleProjects: readonly string[];
  /** The rule files and configurations in the selection, if it leaves out files on which they may bear. */
  readonly changedRules: readonly string[];
}

/** Finds the files, and lints those that some rule applies to. */
export async function checkProject(linter: Linter, options: CheckOptions = {}): Promise<CheckResult> {
  const { project } = linter;
  const { targets = [], among, found = findFiles(project, targets) } = options;
  const hasRules = (path: string): boolean => linter.rulesFor(path).all.length > 0;
  const paths = found.paths.filter((path) => hasRules(path) && (among?.has(path) ?? true));
  const ignored = [...(among?.keys() ?? [])].filter((path) => found.wasIgnored(path) && hasRules(path));
  const linted = await lintFiles(linter, paths, options);

  const sets = new Set(paths.map(linter.rulesFor));
  const ran = new Set([...sets].flatMap(({ all }) => all.map(({ rule }) => rule)));
  const idle = project.rules.filter((rule) => !ran.has(rule) && !isAssist(rule));
  const sawWholeProject = targets.length === 0 || targets.some((target) => resolve(target) === project.root);
  const misdirected = idle.filter((rule) => {
    const { include, base } = rule.paths;
    // A pack serves many projects, and its user cannot mend it.
    if (rule.pack || !sawWholeProject || include.length === 0 || linter.whyNot(rule)) return false;
    // The files of a project around this one were not all searched.
    if (base && isOutside(toProjectPath(base.from, base.to))) return false;
    return !found.paths.some(pathMatcher({ include, exclude: [], base }));
  });
  const isSelected = (folder: string): boolean =>
    !among || found.paths.some((path) => path.startsWith(`${folder}/`) && among.has(path));
  const ranRules = listFirstOfEach(project.rules.filter((rule) => ran.has(rule)));
  const ranIds = new Set(ranRules.map(({ id }) => id));

  return {
    problems: [
      ...project.problems,
      ...linter.prepared.flatMap(({ problems }) => problems),
      ...misdirected.map(includeMatchesNothing),
      ...found.problems,
      ...(ignored.length > 0 ? [changedButIgnored(ignored.sort())] : []),
      ...linted.problems,
    ],
    files: linted.files,
    paths,
    checkedCount: linted.checkedCount,
    isWholeProject: sawWholeProject && !among,
    ranRules,
    idleProjects: project.config.nested ? [] : found.nestedProjects.filter(isSelected),
    changedRules:
      among && found.paths.some((path) => hasRules(path) && !among.has(path))
        ? listSelectedRules(project, among)
        : [],
    idleRules: [
      ...listFirstOfEach(idle.filter(({ id }) => !ranIds.has(id))).map(
        (rule): IdleRule => ({ id: rule.id, reason: linter.whyNot(rule) ?? "no-files" }),
      ),
      ...project.broken.map(({ id }): IdleRule => ({ id, reason: "not-loaded" })),
      ...project.skipped.map(({ id }): IdleRule => ({ id, reason: "skipped" })),
    ],
  };
}

function listSelectedRules(
  { root, config, members, rules, libraries }: Project,
  among: FileSelection,
): string[] {
  const paths = new Set([
    ...(members ?? [{ root, config }]).flatMap((each) =>
      each.config.path ? toProjectPath(root, resolve(each.root, each.config.path)) : [],
    ),
    ...rules.map(({ file }) => file.path),
    ...libraries.map(({ source }) => source.file.path),
  ]);
  // To a selection, what is installed or outside the project always looks new.
  const isOwn = (path: string): boolean => !isOutside(path) && !path.split("/").includes("node_modules");
  return [...paths].filter((path) => isOwn(path) && among.has(path)).sort();
}

function listFirstOfEach(rules: readonly Rule[]): Rule[] {
  return Array.from(groupBy(rules, ({ id }) => id).values(), ([first]) => first);
}
