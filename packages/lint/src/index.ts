export {
  type Answer,
  changesAnything,
  type Finding,
  type FixableFinding,
  isFixable,
  type Rewrite,
} from "@rulemark/fix";
export { foldProblems } from "./causes/fold-problems.ts";
export { changedFiles, type FileSelection } from "./discovery/changed-files.ts";
export { type FoundFiles, findFiles, wouldFind } from "./discovery/find-files.ts";
export * from "./fix/codemod.ts";
export * from "./fix/fix-texts.ts";
export { checkEncodable, writeRewrite } from "./fix/write-rewrite.ts";
export { createLinter, diagnosticsOf, type LintedFile, type Linter } from "./linter.ts";
export { applyCodemod } from "./run/apply-codemod.ts";
export * from "./run/check-project.ts";
export * from "./run/fix-files.ts";
export { batchSizeFor, readBatches } from "./run/source-files.ts";
export { chooseRules, EXCLUSION_TEXT, type Exclusion, type RuleChoice } from "./selection/rule-choice.ts";
export type { RulePlan, RuleSet } from "./selection/rule-plan.ts";
export { answerWhy } from "./why.ts";
