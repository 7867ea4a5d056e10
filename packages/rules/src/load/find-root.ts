import { readFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describeEngine, ENGINE_NAMES } from "../engines/capabilities.ts";
import { entryKind, ruleFilesIn } from "./rule-files.ts";

export const CONFIG_FILE = "rulemark.json";

export const DEFAULT_FOLDERS: readonly string[] = ["patterns", "rules", ".grit/patterns"];

export const GRIT_CONFIGS: readonly string[] = [".grit/grit.yaml", ".grit/grit.yml"];

/**
 * The nearest folder, up to the top of the repository, that has a configuration; or else rules; or else a
 * `package.json`.
 */
export function findRoot(cwd: string): string {
  const folders = foldersUpFrom(cwd);
  const configured = folders.find((folder) => has(folder, CONFIG_FILE));
  if (configured) return configured;
  // Stray files in these do not make a project of everything below them.
  const shared = [homedir(), tmpdir()];
  const candidates = folders.filter(
    (folder) =>
      folder === cwd || has(folder, ".git") || !(shared.includes(folder) || dirname(folder) === folder),
  );
  return (
    candidates.find((folder) => hasRules(folder) && !holdsOnlyPages(folder)) ??
    candidates.find((folder) => has(folder, "package.json") || has(folder, ".git")) ??
    cwd
  );
}

/** The folder and those above it, as far as the top of its repository. */
export function foldersUpFrom(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder || has(folder, ".git") ? [folder] : [folder, ...foldersUpFrom(parent)];
}

function has(folder: string, path: string): boolean {
  return entryKind(join(folder, path)) !== undefined;
}

function hasRules(folder: string): boolean {
  return (
    GRIT_CONFIGS.some((path) => has(folder, path)) ||
    DEFAULT_FOLDERS.some((path) => !ruleFilesIn(join(folder, path), () => {}).next().done)
  );
}

/** `docs/rules` with the pages of another tool's rules does not make a project of `docs`. */
function holdsOnlyPages(folder: string): boolean {
  const others = [
    "package.json",
    ".git",
    ...DEFAULT_FOLDERS.filter((path) => path !== "rules"),
    ...GRIT_CONFIGS,
  ];
  if (others.some((path) => has(folder, path))) return false;
  const marks = ENGINE_NAMES.flatMap((name) => describeEngine(name).block?.mark ?? []);
  const pattern = new RegExp(`(?:\`{3}|~{3}).*\\b(?:grit(?:ql)?|${marks.join("|")})\\b`, "i");
  const mayBeRule = (path: string): boolean => {
    try {
      return /\.grit$/i.test(path) || pattern.test(readFileSync(path, "utf8"));
    } catch {
      return true;
    }
  };
  const rules = join(folder, "rules");
  for (const segments of ruleFilesIn(rules, () => {})) if (mayBeRule(join(rules, ...segments))) return false;
  return true;
}
