export {
  type Answer,
  changesAnything,
  type Finding,
  type FixableFinding,
  isFixable,
  type Rewrite,
} from "@rulemark/fix";
export { applyBaseline, type BaselineOutcome, type BaselineSummary } from "./baseline/apply-baseline.ts";
export { BASELINE_FILE, type KnownFindings, readKnownFindings } from "./baseline/known-findings.ts";
export { foldProblems } from "./causes/fold-problems.ts";
export { changedFiles, type FileSelection } from "./discovery/changed-files.ts";
export {
  type FoundFiles,
  findFiles,
  listProjectsAbove,
  wouldFind,
  wouldReach,
} from "./discovery/find-files.ts";
export * from "./fix/codemod.ts";
export * from "./fix/fix-texts.ts";
export { checkEncodable, writeRewrite } from "./fix/write-rewrite.ts";
export { createLinter, diagnosticsOf, type LintedFile, type Linter } from "./linter.ts";
export { openNested, openNestedAt } from "./nesting/open-nested.ts";
export { type ApplyOptions, type ApplyResult, applyCodemod } from "./run/apply-codemod.ts";
export * from "./run/check-project.ts";
export * from "./run/fix-files.ts";
export { batchSizeFor, readBatches } from "./run/source-files.ts";
export { chooseRules, EXCLUSION_TEXT, type Exclusion, type RuleChoice } from "./selection/rule-choice.ts";
export type { RulePlan, RuleSet } from "./selection/rule-plan.ts";
export { type FileSource, openWorkTree } from "./sources/file-source.ts";
export { openGivenText } from "./sources/given-text.ts";
export { openStagedFiles } from "./sources/staged-files.ts";
export { nameInComment, writeSuppressionComments } from "./suppression/write-comments.ts";
export { answerWhy } from "./why.ts";
