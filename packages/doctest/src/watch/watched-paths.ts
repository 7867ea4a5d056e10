import { resolve } from "node:path";
import { CONFIG_FILE, DEFAULT_FOLDERS, type Project } from "@rulemark/rules";
import { BASELINE_FILE } from "../baseline.ts";
import type { WatchedPaths } from "./watch-paths.ts";

const GRIT_CONFIGS = [".grit/grit.yaml", ".grit/grit.yml"];

/** All that the project was loaded from or its rules use, and the places where more may appear. */
export function watchedPaths(
  { root, config, folders, external }: Project,
  dependencies: readonly string[] = [],
): WatchedPaths {
  const absolute = (paths: readonly string[]): string[] =>
    [...new Set(paths.map((path) => resolve(root, path)))].sort();
  const outside = dependencies.filter((path) => !folders.some((folder) => path.startsWith(`${folder}/`)));
  return {
    files: absolute([
      config.path ?? CONFIG_FILE,
      BASELINE_FILE,
      ...GRIT_CONFIGS,
      ...outside,
      ...(external?.files ?? []),
    ]),
    folders: absolute([
      ...folders,
      ...DEFAULT_FOLDERS,
      ...(external?.pages ?? []),
      ...(external?.folders ?? []),
    ]),
  };
}
