import { type Dirent, readdirSync, realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { isError } from "@rulemark/diagnostics";
import type { Project, Rule } from "@rulemark/rules";
import { ownRules } from "../run-doc-tests.ts";

const FOLDER = "__snapshots__";
const SUFFIX = ".snap.md";

/** Relative to the project. Neighbours that share a name, and differ in their group, get the group too. */
export function snapshotPaths(project: Project): Map<Rule, string> {
  const plain = ownRules(project).map((rule) => ({ rule, path: placeSnapshot(rule, rule.name) }));
  const uses = new Map<string, number>();
  for (const { path } of plain) uses.set(path.toLowerCase(), (uses.get(path.toLowerCase()) ?? 0) + 1);
  return new Map(
    plain.map(({ rule, path }) => [
      rule,
      uses.get(path.toLowerCase()) === 1 ? path : placeSnapshot(rule, rule.id),
    ]),
  );
}

/** The snapshots that belong to no rule, and cannot belong to one that was skipped or did not load. */
export function orphanedSnapshots(project: Project): string[] {
  const { root, folders, problems, skipped, broken } = project;
  const loadedPaths = new Set(project.rules.map(({ file }) => file.path));
  const unloaded = problems.flatMap((problem) => {
    const path = problem.location?.file.path;
    return path === undefined || loadedPaths.has(path) ? [] : [{ problem, path }];
  });
  const owned = new Set([
    ...snapshotPaths(project).values(),
    ...[...skipped, ...broken].map(({ path, name }) => pathBeside(path, name)),
    ...skipped.flatMap(({ name }) => project.external?.snapshots.map((folder) => pathIn(folder, name)) ?? []),
    ...unloaded.map(({ path }) => pathBeside(path, posix.parse(path).name)),
  ]);
  // The error may have cost a rule its name, so any snapshot beside it may be its own.
  const unsure = new Set(
    [...broken, ...unloaded.filter(({ problem }) => isError(problem))].map(({ path }) => folderBeside(path)),
  );
  const searched = new Set([
    ...folders.flatMap((folder) => snapshotFolders(root, folder)),
    ...ownRules(project).flatMap(({ file, external }) => (external ? [] : [folderBeside(file.path)])),
    // A tool's rules are loaded together, so any error may have cost some of them their names.
    ...(problems.some(isError) ? [] : (project.external?.snapshots ?? [])),
  ]);
  const strays = [...searched]
    .filter((folder) => !unsure.has(folder))
    .flatMap((folder) =>
      entriesOf(root, folder)
        .filter((entry) => entry.name.endsWith(SUFFIX) && !entry.isDirectory())
        .map(({ name }) => posix.join(folder, name)),
    )
    .filter((path) => !owned.has(path));
  const identities = new Set(strays.length > 0 ? Array.from(owned, (path) => identityOf(root, path)) : []);
  return strays.filter((path) => !identities.has(identityOf(root, path))).sort();
}

/** Some file systems give one file for names that differ in case or in how their accents are composed. */
function identityOf(root: string, path: string): string {
  try {
    return realpathSync.native(resolve(root, path));
  } catch {
    return path;
  }
}

/** Another tool's pages are often published as a folder, so nothing is put among them. */
function placeSnapshot({ file, external }: Rule, name: string): string {
  return pathIn(external?.snapshots ?? folderBeside(file.path), name);
}

function pathBeside(rulePath: string, name: string): string {
  return pathIn(folderBeside(rulePath), name);
}

function pathIn(folder: string, name: string): string {
  return posix.join(folder, name.replace(/[/\\:*?"<>|]/g, ".") + SUFFIX);
}

function folderBeside(rulePath: string): string {
  return posix.join(posix.dirname(rulePath), FOLDER);
}

function snapshotFolders(root: string, folder: string): string[] {
  return entriesOf(root, folder)
    .filter((entry) => entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith("."))
    .flatMap(({ name }) =>
      name === FOLDER ? [posix.join(folder, name)] : snapshotFolders(root, posix.join(folder, name)),
    );
}

function entriesOf(root: string, folder: string): Dirent[] {
  try {
    return readdirSync(resolve(root, folder), { withFileTypes: true });
  } catch {
    return [];
  }
}
