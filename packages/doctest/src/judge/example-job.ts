import type { SourceFile } from "@rulemark/diagnostics";
import type { Job, JobResult, OutputFile } from "@rulemark/engines";
import { type Example, pathMatcher, type Rule } from "@rulemark/rules";

export const EXAMPLE_ROOT = "/project";

export function filesOf(example: Example): SourceFile[] {
  return example.files.map(({ path, source }) => ({ path, text: source.text }));
}

/** The job that runs a rule on an example. */
export function exampleJob(rule: Rule, example: Example): Job {
  const { options, level, setup } = example;
  const isCovered = coveredPaths(rule, example);
  return {
    rules: level === "off" ? [] : [{ rule, options, severity: level, setup }],
    files: filesOf(example).filter(({ path }) => isCovered(path)),
    root: EXAMPLE_ROOT,
    parseAll: !example.isFragment,
    areFragments: example.isFragment,
    wantsOutput: true,
  };
}

/** A rule's `paths` hold only for an example that names its files. */
export function coveredPaths(rule: Rule, { hasPaths }: Example): (path: string) => boolean {
  return hasPaths ? pathMatcher(rule.paths) : () => true;
}

/** All files after a job's fixes, those kept out of the job too. Undefined when nothing changed. */
export function changedOutput(
  files: readonly SourceFile[],
  { output = [] }: Pick<JobResult, "output">,
): OutputFile[] | undefined {
  const all: OutputFile[] = [
    ...files.map(
      (file) => output.find(({ origin }) => origin === file.path) ?? { ...file, origin: file.path },
    ),
    ...output.filter(({ origin }) => origin === undefined),
  ];
  return all.some((file) => isChanged(file, files)) ? all : undefined;
}

export function isChanged({ origin, path, text }: OutputFile, before: readonly SourceFile[]): boolean {
  return path !== origin || text !== before.find((file) => file.path === origin)?.text;
}

/** Equal for two examples that give a rule the same work. */
export function contentOf({ files, hasPaths, options = {}, level, focus, setup }: Example): string {
  return JSON.stringify([
    files.map(({ path, source }) => [path, source.text.trim()]),
    hasPaths,
    options,
    level,
    focus,
    setup,
  ]);
}
