import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { readTextFile } from "@rulemark/files";
import { entryKind } from "../../load/rule-files.ts";
import type { ExternalEntry } from "../entry-shape.ts";
import { readManifest } from "./manifest.ts";

const PLUGIN_NAME = /^(?:@[^/]+\/)?eslint-plugin(?:-|$)/;

/** The plugin that the project is, or else the published ones among its workspaces that have pages. */
export function recognise(root: string): ExternalEntry[] {
  const folders = isPlugin(root)
    ? ["."]
    : listWorkspaces(root).filter((folder) => {
        const path = join(root, folder);
        return isPlugin(path) && readManifest(path).private !== true && entryKind(join(path, "docs"));
      });
  return folders.flatMap((folder) => {
    const path = posix.join(folder, "package.json");
    const { file } = readTextFile(join(root, path), { path });
    const target = readManifest(join(root, folder)).name === "eslint" ? "eslint" : `./${folder}`;
    return file ? [{ tool: "eslint", target, location: { file } }] : [];
  });
}

function isPlugin(folder: string): boolean {
  const { name, keywords } = readManifest(folder);
  const hasKeyword =
    Array.isArray(keywords) && keywords.some((word) => /^eslint-?plugin$/.test(String(word)));
  return name === "eslint" || PLUGIN_NAME.test(String(name)) || hasKeyword;
}

function listWorkspaces(root: string): string[] {
  const { workspaces } = readManifest(root);
  const listed: unknown[] = [Object(workspaces).packages ?? workspaces ?? []].flat();
  const folders = [...listed.map(String), "packages/*"].flatMap((glob) => {
    const parent = /^(.*)\/\*+$/.exec(glob)?.[1];
    if (parent === undefined) return [posix.normalize(glob)];
    const names = entryKind(join(root, parent)) === "folder" ? readdirSync(join(root, parent)).sort() : [];
    return names.map((name) => posix.join(parent, name));
  });
  return [...new Set(folders)];
}
