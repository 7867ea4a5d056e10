import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import { errorCode, toProjectPath } from "@rulemark/files";
import { OutOfTime } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import type { Rule as ESLintRule, Linter } from "eslint";
import { createJiti, type Jiti } from "jiti";
import { describeException } from "../describe-exception.ts";
import { DEFAULT_TIME_LIMIT_MS } from "../engine.ts";
import { interrupt } from "../interrupt.ts";
import { isTypeScriptBlock } from "./block.ts";
import { isClosedModule } from "./closed-module.ts";
import { readImportedFiles, releaseImports } from "./imported-files.ts";
import { parseModule } from "./module-syntax.ts";
import { exceptionIn, loadsTooLong, notARule } from "./problems.ts";

/** The project's own ESLint, if it has one. */
export function loadLinter(root: string): typeof Linter | undefined {
  const require = createRequire(join(root, "package.json"));
  try {
    require.resolve("eslint");
  } catch (error) {
    if (errorCode(error) === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
  return (require("eslint") as { Linter: typeof Linter }).Linter;
}

/** The packages that read code for ESLint, each with the package that loads it. */
const PARSERS = [
  ["eslint", "espree"],
  ["eslint", "eslint-scope"],
  ["typescript-eslint", "@typescript-eslint/parser"],
  [undefined, "@typescript-eslint/parser"],
  [undefined, "typescript"],
] as const;

/** Installing or upgrading one of the parsers can change a result, while ESLint's own version stays. */
export function listParserVersions(root: string): string {
  const fromProject = createRequire(join(root, "package.json"));
  return PARSERS.map(([user, name]) => {
    try {
      const require = user ? createRequire(fromProject.resolve(`${user}/package.json`)) : fromProject;
      return (require(`${name}/package.json`) as { version: string }).version;
    } catch {
      return "none";
    }
  }).join(" ");
}

type Evaluated = { readonly module: ESLintRule.RuleModule } | { readonly problem: Diagnostic };

export type LoadedBlock = Evaluated & {
  readonly isClosed?: boolean;
  /** The project's own files that it imports, directly or not. */
  readonly imports?: readonly string[];
};

/** Evaluates rule blocks as modules that lie beside their rule files. */
export class BlockLoader {
  private readonly root: string;

  constructor(root: string) {
    this.root = root;
  }

  async load(rule: Rule): Promise<LoadedBlock> {
    const filename = this.filenameOf(rule);
    // Without a module cache, `--watch` sees changes in the project's files that a block imports.
    const jiti = createJiti(filename, { fsCache: false, moduleCache: false, interopDefault: false });
    const syntax = parseModule(filename, rule.pattern.source.text);
    const imported = readImportedFiles(filename, syntax, jiti);
    const isAsync = !releaseImports(imported);
    return {
      ...(await this.evaluate(rule, jiti, isAsync)),
      isClosed: isClosedModule(syntax),
      imports: Array.from(imported.keys(), (path) => toProjectPath(realpathSync(this.root), path)),
    };
  }

  private async evaluate(rule: Rule, jiti: Jiti, isAsync: boolean): Promise<Evaluated> {
    const filename = this.filenameOf(rule);
    try {
      let evaluation: unknown;
      // This reaches as far as the module's first `import` or `await`; what runs later cannot be stopped.
      interrupt(() => {
        evaluation = jiti.evalModule(rule.pattern.source.text, {
          filename,
          async: isAsync,
          forceTranspile: true,
        });
      }, DEFAULT_TIME_LIMIT_MS);
      const exported = await evaluation;
      const module = [Object(exported).default, exported].find(
        (candidate) => typeof candidate?.create === "function",
      );
      return module ? { module } : { problem: notARule(rule) };
    } catch (error) {
      return {
        problem:
          error instanceof OutOfTime
            ? loadsTooLong(rule, DEFAULT_TIME_LIMIT_MS)
            : this.describe(error, rule, true),
      };
    }
  }

  /** Shows an exception at the innermost line of the block that it passed through. */
  describe(error: unknown, rule: Rule, isLoading: boolean): Diagnostic {
    const { summary, line } = describeException(error, this.filenameOf(rule), this.root);
    return exceptionIn(rule, summary, line, isLoading);
  }

  private filenameOf({ file, pattern }: Rule): string {
    return resolve(this.root, `${file.path}.${isTypeScriptBlock(pattern.tag) ? "ts" : "js"}`);
  }
}
