import { resolve, sep } from "node:path";
import { settleSnapshot, testProject, watchedPaths } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { toProjectPath } from "@rulemark/files";
import { isMarkdownPath, type LoadOptions, type Project } from "@rulemark/rules";
import { tryLoading } from "../projects/live-project.ts";
import { pathOfUri } from "../protocol/draft.ts";
import type { RunParams, TestReport, TestResult } from "../protocol/requests.ts";
import { type Choice, chooseTests, toSelection } from "./choose-tests.ts";
import { describeProblem } from "./failures.ts";
import { reportOutcome } from "./report-outcome.ts";
import { TestTree } from "./test-tree.ts";

export interface RunRequest extends Omit<RunParams, "project"> {
  readonly options: LoadOptions & { readonly cwd: string };
}

/** Runs what `rulemark test` runs, on the saved files, and like it writes the snapshots that are missing. */
export async function runTests({ options, tests, unsaved = [] }: RunRequest): Promise<TestReport> {
  const root = options.cwd;
  const loaded = await tryLoading(options);
  const { project, problems } = loaded;
  const tree = new TestTree(root, loaded);
  if (!project) {
    const failures = problems.map((problem) => describeProblem(root, problem));
    const { id } = tree.entries[0]?.node ?? tree.node;
    return { tree: tree.node, results: [{ id, state: "errored", failures }], output: [], proposals: [] };
  }

  const findUnsaved = createUnsavedFinder(project, unsaved);
  const chosen = chooseTests(tree, tests);
  const choices = chosen.filter((choice) => findUnsaved(choice) === undefined);
  const withheld = chosen.flatMap((choice): TestResult[] => {
    const path = findUnsaved(choice);
    const reason = `Not run: ${path} has unsaved changes.`;
    const subjects = choice.cases.length > 0 ? choice.cases : [choice.entry];
    return path === undefined
      ? []
      : subjects.map(({ node }) => ({ id: node.id, state: "skipped", reason, failures: [] }));
  });
  const isWholeProject = withheld.length === 0 && (tests?.some(({ id }) => id === tree.node.id) ?? true);
  const selection = toSelection(project, choices, isWholeProject);
  const outcome = await testProject(project, createEngine(project), selection, {
    snapshots: "ci",
    cache: true,
  });
  // As with `rulemark test file:line`, one example does not record the others.
  const snapshots = outcome.snapshots
    .filter(
      ({ rule, state }) => state !== "missing" || choices.some((it) => it.isWhole && it.entry.rule === rule),
    )
    .map((snapshot) => settleSnapshot(project, snapshot, "local"));
  const report = await reportOutcome(project, tree, choices, { ...outcome, snapshots });
  return { ...report, results: [...report.results, ...withheld] };
}

/**
 * A verdict on the saved text would be shown beside other text. A rule's own page holds back that rule. What any
 * rule may use, such as a library, the configuration or a plugin's source, holds back all.
 */
function createUnsavedFinder(
  project: Project,
  uris: readonly string[],
): (choice: Choice) => string | undefined {
  const { root, rules, broken, skipped } = project;
  const { files, folders } = watchedPaths(project);
  const paths = uris
    .flatMap((uri) => pathOfUri(uri) ?? [])
    .filter(
      (path) =>
        files.includes(path) ||
        folders.some((folder) => path.startsWith(folder + sep)) ||
        rules.some(({ file }) => resolve(root, file.path) === path),
    )
    .map((path) => toProjectPath(root, path));
  const pages = new Set([...rules.map(({ file }) => file), ...broken, ...skipped].map(({ path }) => path));
  const shared = paths.find((path) => !pages.has(path) && !isMarkdownPath(path));
  return ({ entry }) => (paths.includes(entry.path) ? entry.path : shared);
}
