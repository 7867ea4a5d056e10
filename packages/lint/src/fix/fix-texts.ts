import {
  createResultCheck,
  Destinations,
  type FixedFile,
  type FixOptions,
  type FixTarget,
  type Safeguards,
  settleFiles,
} from "@rulemark/fix";
import type { LintedFile, Linter } from "../linter.ts";
import { batchSizeFor } from "../run/source-files.ts";
import { destinationFault } from "./destinations.ts";

/** Fixes linted files in memory, pass after pass until they settle. The answers are in the order of the files. */
export function fixTexts(
  linter: Linter,
  files: readonly LintedFile[],
  options: FixOptions = {},
): Promise<FixedFile<LintedFile>[]> {
  const safeguards = createSafeguards(linter);
  const targets = files.map((report): FixTarget<LintedFile> => {
    const isSeenWithOthers = linter.rulesFor(report.file.path).acrossFiles.length > 0;
    return { report, safeguards, group: isSeenWithOthers ? linter : undefined };
  });
  return settleFiles(targets, (requests) => linter.lint(requests.map(({ file }) => file)), {
    ...options,
    maxPerFile: linter.project.config.fix.maxPerFile,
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
