import { dirname, join, posix, resolve } from "node:path";
import { locateEmbedded } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { pickUtilities } from "../../ast-grep/definition.ts";
import { hasKey, readDocument, readText, type YamlDocument } from "../../ast-grep/documents.ts";
import { missingKey } from "../../ast-grep/problems.ts";
import { readFacts, toName } from "../../ast-grep/read-block.ts";
import { buildRule, emptyRuleFile, identify, stemOf } from "../../definition/build-rule.ts";
import { withOwnLanguage } from "../../definition/pattern.ts";
import { entryKind } from "../../load/rule-files.ts";
import { nameKey } from "../../names.ts";
import type { ExternalEntry } from "../entry-shape.ts";
import type { LoadedEntry, ToolContext } from "../tool.ts";
import { configNotFound, orphanedTest } from "./problems.ts";
import { findConfig, readConfig, readDocumentsBelow } from "./read-config.ts";
import { createFixReader, readTests, type TestDocument, toExamples } from "./read-tests.ts";

const OFF = "It fails, but its rule is off, and ast-grep does not run the tests of such a rule.";

/** The rules that an `sgconfig.yml` lists, each with its test cases as examples. */
export function loadCollection(
  entry: Pick<ExternalEntry, "target" | "location">,
  context: ToolContext,
): LoadedEntry {
  const { root } = context;
  const result = emptyRuleFile();
  const { problems } = result;
  const target = resolve(root, entry.target);
  const configPath =
    entryKind(target) === "folder" ? join(target, findConfig(target) ?? "sgconfig.yml") : target;
  const toPath = (absolute: string): string => toProjectPath(root, absolute) || ".";
  const places = { pages: [], files: [toPath(configPath)], folders: [] };
  if (!entryKind(configPath))
    return { ...emptyRuleFile([configNotFound(entry.location, entry.target)]), places };
  const config = readConfig(configPath, context, problems);
  if (!config) return { ...result, places };

  const { ruleFolders, utilityFolders, settings } = config;
  const home = toPath(dirname(configPath));
  const utilities = readDocumentsBelow(utilityFolders, context, problems).flatMap(
    (source) => readDocument(source, problems) ?? [],
  );
  const tests = context.wantsExamples
    ? readTests(config, context, problems)
    : new Map<string, TestDocument[]>();
  const readFixes = createFixReader(config, context, problems);
  const ids = new Set<string>();
  const takenNames = new Set<string>();

  for (const source of readDocumentsBelow(ruleFolders, context, problems)) {
    const { path } = source.file;
    const document = readDocument(source, problems);
    // Later versions of ast-grep name a rule without an id after its file.
    const id = (document && readText(document, "id")) ?? stemOf(path);
    // Of rules that share an id, ast-grep tests the first.
    const ownTests = ids.has(id) ? [] : (tests.get(id) ?? []);
    ids.add(id);
    const name = claimName(id, document, takenNames);
    const identity = identify(name, undefined, path);
    const written = document && readText(document, "language");
    if (written && config.missingLanguages.includes(written)) {
      result.skipped.push({ ...identity, reason: `the parser for ${written} is not there` });
      continue;
    }
    const handle = document && {
      document,
      utilities: pickUtilities(document, utilities),
      settings,
      configPath: toPath(configPath),
    };
    const facts = handle && readFacts(handle, home === "." ? "" : `${home}/`, problems);
    if (!document || !facts) {
      result.broken.push(identity);
      continue;
    }
    const fixes = hasKey(document, "fix") && ownTests.length > 0 ? readFixes(id) : new Map<string, string>();
    const examples = toExamples(ownTests, `example.${facts.language.extensions[0]}`, fixes);
    const { pattern } = withOwnLanguage(source, { engine: "ast-grep", tag: "yaml" }, facts.language);
    const folder = ruleFolders.map(toPath).find((each) => path.startsWith(`${each}/`));
    const setup = { name: id, location: posix.relative(home, folder ?? posix.dirname(path)) || "." };
    result.rules.push(
      buildRule(pattern, {
        name,
        summary: readText(document, "message")?.trim().replace(/\s+/g, " "),
        prose: readText(document, "note"),
        span: locateEmbedded(source).span,
        level: facts.level ?? "hint",
        paths: facts.paths,
        sources: facts.sources,
        tags: folder === undefined ? [] : posix.relative(folder, path).split("/").slice(0, -1),
        external: { tool: "ast-grep", snapshots: "", setup, handle },
        examples: facts.level === "off" ? examples.map((example) => ({ ...example, excuse: OFF })) : examples,
      }),
    );
  }
  for (const utility of utilities) if (!readText(utility, "id")) problems.push(missingKey(utility, "id"));
  for (const [id, documents] of tests)
    for (const { location } of ids.has(id) ? [] : documents)
      problems.push(orphanedTest(location, id, [...ids]));
  const folders = [...ruleFolders, ...utilityFolders, ...config.tests.map(({ folder }) => folder)];
  // Markdown among the rules is their authors' notes, and no rule file that lacks a pattern.
  return { ...result, places: { ...places, pages: ruleFolders.map(toPath), folders: folders.map(toPath) } };
}

/** Rules may share an id, usually across languages, and ids may differ only in ways that names do not. */
function claimName(id: string, document: YamlDocument | undefined, taken: Set<string>): string {
  let name = toName(id);
  const longer = toName(`${id}-${(document && readText(document, "language")?.toLowerCase()) ?? "rule"}`);
  for (let number = 1; taken.has(nameKey(name)); number++)
    name = number === 1 ? longer : `${longer}-${number}`;
  taken.add(nameKey(name));
  return name;
}
