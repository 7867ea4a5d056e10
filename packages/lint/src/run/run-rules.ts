import { type Diagnostic, groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { ActiveRule, Engine, Job } from "@rulemark/engines";
import { type Finding, isFinding } from "@rulemark/fix";
import type { RulePlan } from "../selection/rule-plan.ts";

/** What an engine says of one file, before suppressions. */
export interface RawResult {
  readonly findings: Finding[];
  readonly problems: Diagnostic[];
  readonly logs: Diagnostic[];
}

/** Files that give nothing are absent. */
export type RawResults = ReadonlyMap<string, RawResult>;

export function emptyResult(): RawResult {
  return { findings: [], problems: [], logs: [] };
}

/** A job for each list of rules that some of the files have. */
export function jobsByRules(
  files: readonly SourceFile[],
  rulesOf: (file: SourceFile) => readonly ActiveRule[],
): Job[] {
  return Array.from(groupBy(files, rulesOf), ([rules, group]) => ({ rules, files: group })).filter(
    ({ rules }) => rules.length > 0,
  );
}

/** A job for each rule that needs all files and each way that it is configured, shared where files agree. */
export function jobsAcrossFiles(plan: RulePlan, files: readonly SourceFile[]): Job[] {
  const uses = files.flatMap((file) =>
    plan.rulesFor(file.path).acrossFiles.map((active) => ({ active, file })),
  );
  const alike = groupBy(uses, ({ active }) =>
    JSON.stringify([active.rule.id, active.rule.home?.root, active.severity, active.options]),
  );
  const byFiles = groupBy(alike.values(), (group) => group.map(({ file }) => file.path).join("\0"));
  return Array.from(byFiles.values(), (groups) => ({
    rules: groups.map(([{ active }]) => active),
    files: groups[0].map(({ file }) => file),
  }));
}

/** Runs the jobs in one call, sorts what they give by path, and adds the rules' times to `timings`. */
export async function runJobs(
  engine: Pick<Engine, "run">,
  jobs: readonly Job[],
  timings: Map<string, number>,
): Promise<RawResults> {
  const results = new Map<string, RawResult>();
  for (const [index, result] of (jobs.length > 0 ? await engine.run(jobs) : []).entries()) {
    const files = jobs[index]?.files ?? [];
    const paths = new Set(files.map(({ path }) => path));
    // What is not about one of the job's files, such as an outside tool that failed, is about them all.
    const resultsFor = ({ location }: Diagnostic): RawResult[] =>
      (location && paths.has(location.file.path) ? [location.file] : files).map(({ path }) => {
        const own = results.get(path) ?? emptyResult();
        results.set(path, own);
        return own;
      });
    for (const finding of result.diagnostics.filter(isFinding))
      resultsFor(finding)[0]?.findings.push(finding);
    for (const problem of result.problems) for (const own of resultsFor(problem)) own.problems.push(problem);
    for (const log of result.logs ?? []) resultsFor(log)[0]?.logs.push(log);
    for (const [id, time] of result.timings) timings.set(id, (timings.get(id) ?? 0) + time);
  }
  return results;
}
