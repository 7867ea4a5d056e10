/*
 * All jobs of a call share a process. Files that get the same rules have the same prefix in the scratch project, and
 * each rule's `files` names its prefixes.
 */
import { posix } from "node:path";
import { type Diagnostic, groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { BuiltInLanguage } from "@rulemark/rules/ast-grep";
import type { ActiveRule, Job, JobResult } from "../engine.ts";
import { outputFiles, pickFixes, type RunChange } from "../output-files.ts";
import { countOverrun } from "../overruns.ts";
import { doesNotParse } from "../problems.ts";
import { toRuleDiagnostic } from "../rule-diagnostic.ts";
import type { CompiledRule } from "./compile-rules.ts";
import { compareMatches, createSpanFinder, pickEditsOfOneRun, toFinding } from "./findings.ts";
import { findAllParseErrors, type ParseRequest, withFinalBreak } from "./parse-errors.ts";
import { runFailed } from "./problems.ts";
import type { Mishap, Runner } from "./process.ts";
import { groupCompatible, type Match, scan, shareAmongCores } from "./scan.ts";

/** One rule on one file of a job. */
interface Task {
  readonly job: Job;
  readonly file: SourceFile;
  readonly active: ActiveRule;
  readonly compiled: CompiledRule;
  /** The file's language, in which the rule's may be embedded. */
  readonly carrier: BuiltInLanguage;
  readonly matches: Match[];
  mishap?: Mishap;
}

/**
 * `ast-grep test` does not obey `ast-grep-ignore`, and `scan` cannot be told not to. So a fragment is run under an id
 * that no comment names, and if it has a comment for all rules, once more with that comment misspelt.
 */
const FRAGMENT_SUFFIX = "-as-tested";
const IGNORE_ALL = /ast-grep-ignore(?!\s*:)/g;
const MISSPELT = "ast-grep-ignorE";

export async function runJobs(
  jobs: readonly Job[],
  runner: Runner,
  compiled: (rule: Rule) => CompiledRule | undefined,
): Promise<JobResult[]> {
  const tasks = jobs.map((job) => listTasks(job, compiled));
  const started = performance.now();
  const [parseProblems] = await Promise.all([
    checkSyntax(tasks.flat(), runner),
    runTasks(tasks.flat(), runner),
  ]);
  // ast-grep does not time its rules, so each task gets an equal share.
  const share = (performance.now() - started) / tasks.flat().length;
  return jobs.map((job, index) =>
    toResult(job, tasks[index] ?? [], parseProblems.get(job) ?? [], share, runner.timeLimitMs),
  );
}

function listTasks(job: Job, findCompiled: (rule: Rule) => CompiledRule | undefined): Task[] {
  return job.files.flatMap((file) =>
    job.rules.flatMap((active): Task[] => {
      const compiled = findCompiled(active.rule);
      if (compiled?.prepared.status !== "runnable") return [];
      // An example without a path is in its rule's language, even if `languageGlobs` give its extension to another.
      const { dir, name } = posix.parse(file.path);
      const isAnonymous = job.root !== undefined && dir === "" && name === "example";
      const carrier = compiled.classify(file.path) ?? (isAnonymous ? compiled.language : undefined);
      return carrier ? [{ job, file, active, compiled, carrier, matches: [] }] : [];
    }),
  );
}

async function runTasks(tasks: readonly Task[], runner: Runner): Promise<void> {
  const uses = [...groupBy(tasks, ({ compiled }) => compiled)].flatMap(([compiled, all]) =>
    Array.from(
      groupBy(all, ({ job }) => (job.areFragments ? compiled.id + FRAGMENT_SUFFIX : compiled.id)),
      ([id, own]) => ({ ...compiled, id, tasks: own }),
    ),
  );
  // Rules that share files stay together, or each file would be parsed once for each process.
  const areApart = tasks.every(({ job }) => job.rules.length === 1);
  for (const group of groupCompatible(uses))
    await Promise.all((areApart ? shareAmongCores(group) : [group]).map((share) => runGroup(share, runner)));
}

async function runGroup(
  uses: readonly (CompiledRule & { readonly tasks: readonly Task[] })[],
  runner: Runner,
): Promise<void> {
  const claims = uses.flatMap(({ id, tasks }, use) => tasks.map((task) => ({ id, use, task })));
  const copies = [...groupBy(claims, ({ task }) => task.file).values()].flatMap((ofFile) => [
    ...groupBy(ofFile, ({ task }) => task.carrier.name).values(),
  ]);
  const prefixesByUse = uses.map((): string[] => []);
  const sources: (SourceFile & { readonly claims: typeof claims })[] = [];
  for (const [prefix, alike] of [
    ...groupBy(copies, (own) => own.map(({ use }) => use).join()).values(),
  ].entries()) {
    for (const { use } of alike[0]) prefixesByUse[use]?.push(String(prefix));
    for (const own of alike)
      for (const text of listTexts(own[0].task))
        sources.push({
          path: `${prefix}-${sources.length}.${own[0].task.carrier.extensions[0]}`,
          text,
          claims: own,
        });
  }
  const outcome = await scan(
    runner,
    uses.map((use, index) => ({ ...use, prefixes: prefixesByUse[index] ?? [] })),
    sources,
  );
  if (outcome.kind !== "done") {
    // A rule that crashes ast-grep must not take the others with it.
    if (outcome.kind === "failed" && uses.length > 1)
      for (const half of [uses.slice(0, uses.length >> 1), uses.slice(uses.length >> 1)])
        await runGroup(half, runner);
    else for (const { task } of claims) task.mishap = outcome;
    return;
  }
  const byFile = groupBy(outcome.result, ({ file }) => file);
  for (const source of sources) {
    const byRule = groupBy(byFile.get(source.path) ?? [], ({ ruleId }) => ruleId);
    for (const { id, task } of source.claims) {
      const known = [...task.matches];
      for (const match of byRule.get(id) ?? [])
        if (!known.some((other) => compareMatches(match, other) === 0)) task.matches.push(match);
    }
  }
}

function listTexts({ job, file: { text } }: Task): string[] {
  if (job.areFragments) return [...new Set([text, text.replace(IGNORE_ALL, MISSPELT)])];
  return [job.root === undefined ? text : withFinalBreak(text)];
}

/** Real files are not checked: ast-grep runs on what it can read of them, and C with macros is seldom read whole. */
async function checkSyntax(tasks: readonly Task[], runner: Runner): Promise<Map<Job, Diagnostic[]>> {
  const requests = tasks
    .filter(({ job }) => job.parseAll)
    .map((task): ParseRequest & { task: Task } => ({
      task,
      text: task.file.text,
      language: task.carrier,
      settings: task.compiled.settings,
    }));
  const answers = await findAllParseErrors(runner, requests);
  const problems = new Map<Job, Diagnostic[]>();
  for (const request of requests) {
    const { task } = request;
    const answer = answers.get(request) ?? [];
    const earlier = problems.get(task.job) ?? [];
    if (!Array.isArray(answer)) task.mishap ??= answer;
    else if (answer[0] && !earlier.some(({ location }) => location?.file === task.file))
      problems.set(task.job, [...earlier, doesNotParse(task.file, answer[0])]);
  }
  return problems;
}

function toResult(
  job: Job,
  tasks: readonly Task[],
  parseProblems: readonly Diagnostic[],
  share: number,
  limitMs: number,
): JobResult {
  const diagnostics: Diagnostic[] = [];
  const problems = [...parseProblems];
  const timings = new Map<string, number>();
  const changes = new Map<SourceFile, RunChange>();
  for (const { file, active, compiled, matches, mishap } of tasks) {
    timings.set(active.rule.id, (timings.get(active.rule.id) ?? 0) + share);
    if (mishap?.kind === "out-of-time") problems.push(countOverrun(active, file, limitMs));
    else if (mishap) problems.push(runFailed(active.rule, file, mishap));
    if (matches.length === 0) continue;
    const findSpan = createSpanFinder(file.text);
    const findings = matches.sort(compareMatches).map((match) => toFinding(match, file, findSpan));
    for (const finding of findings)
      diagnostics.push(toRuleDiagnostic(active, finding, compiled.prepared.severity));
    changes.set(file, pickFixes(findings, pickEditsOfOneRun));
  }
  return {
    diagnostics,
    problems,
    timings,
    output: job.wantsOutput ? outputFiles(job.files, changes) : undefined,
  };
}
