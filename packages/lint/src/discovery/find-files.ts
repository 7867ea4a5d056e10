import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { fileSystemProblem, realPathOf, toProjectPath } from "@rulemark/files";
import {
  CONFIG_FILE,
  folderMatcher,
  listLanguageTests,
  type Project,
  pathMatcher,
  projectAt,
} from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import { noSuchPath } from "../problems/files.ts";
import {
  enterFolder,
  type IgnoreScope,
  inheritedScope,
  isIgnored,
  isOutside,
  startRepository,
  withGitignore,
} from "./gitignore.ts";

export interface FoundFiles {
  /** Relative to the project, sorted, each in a language that rules can be written for. */
  readonly paths: readonly string[];
  /** The folders below the root that have a configuration of their own, sorted. Those above a target count too. */
  readonly nestedProjects: readonly string[];
  readonly problems: readonly Diagnostic[];
  /** Whether the file is there, and the search would have found it if git did not ignore it. */
  wasIgnored(path: string): boolean;
}

const NEVER_SEARCHED = new Set(["node_modules", ".git", ".hg", ".jj", ".svn"]);
const BUILT_SITE_MARKER = ".rulemark-site";

/**
 * The source files at or below the targets, which are absolute or relative to the working folder; without
 * targets, the project's. A target beats `.gitignore`, but not the configuration's `files`.
 */
export function findFiles(project: Project, targets: readonly string[] = []): FoundFiles {
  const { root } = project;
  const mayHoldWanted = (path: string): boolean => folderMatcher(projectAt(project, path).config.files)(path);
  const paths = new Set<string>();
  const links = new Set<string>();
  const ignored = new Set<string>();
  const nestedProjects = new Set<string>();
  const problems: Diagnostic[] = [];
  const isSource = createSourceTest(project);

  const search = (folder: string, inherited: IgnoreScope): void => {
    let entries: Dirent[];
    try {
      entries = readdirSync(resolve(root, folder), { withFileTypes: true });
    } catch (error) {
      problems.push(fileSystemProblem("read", folder || ".", error));
      return;
    }
    const holds = (wanted: string): boolean => entries.some(({ name }) => name === wanted);
    if (holds(BUILT_SITE_MARKER)) return;
    let scope = holds(".git") ? startRepository(inherited, resolve(root, folder)) : inherited;
    if (holds(".gitignore")) scope = withGitignore(scope, resolve(root, folder));
    if (holds(CONFIG_FILE) && mayBeNested(project, folder)) nestedProjects.add(folder);
    for (const entry of entries) {
      const { name } = entry;
      const path = folder === "" ? name : `${folder}/${name}`;
      if (entry.isDirectory()) {
        if (NEVER_SEARCHED.has(name) || !mayHoldWanted(path)) continue;
        if (isIgnored(scope, `${name}/`)) ignored.add(path);
        else search(path, enterFolder(scope, name));
      } else if (isSource(path)) {
        if (isIgnored(scope, name)) ignored.add(path);
        else if (entry.isFile()) paths.add(path);
        else if (statOf(resolve(root, path))?.isFile()) links.add(path);
      }
    }
  };

  const missing = targets.filter((target) => !statOf(target));
  if (missing.length > 0) throw new DiagnosticError(...missing.map(noSuchPath));
  for (const target of targets.length > 0 ? targets : [root]) {
    const path = projectPathOf(root, resolve(target));
    const absolute = resolve(root, path);
    if (statOf(absolute)?.isDirectory()) search(path, inheritedScope(absolute, findOutermostRoot(project)));
    else if (isSource(path)) (realpathSync.native(absolute) === absolute ? paths : links).add(path);
    for (const folder of listProjectsAbove(project, path)) nestedProjects.add(folder);
  }
  return {
    paths: [...paths, ...linksToOtherFiles(root, links, paths)].sort(),
    nestedProjects: [...nestedProjects].sort(),
    problems,
    wasIgnored: (path) =>
      [path, ...listFoldersAbove(path)].some((it) => ignored.has(it)) &&
      !paths.has(path) &&
      isSource(path) &&
      !path.split("/").some((name) => NEVER_SEARCHED.has(name)) &&
      statOf(resolve(root, path))?.isFile() === true,
  };
}

/** Outside a repository, this is as far up as ignore files count. */
function findOutermostRoot({ root, members }: Project): string {
  return members?.find((member) => member.root === root)?.lineage[0] ?? root;
}

/** The folders between the root and a path that have a configuration. */
export function listProjectsAbove(project: Project, path: string): string[] {
  return listFoldersAbove(path).filter(
    (folder) => mayBeNested(project, folder) && statOf(resolve(project.root, folder, CONFIG_FILE)),
  );
}

/** A folder outside the project may still be inside one around it. */
function mayBeNested({ members }: Project, folder: string): boolean {
  return folder !== "" && (members !== undefined || !isOutside(folder));
}

/** Of a path in the project, up to the root and without it. */
function listFoldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === "." || folder === path ? [] : [folder, ...listFoldersAbove(folder)];
}

/** For the paths that `files` lets through, in a language that we parse or that the rules' engines bring. */
export function createSourceTest(project: Project): (path: string) => boolean {
  const tests = listLanguageTests(project.rules);
  return (path) =>
    (languageOfPath(path) !== undefined || tests.some((test) => test(path))) &&
    pathMatcher(projectAt(project, path).config.files)(path);
}

/** Whether a search of the whole project would find a file at this path of it, which need not exist yet. */
export function wouldFind(project: Project, path: string): boolean {
  return (
    !isOutside(path) &&
    createSourceTest(project)(path) &&
    wouldReach(project.root, path, findOutermostRoot(project))
  );
}

/** Whether a search from `root` gets to the file at this path, past all that is ignored or never searched. */
export function wouldReach(root: string, path: string, outermostRoot: string = root): boolean {
  const names = path.split("/");
  let folder = root;
  let scope = inheritedScope(root, outermostRoot);
  for (const [depth, name] of names.entries()) {
    scope = withGitignore(depth > 0 ? startRepository(scope, folder) : scope, folder);
    const entry = depth < names.length - 1 ? `${name}/` : name;
    if (NEVER_SEARCHED.has(name) || isIgnored(scope, entry) || statOf(resolve(folder, BUILT_SITE_MARKER)))
      return false;
    scope = enterFolder(scope, name);
    folder = resolve(folder, name);
  }
  return true;
}

/** A path may reach the project through a link, as `/tmp` does on macOS, and the rules' globs must still match. */
export function projectPathOf(root: string, absolute: string): string {
  const path = toProjectPath(root, absolute);
  if (!isOutside(path)) return path;
  const real = toProjectPath(realpathSync.native(root), realPathOf(absolute));
  return isOutside(real) ? path : real;
}

/** A file that is reached twice would be reported twice, and its second fix would find it changed. */
function linksToOtherFiles(root: string, links: ReadonlySet<string>, paths: ReadonlySet<string>): string[] {
  const realRoot = links.size > 0 ? realpathSync.native(root) : root;
  const linkByTarget = new Map<string, string>();
  for (const link of [...links].sort()) {
    const target = toProjectPath(realRoot, realpathSync.native(resolve(root, link)));
    if (!paths.has(target) && !paths.has(link) && !linkByTarget.has(target)) linkByTarget.set(target, link);
  }
  return [...linkByTarget.values()];
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
