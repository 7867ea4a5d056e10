import { join } from "node:path";
import {
  type Diagnostic,
  groupBy,
  isError,
  type Location,
  locateEmbedded,
  locateLine,
} from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { emptyRuleFile, type RuleFile } from "../definition/build-rule.ts";
import { nameKey } from "../names.ts";
import {
  duplicateRule,
  hiddenRule,
  misnamedFile,
  ruleInReadme,
  unreadableFolder,
} from "../problems/rule-file.ts";
import type { Rule } from "../rule.ts";
import type { FileLoader } from "./file-loader.ts";
import { entryKind, ruleFilesIn, type UnreadReason } from "./rule-files.ts";
import type { RuleFolder } from "./rule-folders.ts";
import { ruleFileSegments } from "./unsaved.ts";

export interface LoadedFile extends RuleFile {
  readonly pack?: string;
}

/** By absolute path. A file that two folders reach belongs to the first. */
export async function loadFolders(
  root: string,
  folders: readonly RuleFolder[],
  loader: FileLoader,
): Promise<Map<string, LoadedFile>> {
  const files = new Map<string, LoadedFile>();
  const visited = new Set<string>();
  const unread = new Map<string, UnreadReason>();
  const onUnreadable = (folder: string, reason: string): void => {
    files.set(folder, emptyRuleFile([unreadableFolder(toProjectPath(root, folder), reason)]));
  };
  for (const { path: folder, pack } of folders) {
    const { unsaved } = loader;
    const onUnread = (path: string, reason: UnreadReason): void => {
      if (reason === "misnamed")
        files.set(path, { ...emptyRuleFile([misnamedFile(toProjectPath(root, path))]), pack });
      else if (pack === undefined) unread.set(path, reason);
    };
    const unwritten = unsaved && !entryKind(unsaved.path) && ruleFileSegments(folder, unsaved.path);
    for (const segments of [
      ...ruleFilesIn(folder, onUnreadable, visited, onUnread),
      ...(unwritten ? [unwritten] : []),
    ]) {
      const path = join(folder, ...segments);
      const group = segments.length > 1 ? segments[0]?.normalize("NFC") : undefined;
      files.set(path, { ...(await loader.ruleFile(path, group)), pack });
    }
  }
  for (const [path, reason] of unread) {
    const problem = files.has(path) ? undefined : explainUnread(await loader.ruleFile(path), reason);
    if (problem) files.set(path, emptyRuleFile([problem]));
  }
  return files;
}

/** Any untagged first block would do for a pattern, and a README may quote one, so it takes more to be a rule. */
function explainUnread({ rules }: RuleFile, reason: UnreadReason): Diagnostic | undefined {
  const rule = rules.find(({ file, pattern, examples }) => {
    const fence = file.text.slice(0, locateEmbedded(pattern.source).span.start).trimEnd();
    return !/(?:```|~~~)$/.test(fence) && (reason === "hidden" || examples.length > 0);
  });
  if (!rule) return undefined;
  const location = locateLine(rule.pattern.source, 1) ?? { file: rule.file };
  return reason === "hidden" ? hiddenRule(location) : ruleInReadme(location);
}

/** Joins the files, and settles which of the rules that share a name stays. */
export function mergeFiles(files: readonly LoadedFile[]): RuleFile {
  const own = files.filter(({ pack }) => pack === undefined);
  const definedIn = (some: readonly RuleFile[]): { readonly name: string; readonly path: string }[] =>
    some.flatMap(({ rules, broken, skipped }) => [
      ...rules.map(({ name, file }) => ({ name, path: file.path })),
      ...broken,
      ...skipped,
    ]);
  const keysOf = (named: readonly { readonly name: string }[]): Set<string> =>
    new Set(named.map(({ name }) => nameKey(name)));
  const ownNames = files.length > own.length ? keysOf(definedIn(own)) : new Set();

  const all = files.flatMap(({ rules, pack }) =>
    pack === undefined ? rules : rules.map((rule) => ({ ...rule, pack })),
  );
  const documented = groupBy(files, ({ pack }) => pack);
  const documentedNames = new Map(
    Array.from(documented, ([pack, some]) => [
      pack,
      keysOf(definedIn(some).filter(({ path }) => !isGritFile(path))),
    ]),
  );
  const isShadowed = ({ name, pack, file }: Rule): boolean =>
    (pack !== undefined && ownNames.has(nameKey(name))) ||
    (isGritFile(file.path) && documentedNames.get(pack)?.has(nameKey(name)) === true);

  const duplicates: Diagnostic[] = [];
  const rules = Array.from(
    groupBy(
      all.filter((rule) => !isShadowed(rule)),
      ({ id }) => nameKey(id),
    ).values(),
    (sharing) => {
      const [first, ...others] = sharing as [Rule, ...Rule[]];
      for (const other of others) duplicates.push(duplicateRule(other.id, placeOf(other), placeOf(first)));
      return first;
    },
  );

  const kept = new Set(rules.map(({ file }) => file));
  const dropped = new Set(all.map(({ file }) => file).filter((file) => !kept.has(file)));
  return {
    rules,
    libraries: files
      .flatMap(({ libraries }) => libraries)
      .filter(({ source, callableAs }) => !(callableAs && dropped.has(source.file))),
    skipped: files.flatMap(({ skipped }) => skipped),
    broken: files.flatMap(({ broken }) => broken),
    // A pack's warnings are for its authors.
    problems: [
      ...files.flatMap(({ problems, pack }) => (pack === undefined ? problems : problems.filter(isError))),
      ...duplicates,
    ],
  };
}

function isGritFile(path: string): boolean {
  return /\.grit$/i.test(path);
}

/** The first line of the rule's pattern. */
function placeOf({ pattern: { source } }: Rule): Required<Location> {
  const start = source.text.search(/\S/);
  const end = source.text.indexOf("\n", start);
  return locateEmbedded(source, { start, end: end === -1 ? source.text.length : end });
}
