import { createRelocator, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { ActiveRule, Engine, Job, JobResult } from "./engine.ts";

/**
 * Lets the engine of the project in `home` serve a run that started in `root`. Its rules see the paths that they
 * see in a run of their own project, and the caller gets its own paths back.
 */
export function relocateEngine(engine: Engine, root: string, home: string): Engine {
  const inward = createRelocator(root, home);
  const outward = createRelocator(home, root);
  // Engines keep what they have compiled by the identity of a rule, and of a list of rules.
  const restoreRule = remember(
    ({ home: origin, ...rule }: Rule): Rule => ({ ...rule, file: origin?.file ?? rule.file }),
  );
  const restoreRules = remember((rules: readonly ActiveRule[]) =>
    rules.map((active) => ({ ...active, rule: restoreRule(active.rule) })),
  );
  const moveJob = (job: Job): Job => ({
    ...job,
    rules: restoreRules(job.rules),
    files: job.files.map(inward.file),
  });
  const moveResult = (result: JobResult, files: readonly SourceFile[]): JobResult => {
    const pairs = files.map((file) => [inward.file(file), file] as const);
    const { diagnostic, path } = createRelocator(home, root, pairs);
    return {
      ...result,
      diagnostics: result.diagnostics.map(diagnostic),
      problems: result.problems.map(diagnostic),
      logs: result.logs?.map(diagnostic),
      output: result.output?.map((file) => ({
        ...file,
        path: path(file.path),
        origin: file.origin && path(file.origin),
      })),
    };
  };

  return {
    async prepare(rules) {
      const prepared = await engine.prepare(rules.map(restoreRule));
      return prepared.map((facts, index) => ({
        ...facts,
        rule: rules[index] ?? facts.rule,
        problems: facts.problems.map(outward.diagnostic),
        dependencies: facts.dependencies.map(outward.path),
        setupFiles: facts.setupFiles?.map(outward.path),
      }));
    },
    async run(jobs) {
      const results = await engine.run(jobs.map(moveJob));
      return results.map((result, index) => moveResult(result, jobs[index]?.files ?? []));
    },
    async explain(job, focus) {
      const explanation = await engine.explain?.(moveJob(job), focus);
      return explanation && { ...explanation, advices: explanation.advices.map(outward.advice) };
    },
    fingerprintSetup: async (job) => (await engine.fingerprintSetup?.(moveJob(job))) ?? [],
    findParseErrors: async (file, rules) =>
      engine.findParseErrors?.(inward.file(file), rules.map(restoreRule)),
  };
}

function remember<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}
