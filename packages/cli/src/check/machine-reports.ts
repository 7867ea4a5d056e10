import { formatJunit, groupBy, toJsonDiagnostic } from "@rulemark/diagnostics";
import type { CheckReport } from "./report.ts";
import { countSilenced, fixesByRule, listIdleProjects } from "./summary.ts";

export function jsonReport(report: CheckReport): object {
  const { diagnostics, checkedCount, ranRules, idleRules, counts, rewrites, settings, linter } = report;
  const idleProjects = listIdleProjects(report);
  return {
    version: 1,
    diagnostics: diagnostics.map((diagnostic) => toJsonDiagnostic(diagnostic)),
    summary: {
      files: checkedCount,
      rules: ranRules.length,
      ...counts,
      notRun: idleRules.map(({ id, reason }) => ({ rule: id, reason })),
      nestedNotRun: idleProjects.length > 0 ? idleProjects : undefined,
      changedRules: report.changedRules.length > 0 ? report.changedRules : undefined,
    },
    ...(settings.fix && {
      fixes: { files: rewrites.map(({ after }) => after.path), rules: fixesByRule(report) },
    }),
    ...(settings.suppress !== undefined && {
      suppressions: { files: [...report.silenced.keys()], findings: countSilenced(report) },
    }),
    baseline: report.baseline,
    ...(settings.timing && {
      timings: Object.fromEntries(ranRules.map(({ id }) => [id, linter.timings.get(id) ?? 0])),
    }),
  };
}

/** A suite for each file, with a failing case for each diagnostic, or one that passes. */
export function junitReport({ diagnostics, paths, troubledPaths }: CheckReport): string {
  const byPath = groupBy(diagnostics, ({ location }) => location?.file.path ?? "rulemark");
  return formatJunit(
    Array.from(new Set([...byPath.keys(), ...paths]), (path) => ({
      name: path,
      cases: byPath.get(path)?.map((diagnostic) => {
        const { line, column } = toJsonDiagnostic(diagnostic).start;
        return { name: `${diagnostic.category} at ${line}:${column}`, path, line, failures: [diagnostic] };
      }) ?? [
        troubledPaths.has(path)
          ? { name: "not checked", path, failures: [], skipped: "Another file's failure gives the cause." }
          : { name: "no problems", path, failures: [] },
      ],
    })),
  );
}
