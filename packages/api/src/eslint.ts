import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import {
  type Diagnostic,
  DiagnosticError,
  descriptionOf,
  type Edit,
  plainText,
  positionAt,
  type SourceFile,
} from "@rulemark/diagnostics";
import { createSyncRunner } from "@rulemark/engines/sync";
import { findLastUses, isFixable } from "@rulemark/fix";
import { type Library, type OptionValues, pathMatcher, type Rule } from "@rulemark/rules";
import type { ESLint, Rule as ESLintRule, Linter, SourceCode } from "eslint";

/** What `rulemark export eslint` writes for one rule. Exports that users have committed must keep loading. */
interface ExportedRule {
  readonly rule: Rule;
  readonly description: string;
  /** Its entry in the recommended configuration, if it has one. */
  readonly setting: Linter.RuleEntry | null;
  /** For a rule block. */
  readonly module?: ESLintRule.RuleModule;
  /** For a GritQL rule. */
  readonly libraries?: readonly Library[];
}

/** What an export says of itself. One in format 1 says nothing. */
interface ExportFacts {
  readonly format: number;
  /** The folder in which the rules' `paths` start. */
  readonly root?: URL;
}

/** A file's path in the project, as the rules' `paths` and `$filename` have it. */
type Locate = (context: ESLintRule.RuleContext) => { readonly root: string; readonly path: string };

const NEWEST_FORMAT = 2;

const NAMESPACE = "rulemark";

/** ESLint prints only an error's message, so that holds the advice too. */
const ESLINT_TOO_OLD: Diagnostic = {
  category: "eslint/too-old",
  severity: "error",
  message: "This plugin needs ESLint 8.40 or later. Run `npm install --save-dev eslint@latest`.",
};

const EXPORT_TOO_NEW: Diagnostic = {
  category: "eslint/export-too-new",
  severity: "error",
  message: "A later rulemark exported this plugin. Run `npm install --save-dev rulemark@latest`.",
};

/** The run-time half of `rulemark export eslint`. Only the files that it writes should call this. */
export async function createPlugin(
  exported: Readonly<Record<string, unknown>>,
  { format, root }: ExportFacts = { format: 1 },
): Promise<ESLint.Plugin> {
  if (format > NEWEST_FORMAT) throw new DiagnosticError(EXPORT_TOO_NEW);
  const locate = createLocator(root && fileURLToPath(root));
  const entries = Object.entries(exported as Readonly<Record<string, ExportedRule>>);
  const rules = await Promise.all(
    entries.map(async ([name, entry]) => [
      name,
      documented(entry, entry.module ?? (await gritqlRule(entry, locate)), locate),
    ]),
  );
  const plugin: ESLint.Plugin = { meta: { name: NAMESPACE }, rules: Object.fromEntries(rules) };
  const settings = entries.flatMap(([name, { setting }]) =>
    setting ? [[`${NAMESPACE}/${name}`, setting]] : [],
  );
  plugin.configs = {
    recommended: {
      name: `${NAMESPACE}/recommended`,
      plugins: { [NAMESPACE]: plugin },
      rules: Object.fromEntries(settings),
    },
  };
  return plugin;
}

/** Adds what the rule file says: its page, its options and its paths. */
function documented(
  { rule, description }: ExportedRule,
  module: ESLintRule.RuleModule,
  locate: Locate,
): ESLintRule.RuleModule {
  const properties = Object.entries(rule.options).map(([name, { type, description }]) => [
    name,
    { type, ...(description && { description }) },
  ]);
  const schema =
    properties.length > 0
      ? [{ type: "object" as const, properties: Object.fromEntries(properties), additionalProperties: false }]
      : [];
  const defaults = Object.entries(rule.options).flatMap(([name, option]) =>
    option.default === undefined ? [] : [[name, option.default]],
  );
  const isCovered = pathMatcher(rule.paths);
  const { meta } = module;
  return {
    meta: {
      schema,
      ...(defaults.length > 0 && { defaultOptions: [Object.fromEntries(defaults)] }),
      ...meta,
      ...(rule.deprecated !== undefined && { deprecated: true }),
      docs: { ...meta?.docs, description, url: rule.url ?? meta?.docs?.url },
    },
    create(context) {
      if (!context.sourceCode) throw new DiagnosticError(ESLINT_TOO_OLD);
      return isCovered(locate(context).path) ? module.create(context) : {};
    },
  };
}

async function gritqlRule(
  { rule, libraries = [] }: ExportedRule,
  locate: Locate,
): Promise<ESLintRule.RuleModule> {
  const run = await createSyncRunner(rule, { root: process.cwd(), libraries });
  return {
    meta: { type: "problem", fixable: "code", hasSuggestions: true },
    create: (context) => ({
      Program() {
        const { sourceCode, options } = context;
        const { root, path } = locate(context);
        const file = { path, text: sourceCode.text.replaceAll("\r\n", "\n") };
        const { diagnostics, problems } = run({
          rules: [{ rule, options: options[0] as OptionValues | undefined }],
          files: [file],
          root,
        });
        const failures = problems.filter(({ category }) => category !== "parse");
        if (failures.length > 0)
          throw new DiagnosticError(
            ...failures.flatMap((failure) => [failure, ...(failure.cause ? [failure.cause] : [])]),
          );
        for (const diagnostic of withLastUsesWaiting(diagnostics))
          context.report(reportOf(diagnostic, file, sourceCode));
      },
    }),
  };
}

