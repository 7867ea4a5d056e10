import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, relative, resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { createEngine, type OpenedProject } from "@rulemark/engines";
import { decodeText, resolveInside } from "@rulemark/files";
import type { Repository, TreeEntry } from "@rulemark/git";
import {
  CONFIG_FILE,
  DEFAULT_FOLDERS,
  engineCan,
  isRuleFileName,
  loadProject,
  type Project,
} from "@rulemark/rules";
import { isOwnFile, linkIntoCopy, type Tops } from "./installed-files.ts";

const FILES_PER_READ = 2000;
/** Links may lead in a circle. */
const MAX_LINK_DEPTH = 4;

/** The place of the copy, in the repository's layout. */
interface Copy {
  readonly top: string;
  readonly root: string;
}

/**
 * Loads the project as a commit has it, from a copy of its rule files that lasts as long as `use` runs.
 * The whole commit is copied for rules that can read any file, and for a pack that the repository itself holds.
 * Without a commit it has no rules. With `hasGivenFolders`, the current rule folders beat those of its configuration.
 */
export async function withEarlierProject<Result>(
  current: Project,
  source: { readonly repository: Repository; readonly commit?: string; readonly hasGivenFolders: boolean },
  use: (earlier: OpenedProject) => Promise<Result>,
): Promise<Result> {
  const { repository, commit, hasGivenFolders } = source;
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "rulemark-diff-")));
  const top = join(scratch, "commit");
  const copy = { top, root: resolve(top, repository.prefix) };
  const tops = { real: resolve(realpathSync(current.root), relative(copy.root, top)), copy: top };
  try {
    const config = current.config.path ?? CONFIG_FILE;
    const folders = hasGivenFolders
      ? current.folders.filter((folder) => resolveInside(top, resolve(copy.root, folder)))
      : [];
    mkdirSync(top);
    const entries = commit === undefined ? [] : repository.listFilesAt(commit);
    const copyAll = (): void => copyFiles(repository, followLinks(repository, entries, entries), copy);
    const needsAll = ({ rules }: Project): boolean =>
      rules.some(({ pattern }) => engineCan(pattern, "read-project-files"));
    const isWhole = needsAll(current) || hasOwnPack(current, tops);
    if (isWhole) copyAll();
    else copyFiles(repository, pickRuleFiles(repository, entries, current), copy);
    for (const folder of [".", ...folders]) mkdirSync(resolve(copy.root, folder), { recursive: true });
    if (!existsSync(join(copy.root, config))) writeFileSync(join(copy.root, config), "{}");
    linkPackages(repository.prefix, tops);
    const linkUnversioned = (): void => {
      for (const path of repository.listUnversioned()) linkIntoCopy(path.replace(/\/$/, ""), tops);
    };
    // Loading another tool's rules runs their code already.
    const isLinked = needsAll(current) && current.external !== undefined;
    if (isLinked) linkUnversioned();

    // A nested project's configuration may name outer rules, which are not in the copy.
    const options = { cwd: copy.root, config, cache: false, enclosing: current.outer };
    const earlier = await loadProject({ ...options, patterns: folders }).catch(async (error) => {
      if (!(error instanceof DiagnosticError)) throw error;
      // The change under review may be the one that mends the configuration.
      writeFileSync(join(copy.root, config), "{}");
      const patterns = current.folders.filter((folder) => existsSync(resolve(copy.root, folder)));
      const project = await loadProject({ ...options, patterns });
      return { ...project, problems: [...error.diagnostics, ...project.problems] };
    });
    if (needsAll(earlier)) {
      if (!isWhole) copyAll();
      if (!isLinked) linkUnversioned();
    }
    // The earlier rules run with the tools that are installed now.
    const engine = createEngine({ ...earlier, root: current.root, rulesRoot: earlier.root });
    return await use({ project: earlier, engine });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function hasOwnPack({ root, rules }: Project, tops: Tops): boolean {
  return rules.some(({ pack, file }) => pack !== undefined && isOwnFile(resolve(root, file.path), tops));
}

/**
 * The files of the commit that loading may need: the configuration, and everything in today's rule folders and
 * the default ones. Any string in that configuration may name a further folder, whose rule files are taken too.
 */
function pickRuleFiles(
  repository: Repository,
  entries: readonly TreeEntry[],
  { config, folders, rules, libraries, external }: Project,
): TreeEntry[] {
  const fromTop = (path: string): string => posix.join(repository.prefix, path.replaceAll(/\\+/g, "/"), "/");
  const isIn = (places: readonly string[], { path }: TreeEntry): boolean =>
    places.some((place) => place === "./" || place === "/" || `${path}/`.startsWith(place));
  const configPlace = fromTop(config.path ?? CONFIG_FILE);
  const [bytes] = repository.readContents(entries.filter((entry) => isIn([configPlace], entry)));
  const text = (bytes && decodeText(bytes)?.text) ?? "";
  const named = Array.from(text.matchAll(/"([^"\n]+)"/g), ([, word = ""]) => fromTop(word));
  // `grit.yaml` may name files outside the rule folders.
  const files = [...rules.map(({ file }) => file), ...libraries.map(({ source }) => source.file)];
  const loaded = new Set(files.map(({ path }) => fromTop(path)));
  const elsewhere = external ? [...external.pages, ...external.files, ...external.folders] : [];
  const known = [configPlace, ...[...folders, ...elsewhere, ...DEFAULT_FOLDERS, ".grit"].map(fromTop)];
  const wanted = entries.filter(
    (entry) =>
      isIn(known, entry) ||
      loaded.has(`${entry.path}/`) ||
      // A plugin that has been removed since is in no list of today's.
      (external !== undefined && entry.path.endsWith(".grit")) ||
      (isRuleFileName(posix.basename(entry.path)) && isIn(named, entry)),
  );
  return followLinks(repository, wanted, entries);
}

/** Puts the files that a link leads to in the same commit under the link's path, so that nothing leads out of the copy. */
function followLinks(
  repository: Repository,
  wanted: readonly TreeEntry[],
  all: readonly TreeEntry[],
): TreeEntry[] {
  const files: TreeEntry[] = [];
  let found = wanted.map((entry) => ({ entry, path: entry.path }));
  for (let depth = 0; depth <= MAX_LINK_DEPTH && found.length > 0; depth++) {
    for (const { entry, path } of found) if (!entry.isLink) files.push({ ...entry, path });
    const links = found.filter(({ entry }) => entry.isLink);
    const targets = repository.readContents(links.map(({ entry }) => entry));
    found = links.flatMap((link, index) => {
      const target = posix.join(posix.dirname(link.entry.path), String(targets[index]), "/");
      return all
        .filter(({ path }) => `${path}/`.startsWith(target))
        .map((entry) => ({ entry, path: link.path + entry.path.slice(target.length - 1) }));
    });
  }
  return files;
}

function copyFiles(repository: Repository, entries: readonly TreeEntry[], { top }: Copy): void {
  for (let start = 0; start < entries.length; start += FILES_PER_READ) {
    const some = entries.slice(start, start + FILES_PER_READ);
    const contents = repository.readContents(some);
    for (const [index, { path }] of some.entries()) {
      const target = resolveInside(top, path);
      // In `node_modules` lie links to the installed packages, which must not be written through.
      if (!target || existsSync(target) || path.split("/").includes("node_modules")) continue;
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, contents[index] ?? "");
    }
  }
}

/** Installed packages are not in the commit, so today's stand in for them, up to the folder above the repository. */
function linkPackages(prefix: string, tops: Tops): void {
  const names = prefix.split("/").filter(Boolean);
  for (let depth = 0; depth <= names.length; depth++)
    linkIntoCopy(join(...names.slice(0, depth), "node_modules"), tops);
  linkIntoCopy(join("..", "node_modules"), tops);
}
