export { diffProject, openRepository, type ProjectDiff } from "./diff-project.ts";
export type { Impact } from "./impact.ts";
export type { RuleChange } from "./rule-changes.ts";
