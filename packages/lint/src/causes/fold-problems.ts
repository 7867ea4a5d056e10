import { type Diagnostic, groupBy } from "@rulemark/diagnostics";
import { MAX_OVERRUNS } from "@rulemark/engines";
import type { Project } from "@rulemark/rules";
import { findFiles } from "../discovery/find-files.ts";
import { ruleStopped, unreadDialect } from "../problems/causes.ts";
import { findDialect } from "./dialects.ts";
import { proposeExclusion } from "./exclusion.ts";

/** For a report: problems that many files have for one cause become one, in the place of the first. */
export function foldProblems(project: Project, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const replacements = new Map<Diagnostic, Diagnostic[]>();
  const fold = (group: readonly [Diagnostic, ...Diagnostic[]], into: Diagnostic): void => {
    for (const problem of group) replacements.set(problem, problem === group[0] ? [into] : []);
  };

  const late = diagnostics.filter(
    ({ category }) => category === "run/time-limit" || category === "run/rule-stopped",
  );
  for (const group of groupBy(late, ({ rule }) => rule).values()) {
    const overruns = group.filter(({ category }) => category === "run/time-limit");
    const [first] = overruns;
    if (first && group.length >= MAX_OVERRUNS) fold(group, ruleStopped(first, listPaths(overruns)));
  }

  const unparsed = diagnostics.filter(({ category }) => category === "parse");
  const byDialect = groupBy(unparsed, ({ location }) => location && findDialect(project.root, location.file));
  for (const [dialect, group] of byDialect) {
    if (!dialect) continue;
    const paths = listPaths(group);
    const exclusion = proposeExclusion(project, paths, findFiles(project).paths, dialect);
    fold(group, unreadDialect(group[0], dialect, paths, exclusion));
  }
  return diagnostics.flatMap((diagnostic) => replacements.get(diagnostic) ?? diagnostic);
}

function listPaths(problems: readonly Diagnostic[]): string[] {
  return [...new Set(problems.flatMap(({ location }) => location?.file.path ?? []))];
}
