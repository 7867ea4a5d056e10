import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { entryKind } from "../../load/rule-files.ts";
import { findInstalled, findUp, readManifest } from "./manifest.ts";

/** All paths are absolute. */
export interface PluginPlace {
  /** The folder of its package. */
  readonly home: string;
  /** The modules that may be loaded for it, the first choice first. */
  readonly modules: readonly string[];
  /** It is ESLint itself. */
  readonly isCore: boolean;
}

const ENDINGS = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".json"];
const BUILD_FOLDER = /^(?:dist|lib|build|out|output|target|cjs|esm)$/;

/**
 * A module that is named is taken at its word, if it exists. For a package of the project's own, the source beats what
 * was built from it, which may be out of date.
 */
export function locatePlugin(root: string, target: string): PluginPlace | undefined {
  if (target === "eslint") {
    const home = readManifest(root).name === "eslint" ? root : findInstalled(root, "eslint");
    return home ? { home: realpathSync(home), modules: [], isCore: true } : undefined;
  }
  const local = resolve(root, target);
  const installed = /^[./]/.test(target) || findModule(local) ? undefined : findInstalled(root, target);
  const folder = [installed, local].find((path) => path && entryKind(join(path, "package.json")));
  if (folder) {
    const home = realpathSync(folder);
    const main = resolve(home, readMainModule(home));
    const isOwn = !home.split(sep).includes("node_modules");
    return toPlace(home, [isOwn ? findSource(home, main) : undefined, findModule(main)]);
  }
  const named = findModule(local) ?? resolvePackage(root, target);
  const home = findUp(dirname(named ?? local), "package.json") ?? root;
  return toPlace(home, [named ?? findSource(home, local)]);
}

/** The file that an import of the path means. TypeScript's sources are imported by the name of their output. */
export function findModule(path: string): string | undefined {
  const typed = [path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2")];
  const candidates = [
    path,
    ...typed,
    ...ENDINGS.flatMap((ending) => path + ending),
    ...ENDINGS.map((ending) => join(path, `index${ending}`)),
  ];
  return candidates.find((candidate) => entryKind(candidate) === "file");
}

function toPlace(home: string, found: readonly (string | undefined)[]): PluginPlace | undefined {
  const modules = [...new Set(found.flatMap((path) => (path ? [realpathSync(path)] : [])))];
  return modules.length > 0 ? { home: realpathSync(home), modules, isCore: false } : undefined;
}

/** `dist/esm/index.js` is built from `src/index.ts`, or the like. */
function findSource(home: string, built: string): string | undefined {
  const segments = relative(home, built).split(sep);
  const depth = segments.findIndex((segment) => !BUILD_FOLDER.test(segment));
  if (depth < 1) return entryKind(built) ? undefined : findSourceOfUnbuilt(home, segments);
  const stem = join(...segments.slice(depth)).replace(/\.[cm]?js$/, "");
  const folders = ["src", "source", "lib", ""].filter((folder) => folder !== segments[0]);
  const sources = folders.flatMap((folder) => findModule(join(home, folder, stem)) ?? []);
  // A `lib` that exists may be the source itself, beside which a file of the same name is something else.
  const isBuilt = segments[0] !== "lib" || !entryKind(built);
  return (
    sources.find((source) => isBuilt || /^src\W/.test(relative(home, source))) ??
    (entryKind(built) ? undefined : findModule(built))
  );
}

/** A build folder may have any name. The source has the rest of the path, or is the usual index. */
function findSourceOfUnbuilt(home: string, segments: readonly string[]): string | undefined {
  const rests = segments.map((_, depth) => join(...segments.slice(depth)).replace(/\.[cm]?js$/, ""));
  return [...rests, "index"]
    .flatMap((rest) => ["src", "source"].flatMap((folder) => findModule(join(home, folder, rest)) ?? []))
    .at(0);
}

/** The module that a package's `package.json` names, from its folder. */
export function readMainModule(home: string): string {
  return readMain(readManifest(home)) ?? "index.js";
}

function readMain({ exports, main }: Record<string, unknown>): string | undefined {
  const pick = (entry: unknown): string | undefined => {
    if (typeof entry !== "object" || entry === null) return typeof entry === "string" ? entry : undefined;
    const keys = [".", "node", "import", "default", "require", "0"];
    return keys.map((key) => pick(Object(entry)[key])).find(Boolean);
  };
  return pick(exports) ?? pick(main);
}

function resolvePackage(root: string, target: string): string | undefined {
  try {
    return createRequire(join(root, "package.json")).resolve(target);
  } catch {
    return undefined;
  }
}
