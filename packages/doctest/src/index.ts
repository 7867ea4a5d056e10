export { explainOutdated, readTestBaseline } from "./baseline.ts";
export * from "./diff/compare-examples.ts";
export * from "./diff/pair-rules.ts";
export { type Difference, differenceBetween } from "./hosts/difference.ts";
export { findParseError } from "./judge/code.ts";
export { exampleJob, filesOf } from "./judge/example-job.ts";
export { mergeOutcomes, selectNestedTests } from "./nested-tests.ts";
export { isOutdatedEntry } from "./problems/baseline.ts";
export { explainFailure } from "./problems/failures.ts";
export { noRules } from "./problems/selection.ts";
export { explainSkip } from "./problems/skipped.ts";
export { explainSnapshot } from "./problems/snapshots.ts";
export * from "./result.ts";
export * from "./run-doc-tests.ts";
export {
  lineOf,
  type Selection,
  selectPaths,
  selectTests,
  selectWholeProject,
  type TestFilter,
} from "./select-tests.ts";
export { acceptSnapshot } from "./snapshots/accept.ts";
export { compareOwnSection, compareSnapshots, type Snapshot } from "./snapshots/compare.ts";
export { snapshotPaths } from "./snapshots/paths.ts";
export * from "./test-project.ts";
export type * from "./verdict.ts";
export * from "./watch/watch-paths.ts";
export * from "./watch/watch-session.ts";
export { watchedPaths } from "./watch/watched-paths.ts";
