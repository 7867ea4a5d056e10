import { dirname, resolve } from "node:path";
import type { SourceFile } from "@rulemark/diagnostics";
import type { Rule as ESLintRule, Linter } from "eslint";
import type { ActiveRule } from "../engine.ts";
import { toEslintOptions } from "./block.ts";

export interface LoadedRule {
  readonly active: ActiveRule;
  readonly module: ESLintRule.RuleModule;
}

export interface Tools {
  readonly Linter: typeof Linter;
  /** Undefined for ESLint's own. */
  readonly parser: Linter.Parser | undefined;
  readonly root: string;
  readonly timings: Map<string, number>;
}

/** The messages of each rule, or undefined when the parser refuses the file. Throws what a rule throws. */
export function lintFile(
  file: SourceFile,
  rules: readonly LoadedRule[],
  { Linter, parser, root, timings }: Tools,
): Linter.LintMessage[][] | undefined {
  const filename = resolve(root, file.path);
  const config: Linter.Config[] = [
    { ignores: ["!**/node_modules/"] },
    {
      files: ["**/*.*"],
      linterOptions: { reportUnusedDisableDirectives: "off" },
      languageOptions: {
        ...(parser && { parser }),
        sourceType: file.path.endsWith(".cjs") ? "commonjs" : "module",
        parserOptions: { ecmaFeatures: { jsx: true } },
      },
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
  // The code's own `eslint-disable` comments name the rules of another configuration.
  const messages = linter.verify(file.text, config, { filename, allowInlineConfig: false });
  if (messages.some(({ fatal }) => fatal)) return undefined;
  return rules.map((rule) => messages.filter(({ ruleId }) => ruleId === `rulemark/${keyOf(rule)}`));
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
