import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  type Diagnostic,
  type EmbeddedText,
  embedWholeFile,
  type Location,
  type SourceFile,
} from "@rulemark/diagnostics";
import { fileSystemProblem, toProjectPath } from "@rulemark/files";
import { isRecord, listStrings, parseValue, splitDocuments } from "../../ast-grep/documents.ts";
import {
  type LanguageSettings,
  moveLibraries,
  pickSettings,
  withoutLanguages,
} from "../../ast-grep/languages.ts";
import { MAX_RULE_FILE_SIZE } from "../../load/read-config.ts";
import { entryKind } from "../../load/rule-files.ts";
import { readRuleText } from "../../load/unsaved.ts";
import type { ToolContext } from "../tool.ts";
import { folderAssumed, folderMissing, libraryMissing } from "./problems.ts";

/** Folders are absolute. */
export interface ProjectConfig {
  readonly ruleFolders: readonly string[];
  readonly utilityFolders: readonly string[];
  readonly tests: readonly { readonly folder: string; readonly snapshots: string }[];
  readonly settings: LanguageSettings;
  /** The custom languages whose parser is not there. `settings` is without them. */
  readonly missingLanguages: readonly string[];
}

/** `__NAME__`, `${NAME}` or `{{name}}`, in a configuration that a script fills in. */
const PLACEHOLDER = /^__\w+__$|\$\{?[A-Z_]+|\{\{/;

export function findConfig(folder: string): string | undefined {
  return ["sgconfig.yml", "sgconfig.yaml"].find((name) => entryKind(join(folder, name)) === "file");
}

export function readConfig(
  path: string,
  context: ToolContext,
  problems: Diagnostic[],
): ProjectConfig | undefined {
  const file = readFile(path, context, problems);
  const value = file && parseValue(embedWholeFile(file), problems);
  if (!file || value === undefined) return undefined;
  const config = isRecord(value) ? value : {};
  const home = dirname(path);
  const findFolder = (written: string, usual: readonly string[], isNeeded: boolean): string[] => {
    if (entryKind(resolve(home, written))) return [resolve(home, written)];
    const assumed = PLACEHOLDER.test(written) && usual.find((name) => entryKind(join(home, name)));
    const location = locateWord(file, written);
    problems.push(
      assumed ? folderAssumed(location, written, assumed) : folderMissing(location, written, isNeeded),
    );
    return assumed ? [join(home, assumed)] : [];
  };
  const ruleFolders = listStrings(config.ruleDirs).flatMap((written) => findFolder(written, ["rules"], true));
  const utilityFolders = listStrings(config.utilDirs).flatMap((written) =>
    findFolder(written, ["utils"], false),
  );
  const tests = [config.testConfigs]
    .flat()
    .filter(isRecord)
    .flatMap(({ testDir, snapshotDir }) =>
      findFolder(String(testDir), ["rule-tests", "tests"], false).map((folder) => ({
        folder,
        snapshots: resolve(folder, String(snapshotDir ?? "__snapshots__")),
      })),
    );

  const written = pickSettings(config);
  const missingLanguages = Object.entries(written.customLanguages ?? {}).flatMap(
    ([name, { libraryPath }]) => {
      const paths = listStrings(isRecord(libraryPath) ? Object.values(libraryPath) : libraryPath);
      if (paths.some((each) => entryKind(resolve(home, each)))) return [];
      problems.push(libraryMissing(locateWord(file, paths[0] ?? name), name));
      return [name];
    },
  );
  const settings = moveLibraries(withoutLanguages(written, missingLanguages), (library) =>
    toProjectPath(context.root, resolve(home, library)),
  );
  return { ruleFolders, utilityFolders, tests, settings, missingLanguages };
}

function locateWord(file: SourceFile, word: string): Location {
  const start = file.text.indexOf(word);
  return start === -1 ? { file } : { file, span: { start, end: start + word.length } };
}

/** The documents of all YAML files at or below the paths. As in ast-grep, hidden files are passed over. */
export function readDocumentsBelow(
  paths: readonly string[],
  context: ToolContext,
  problems: Diagnostic[],
  excluded: readonly string[] = [],
): EmbeddedText[] {
  const search = (folder: string): string[] => {
    try {
      return readdirSync(folder, { withFileTypes: true })
        .filter(
          ({ name }) =>
            !name.startsWith(".") && name !== "node_modules" && !excluded.includes(join(folder, name)),
        )
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .flatMap((entry) =>
          entry.isDirectory() ? search(join(folder, entry.name)) : [join(folder, entry.name)],
        );
    } catch (error) {
      problems.push(fileSystemProblem("read", toProjectPath(context.root, folder), error));
      return [];
    }
  };
  const files = new Set(paths.flatMap((path) => (entryKind(path) === "folder" ? search(path) : [path])));
  return [...files]
    .filter((path) => /\.ya?ml$/.test(path))
    .flatMap((path) => readFile(path, context, problems) ?? [])
    .flatMap((file) => splitDocuments(embedWholeFile(file)));
}

function readFile(
  absolute: string,
  { root, unsaved }: ToolContext,
  problems: Diagnostic[],
): SourceFile | undefined {
  const options = { path: toProjectPath(root, absolute), maxSize: MAX_RULE_FILE_SIZE };
  return readRuleText(absolute, options, unsaved, problems);
}
