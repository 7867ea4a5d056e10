import {
  createResultCheck,
  Destinations,
  type FixedFile,
  type FixOptions,
  type FixTarget,
  type Safeguards,
  settleFiles,
} from "@rulemark/fix";
import { type Config, projectAt } from "@rulemark/rules";
import type { LintedFile, Linter } from "../linter.ts";
import { batchSizeFor } from "../run/source-files.ts";
import { destinationFault } from "./destinations.ts";

export interface ProjectFixOptions extends Omit<FixOptions, "unsafe"> {
  /** A function decides for each file, from the settings of the nearest project around it. */
  readonly unsafe?: boolean | ((settings: Config["fix"]) => boolean);
}

/** Fixes linted files in memory, pass after pass until they settle. The answers are in the order of the files. */
export function fixTexts(
  linter: Linter,
  files: readonly LintedFile[],
  { unsafe = false, ...options }: ProjectFixOptions = {},
): Promise<FixedFile<LintedFile>[]> {
  const safeguards = createSafeguards(linter);
  const targets = files.map((report): FixTarget<LintedFile> => {
    const isSeenWithOthers = linter.rulesFor(report.file.path).acrossFiles.length > 0;
    const { fix } = projectAt(linter.project, report.file.path).config;
    const own = { maxPerFile: fix.maxPerFile, unsafe: typeof unsafe === "boolean" ? unsafe : unsafe(fix) };
    return { report, safeguards, options: own, group: isSeenWithOthers ? linter : undefined };
  });
  return settleFiles(targets, (requests) => linter.lint(requests.map(({ file }) => file)), {
    ...options,
    batchSize: batchSizeFor(linter),
  });
}

/** For one run on the project as it is on disk. */
export function createSafeguards({ project, engine, prepared }: Linter): Safeguards {
  const rules = prepared.map(({ rule }) => rule);
  return {
    checkResult: createResultCheck(engine, rules),
    destinations: new Destinations((path) => destinationFault(project.root, path)),
  };
}
