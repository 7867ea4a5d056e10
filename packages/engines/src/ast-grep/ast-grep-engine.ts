import { applyEdits, DiagnosticError, groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import { languageOfPath, type ParseError } from "@rulemark/syntax";
import {
  DEFAULT_TIME_LIMIT_MS,
  type Engine,
  type EngineContext,
  type Job,
  type JobResult,
} from "../engine.ts";
import { outputFiles } from "../output-files.ts";
import { type CompiledRule, compileRules } from "./compile-rules.ts";
import { pickEditsOfOneRun } from "./findings.ts";
import { findAstGrep } from "./installation.ts";
import { findAllParseErrors, type ParseRequest } from "./parse-errors.ts";
import { processFailed } from "./problems.ts";
import type { Mishap, Runner } from "./process.ts";
import { runJobs } from "./run-jobs.ts";

/** Undefined where ast-grep is not installed. */
export function createRunner({
  root,
  timeLimitMs = DEFAULT_TIME_LIMIT_MS,
}: Pick<EngineContext, "root" | "timeLimitMs">): Runner | undefined {
  const astGrep = findAstGrep(root);
  return astGrep && { astGrep, root, timeLimitMs };
}

/** Runs `yaml,ast-grep` blocks, and the rules of an `sgconfig.yml`, on the project's own ast-grep. */
export function createAstGrepEngine(context: EngineContext): Engine {
  let runner: Runner | undefined;
  const compiled = new WeakMap<Rule, CompiledRule>();
  const compile = async (rules: readonly Rule[]): Promise<CompiledRule[]> => {
    const fresh = [...new Set(rules)].filter((rule) => !compiled.has(rule));
    if (fresh.length > 0) runner ??= createRunner(context);
    for (const each of await compileRules(fresh, runner)) compiled.set(each.prepared.rule, each);
    return rules.flatMap((rule) => compiled.get(rule) ?? []);
  };

  // The fixer asks about one text at a time. Those that it will ask about are known from the last run, and are
  // all parsed in the one process that its first question starts.
  let expected: ParseRequest[] = [];
  const parsed = new Map<string, ParseError[] | Mishap>();
  const toKey = ({ language, text }: ParseRequest): string => `${language.name}\n${text}`;
  const toRequest = ({ path, text }: SourceFile, rules: readonly Rule[]): ParseRequest | undefined => {
    for (const each of rules.flatMap((rule) => compiled.get(rule) ?? [])) {
      const language = each.classify(path);
      if (language) return { text, language, settings: each.settings };
    }
    return undefined;
  };

  return {
    prepare: async (rules) => (await compile(rules)).map(({ prepared }) => prepared),

    async run(jobs) {
      await compile(jobs.flatMap(listRules));
      if (!runner) return jobs.map(leaveUnchanged);
      const results = await runJobs(jobs, runner, (rule) => compiled.get(rule));
      parsed.clear();
      expected = jobs.flatMap((job, index) =>
        listFixedTexts(results[index]).flatMap((file) => toRequest(file, listRules(job)) ?? []),
      );
      return results;
    },

    listSnippets: async (rule) => (await import("./snippets.ts")).listSnippets(rule),

    async findParseErrors(file, rules) {
      await compile(rules);
      const request = toRequest(file, rules);
      if (!request || !runner) return undefined;
      let answer = parsed.get(toKey(request));
      if (!answer) {
        const answers = await findAllParseErrors(runner, [request, ...expected.splice(0)]);
        for (const [each, errors] of answers) parsed.set(toKey(each), errors);
        answer = answers.get(request) ?? [];
      }
      if (Array.isArray(answer)) return answer;
      throw new DiagnosticError({ ...processFailed(answer), location: { file } });
    },
  };
}

function listRules({ rules }: Job): Rule[] {
  return rules.map(({ rule }) => rule);
}

function leaveUnchanged({ files, wantsOutput }: Job): JobResult {
  return {
    diagnostics: [],
    problems: [],
    timings: new Map(),
    output: wantsOutput ? outputFiles(files, new Map()) : undefined,
  };
}

/** Each file that we have no parser for and that has fixes, before and after them. */
function listFixedTexts(result: JobResult | undefined): SourceFile[] {
  const fixable = result?.diagnostics.filter(({ fix }) => fix) ?? [];
  return [...groupBy(fixable, ({ location }) => location?.file)].flatMap(([file, own]) => {
    if (!file || languageOfPath(file.path)) return [];
    const sorted = own.toSorted((a, b) => (a.location?.span?.start ?? 0) - (b.location?.span?.start ?? 0));
    const edits = pickEditsOfOneRun(sorted.flatMap(({ fix }) => fix?.edits ?? []));
    return [file, { path: file.path, text: applyEdits(file.text, edits) }];
  });
}
