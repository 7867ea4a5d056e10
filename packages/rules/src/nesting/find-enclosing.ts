import { readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { DiagnosticError, isError } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import type { Reader } from "../data/reader.ts";
import { CONFIG_FILE, foldersUpFrom } from "../load/find-root.ts";
import { readConfigFile } from "../load/read-config.ts";
import { entryKind } from "../load/rule-files.ts";
import { folderMatcher } from "../path-matcher.ts";

/** The configurations above a folder, up to the top of its repository, nearest first. The paths are absolute. */
export function listConfigsAbove(folder: string): string[] {
  return foldersUpFrom(folder)
    .slice(1)
    .map((above) => join(above, CONFIG_FILE))
    .filter((path) => entryKind(path) === "file");
}

/**
 * The configuration of the project that this folder's is nested in, if `nested` joins the two. A folder that
 * `files.exclude` leaves out is joined to nothing: fixtures and vendored code stay projects of their own.
 */
export function findEnclosingConfig(root: string): string | undefined {
  return readChainAbove(root, root).at(-1)?.path;
}

/**
 * How a run that starts in the folder `start` meets the project at `root`, which is below it: the first project
 * on the way that nests, and whether `files.exclude` ends the way early. Undefined if none nests.
 */
export function traceNesting(
  start: string,
  root: string,
): { readonly from: string; readonly isExcluded: boolean } | undefined {
  let chain = readChainAbove(start, root);
  let from: string | undefined;
  let folder = start;
  for (const name of relative(start, root).split(sep).filter(Boolean)) {
    const config = join(folder, CONFIG_FILE);
    if (entryKind(config) === "file") chain = extendChain(chain, config, root);
    if (chain.length > 0) from ??= folder;
    folder = join(folder, name);
    if (from !== undefined && isExcluded(chain, folder)) return { from, isExcluded: true };
  }
  return from === undefined ? undefined : { from, isExcluded: false };
}

/** The configurations that `nested` joins, outermost first. */
type Chain = readonly { readonly path: string; readonly exclude: readonly string[] }[];

function readChainAbove(folder: string, root: string): Chain {
  let chain: Chain = [];
  for (const path of listConfigsAbove(folder).reverse())
    chain = extendChain(isExcluded(chain, dirname(path)) ? [] : chain, path, root);
  return isExcluded(chain, folder) ? [] : chain;
}

function isExcluded(chain: Chain, folder: string): boolean {
  return chain.some(
    ({ path, exclude }) => !folderMatcher({ include: [], exclude })(toProjectPath(dirname(path), folder)),
  );
}

/** A mistake in the configuration at `path` is placed from `root`. */
function extendChain(chain: Chain, path: string, root: string): Chain {
  // A mistake in a configuration that does not ask for nesting is no business of the projects below it.
  if (chain.length === 0 && !mentionsNesting(path)) return chain;
  const reader: Reader = { area: "config", unknownKeys: "error", problems: [] };
  const written = readConfigFile(root, path, reader);
  if (reader.problems.some(isError)) throw new DiagnosticError(...reader.problems);
  if (chain.length === 0 && !written.nested) return chain;
  return [...(written.root ? [] : chain), { path, exclude: written.files?.exclude ?? [] }];
}

/** Without parsing the configuration, which may be broken. */
export function mentionsNesting(configPath: string): boolean {
  try {
    // The zeros are those of UTF-16.
    return /"nested"\s*:\s*true/.test(readFileSync(configPath, "latin1").replaceAll("\0", ""));
  } catch {
    return false;
  }
}
