/*
 * Which files decide what a plugin's rule does. A rule can read anything, so every file of its package counts, apart
 * from pages, tests, and the files that are plainly another rule's alone.
 */
import { randomUUID } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { groupBy } from "@rulemark/diagnostics";
import { contentHash } from "@rulemark/files";
import { entryKind } from "../../load/rule-files.ts";
import { isMarkdownPath } from "../../markdown/file-names.ts";
import { nameKey } from "../../names.ts";
import { findModule } from "./locate-plugin.ts";
import { findInstalled, findUp, listDependencies, readManifest } from "./manifest.ts";

/** By absolute path, something that differs whenever the file was written. */
export type Stamps = ReadonlyMap<string, string>;

export interface RuleSources {
  /** The file that defines the rule, if one has its name. */
  readonly file?: string;
  /** That file and all that it imports, without installed packages. */
  readonly imports: readonly string[];
  readonly stamp: string;
}

/** A package with more files is not surveyed, and its results are never reused. */
const MAX_FILES = 20_000;
const NOT_SOURCE = /^(?:\..*|node_modules|__snapshots__|__tests__|tests?|coverage)$/;
const SCRIPT = /(?<!\.d|\.test|\.spec)\.[cm]?[jt]sx?$/;
const SPECIFIER = /(?:\bfrom|\bimport|\b(?:require|import)\s*\()\s*["'`]([^"'`\n]+)["'`]/g;
const COMPUTED_IMPORT =
  /\b(?:require|import)\s*\(\s*(?:`\.[^`]*\$\{|["']\.[^"']*["']\s*\+|(?:path\.)?(?:join|resolve)\(|__dirname)/;
/** Each package manager rewrites one of these when it installs anything. */
const INSTALL_RECORDS = [".package-lock.json", ".modules.yaml", ".yarn-state.yml", ".yarn-integrity"];

/** The files of a package and of the workspaces that it uses, what it has installed, and some more files. */
export function stampSources(home: string, more: readonly string[]): Stamps {
  const paths = new Set(more);
  const visited = new Set<string>();
  const walk = (folder: string): void => {
    for (const entry of paths.size > MAX_FILES ? [] : listFolder(folder)) {
      if (!entry.isDirectory() && !isMarkdownPath(entry.name)) paths.add(join(folder, entry.name));
      else if (entry.isDirectory() && !NOT_SOURCE.test(entry.name)) walk(join(folder, entry.name));
    }
  };
  const visit = (folder: string, kinds: readonly string[]): void => {
    if (visited.has(folder)) return;
    visited.add(folder);
    walk(folder);
    for (const name of new Set([...listDependencies(readManifest(folder), kinds), ...TOOLS])) {
      const installed = findInstalled(folder, name);
      const real = installed && realpathSync(installed);
      if (real) paths.add(join(real, "package.json"));
      if (real && !real.split(sep).includes("node_modules")) visit(real, ["dependencies"]);
    }
  };
  visit(home, ["dependencies", "devDependencies", "peerDependencies"]);
  for (const name of INSTALL_RECORDS) {
    const folder = findUp(home, join("node_modules", name));
    if (folder) paths.add(join(folder, "node_modules", name));
  }
  const stamps = new Map(Array.from(paths, (path) => [path, stampFile(path)]));
  return paths.size > MAX_FILES ? stamps.set(home, randomUUID()) : stamps;
}

/** They bear on the results whether or not the package lists them. */
const TOOLS = ["eslint", "typescript", "@typescript-eslint/parser"];

export function hashStamps(stamps: Stamps, isLeftOut: (path: string) => boolean = () => false): string {
  return contentHash(
    [...stamps]
      .filter(([path]) => !isLeftOut(path))
      .map(String)
      .sort()
      .join("\n"),
  );
}

/** Follows imports by their text, which finds too many rather than too few. */
export class ImportGraph {
  readonly #known = new Map<string, { imports: string[]; others: string[]; isComputed: boolean }>();

  /** The files, and all that they import by a relative path. */
  reach(files: readonly string[]): string[] {
    const reached = new Set(files);
    for (const file of reached) for (const next of this.read(file).imports) reached.add(next);
    return [...reached];
  }

  /** `others` are the specifiers that are no relative paths. */
  read(file: string): { imports: string[]; others: string[]; isComputed: boolean } {
    let known = this.#known.get(file);
    if (!known) {
      const text = /\.[cm]?[jt]sx?$/.test(file) && entryKind(file) ? readFileSync(file, "utf8") : "";
      const specifiers = Array.from(text.matchAll(SPECIFIER), ([, specifier = ""]) => specifier);
      known = {
        imports: specifiers.flatMap(
          (path) => (path.startsWith(".") && findModule(resolve(dirname(file), path))) || [],
        ),
        others: specifiers.filter((path) => !path.startsWith(".")),
        isComputed: COMPUTED_IMPORT.test(text),
      };
      this.#known.set(file, known);
    }
    return known;
  }
}

/** Each list in `rules` holds the names of one implementation. `modules` are the plugin's entry and its configuration. */
export function assignSources(
  rules: readonly (readonly string[])[],
  {
    home,
    modules,
    stamps,
    graph,
  }: { home: string; modules: readonly string[]; stamps: Stamps; graph: ImportGraph },
): Map<string, RuleSources> {
  const reached = new Set(graph.reach(modules));
  const isInstalled = (path: string): boolean => path.slice(home.length).split(sep).includes("node_modules");
  const scripts = [...stamps.keys()].filter((path) => SCRIPT.test(path) && !isInstalled(path));
  const stem = (path: string): string => path.replaceAll(sep, "/").replace(/(?:\/index)?\.\w+$/, "");
  const lastKey = (path: string): string => nameKey(path.slice(path.lastIndexOf("/") + 1));
  const byName = groupBy(scripts, (path) => lastKey(stem(path)));
  const entryFolder = dirname(modules[0] ?? join(home, "lib", "api.js"));
  const findFile = (name: string): string | undefined => {
    const rank = (path: string): number =>
      Number(reached.has(path)) * 8 +
      Number(stem(path).endsWith(`/rules/${name}`)) * 4 +
      Number(stem(path).endsWith(`/${name}`)) * 2 +
      Number(path.startsWith(entryFolder));
    const [best] = (byName.get(lastKey(name)) ?? [])
      .filter((path) => !modules.includes(path))
      .sort((a, b) => rank(b) - rank(a));
    return best && rank(best) >= 4 && (reached.has(best) || best.startsWith(entryFolder)) ? best : undefined;
  };
  const files = new Map(rules.flat().map((name) => [name, findFile(name)]));
  const ruleFiles = new Set([...files.values()].filter((file) => file !== undefined));
  const ruleKeys = new Set(rules.flat().map(lastKey));
  // Behind an alias such as `#utils` may stand a file that imports a rule, so what a helper imports counts for all.
  const helpers = [...reached, ...scripts.filter((path) => path.startsWith(entryFolder))].filter(
    (path) => !ruleFiles.has(path) && !modules.includes(path),
  );
  const usedByHelpers = helpers.flatMap((path) => {
    const used = graph.read(path).imports.filter((file) => ruleFiles.has(file));
    return used.length * 2 > ruleFiles.size && /\bindex\.|\brules\.|\bplugin\./.test(path) ? [] : used;
  });
  const shared = new Set(graph.reach(usedByHelpers));
  const isPrivate = (path: string): boolean => ruleFiles.has(path) && !shared.has(path);
  const [sharedStamp, wholeStamp] = [hashStamps(stamps, isPrivate), hashStamps(stamps)];

  return new Map(
    rules.flatMap((names) => {
      const own = names.flatMap((name) => files.get(name) ?? []);
      const imports = graph.reach(own.length > 0 ? own : modules);
      const mayReachAny = imports.some((path) => {
        const { isComputed, others } = graph.read(path);
        return (
          isComputed ||
          others.some((specifier) => specifier.includes("/") && ruleKeys.has(lastKey(stem(specifier))))
        );
      });
      const stamp =
        own.length === 0 || mayReachAny
          ? wholeStamp
          : contentHash(sharedStamp, ...imports.map((path) => stamps.get(path) ?? stampFile(path)));
      return names.map((name) => [name, { file: files.get(name), imports, stamp }] as const);
    }),
  );
}

function listFolder(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function stampFile(path: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    return `${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}
