import { readFileSync } from "node:fs";
import { join } from "node:path";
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
  let chain: { readonly path: string; readonly exclude: readonly string[] }[] = [];
  const isExcluded = (folder: string): boolean =>
    chain.some(({ path, exclude }) => {
      const inner = toProjectPath(join(path, ".."), folder);
      return !folderMatcher({ include: [], exclude })(inner);
    });
  for (const path of listConfigsAbove(root).reverse()) {
    if (isExcluded(join(path, ".."))) chain = [];
    // A mistake in a configuration that does not ask for nesting is no business of the projects below it.
    if (chain.length === 0 && !mentionsNesting(path)) continue;
    const reader: Reader = { area: "config", unknownKeys: "error", problems: [] };
    const written = readConfigFile(root, path, reader);
    if (reader.problems.some(isError)) throw new DiagnosticError(...reader.problems);
    if (chain.length === 0 && !written.nested) continue;
    chain = [...(written.root ? [] : chain), { path, exclude: written.files?.exclude ?? [] }];
  }
  return isExcluded(root) ? undefined : chain.at(-1)?.path;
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
