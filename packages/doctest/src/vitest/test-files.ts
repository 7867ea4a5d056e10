import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Project } from "@rulemark/rules";
import { type Selection, selectTests } from "../select-tests.ts";
import { orphanedSnapshots } from "../snapshots/paths.ts";
import type { TestFile } from "./options.ts";

/** Stands for the file of a problem that has none. */
const NO_PATH = "";

/**
 * Shares out all that `rulemark test` looks at among Vitest's test files: each file with a rule or a problem,
 * and each snapshot without a rule. A file speaks for itself where Vitest can collect it. The first file also
 * speaks for those that it cannot, such as a link that leads nowhere, or a file of an installed pack.
 */
export function assignTestFiles(
  project: Project,
  { snapshots, hiddenFolders }: Pick<TestFile, "snapshots" | "hiddenFolders">,
): Map<string, string[]> {
  const { rules, skipped, problems } = selectTests(project);
  const paths = new Set([
    ...rules.map(({ file }) => file.path),
    ...skipped.map(({ path }) => path),
    ...problems.map(({ location }) => location?.file.path ?? NO_PATH),
    ...(snapshots === false ? [] : orphanedSnapshots(project)),
  ]);
  const canBeCollected = (path: string): boolean =>
    // Vite would parse our code for a JSON file as JSON.
    !path.endsWith(".json") &&
    !/[?#]/.test(path) &&
    !path.split("/").some((name) => hiddenFolders.includes(name)) &&
    isFile(resolve(project.root, path));
  const assigned = new Map([...paths].filter(canBeCollected).map((path) => [path, [path]]));
  const [first] = assigned.values();
  first?.push(...[...paths].filter((path) => !assigned.has(path)));
  return assigned;
}

/** The part of the whole project's selection that lies in these files. */
export function selectFiles(project: Project, paths: readonly string[]): Selection {
  const whole = selectTests(project);
  return {
    ...whole,
    rules: whole.rules.filter(({ file }) => paths.includes(file.path)),
    skipped: whole.skipped.filter(({ path }) => paths.includes(path)),
    problems: whole.problems.filter(({ location }) => paths.includes(location?.file.path ?? NO_PATH)),
    isWholeProject: false,
  };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
