import { createRelocator } from "@rulemark/diagnostics";
import picomatch from "picomatch/posix.js";
import type { PathFilter } from "./rule.ts";

type Matcher = (path: string) => boolean;

const matchers = new WeakMap<PathFilter, Matcher>();
const folderMatchers = new WeakMap<PathFilter, Matcher>();

/**
 * Tests paths that are relative to the project. No `include` means every file, and `exclude` wins. A folder
 * stands for all below it, and a glob without a slash is tried at any depth, as in `.gitignore`.
 */
export function pathMatcher(filter: PathFilter): Matcher {
  let matcher = matchers.get(filter);
  if (!matcher) {
    matcher = createMatcher(filter);
    matchers.set(filter, matcher);
  }
  return matcher;
}

/** Tests whether a folder may hold a file that the filter lets through. */
export function folderMatcher(filter: PathFilter): Matcher {
  const loosen = ({ exclude, base, within }: PathFilter): PathFilter => ({
    include: [],
    // A negated glob may take a file back out of an excluded folder.
    exclude: exclude.some((glob) => glob.startsWith("!")) ? [] : exclude,
    base,
    within: within && loosen(within),
  });
  let matcher = folderMatchers.get(filter);
  if (!matcher) {
    matcher = createMatcher(loosen(filter));
    folderMatchers.set(filter, matcher);
  }
  return matcher;
}

function createMatcher({ include, exclude, base, within }: PathFilter): Matcher {
  const isIncluded = globList(include, true);
  const isExcluded = globList(exclude, false);
  const move =
    base && include.length + exclude.length > 0 ? createRelocator(base.from, base.to).path : undefined;
  const isWithin = within && createMatcher(within);
  return (given) => {
    const path = move?.(given) ?? given;
    return isIncluded(path) && !isExcluded(path) && (isWithin?.(given) ?? true);
  };
}

/** A glob that starts with `!` takes its files out of the list again. */
function globList(globs: readonly string[], whenEmpty: boolean): Matcher {
  const isNegated = (glob: string): boolean => glob.startsWith("!") && !glob.startsWith("!(");
  const wanted = globs.filter((glob) => !isNegated(glob)).map(compile);
  const unwanted = globs.filter(isNegated).map((glob) => compile(glob.slice(1)));
  return (path) =>
    (wanted.length === 0 ? whenEmpty : wanted.some((matches) => matches(path))) &&
    !unwanted.some((matches) => matches(path));
}

function compile(written: string): Matcher {
  // A backslash is Windows' separator, unless it escapes a bracket.
  const glob = written
    .normalize("NFC")
    .replace(/\\(?![[\](){}])/g, "/")
    .replace(/\/$/, "");
  const bare = glob.replace(/^\.?\//, "");
  if (bare === "" || bare === ".") return () => true;
  const rooted = glob.includes("/") ? bare : `**/${bare}`;
  // Routers name folders `(shop)`, which a glob would read as a group.
  const literal = rooted.replace(/(?<=^|\/)\(([^()|/]*)\)(?=\/|$)/g, "\\($1\\)");
  const matches = picomatch([literal, `${literal}/**`], { dot: true });
  // No wildcard matches `..`, which starts the path of a file outside the project.
  return (path) => matches(path.normalize("NFC").replace(literal.startsWith("**") ? /^(?:\.\.\/)+/ : "", ""));
}
