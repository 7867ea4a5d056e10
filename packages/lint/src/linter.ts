import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import type { Engine, Job } from "@rulemark/engines";
import type { FileReport } from "@rulemark/fix";
import { listViews, type Project, projectAt } from "@rulemark/rules";
import { createOverrunCounter } from "./run/count-overruns.ts";
import type { ResultCache } from "./run/result-cache.ts";
import { emptyResult, jobsAcrossFiles, jobsByRules, type RawResult, runJobs } from "./run/run-rules.ts";
import type { RuleChoice } from "./selection/rule-choice.ts";
import { planRules, type RulePlan } from "./selection/rule-plan.ts";
import { type FileSuppressions, readSuppressions } from "./suppression/read-suppressions.ts";
import { createSuppressor } from "./suppression/suppress.ts";

export interface LintedFile extends FileReport {
  /** What patterns passed to `log`. */
  readonly logs: readonly Diagnostic[];
}

/** For a caller that lints a project in batches. */
export interface BatchTools {
  readonly engine?: Pick<Engine, "run">;
  readonly cache?: ResultCache;
}

/** Lints text in memory with a project's rules, settings and suppressions. */
export interface Linter extends RulePlan {
  readonly project: Project;
  readonly engine: Engine;
  /** Milliseconds by rule id, over all calls. */
  readonly timings: ReadonlyMap<string, number>;
  /** The answers are in the order of the files, whose paths must differ. Rules that need all files get these. */
  lint(files: readonly SourceFile[], tools?: BatchTools): Promise<LintedFile[]>;
}

/** A linter stops a rule that keeps running out of time, unless it serves many runs, as an editor's does. */
export async function createLinter(
  project: Project,
  engine: Engine,
  choice: RuleChoice = {},
  { servesManyRuns = false }: { readonly servesManyRuns?: boolean } = {},
): Promise<Linter> {
  const plan = await planRules(project, engine, choice);
  const suppressors = new Map(listViews(project).map((view) => [view, createSuppressor(view)]));
  const timings = new Map<string, number>();
  const countOverruns = servesManyRuns ? (jobs: Job[]): Job[] => jobs : createOverrunCounter();
  const runsAll =
    !choice.only?.length &&
    !choice.skip?.length &&
    plan.prepared.every(({ status }) => status === "runnable");

  const judge = (
    file: SourceFile,
    { findings, problems, logs }: RawResult,
    suppressions: FileSuppressions,
  ): LintedFile => {
    const { all } = plan.rulesFor(file.path);
    const rules =
      problems.length === 0
        ? all
        : all.filter(({ rule }) => problems.every((it) => it.rule !== undefined && it.rule !== rule.name));
    const isComplete = runsAll && problems.length === 0 && all.length > 0;
    const suppress = suppressors.get(projectAt(project, file.path)) ?? createSuppressor(project);
    const verdicts = suppress({ file, findings, rules, isComplete }, suppressions);
    return { ...verdicts, file, problems: [...problems, ...verdicts.problems], logs };
  };

  const configured = plan.prepared.flatMap(({ rule, isCacheable, setupFiles }) =>
    isCacheable && setupFiles ? [{ rule }] : [],
  );
  const lint: Linter["lint"] = async (files, { engine: runner = engine, cache } = {}) => {
    const setups =
      cache && configured.length > 0 ? await engine.fingerprintSetup?.({ rules: configured, files }) : [];
    const entries = new Map(files.map((file, index) => [file, cache?.entryOf(file, setups?.[index])]));
    const unknown = files.filter((file) => !entries.get(file)?.value);
    const jobs = jobsByRules(unknown, ({ path }) => plan.rulesFor(path).cacheable);
    const fresh = await runJobs(runner, countOverruns(jobs), timings);
    const uncacheable = jobsByRules(files, ({ path }) => plan.rulesFor(path).uncacheable);
    const others = await runJobs(
      runner,
      countOverruns([...uncacheable, ...jobsAcrossFiles(plan, files)]),
      timings,
    );
    // A log does not say which file caused it, so no file of its batch may be passed over next time.
    const hasLogs = [...fresh.values()].some(({ logs }) => logs.length > 0);

    const linted: LintedFile[] = [];
    for (const [file, entry] of entries) {
      const value = entry?.value ?? {
        raw: fresh.get(file.path) ?? emptyResult(),
        suppressions: await readSuppressions(file),
      };
      if (!entry?.value && !hasLogs) entry?.store(value);
      linted.push(judge(file, merged(value.raw, others.get(file.path)), value.suppressions));
    }
    return linted;
  };

  return { ...plan, project, engine, timings, lint };
}

function merged(first: RawResult, second: RawResult | undefined): RawResult {
  if (!second) return first;
  const problems = [...first.problems, ...second.problems];
  const parseError = problems.find(({ category }) => category === "parse");
  return {
    findings: [...first.findings, ...second.findings],
    problems: problems.filter((problem) => problem.category !== "parse" || problem === parseError),
    logs: [...first.logs, ...second.logs],
  };
}

/** Findings and problems together, in the order of their places. */
export function diagnosticsOf({
  findings,
  problems,
}: Pick<LintedFile, "findings" | "problems">): Diagnostic[] {
  const start = ({ location }: Diagnostic): number => location?.span?.start ?? -1;
  const end = ({ location }: Diagnostic): number => location?.span?.end ?? -1;
  return [...problems, ...findings].sort(
    (a, b) =>
      start(a) - start(b) ||
      end(b) - end(a) ||
      Number(a.category > b.category) - Number(a.category < b.category),
  );
}
