import type { Diagnostic, Edit, SourceFile } from "@rulemark/diagnostics";
import { OutOfTime } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import { type LanguageInfo, languageNamed } from "@rulemark/syntax";
import type { Rule as ESLintRule, Linter } from "eslint";
import {
  DEFAULT_TIME_LIMIT_MS,
  type Engine,
  type EngineContext,
  type Job,
  type JobResult,
  type PreparedRule,
} from "../engine.ts";
import { interrupt } from "../interrupt.ts";
import { outputFiles, pickFixes } from "../output-files.ts";
import { countOverrun, isStopped, leftOut } from "../overruns.ts";
import { doesNotParse, ruleFailed, unknownPlaceholders } from "../problems.ts";
import { severityOf, toRuleDiagnostic } from "../rule-diagnostic.ts";
import { findingOf, pickEditsOfOnePass } from "./findings.ts";
import { type LoadedRule, lintFile, type Tools } from "./lint-file.ts";
import { BlockLoader, type LoadedBlock, listParserVersions, loadLinter } from "./load-module.ts";
import { eslintMissing, eslintTooOld, notConfigured } from "./problems.ts";
import { type Environment, fingerprintEnvironment, ProjectConfig } from "./project-config.ts";
import { loadTypeScriptParser } from "./typescript-parser.ts";

interface Prepared {
  readonly prepared: PreparedRule;
  readonly module?: ESLintRule.RuleModule;
}

const SCRIPT = /\.[cm]?[jt]sx?$/i;
const TYPESCRIPT = /\.[cm]?tsx?$/i;

/** Runs `js,rule` and `ts,rule` blocks on the project's own ESLint. */
export class EslintEngine implements Engine {
  private readonly context: EngineContext;
  private readonly Linter: typeof Linter | undefined;
  private readonly loader: BlockLoader;
  private readonly parserVersions: string;
  private readonly loaded = new WeakMap<Rule, Promise<Prepared>>();
  private typescriptParser: Promise<Linter.Parser> | undefined;

  constructor(context: EngineContext) {
    this.context = context;
    this.Linter = loadLinter(context.root);
    this.loader = new BlockLoader(context.rulesRoot ?? context.root);
    this.parserVersions = listParserVersions(context.root);
  }

  async prepare(rules: readonly Rule[]): Promise<PreparedRule[]> {
    const loaded = await Promise.all(rules.map((rule) => this.load(rule)));
    if (!loaded.some(({ module }) => module)) return loaded.map(({ prepared }) => prepared);
    const config = new ProjectConfig(this.context.root);
    const [{ problem }, setupFiles] = [await config.forExample("example.js"), await config.listFiles()];
    return loaded.map(({ prepared }) => ({
      ...prepared,
      problems: problem ? [...prepared.problems, problem] : prepared.problems,
      setupFiles,
    }));
  }

  async fingerprintSetup(job: Job): Promise<string[]> {
    if (!this.isUsable()) return job.files.map(() => "");
    const config = new ProjectConfig(this.context.root);
    const environments = await Promise.all(job.files.map((file) => this.findEnvironment(config, job, file)));
    return environments.map(fingerprintEnvironment);
  }

  async run(jobs: readonly Job[]): Promise<JobResult[]> {
    const results: JobResult[] = [];
    const config = this.isUsable() ? new ProjectConfig(this.context.root) : undefined;
    for (const job of jobs) results.push(await this.runJob(job, config));
    return results;
  }

  private isUsable(): boolean {
    return Number.parseInt(this.Linter?.version ?? "", 10) >= 9;
  }

  private findEnvironment(config: ProjectConfig, { root }: Job, { path }: SourceFile): Promise<Environment> {
    return root === undefined || root === this.context.root ? config.forFile(path) : config.forExample(path);
  }

  private load(rule: Rule): Promise<Prepared> {
    const pending = this.loaded.get(rule) ?? this.loadAnew(rule);
    this.loaded.set(rule, pending);
    return pending;
  }

