import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { packageRoot } from "@rulemark/files";
import type { WrittenConfig } from "../config/config-shape.ts";
import type { Reader } from "../data/reader.ts";
import { patternsNotFound } from "../problems/project.ts";
import { CONFIG_FILE, DEFAULT_FOLDERS } from "./find-root.ts";
import { readConfigFile } from "./read-config.ts";
import { entryKind } from "./rule-files.ts";

export interface RuleFolder {
  /** Absolute. */
  readonly path: string;
  readonly pack?: string;
}

/** The project's own folders, which are the usual ones unless `patterns` names any, and then the packs'. */
export function ruleFolders(root: string, { patterns = [] }: WrittenConfig, reader: Reader): RuleFolder[] {
  const own: string[] = [];
  const packs: RuleFolder[] = [];
  for (const { value: entry, location } of patterns) {
    const local = resolve(root, entry.replaceAll("\\", "/"));
    if (entry === "rulemark") packs.push({ path: join(packageRoot(), "patterns"), pack: entry });
    else if (entryKind(local) === "folder") own.push(local);
    else {
      const installed = findPackage(root, entry);
      if (installed) packs.push(...foldersOfPackage(installed).map((path) => ({ path, pack: entry })));
      else
        reader.problems.push(
          patternsNotFound(
            location,
            entry,
            [...DEFAULT_FOLDERS, ...readdirSync(root)].filter(
              (name) => entryKind(join(root, name)) === "folder",
            ),
          ),
        );
    }
  }
  return [
    ...(own.length > 0 ? own : existingFolders(root, DEFAULT_FOLDERS)).map((path) => ({ path })),
    ...packs,
  ];
}

/** The folders in which the project's own rules are looked for, whether they are there or not. */
export function listSearchedFolders(root: string, { patterns = [] }: WrittenConfig): readonly string[] {
  const entries = patterns.map(({ value }) => value.replaceAll("\\", "/")).filter((it) => it !== "rulemark");
  const own = existingFolders(root, entries);
  return own.length > 0 ? own : DEFAULT_FOLDERS;
}

function existingFolders(root: string, names: readonly string[]): string[] {
  return names.map((name) => resolve(root, name)).filter((path) => entryKind(path) === "folder");
}

/** By folder, as a pack need not export anything. The entry may go on into the package: `@acme/rules/react`. */
function findPackage(from: string, entry: string): string | undefined {
  if (!/^[@\w][^\\:]*$/.test(entry) || entry.split("/").includes("..")) return undefined;
  const folder = join(from, "node_modules", entry);
  if (entryKind(folder) === "folder") return folder;
  return dirname(from) === from ? undefined : findPackage(dirname(from), entry);
}

/** A pack keeps its rules where any project does, or else at its top. */
function foldersOfPackage(folder: string): string[] {
  const config = join(folder, CONFIG_FILE);
  // Its other settings, and any mistakes in them, are its authors' business.
  const { patterns = [] } = entryKind(config)
    ? readConfigFile(folder, config, { area: "config", unknownKeys: "warn", problems: [] })
    : {};
  const choices = [
    existingFolders(
      folder,
      patterns.map(({ value }) => value),
    ),
    existingFolders(folder, DEFAULT_FOLDERS),
  ];
  return choices.find(({ length }) => length > 0) ?? [folder];
}
