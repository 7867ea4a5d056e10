/*
 * What the project's ESLint configuration says of the environment in which a file's code runs: its
 * `languageOptions` and `settings`. The project's own ESLint finds and merges them, so the answer is ESLint's.
 */
import { randomUUID } from "node:crypto";
import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Diagnostic } from "@rulemark/diagnostics";
import { contentHash, toProjectPath } from "@rulemark/files";
import type { ESLint, Linter } from "eslint";
import globals from "globals";
import { createJiti } from "jiti";
import { describeException } from "../describe-exception.ts";
import { readImportedFiles, releaseImports } from "./imported-files.ts";
import { parseModule } from "./module-syntax.ts";
import { configDoesNotLoad } from "./problems.ts";

export interface Environment {
  /** Without a parser where that is ESLint's own. */
  readonly languageOptions: Linter.LanguageOptions;
  readonly settings: Record<string, unknown>;
  /** Why the project's configuration could not be used, and the defaults stand in for it. */
  readonly problem?: Diagnostic;
}

const CONFIG_FILES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `eslint.config.${ending}`);

const DEFAULT_ENVIRONMENT: Environment = {
  languageOptions: { globals: { ...globals.browser, ...globals.node } },
  settings: {},
};

interface LoadedConfig {
  readonly eslint: ESLint;
  /** The project's own files that it imports, by their real paths. */
  readonly imports: readonly string[];
}

/** Reads each configuration file once. Make a new one to see what has been edited since. */
export class ProjectConfig {
  private readonly root: string;
  private readonly ESLint: typeof ESLint;
  private readonly finder: ESLint;
  private readonly fileByFolder = new Map<string, Promise<string | undefined>>();
  private readonly loaded = new Map<string, Promise<LoadedConfig>>();

  /** ESLint 9 or later must be installed in `root`. */
  constructor(root: string) {
    this.root = root;
    this.ESLint = createRequire(join(root, "package.json"))("eslint").ESLint;
    this.finder = new this.ESLint({ cwd: root });
  }

  /** For a path in the project. ESLint 10 takes the configuration nearest to the file, and 9 that of the root. */
  forFile(path: string): Promise<Environment> {
    return this.read(resolve(this.root, path), dirname(resolve(this.root, path)));
  }

  /** An example lies in no folder of the project, so it has the root's configuration whatever its path. */
  forExample(path: string): Promise<Environment> {
    return this.read(resolve(this.root, path), this.root);
  }

  /** The files to watch for a change of the root's configuration, with those that would be one if they were there. */
  async listFiles(): Promise<string[]> {
    const file = await this.findFile(this.root);
    const loaded = file === undefined ? undefined : await this.load(file).catch(() => undefined);
    const imports = loaded?.imports.map((path) => toProjectPath(realpathSync(this.root), path)) ?? [];
    return [...new Set([...CONFIG_FILES, ...(file ? [toProjectPath(this.root, file)] : []), ...imports])];
  }

  private async read(path: string, folder: string): Promise<Environment> {
    const file = await this.findFile(folder);
    if (file === undefined) return DEFAULT_ENVIRONMENT;
    try {
      const { eslint } = await this.load(file);
      // Many configurations name no TypeScript or JSX files, whose code runs where its neighbours' does.
      const config: Pick<Linter.Config, "languageOptions" | "settings"> | undefined =
        (await eslint.calculateConfigForFile(path)) ??
        (await eslint.calculateConfigForFile(path.replace(/\.([cm]?)[jt]sx?$/i, ".$1js")));
      if (!config) return DEFAULT_ENVIRONMENT;
      const { parser, ...options }: Linter.LanguageOptions = config.languageOptions ?? {};
      const languageOptions = parser && Object(parser).name !== "espree" ? { ...options, parser } : options;
      return { languageOptions, settings: config.settings ?? {} };
    } catch (error) {
      const { summary } = describeException(error, file, this.root);
      return { ...DEFAULT_ENVIRONMENT, problem: configDoesNotLoad(toProjectPath(this.root, file), summary) };
    }
  }

  private findFile(folder: string): Promise<string | undefined> {
    const found = this.fileByFolder.get(folder) ?? this.finder.findConfigFile(join(folder, "any.js"));
    this.fileByFolder.set(folder, found);
    return found;
  }

  private load(file: string): Promise<LoadedConfig> {
    const pending = this.loaded.get(file) ?? this.loadAnew(file);
    this.loaded.set(file, pending);
    return pending;
  }

  private async loadAnew(file: string): Promise<LoadedConfig> {
    const text = readFileSync(file, "utf8");
    const jiti = createJiti(file, { fsCache: false, moduleCache: false });
    // A package that is linked in may be a whole plugin, too large to parse for every run.
    const isOwn = (specifier: string): boolean => /^[.#]/.test(specifier);
    const imported = readImportedFiles(file, parseModule(file, text), jiti, isOwn);
    // What ESLint is told to ignore, rulemark may still be asked to check.
    const options = { cwd: dirname(file), ignore: false };
    const imports = [...imported.keys()];
    try {
      // ESLint reads an edited configuration again, but not the modules that it imports.
      if (releaseImports(imported)) {
        const exported = Object(jiti.evalModule(text, { filename: file, forceTranspile: true }));
        const overrideConfig = await (exported.default ?? exported);
        return { eslint: new this.ESLint({ ...options, overrideConfigFile: true, overrideConfig }), imports };
      }
    } catch (error) {
      // Only Node can load a module with a top-level `await`, such as the plugin that we export.
      if (!/\bawait\b/.test(String(error))) throw error;
    }
    return { eslint: new this.ESLint({ ...options, overrideConfigFile: file }), imports };
  }
}

/**
 * Equal for two environments only if a rule cannot tell them apart. One that holds code, such as a function among
 * its settings or a parser that may read files of its own, is equal to no other.
 */
export function fingerprintEnvironment({ languageOptions, settings, problem }: Environment): string {
  const { parser, ...options } = languageOptions;
  const parserName = parser?.meta?.name;
  const isKnownParser = !parser || parserName === "typescript-eslint/parser";
  const facts = [options, settings, parserName, parser?.meta?.version, problem?.message];
  return isKnownParser && isPlainData(facts, 0) ? contentHash(JSON.stringify(facts)) : randomUUID();
}

/** Anything deeper is taken for a cycle. */
const MAX_DEPTH = 20;

function isPlainData(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null)
    return value === null || /^(?:string|boolean|undefined)$/.test(typeof value) || Number.isFinite(value);
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isPlain && depth < MAX_DEPTH && Object.values(value).every((part) => isPlainData(part, depth + 1));
}
