import { posix } from "node:path";
import { type Project, pathMatcher } from "@rulemark/rules";
import type { Dialect } from "./dialects.ts";

export interface Exclusion {
  /** For `files.exclude`, with what it has now. */
  readonly globs: readonly string[];
  /** How many files it leaves out besides those that were asked for. */
  readonly others: number;
}

const MAX_GLOBS = 12;

/** Globs that leave out the paths and, as far as a short list allows, nothing else of `all`. */
export function proposeExclusion(
  { root, config }: Project,
  paths: readonly string[],
  all: readonly string[],
  { findHome }: Dialect,
): Exclusion {
  const unwanted = new Set(paths);
  const others = all.filter((path) => !unwanted.has(path));
  const mixed = new Set(others.flatMap(listPrefixes));
  const coverExactly = (path: string): string =>
    quote(findHome?.(root, path) ?? listPrefixes(path).find((prefix) => !mixed.has(prefix)) ?? path);
  const coverAtDepth = (path: string, depth: number): string => {
    const folder = listPrefixes(path).slice(0, -1).slice(0, depth).at(-1);
    const files = `*${posix.extname(path)}`;
    if (folder === undefined) return depth === 0 ? files : `/${files}`;
    return `${quote(folder)}/**/${files}`;
  };

  let globs = new Set(paths.map(coverExactly));
  const deepest = paths.reduce((most, path) => Math.max(most, path.split("/").length - 1), 0);
  for (let depth = deepest; globs.size > MAX_GLOBS && depth >= 0; depth--)
    globs = new Set(paths.map((path) => coverAtDepth(path, depth)));
  const isLeftOut = pathMatcher({ include: [...globs], exclude: [] });
  return { globs: [...config.files.exclude, ...globs], others: others.filter(isLeftOut).length };
}

/** `a`, `a/b` and `a/b/c.js`, for the last of these. */
function listPrefixes(path: string): string[] {
  return path.split("/").map((_, index, names) => names.slice(0, index + 1).join("/"));
}

/** A glob without a slash would match at any depth. */
function quote(path: string): string {
  return (path.includes("/") && !path.startsWith("!") ? "" : "/") + path.replace(/[[\](){}]/g, "\\$&");
}