  private async loadAnew(rule: Rule): Promise<Prepared> {
    const version = this.Linter?.version;
    const refusal = !version
      ? eslintMissing(rule)
      : !this.isUsable()
        ? eslintTooOld(rule, version)
        : undefined;
    const result: LoadedBlock = refusal ? { problem: refusal } : await this.loader.load(rule);
    const problems = "problem" in result ? [result.problem] : unknownPlaceholders(rule, ["filename"]);
    const module = "module" in result && problems.length === 0 ? result.module : undefined;
    const prepared: PreparedRule = {
      rule,
      status: module ? "runnable" : "broken",
      problems,
      severity: severityOf(rule, "info"),
      hasFix: Boolean(module?.meta?.fixable || module?.meta?.hasSuggestions),
      needsAllFiles: false,
      dependencies: result.imports ?? [],
      tool: version && `ESLint ${version}`,
      toolSetup: this.parserVersions,
      isCacheable: module !== undefined && result.isClosed === true,
    };
    return { prepared, module };
  }

  private async runJob(job: Job, config: ProjectConfig | undefined): Promise<JobResult> {
    const { rules, files, root = this.context.root, wantsOutput } = job;
    const loaded = await Promise.all(
      rules.map(async (active) => ({ active, module: (await this.load(active.rule)).module })),
    );
    const runnable = loaded.filter((rule): rule is LoadedRule => rule.module !== undefined);
    const diagnostics: Diagnostic[] = [];
    const problems: Diagnostic[] = [];
    const timings = new Map<string, number>();
    const changes = new Map<SourceFile, { readonly edits: readonly Edit[] }>();
    const { Linter } = this;
    for (const file of files) {
      if (!Linter || !config || runnable.length === 0 || !SCRIPT.test(file.path)) continue;
      for (const { active } of runnable) if (isStopped(active)) problems.push(leftOut(active, file));
      const running = runnable.filter(({ active }) => !isStopped(active));
      if (running.length === 0) continue;
      const environment = await this.findEnvironment(config, job, file);
      // Preparing a rule reports the root's configuration.
      if (environment.problem && !(await config.forExample(file.path)).problem)
        problems.push(notConfigured(file, environment.problem));
      const { parser } = environment.languageOptions;
      const tools = { Linter, environment, root, timings, parser };
      // ESLint's own parser refuses types and some errors that leave a whole tree, and then ours decides.
      const messages =
        (TYPESCRIPT.test(file.path) && !parser ? undefined : this.lint(file, running, tools, problems)) ??
        (await this.lintTypeScript(file, running, tools, problems));
      running.forEach(({ active }, index) => {
        const findings = (messages?.[index] ?? []).map((message) => findingOf(message, file));
        for (const finding of findings)
          diagnostics.push(toRuleDiagnostic(active, finding, severityOf(active.rule, "info")));
        if (wantsOutput) changes.set(file, pickFixes(findings, pickEditsOfOnePass));
      });
    }
    return { diagnostics, problems, timings, output: wantsOutput ? outputFiles(files, changes) : undefined };
  }

  private async lintTypeScript(
    file: SourceFile,
    rules: readonly LoadedRule[],
    tools: Tools,
    problems: Diagnostic[],
  ): Promise<Linter.LintMessage[][] | undefined> {
    const tree = (await (languageNamed("js") as LanguageInfo).load()).parse(file.text, file.path);
    const [error] = tree.errors;
    tree.dispose();
    this.typescriptParser ??= loadTypeScriptParser(this.context.root);
    const messages = error
      ? undefined
      : this.lint(file, rules, { ...tools, parser: await this.typescriptParser }, problems);
    if (!messages)
      problems.push(
        doesNotParse(file, error ?? { start: 0, end: 0, message: "ESLint's parser refuses this file." }),
      );
    return messages;
  }

  /** All rules run in one pass. When that fails, each runs alone, so that only the rule at fault is lost. */
  private lint(
    file: SourceFile,
    rules: readonly LoadedRule[],
    tools: Tools,
    problems: Diagnostic[],
  ): Linter.LintMessage[][] | undefined {
    const { timeLimitMs = DEFAULT_TIME_LIMIT_MS } = this.context;
    let messages: Linter.LintMessage[][] | undefined;
    try {
      interrupt(() => {
        messages = lintFile(file, rules, tools);
      }, timeLimitMs);
      return messages;
    } catch (error) {
      const [only] = rules;
      if (!only || rules.length > 1)
        return rules.map((rule) => this.lint(file, [rule], tools, problems)?.[0] ?? []);
      const { rule } = only.active;
      problems.push(
        error instanceof OutOfTime
          ? countOverrun(only.active, file, timeLimitMs)
          : ruleFailed(rule, file, this.loader.describe(error, rule, false)),
      );
      return [[]];
    }
  }
}
