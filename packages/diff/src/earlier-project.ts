import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { decodeText, resolveInside } from "@rulemark/files";
import type { Repository, TreeEntry } from "@rulemark/git";
import { CONFIG_FILE, DEFAULT_FOLDERS, loadProject, type Project } from "@rulemark/rules";

/** The place of the copy, in the repository's layout. */
interface Copy {
  readonly top: string;
  readonly root: string;
}

/**
 * Loads the project as a commit has it, from a copy of its rule files that lasts as long as `use` runs.
 * Without a commit it has no rules. With `hasGivenFolders`, the current rule folders beat those of its configuration.
 */
export async function withEarlierProject<Result>(
  current: Project,
  source: { readonly repository: Repository; readonly commit?: string; readonly hasGivenFolders: boolean },
  use: (earlier: Project) => Promise<Result>,
): Promise<Result> {
  const { repository, commit, hasGivenFolders } = source;
  const top = realpathSync(mkdtempSync(join(tmpdir(), "rulemark-diff-")));
  const copy = { top, root: resolve(top, repository.prefix) };
  try {
    const config = current.config.path ?? CONFIG_FILE;
    const folders = hasGivenFolders
      ? current.folders.filter((folder) => resolveInside(top, resolve(copy.root, folder)))
      : [];
    if (commit !== undefined) copyFiles(repository, ruleFilesAt(repository, commit, current), copy);
    for (const folder of [".", ...folders]) mkdirSync(resolve(copy.root, folder), { recursive: true });
    if (!existsSync(join(copy.root, config))) writeFileSync(join(copy.root, config), "{}");
    linkPackages(current.root, copy);

    const earlier = await loadProject({ cwd: copy.root, config, patterns: folders, cache: false }).catch(
      async (error) => {
        if (!(error instanceof DiagnosticError)) throw error;
        // The change under review may be the one that mends the configuration.
        writeFileSync(join(copy.root, config), "{}");
        const patterns = current.folders.filter((folder) => existsSync(resolve(copy.root, folder)));
        const project = await loadProject({ cwd: copy.root, config, patterns, cache: false });
        return { ...project, problems: [...error.diagnostics, ...project.problems] };
      },
    );
    return await use(earlier);
  } finally {
    rmSync(top, { recursive: true, force: true });
  }
}

/**
 * The files of the commit that loading may need: the configuration, and everything in today's rule folders and
 * the default ones. Any string in that configuration may name a further folder, whose rule files are taken too.
 */
function ruleFilesAt(repository: Repository, commit: string, { config, folders }: Project): TreeEntry[] {
  const fromTop = (path: string): string => posix.join(repository.prefix, path.replaceAll(/\\+/g, "/"), "/");
  const isIn = (places: readonly string[], { path }: TreeEntry): boolean =>
    places.some((place) => place === "./" || place === "/" || `${path}/`.startsWith(place));
  const entries = repository.listFilesAt(commit);
  const configPlace = fromTop(config.path ?? CONFIG_FILE);
  const [bytes] = repository.readContents(entries.filter((entry) => isIn([configPlace], entry)));
  const text = (bytes && decodeText(bytes)?.text) ?? "";
  const named = Array.from(text.matchAll(/"([^"\n]+)"/g), ([, word = ""]) => fromTop(word));
  const known = [configPlace, ...[...folders, ...DEFAULT_FOLDERS, ".grit"].map(fromTop)];
  const wanted = entries.filter(
    (entry) => isIn(known, entry) || (/\.(?:mdx?|markdown|grit)$/i.test(entry.path) && isIn(named, entry)),
  );
  return [
    ...wanted.filter(({ isLink }) => !isLink),
    ...behindLinks(
      repository,
      wanted.filter(({ isLink }) => isLink),
      entries,
    ),
  ];
}

/** The files that the links lead to in the same commit, under the links' paths, so that nothing leads out of the copy. */
function behindLinks(
  repository: Repository,
  links: readonly TreeEntry[],
  all: readonly TreeEntry[],
): TreeEntry[] {
  const targets = repository.readContents(links);
  return links.flatMap((link, index) => {
    const target = posix.join(posix.dirname(link.path), String(targets[index]), "/");
    return all
      .filter(({ path, isLink }) => !isLink && `${path}/`.startsWith(target))
      .map((entry) => ({ ...entry, path: link.path + entry.path.slice(target.length - 1) }));
  });
}

function copyFiles(repository: Repository, entries: readonly TreeEntry[], { top }: Copy): void {
  const contents = repository.readContents(entries);
  for (const [index, { path }] of entries.entries()) {
    const target = resolveInside(top, path);
    if (!target) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, contents[index] ?? "");
  }
}

/** Packs of rules are not in the commit, so the installed ones stand in for them. */
function linkPackages(realFolder: string, { top, root }: Copy): void {
  const [installed, link] = [join(realFolder, "node_modules"), join(root, "node_modules")];
  if (existsSync(installed) && !existsSync(link)) symlinkSync(installed, link, "junction");
  if (root !== top) linkPackages(dirname(realFolder), { top, root: dirname(root) });
}
