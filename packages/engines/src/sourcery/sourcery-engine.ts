import type { Diagnostic, Edit, SourceFile } from "@rulemark/diagnostics";
import { type Rewrite, rewriteCode } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import { PythonFile, type SourceryMatch } from "@rulemark/sourcery";
import { type LanguageInfo, languageNamed, languageOfPath } from "@rulemark/syntax";
import {
  DEFAULT_TIME_LIMIT_MS,
  type Engine,
  type EngineContext,
  type Job,
  type JobResult,
} from "../engine.ts";
import { interrupt } from "../interrupt.ts";
import { outputFiles } from "../output-files.ts";
import { doesNotParse } from "../problems.ts";
import { toRuleDiagnostic } from "../rule-diagnostic.ts";
import { type Ledger, runGuarded } from "../run-guarded.ts";
import { type CompiledRule, compileRule } from "./compile-rule.ts";

/** Runs `yaml,sourcery` blocks on our own matcher. */
export async function createSourceryEngine({
  timeLimitMs = DEFAULT_TIME_LIMIT_MS,
}: EngineContext): Promise<Engine> {
  const python = await (languageNamed("python") as LanguageInfo).load();
  const compiled = new WeakMap<Rule, CompiledRule>();
  const compile = (rule: Rule): CompiledRule => {
    const known = compiled.get(rule) ?? compileRule(rule, python);
    compiled.set(rule, known);
    return known;
  };

  const runJob = ({ rules, files, parseAll, wantsOutput }: Job): JobResult => {
    const diagnostics: Diagnostic[] = [];
    const ledger: Ledger = { problems: [], timings: new Map() };
    const changes = new Map<SourceFile, { readonly edits: readonly Edit[] }>();
    for (const file of files.filter(({ path }) => languageOfPath(path)?.name === python.name)) {
      const candidates = rules.filter(({ rule }) =>
        compile(rule).matcher?.words.inFile.every((word) => file.text.includes(word)),
      );
      if (candidates.length === 0 && !parseAll) continue;
      const tree = python.parse(file.text, file.path);
      const [error] = tree.errors;
      if (error) ledger.problems.push(doesNotParse(file, error));
      let shared: PythonFile | undefined;
      for (const active of error ? [] : candidates) {
        const { matcher, prepared } = compile(active.rule);
        const { source } = active.rule.pattern;
        const site = { source, span: { start: 0, end: source.text.length } };
        const fit = (rewrites: readonly Rewrite[], isFinal: boolean): ReturnType<typeof rewriteCode> =>
          rewriteCode(tree, rewrites, site, { path: file.path, isFinal });
        const task = (): void => {
          let matches: SourceryMatch[] = [];
          interrupt(() => {
            shared ??= new PythonFile(tree);
            matches = matcher?.matchesIn(shared) ?? [];
          }, timeLimitMs);
          const made: Rewrite[] = [];
          const found = matches.map(({ start, end, captures, rewrites }) => {
            const change = fit(rewrites, false);
            if (change.edits.length > 0) made.push(...rewrites);
            const finding = {
              location: { file, span: { start, end } },
              captures,
              change: change.edits.length > 0 ? change : undefined,
              obstacle: change.obstacle,
              hasIdleFix: rewrites.length > 0 && change.edits.length === 0 && !change.obstacle,
            };
            return toRuleDiagnostic(active, finding, prepared.severity);
          });
          if (wantsOutput) changes.set(file, fit(made, true));
          for (const diagnostic of found) diagnostics.push(diagnostic);
        };
        runGuarded(active, file, timeLimitMs, ledger, task);
      }
      tree.dispose();
    }
    return { diagnostics, ...ledger, output: wantsOutput ? outputFiles(files, changes) : undefined };
  };

  return {
    prepare: async (rules) => rules.map((rule) => compile(rule).prepared),
    run: async (jobs) => jobs.map(runJob),
  };
}