/** ESLint leaves a fix for its next pass when it touches an earlier one, so an empty edit makes it reach that far. */
function withLastUsesWaiting(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const waiting = findLastUses(diagnostics.filter(isFixable).filter(({ fix }) => fix.safety === "safe"));
  return diagnostics.map((diagnostic) => {
    if (!isFixable(diagnostic)) return diagnostic;
    const { fix } = diagnostic;
    const start = waiting.get(diagnostic)?.fix.edits.at(-1)?.end;
    if (start === undefined || start >= (fix.edits[0]?.start ?? 0)) return diagnostic;
    return { ...diagnostic, fix: { ...fix, edits: [{ start, end: start, text: "" }, ...fix.edits] } };
  });
}

/** A safe fix is ESLint's fix, and an unsafe one a suggestion. ESLint cannot rename or create files. */
function reportOf(
  diagnostic: Diagnostic,
  file: SourceFile,
  sourceCode: SourceCode,
): ESLintRule.ReportDescriptor {
  const { location, fix } = diagnostic;
  const { start = 0, end = 0 } = location?.span ?? {};
  const hasCarriageReturns = sourceCode.text.length !== file.text.length;
  const offsetOf = (offset: number): number =>
    offset + (hasCarriageReturns ? carriageReturnsBefore(sourceCode.text, positionAt(file, offset).line) : 0);
  const toFix = ({ start, end, text }: Edit): ESLintRule.Fix => ({
    range: [offsetOf(start), offsetOf(end)],
    text: hasCarriageReturns ? text.replaceAll("\n", "\r\n") : text,
  });
  const isOffered = fix && !fix.renameTo && !fix.newFiles;
  const fixer = isOffered
    ? (): ESLintRule.Fix[] => reachingNeighbours(fix.edits, file.text).map(toFix)
    : undefined;
  return {
    loc: {
      start: sourceCode.getLocFromIndex(offsetOf(start)),
      end: sourceCode.getLocFromIndex(offsetOf(end)),
    },
    // As data, the text is safe from ESLint's own `{{…}}`.
    message: "{{text}}",
    data: { text: descriptionOf(diagnostic).replace(/\s*\n\s*/g, " ") },
    fix: fix?.safety === "safe" ? fixer : undefined,
    suggest:
      fixer && fix?.safety === "unsafe"
        ? [
            {
              desc: plainText(fix.message ?? "Apply the rule's fix, which may change behaviour."),
              fix: fixer,
            },
          ]
        : undefined,
  };
}

/**
 * Two neighbouring fixes that are sound alone may run two statements into one, or leave a list's comma behind.
 * ESLint checks no result, but it makes fixes that touch in separate passes. So these are made to touch.
 */
function reachingNeighbours(edits: readonly Edit[], text: string): Edit[] {
  return edits.map((edit, index) => {
    if (edit.text !== "" && !/^[([`+\-/*<]/.test(edit.text)) return edit;
    let { start, end } = edit;
    while (index === 0 && /[\s;,]/.test(text.charAt(start - 1))) start--;
    while (index === edits.length - 1 && edit.text === "" && /[\s;,]/.test(text.charAt(end))) end++;
    return { start, end, text: text.slice(start, edit.start) + edit.text + text.slice(edit.end, end) };
  });
}

function carriageReturnsBefore(text: string, line: number): number {
  return text.split("\n", line - 1).filter((each) => each.endsWith("\r")).length;
}

/** Paths start where ESLint was started for a file outside the root, as when the plugin is an installed package. */
function createLocator(root: string | undefined): Locate {
  const from = (folder: string, file: string): ReturnType<Locate> => ({
    root: folder,
    path: relative(folder, file).replaceAll(sep, "/"),
  });
  const isInside = ({ path }: ReturnType<Locate>): boolean => !path.startsWith("../") && !isAbsolute(path);
  return ({ cwd, filename }) => {
    if (root === undefined || !isAbsolute(filename)) return from(cwd, resolve(cwd, filename));
    const direct = from(root, filename);
    if (isInside(direct)) return direct;
    // Node gives the plugin's real path, and ESLint the path that it was given, which may lead through a link.
    const real = from(root, followLinks(filename));
    return isInside(real) ? real : from(cwd, filename);
  };
}

/** The file, and some of its folders, may exist only in an editor or a processor. */
function followLinks(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return dirname(path) === path ? path : join(followLinks(dirname(path)), basename(path));
}
