import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { resolveInside, toProjectPath } from "@rulemark/files";
import { wordsOf } from "@rulemark/rules";
import { filesBelow } from "../files.ts";
import { type Plugin, pluginName } from "./find-plugins.ts";

export interface FixtureFile {
  readonly absolutePath: string;
  /** From the top of the plugin's package. */
  readonly path: string;
  readonly isValid: boolean;
  /** It bears no plugin's name and lies near several, so it need not be about this one. */
  readonly isShared: boolean;
}

const VALID = new Set(["valid", "pass", "passing", "good"]);
const INVALID = new Set(["invalid", "fail", "failing", "bad"]);
const FILLER = /^(?:\d+|(?:test|spec|fixture|example|sample|case)s?|should)$/;
const EXPECTED_OUTPUT = new Set(["fixed", "expected", "output"]);
const PACKAGE_MARKS = ["package.json", "biome.json", "biome.jsonc", ".git"];
/** How far above a plugin outside the project its package is looked for. */
const MAX_CLIMB = 3;

export interface PackageFiles {
  readonly top: string;
  /** From the top. */
  readonly paths: readonly string[];
}

/** Gives the files of a plugin's package, and walks each package once. */
export function createPackageLister(root: string): (plugin: Plugin) => PackageFiles {
  const listings = new Map<string, string[]>();
  return ({ absolutePath }) => {
    const top = packageOf(dirname(absolutePath), root);
    const paths = listings.get(top) ?? filesBelow(top).map((path) => toProjectPath(top, path));
    listings.set(top, paths);
    return { top, paths };
  };
}

export function findFixtures({ absolutePath }: Plugin, { top, paths }: PackageFiles): FixtureFile[] {
  const plugins = paths.filter((path) => path.endsWith(".grit"));
  const ownPath = toProjectPath(top, absolutePath);
  const name = wordsOf(pluginName(absolutePath)).join(" ");
  const otherNames = plugins
    .map((path) => wordsOf(pluginName(join(top, path))).join(" "))
    .filter((other) => other !== name);

  return paths
    .filter((path) => /valid|pass|good|fail|bad/i.test(path))
    .flatMap((path) => {
      const found =
        namedFor(name, path) ??
        (otherNames.some((other) => namedFor(other, path)) ? undefined : lyingNear(ownPath, path, plugins));
      const verdict = found?.words.findLast(isVerdict);
      const isOutput = path
        .split(".")
        .slice(1)
        .some((part) => EXPECTED_OUTPUT.has(part));
      if (!found || !verdict || isOutput) return [];
      return [{ absolutePath: join(top, path), path, isValid: VALID.has(verdict), isShared: found.isShared }];
    });
}

/** The words of the path that may say whether it is valid, the weakest first. */
interface Relation {
  readonly words: readonly string[];
  readonly isShared: boolean;
}

/** `no-eval/invalid.js`, `no-eval.bad.js`, `fail/noEval.js`. The name's own words are no verdict. */
function namedFor(name: string, path: string): Relation | undefined {
  const parts = partsOf(path);
  const at = parts.findLastIndex((words) => aroundName(name, words));
  if (at === -1) return undefined;
  const [before, after] = [parts.slice(0, at).filter(isGeneric), parts.slice(at + 1)];
  const beside = aroundName(name, parts[at] ?? []) ?? [];
  // In `invalid/valid-looking.js` the folder decides.
  const loose = after
    .filter((words) => !isGeneric(words))
    .flatMap((words) => [words.at(-1) ?? "", words[0] ?? ""]);
  return {
    words: [...loose, ...before.flat(), ...beside, ...after.filter(isGeneric).flat()],
    isShared: false,
  };
}

function aroundName(name: string, words: readonly string[]): string[] | undefined {
  const [before, after] = ` ${words.join(" ")} `
    .split(` ${name} `)
    .map((rest) => rest.split(" ").filter(Boolean));
  if (!before || !after || !isGeneric(before)) return undefined;
  return isGeneric(after) ? [...before, ...after] : isVerdict(after[0] ?? "") ? after.slice(0, 1) : undefined;
}

/** `tests/invalid.js` and `valid/first.js`, which are for all plugins below the folder that they branch off from. */
function lyingNear(plugin: string, path: string, plugins: readonly string[]): Relation | undefined {
  const [own, segments] = [plugin.split("/"), path.split("/")];
  const common = segments.findIndex((segment, index) => segment !== own[index]);
  const folders = segments.slice(common, -1).map(wordsOf);
  const file = partsOf(segments.at(-1) ?? "");
  if (common === -1 || !folders.every(isGeneric)) return undefined;
  const loose = folders.length > 0 ? file.flatMap((words) => words.slice(0, 1)) : [];
  const prefix = segments
    .slice(0, common)
    .map((segment) => `${segment}/`)
    .join("");
  return {
    words: [...loose, ...folders.flat(), ...file.filter(isGeneric).flat()],
    isShared: plugins.filter((other) => other.startsWith(prefix)).length > 1,
  };
}

/** The words of each folder, and of each part of the file's name but its extension. */
function partsOf(path: string): string[][] {
  return path.split(/[/.]/).slice(0, -1).map(wordsOf);
}

function isVerdict(word: string): boolean {
  return VALID.has(word) || INVALID.has(word);
}

function isGeneric(words: readonly string[]): boolean {
  return words.every((word) => isVerdict(word) || FILLER.test(word.replace(/(?<=\D)\d+$/, "")));
}

function packageOf(start: string, root: string): string {
  const isInProject = resolveInside(root, start) !== undefined;
  for (
    let folder = start, climbed = 0;
    isInProject || climbed <= MAX_CLIMB;
    folder = dirname(folder), climbed++
  ) {
    if (folder === root || PACKAGE_MARKS.some((mark) => existsSync(join(folder, mark)))) return folder;
    if (folder === dirname(folder)) break;
  }
  return start;
}
