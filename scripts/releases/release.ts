// A release's folder of fixtures holds what people wrote (`project/`, `scenarios.yaml`) and what the release
// made of it (`recorded/`). The recorder and the tests run the same scenarios, each on its own build.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";

export const CHECKOUT: string = fileURLToPath(new URL("../..", import.meta.url));
export const RELEASES: string = join(CHECKOUT, "tests", "fixtures", "releases");

export interface Step {
  /** `rulemark`, `node`, `biome`, `vitest` or `git`, and arguments without spaces. */
  readonly run: string;
  /** Edits to make first. */
  readonly replace?: { readonly path: string; readonly old: string; readonly new: string };
  readonly remove?: string;
  /** How standard output is recorded. Without this it is for people, and free to change. */
  readonly read?: "json" | "lines" | "xml";
  /** Files whose content is recorded afterwards, and files of which only the existence is. */
  readonly files?: readonly string[];
  readonly exist?: readonly string[];
}

export interface Scenarios {
  /** The commands that write what users commit. */
  readonly store: readonly string[];
  readonly scenarios: Readonly<Record<string, readonly Step[]>>;
}

export interface Manifest {
  readonly bin: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, string | { readonly types: string; readonly default: string }>>;
}

export function readScenarios(folder: string): Scenarios {
  return parse(readFileSync(join(folder, "scenarios.yaml"), "utf8"));
}

export function readManifest(packageFolder: string): Manifest {
  return JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));
}

/** The files below a folder, relative to it. Links are not followed. */
export function listFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory())
      return listFiles(join(folder, entry.name)).map((path) => `${entry.name}/${path}`);
    return entry.isFile() ? [entry.name] : [];
  });
}
