import { type Interrupter, WordScanner } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import type { Engine, EngineContext } from "../engine.ts";
import { type CompiledRule, compileRule } from "./compile-rule.ts";
import { JobRun } from "./job-run.ts";

/** Jobs smaller than this are searched word by word, which needs no preparation. */
const SCANNER_PAYS_FROM_CHARACTERS = 100_000;

/**
 * Runs GritQL on our own interpreter. It touches no file system, so it works in a browser too; there,
 * without `interrupt`, only ending the worker stops a runaway regex.
 */
export function createNativeEngine(context: EngineContext, interrupt?: Interrupter): Engine {
  const compiling = new WeakMap<Rule, Promise<CompiledRule>>();
  const compiled = new WeakMap<Rule, CompiledRule>();
  const words = new Set<string>();
  let scanner: { readonly wordCount: number; readonly scanner: WordScanner | undefined } | undefined;

  const compile = (rule: Rule): Promise<CompiledRule> => {
    const pending =
      compiling.get(rule) ?? compileRule(rule, context).then((result) => remember(rule, result));
    compiling.set(rule, pending);
    return pending;
  };
  const remember = (rule: Rule, result: CompiledRule): CompiledRule => {
    compiled.set(rule, result);
    for (const word of result.query?.clauses.flat() ?? []) words.add(word);
    return result;
  };
  const currentScanner = (): WordScanner | undefined => {
    if (scanner?.wordCount !== words.size)
      scanner = { wordCount: words.size, scanner: WordScanner.for(words) };
    return scanner.scanner;
  };

  return {
    prepare: async (rules) => (await Promise.all(rules.map(compile))).map(({ prepared }) => prepared),

    explain: async (job, focus) => (await import("./explain.ts")).explain(job, focus, context, interrupt),

    coverage: async (rule, jobs) => (await import("./coverage.ts")).coverage(rule, jobs, context, interrupt),

    listSnippets: async (rule) => (await import("../gritql-parts.ts")).listGritqlSnippets(rule),

    async run(jobs) {
      const rules = new Set([...new Set(jobs.map((job) => job.rules))].flat().map(({ rule }) => rule));
      await Promise.all(Array.from(rules, compile));
      const size = jobs.reduce(
        (sum, { files }) => files.reduce((inJob, { text }) => inJob + text.length, sum),
        0,
      );
      const shared = size >= SCANNER_PAYS_FROM_CHARACTERS ? currentScanner() : undefined;
      const tools = { scanner: shared, interrupt };
      return jobs.map((job) => new JobRun(job, context, (rule) => compiled.get(rule), tools).result());
    },
  };
}
