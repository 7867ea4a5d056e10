import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { entryKind } from "../../load/rule-files.ts";
import { isObject, type JsonObject } from "../pages/subject.ts";

/** The `package.json` in a folder. Empty if there is none, or it is not JSON. */
export function readManifest(folder: string): JsonObject {
  try {
    const manifest: unknown = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""),
    );
    return isObject(manifest) ? manifest : {};
  } catch {
    return {};
  }
}

export function listDependencies(manifest: JsonObject, kinds: readonly string[]): string[] {
  return kinds.flatMap((kind) => Object.keys(Object(manifest[kind])));
}

/** The nearest folder, from this one up, that has the path. */
export function findUp(folder: string, path: string): string | undefined {
  if (entryKind(join(folder, path))) return folder;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), path);
}

/** By folder, since a package need not export its `package.json`. */
export function findInstalled(from: string, name: string): string | undefined {
  const path = join("node_modules", name);
  const folder = findUp(from, path);
  return folder && join(folder, path);
}
