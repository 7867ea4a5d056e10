/*
 * The one fixer. It works on texts in memory, and needs nothing of Node.
 *
 * A pass makes the fixes that do not overlap. Settling repeats passes until nothing changes, as `check --fix`
 * does. One run makes all of a rule's rewrites together, nested ones included, as `apply` does. Every result
 * goes through `check-result.ts`, and a fix that is left out is a refusal, which says why.
 */
export { createResultCheck, findParseErrors, type ResultCheck, type ResultFault } from "./check-result.ts";
export { type DestinationFault, Destinations, isInGitFolder } from "./destinations.ts";
export * from "./finding.ts";
export { changeDetector } from "./pass/protected-code.ts";
export { canApply } from "./pass/revision.ts";
export { badDestination, obstacleMet } from "./problems.ts";
export * from "./rewrite.ts";
export * from "./rewrite-once.ts";
export * from "./sandbox.ts";
export { findLastUses } from "./settle/last-use.ts";
export * from "./settle/settle-files.ts";
