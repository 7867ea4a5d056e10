import { type Diagnostic, isError, isInArea } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import { loadProject, type Project } from "@rulemark/rules";
import type * as Vitest from "vitest";
import { explainOutdated, readTestBaseline } from "../baseline.ts";
import { explainFailure } from "../problems/failures.ts";
import { findOrphans, type Snapshot } from "../snapshots/compare.ts";
import { type SnapshotMode, settleSnapshot, testProject } from "../test-project.ts";
import { renderedError, withRenderedErrors } from "./errors.ts";
import type { TestFile } from "./options.ts";
import { assignTestFiles, selectFiles } from "./test-files.ts";

/** Runs one file's examples in one batch, as `rulemark test` does, and declares a test for each verdict. */
export function defineTests(vitest: typeof Vitest, file: TestFile): Promise<void> {
  return withRenderedErrors(async () => {
    const { describe, test } = vitest;
    const { cwd, config, patterns, path, strict, blindSpots } = file;
    const project = await loadProject({ cwd, config, patterns });
    const assigned = assignTestFiles(project, file);
    const paths = assigned.get(path) ?? [path];
    // Here snapshots are only compared. Their own tests write them, so that Vitest's filters apply.
    const options = {
      strict,
      blindSpots,
      cache: true,
      snapshots: file.snapshots === false ? "off" : "ci",
    } as const;
    const { rules, skipped, errors, warnings, snapshots } = await testProject(
      project,
      createEngine(project),
      selectFiles(project, paths),
      options,
    );
    const orphans =
      file.snapshots === false ? [] : findOrphans(project).filter((orphan) => paths.includes(orphan.path));

    const isInBaseline = (error: Diagnostic): boolean => isInArea(error, "baseline");
    const loading = errors.filter((error) => !isInBaseline(error));
    // The first file also answers for the entries of rules that are gone.
    const isFirst = assigned.keys().next().value === path;
    const outdated = [
      ...errors.filter(isInBaseline),
      ...explainOutdated(project, readTestBaseline(project), { results: [], isWholeProject: isFirst }),
    ];

    if (loading.length > 0) test("loads", () => report(loading));
    if (outdated.length > 0) test("agrees with the baseline", () => report(outdated));
    if (warnings.some(isError)) test("has no warnings", () => report(warnings));
    else report(warnings);
    for (const { id } of skipped) test.skip(id);
    for (const orphan of orphans) defineSnapshotTest(vitest, "belongs to a rule", project, orphan);
    if (rules.length + errors.length + skipped.length + orphans.length === 0) test.todo("has examples");
    for (const { rule, examples, skippedExamples, status } of rules) {
      if (status === "broken" && examples.length === 0) continue;
      describe(rule.id, () => {
        if (examples.length + skippedExamples.length === 0) test.todo("has examples");
        for (const { name, reason } of skippedExamples) test.skip(`${name}: ${reason}`);
        for (const judged of examples)
          if (judged.isKnown) test.skip(`${judged.example.name}: known to fail`);
          else test(judged.example.name, () => report([explainFailure(rule, judged) ?? []].flat()));
        const snapshot = snapshots.find((it) => it.rule === rule);
        if (snapshot) defineSnapshotTest(vitest, "snapshot", project, snapshot);
      });
    }
  });
}

function defineSnapshotTest(
  { test }: typeof Vitest,
  name: string,
  project: Project,
  snapshot: Snapshot,
): void {
  test(name, ({ expect }) => {
    const { complaint } = settleSnapshot(project, snapshot, readSnapshotMode(expect.getState()));
    report(complaint ? [complaint] : []);
  });
}

/** Vitest has no public way to ask this. Should the field go, nothing is written, and nothing passes unseen. */
function readSnapshotMode(state: object): SnapshotMode {
  const update = (state as { snapshotState?: { _updateSnapshot?: string } }).snapshotState?._updateSnapshot;
  return update === "all" ? "update" : update === "new" ? "local" : "ci";
}

/** An error fails the test. The rest is printed. */
function report(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.some(isError)) throw renderedError(diagnostics);
  if (diagnostics.length > 0) console.warn(renderedError(diagnostics).message);
}
