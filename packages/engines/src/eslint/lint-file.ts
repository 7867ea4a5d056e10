import { dirname, resolve } from "node:path";
import type { SourceFile } from "@rulemark/diagnostics";
import type { Rule as ESLintRule, Linter } from "eslint";
import type { ActiveRule } from "../engine.ts";
import { toEslintOptions } from "./block.ts";
import type { Environment } from "./project-config.ts";

export interface LoadedRule {
  readonly active: ActiveRule;
  readonly module: ESLintRule.RuleModule;
}

export interface Tools {
  readonly Linter: typeof Linter;
  /** Undefined for ESLint's own. */
  readonly parser: Linter.Parser | undefined;
  readonly environment: Environment;
  readonly root: string;
  readonly timings: Map<string, number>;
}

/** A comment such as `global jQuery`, which ESLint reads only together with all its other comments. */
const DECLARES_VARIABLES = /\/\*\s*(?:globals?|exported)\s/;

/** With these, typescript-eslint reads the whole project from disk, where examples and half-fixed texts are not. */
const TYPE_INFORMATION = ["project", "projectService", "programs", "EXPERIMENTAL_useProjectService"];

/** The messages of each rule, or undefined when the parser refuses the file. Throws what a rule throws. */
export function lintFile(
  file: SourceFile,
  rules: readonly LoadedRule[],
  { Linter, parser, environment, root, timings }: Tools,
): Linter.LintMessage[][] | undefined {
  const filename = resolve(root, file.path);
  const config: Linter.Config[] = [
    { ignores: ["!**/node_modules/"] },
    {
      files: ["**/*.*"],
      linterOptions: { reportUnusedDisableDirectives: "off" },
      languageOptions: chooseLanguageOptions(file, parser, environment),
      settings: environment.settings,
      plugins: {
        rulemark: { rules: Object.fromEntries(rules.map((rule) => [keyOf(rule), timed(rule, timings)])) },
      },
      rules: Object.fromEntries(
        rules.map((rule) => [
          `rulemark/${keyOf(rule)}`,
          ["error", ...toEslintOptions(rule.active)] as Linter.RuleEntry,
        ]),
      ),
    },
  ];
  const linter = new Linter({ cwd: file.path.startsWith("..") ? dirname(filename) : root });
  const allowInlineConfig = DECLARES_VARIABLES.test(file.text);
  const ruleFilter = ({ ruleId }: { ruleId: string }): boolean => ruleId.startsWith("rulemark/");
  const options = { filename, allowInlineConfig, ruleFilter };
  // The code's own `eslint-disable` comments name the rules of another configuration.
  const messages = [...linter.verify(file.text, config, options), ...listSuppressed(linter)].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
  if (messages.some(({ fatal, message }) => fatal && message.startsWith("Parsing error"))) return undefined;
  return rules.map((rule) => messages.filter(({ ruleId }) => ruleId === `rulemark/${keyOf(rule)}`));
}

function chooseLanguageOptions(
  { path }: SourceFile,
  parser: Linter.Parser | undefined,
  { languageOptions: { parser: _configured, ...options } }: Environment,
): Linter.LanguageOptions {
  const given = Object.entries(options.parserOptions ?? {}).filter(
    ([key]) => !TYPE_INFORMATION.includes(key),
  );
  return {
    sourceType: path.endsWith(".cjs") ? "commonjs" : "module",
    ...options,
    ...(parser && { parser }),
    parserOptions: {
      ...Object.fromEntries(given),
      ecmaFeatures: { jsx: true, ...options.parserOptions?.ecmaFeatures },
    },
  };
}

/** ESLint documents this method, but its types lack it. */
function listSuppressed(linter: Linter): Linter.LintMessage[] {
  return (linter as Linter & { getSuppressedMessages(): Linter.LintMessage[] }).getSuppressedMessages();
}

/** ESLint would take a slash for the end of the plugin's name. */
function keyOf({ active }: LoadedRule): string {
  return active.rule.id.replaceAll("/", ".");
}

function timed(
  { active: { rule }, module }: LoadedRule,
  timings: Map<string, number>,
): ESLintRule.RuleModule {
  const clocked =
    (listener: (...given: unknown[]) => unknown) =>
    (...given: unknown[]): unknown => {
      const started = performance.now();
      const result = listener(...given);
      timings.set(rule.id, (timings.get(rule.id) ?? 0) + performance.now() - started);
      return result;
    };
  return {
    // Options that the frontmatter declares have been checked already, and need no schema in the block.
    meta: {
      ...module.meta,
      schema: module.meta?.schema ?? (Object.keys(rule.options).length > 0 ? false : []),
    },
    create: (context) =>
      Object.fromEntries(
        Object.entries(module.create(context)).flatMap(([selector, listener]) =>
          listener ? [[selector, clocked(listener as never)]] : [],
        ),
      ),
  };
}
