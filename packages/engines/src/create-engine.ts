import { type Diagnostic, groupBy } from "@rulemark/diagnostics";
import type { EngineName, Rule } from "@rulemark/rules";
import type {
  ActiveRule,
  Engine,
  EngineContext,
  EngineModule,
  Job,
  JobResult,
  PreparedRule,
} from "./engine.ts";
import { outputFiles } from "./output-files.ts";
import { isStopped, leftOut } from "./overruns.ts";
import { requireRewrite } from "./require-rewrite.ts";

/** Loads the folder that has the engine's name. `tsdown.config.ts` spells this import out for the bundle. */
export function loadEngine(name: EngineName): Promise<EngineModule> {
  return import(`./${name}/index.ts`);
}

/** One engine for all rules, which hands each rule to the engine that its pattern names. Each loads on first use. */
export function createEngine(context: EngineContext): Engine {
  const loaded = new Map<string, Promise<Engine>>();
  const engineFor = (rule: Rule): Promise<Engine> => {
    const engine = loaded.get(identifyEngine(rule)) ?? startEngine(rule, context);
    loaded.set(identifyEngine(rule), engine);
    return engine;
  };

  return {
    async prepare(rules) {
      const prepared = new Map<Rule, PreparedRule>();
      for (const own of groupBy(rules, identifyEngine).values())
        for (const result of await (await engineFor(own[0])).prepare(own))
          prepared.set(result.rule, requireRewrite(result));
      return rules.flatMap((rule) => prepared.get(rule) ?? []);
    },

    async run(given) {
      // An outside tool gets a whole batch at once, so here is the last place to keep a stopped rule from it.
      const jobs = given.map(dropStopped);
      const parts = jobs.map((): JobResult[] => []);
      for (const shares of sharesByEngine(jobs)) {
        const results = await (await engineFor(shares[0].rule)).run(shares.map(({ job }) => job));
        shares.forEach(({ index }, at) => {
          parts[index]?.push(...results.slice(at, at + 1));
        });
      }
      return jobs.map((job, index) => {
        const result = combined(job, parts[index] ?? []);
        if (job === given[index]) return result;
        const stopped = given[index]?.rules.filter((active) => !job.rules.includes(active)) ?? [];
        const skips = stopped.flatMap((active) => job.files.map((file) => leftOut(active, file)));
        return { ...result, problems: [...result.problems, ...skips] };
      });
    },

    async explain(job, focus) {
      const [active] = job.rules;
      return active && (await engineFor(active.rule)).explain?.(job, focus);
    },

    async fingerprintSetup(job) {
      const parts: string[][] = [];
      for (const rules of splitByEngine(job.rules))
        parts.push((await (await engineFor(rules[0].rule)).fingerprintSetup?.({ ...job, rules })) ?? []);
      return job.files.map((_, index) => parts.map((keys) => keys[index] ?? "").join(""));
    },

    coverage: async (rule, jobs) => (await engineFor(rule)).coverage?.(rule, jobs) ?? [],

    listSnippets: async (rule) => (await engineFor(rule)).listSnippets?.(rule) ?? [],

    async findParseErrors(file, rules) {
      for (const own of groupBy(rules, identifyEngine).values()) {
        const errors = await (await engineFor(own[0])).findParseErrors?.(file, own);
        if (errors) return errors;
      }
      return undefined;
    },
  };
}

function dropStopped(job: Job): Job {
  return job.rules.some(isStopped)
    ? { ...job, rules: job.rules.filter((active) => !isStopped(active)) }
    : job;
}

/** Each of several joined projects has engines of its own. */
function identifyEngine({ pattern, home }: Rule): string {
  return home ? `${pattern.engine} ${home.root}` : pattern.engine;
}

async function startEngine({ pattern, home }: Rule, context: EngineContext): Promise<Engine> {
  const module = await loadEngine(pattern.engine);
  const member = context.members?.find(({ root }) => root === (home?.root ?? context.root));
  if (!member) return module.createEngine(context);
  const { root, libraries, remoteModules } = member;
  const engine = await module.createEngine({ ...context, root, libraries, remoteModules });
  return home ? (await import("./relocate-engine.ts")).relocateEngine(engine, context.root, root) : engine;
}

interface Share {
  readonly index: number;
  readonly job: Job;
  /** One of the job's, which tells the engine. */
  readonly rule: Rule;
}

/** For each engine, the jobs cut down to its rules. Jobs that share a list of rules go on sharing one. */
function sharesByEngine(jobs: readonly Job[]): Iterable<[Share, ...Share[]]> {
  const splits = new Map<Job["rules"], ReturnType<typeof splitByEngine>>();
  const shares = jobs.flatMap((job, index) => {
    const split = splits.get(job.rules) ?? splitByEngine(job.rules);
    splits.set(job.rules, split);
    return split.map((rules): Share => ({ index, job: { ...job, rules }, rule: rules[0].rule }));
  });
  return groupBy(shares, ({ rule }) => identifyEngine(rule)).values();
}

function splitByEngine(rules: readonly ActiveRule[]): [ActiveRule, ...ActiveRule[]][] {
  return [...groupBy(rules, ({ rule }) => identifyEngine(rule)).values()];
}

function combined(job: Job, results: readonly JobResult[]): JobResult {
  const [only] = results;
  if (only && results.length === 1) return only;
  const fileOrder = new Map(job.files.map(({ path }, index) => [path, index]));
  const ruleOrder = new Map(job.rules.map(({ rule }, index) => [rule.category, index]));
  const fileRank = ({ location }: Diagnostic): number => fileOrder.get(location?.file.path ?? "") ?? 0;
  const ruleRank = ({ category }: Diagnostic): number => ruleOrder.get(category) ?? 0;
  const problems = results.flatMap((result) => result.problems);
  const isRepeatedParseError = (problem: Diagnostic): boolean =>
    problem.category === "parse" &&
    problems.find((other) => other.category === "parse" && fileRank(other) === fileRank(problem)) !== problem;
  return {
    diagnostics: results
      .flatMap(({ diagnostics }) => diagnostics)
      .sort((a, b) => fileRank(a) - fileRank(b) || ruleRank(a) - ruleRank(b)),
    problems: problems.filter((problem) => !isRepeatedParseError(problem)),
    logs: results.flatMap(({ logs }) => logs ?? []),
    output: job.wantsOutput ? outputFiles(job.files, new Map()) : undefined,
    timings: new Map(results.flatMap(({ timings }) => [...timings])),
  };
}
