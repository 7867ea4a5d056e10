import { existsSync } from "node:fs";
import { isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { createEngine } from "@rulemark/engines";
import { locateProgram, toProjectPath } from "@rulemark/files";
import { loadProject, type Project } from "@rulemark/rules";
import { nothingToCollect } from "../problems/vitest.ts";
import { watchedPaths } from "../watch/watched-paths.ts";
import { renderedError, withRenderedErrors } from "./errors.ts";
import type { RulemarkOptions, TestFile } from "./options.ts";
import { assignTestFiles } from "./test-files.ts";
import { checkVitestVersion } from "./version.ts";

export type { RulemarkOptions };

/** The loader finds the files that are there at the start. These two serve for those that appear while watching. */
const MARKDOWN = /\.(?:md|mdx|markdown)$/i;
const RULE_FILES = "**/!(README|readme|*.snap).{md,mdx,markdown}";

/** An entry of `exclude` that hides every folder of a name, as Vitest 3 does for `dist` and `cypress` by default. */
const HIDDEN_FOLDER = /^\*\*\/([\w.-]+)\/\*\*$/;
const DEFAULT_HIDDEN_FOLDERS = ["node_modules", "dist", "cypress"];

const VITEST_3_0_DEFAULTS = {
  include: ["**/*.{test,spec}.?(c|m)[jt]s?(x)"],
  forceRerunTriggers: ["**/package.json/**", "**/{vitest,vite}.config.*/**"],
};

interface TestSettings {
  root?: string;
  dir?: string;
  include?: string[];
  exclude?: string[];
  forceRerunTriggers?: string[];
}

interface ViteSettings {
  root?: string;
  test?: TestSettings;
}

interface VitestContext {
  readonly vitest: { readonly config: { forceRerunTriggers: string[] } };
  readonly project: {
    readonly config: {
      readonly root: string;
      readonly dir?: string;
      readonly exclude?: string[];
      include: string[];
    };
  };
}

/** As much of Vite's `Plugin` as we use, so that the types need no particular version of Vite. */
export interface RulemarkPlugin {
  readonly name: string;
  readonly enforce: "pre";
  config(given?: object): object;
  configureVitest(context: VitestContext): Promise<void>;
  resolveId?(id: string): string | undefined;
  load(id: string): Promise<string | undefined>;
}

/** Makes each rule file a Vitest test file, and each of its examples a test. */
export function rulemark(options: RulemarkOptions = {}): RulemarkPlugin {
  let cwd = process.cwd();
  let hiddenFolders = DEFAULT_HIDDEN_FOLDERS;
  let isRuleFile = (_id: string): boolean => false;
  const open = (): Promise<Project> =>
    withRenderedErrors(() => loadProject({ cwd, config: options.config, patterns: options.patterns }));

  async function addRuleFiles({ vitest, project: { config } }: VitestContext): Promise<void> {
    cwd = config.root;
    const project = await open();
    if (config.exclude) {
      const excluded = config.exclude.map((glob) => HIDDEN_FOLDER.exec(glob)?.[1]);
      hiddenFolders = DEFAULT_HIDDEN_FOLDERS.filter((name) => excluded.includes(name));
    }
    const assigned = await withRenderedErrors(async () =>
      assignTestFiles(project, { ...options, hiddenFolders }),
    );
    if (assigned.size === 0) throw renderedError([...project.problems, nothingToCollect(hiddenFolders)]);
    const absolute = (path: string): string => resolve(project.root, path);
    const folders = project.folders.map(absolute);
    const isInFolders = (path: string): boolean => MARKDOWN.test(path) && isBelow(folders, path);
    const files = new Set(Array.from(assigned.keys(), absolute));
    isRuleFile = (id) => isInFolders(resolve(id)) || files.has(resolve(id));

    const glob = (path: string): string => escapeGlob(toProjectPath(resolve(cwd, config.dir ?? "."), path));
    config.include = [
      ...config.include,
      ...folders.map((folder) => posix.join(glob(folder), RULE_FILES)),
      ...Array.from(files, glob),
    ];
    const triggers = watchedPaths(project).files.map((path) => escapeGlob(slashed(path)));
    vitest.config.forceRerunTriggers = [...vitest.config.forceRerunTriggers, ...triggers];
  }

  /** Vitest 3.0 has no `configureVitest`, so there the files are added before it has filled in its defaults. */
  async function addRuleFilesEarly(root: string, test: TestSettings): Promise<void> {
    const settings = { ...VITEST_3_0_DEFAULTS, ...test, root };
    await addRuleFiles({ vitest: { config: settings }, project: { config: settings } });
    test.include = settings.include;
    test.forceRerunTriggers = settings.forceRerunTriggers;
  }

  return {
    name: "rulemark",
    enforce: "pre",

    config(given: ViteSettings = {}) {
      const root = resolve(given.test?.root ?? given.root ?? ".");
      // Vite must leave our own code to Node, also where the package is a link to a checkout.
      const added = { test: { server: { deps: { external: [/\/dist\/vitest-worker\.js$/] } } } };
      if (!checkVitestVersion(root)?.startsWith("3.0.")) return added;
      given.test ??= {};
      return addRuleFilesEarly(root, given.test).then(() => added);
    },

    configureVitest: addRuleFiles,

    // Vite would follow a symbolic link, but a rule takes its name, group and snapshot from where the link lies.
    resolveId(id) {
      if (!id.startsWith("/") && !isAbsolute(id)) return undefined;
      const candidates = [id.replace(/^\/@fs(?=\/)/, ""), join(cwd, id)];
      const path = candidates.find((candidate) => isRuleFile(candidate) && existsSync(candidate));
      return path && slashed(path);
    },

    async load(id) {
      if (!isRuleFile(id)) return undefined;
      const project = await open();
      const file: TestFile = {
        ...options,
        cwd,
        hiddenFolders,
        path: toProjectPath(project.root, resolve(id)),
      };
      return [
        'import * as vitest from "vitest";',
        // Importing what the rules call tells Vitest's watcher to rerun this file when that changes.
        ...(await calleesOf(project, file.path)).map(
          (path) => `import ${JSON.stringify(`${slashed(resolve(project.root, path))}?raw`)};`,
        ),
        `import { defineTests } from ${JSON.stringify(slashed(workerPath()))};`,
        `await defineTests(vitest, ${JSON.stringify(file)});`,
      ].join("\n");
    },
  };
}

async function calleesOf(project: Project, path: string): Promise<string[]> {
  const prepared = await createEngine(project).prepare(
    project.rules.filter(({ file }) => file.path === path),
  );
  const callees = prepared.flatMap(({ status, dependencies }) =>
    status === "runnable"
      ? dependencies
      : project.libraries
          .flatMap(({ source, callableAs }) => (callableAs === undefined ? [source.file.path] : []))
          .concat(dependencies),
  );
  const configs = prepared
    .flatMap(({ setupFiles = [] }) => setupFiles)
    .filter((file) => existsSync(resolve(project.root, file)));
  // The pattern of another tool's rule is not in its page.
  const patterns = prepared.map(({ rule }) => rule.pattern.source.file.path);
  return [...new Set([...callees, ...configs, ...patterns])].filter((callee) => callee !== path);
}

function workerPath(): string {
  return locateProgram("vitest-worker.js", new URL("./worker.ts", import.meta.url)).path;
}

function isBelow(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => relative(folder, path).split(sep)[0] !== "..");
}

function slashed(path: string): string {
  return path.replaceAll(sep, "/");
}

function escapeGlob(path: string): string {
  return path.replace(/[()[\]{}*?!+@|]/g, "\\$&");
}
