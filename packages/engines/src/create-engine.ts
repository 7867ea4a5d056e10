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

/** Loads the folder that has the engine's name. `tsdown.config.ts` spells this import out for the bundle. */
export function loadEngine(name: EngineName): Promise<EngineModule> {
  return import(`./${name}/index.ts`);
}

/** One engine for all rules, which hands each rule to the engine that its pattern names. Each loads on first use. */
export function createEngine(context: EngineContext): Engine {
  const loaded = new Map<EngineName, Promise<Engine>>();
  const engineNamed = (name: EngineName): Promise<Engine> => {
    const engine = loaded.get(name) ?? loadEngine(name).then((module) => module.createEngine(context));
    loaded.set(name, engine);
    return engine;
  };

  return {
    async prepare(rules) {
      const prepared = new Map<Rule, PreparedRule>();
      for (const name of new Set(rules.map(({ pattern }) => pattern.engine))) {
        const engine = await engineNamed(name);
        for (const result of await engine.prepare(rules.filter(({ pattern }) => pattern.engine === name)))
          prepared.set(result.rule, result);
      }
      return rules.flatMap((rule) => prepared.get(rule) ?? []);
    },

    async run(given) {
      // An outside tool gets a whole batch at once, so here is the last place to keep a stopped rule from it.
      const jobs = given.map(dropStopped);
      const parts = jobs.map((): JobResult[] => []);
      for (const [name, shares] of sharesByEngine(jobs)) {
        const results = await (await engineNamed(name)).run(shares.map(({ job }) => job));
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
      return active && (await engineNamed(active.rule.pattern.engine)).explain?.(job, focus);
    },

    async fingerprintSetup(job) {
      const parts: string[][] = [];
      for (const [name, rules] of splitByEngine(job.rules))
        parts.push((await (await engineNamed(name)).fingerprintSetup?.({ ...job, rules })) ?? []);
      return job.files.map((_, index) => parts.map((keys) => keys[index] ?? "").join(""));
    },

    coverage: async (rule, jobs) => (await engineNamed(rule.pattern.engine)).coverage?.(rule, jobs) ?? [],

    listSnippets: async (rule) => (await engineNamed(rule.pattern.engine)).listSnippets?.(rule) ?? [],

    async findParseErrors(file, rules) {
      for (const [name, own] of groupBy(rules, ({ pattern }) => pattern.engine)) {
        const errors = await (await engineNamed(name)).findParseErrors?.(file, own);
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

/** For each engine, the jobs cut down to its rules. Jobs that share a list of rules go on sharing one. */
function sharesByEngine(
  jobs: readonly Job[],
): Map<EngineName, { readonly index: number; readonly job: Job }[]> {
  const splits = new Map<Job["rules"], Map<EngineName, ActiveRule[]>>();
  const shares = new Map<EngineName, { index: number; job: Job }[]>();
  jobs.forEach((job, index) => {
    const split = splits.get(job.rules) ?? splitByEngine(job.rules);
    splits.set(job.rules, split);
    for (const [name, rules] of split) {
      if (!shares.has(name)) shares.set(name, []);
      shares.get(name)?.push({ index, job: { ...job, rules } });
    }
  });
  return shares;
}

function splitByEngine(rules: readonly ActiveRule[]): Map<EngineName, ActiveRule[]> {
  const names = new Set(rules.map(({ rule }) => rule.pattern.engine));
  return new Map(
    Array.from(names, (name) => [name, rules.filter(({ rule }) => rule.pattern.engine === name)]),
  );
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
