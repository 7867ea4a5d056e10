import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Jiti } from "jiti";
import { findLoadedModule, type ModuleSyntax, parseModule, readString } from "./module-syntax.ts";

const SCRIPT = /\.[cm]?[jt]sx?$/i;

/**
 * The text of each file that a module imports, directly or not, by its real path. Installed packages are left out,
 * and so is an import whose name is computed.
 */
export function readImportedFiles(
  filename: string,
  syntax: ModuleSyntax,
  jiti: Jiti,
  follows = (_specifier: string): boolean => true,
): Map<string, string> {
  const texts = new Map<string, string>();
  const visit = (importer: string, { parents }: ModuleSyntax): void => {
    for (const node of parents.keys()) {
      const specifier = readString(findLoadedModule(node));
      const file =
        specifier === undefined || !follows(specifier) ? undefined : readImport(specifier, importer, jiti);
      if (!file || texts.has(file.path)) continue;
      texts.set(file.path, file.text);
      if (SCRIPT.test(file.path)) visit(file.path, parseModule(file.path, file.text));
    }
  };
  visit(filename, syntax);
  return texts;
}

/** Each imported file as this process first saw it, which is the version that Node keeps. */
const firstSeen = new Map<string, string>();

/**
 * Lets the files be required anew. True if one has changed since this process first saw it: Node never reads an
 * ES module twice, so jiti must then compile them itself, which it does when it loads synchronously.
 */
export function releaseImports(imported: ReadonlyMap<string, string>): boolean {
  for (const [path, text] of imported) {
    if (!firstSeen.has(path)) firstSeen.set(path, text);
    delete createRequire(path).cache[path];
  }
  return [...imported].some(([path, text]) => firstSeen.get(path) !== text);
}

function readImport(
  specifier: string,
  importer: string,
  jiti: Jiti,
): { readonly path: string; readonly text: string } | undefined {
  try {
    const url = jiti.esmResolve(specifier, { parentURL: pathToFileURL(importer) });
    const path = realpathSync(fileURLToPath(url));
    return path.split(sep).includes("node_modules") ? undefined : { path, text: readFileSync(path, "utf8") };
  } catch {
    // It is built into Node, or it is missing, which loading the block reports.
    return undefined;
  }
}
