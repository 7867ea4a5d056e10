import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import {
  Document,
  type FileChange,
  type Interrupter,
  type Query,
  QueryRunner,
  type WordScanner,
} from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import { type Language, languageOfPath } from "@rulemark/syntax";
import {
  type ActiveRule,
  DEFAULT_TIME_LIMIT_MS,
  type EngineContext,
  type Job,
  type JobResult,
} from "../engine.ts";
import { outputFiles } from "../output-files.ts";
import { doesNotParse, unreadMarkup } from "../problems.ts";
import { optionsOf, toRuleDiagnostic } from "../rule-diagnostic.ts";
import { type Ledger, runGuarded } from "../run-guarded.ts";
import type { CompiledRule } from "./compile-rule.ts";

interface Runnable {
  readonly active: ActiveRule;
  readonly compiled: CompiledRule;
  readonly query: Query;
  readonly order: number;
  runner?: QueryRunner;
}

interface Tools {
  readonly scanner?: WordScanner;
  readonly interrupt?: Interrupter;
  /** Called when a rule has run, while the trees that it ran on can still be read. */
  readonly afterRule?: () => void;
}

/** One job. Each file is parsed at most once for all rules, and only if it has the words that one of them needs. */
export class JobRun {
  private readonly job: Job;
  private readonly context: EngineContext;
  private readonly tools: Tools;
  private readonly byLanguage = new Map<string, Runnable[]>();
  private readonly found = new Map<
    SourceFile,
    { readonly order: number; readonly diagnostic: Diagnostic }[]
  >();
  private readonly ledger: Ledger = { problems: [], timings: new Map() };
  private readonly logs: Diagnostic[] = [];
  private readonly changes = new Map<SourceFile, FileChange>();

  constructor(
    job: Job,
    context: EngineContext,
    compiledOf: (rule: Rule) => CompiledRule | undefined,
    tools: Tools,
  ) {
    this.job = job;
    this.context = context;
    this.tools = tools;
    job.rules.forEach((active, order) => {
      const compiled = compiledOf(active.rule);
      if (!compiled?.query) return;
      const { name } = compiled.query.language;
      if (!this.byLanguage.has(name)) this.byLanguage.set(name, []);
      this.byLanguage.get(name)?.push({ active, compiled, query: compiled.query, order });
    });
  }

  result(): JobResult {
    const { files, wantsOutput } = this.job;
    for (const [name, rules] of this.byLanguage) {
      const [first] = rules;
      if (first)
        this.runLanguage(
          first.query.language,
          rules,
          files.filter(({ path }) => languageOfPath(path)?.name === name),
        );
    }
    return {
      diagnostics: files.flatMap((file) =>
        (this.found.get(file) ?? []).sort((a, b) => a.order - b.order).map(({ diagnostic }) => diagnostic),
      ),
      ...this.ledger,
      logs: this.logs,
      output: wantsOutput ? outputFiles(files, this.changes) : undefined,
    };
  }

  private runLanguage(language: Language, rules: readonly Runnable[], files: readonly SourceFile[]): void {
    const acrossFiles = rules.filter(({ query }) => query.shape === "multifile");
    const fileByFile = rules.filter(({ query }) => query.shape !== "multifile");
    const kept: Document[] = [];
    for (const file of files) {
      const document = new Document(file, language, this.tools.scanner);
      const candidates = fileByFile.filter(({ query }) => document.words.satisfies(query.clauses));
      const needsAll = acrossFiles.length > 0 || this.job.parseAll;
      if (candidates.length === 0 && !needsAll) continue;
      // A fix is made only for a file that is known to parse.
      if (!needsAll && !candidates.some(({ compiled }) => compiled.prepared.hasFix))
        document.parseFor(candidates.map(({ query }) => query.placeClauses ?? []));
      // A rule that looks into code which has not been parsed yet may bring an error to light.
      for (const rule of candidates) if (document.tree.errors.length === 0) this.runRule(rule, [document]);
      const [error] = document.tree.errors;
      if (error) {
        this.ledger.problems.push(doesNotParse(file, error));
        this.found.delete(file);
      }
      if (!error && acrossFiles.length > 0) kept.push(document);
      else this.close(document);
    }
    const [first, ...others] = kept;
    for (const rule of acrossFiles) if (first) this.runRule(rule, [first, ...others]);
    for (const document of kept) this.close(document);
  }

  private close(document: Document): void {
    const [span] = document.unreadMarkup;
    if (span) this.logs.push(unreadMarkup(document.locate(span)));
    document.dispose();
  }

  private runRule(runnable: Runnable, documents: readonly [Document, ...Document[]]): void {
    const { timeLimitMs = DEFAULT_TIME_LIMIT_MS } = this.context;
    const { interrupt } = this.tools;
    const [{ file }] = documents;
    const task = (): void => this.collect(runnable, documents, timeLimitMs);
    // The interpreter watches the clock itself, and only a regex can keep it from doing so.
    const needsInterrupt = interrupt && runnable.query.uses.has("runaway-regex");
    runGuarded(
      runnable.active,
      file,
      timeLimitMs,
      this.ledger,
      needsInterrupt ? () => interrupt(task, timeLimitMs * documents.length) : task,
    );
    this.tools.afterRule?.();
  }

  private collect(
    runnable: Runnable,
    documents: readonly [Document, ...Document[]],
    timeLimitMs: number,
  ): void {
    const { active, compiled, query, order } = runnable;
    runnable.runner ??= new QueryRunner(query, {
      ruleName: active.rule.name,
      root: this.job.root ?? this.context.root,
      options: optionsOf(active),
      quoted: compiled.quoted,
      timeLimitMs,
      interrupt: this.tools.interrupt,
    });
    const result = runnable.runner.run(documents);
    if (!result) return;
    for (const [file, change] of this.job.wantsOutput ? result.changes() : []) this.changes.set(file, change);
    for (const log of result.logs) this.logs.push({ ...log, rule: active.rule.name });
    for (const finding of result.findings) {
      const { file } = finding.location;
      if (!this.found.has(file)) this.found.set(file, []);
      this.found
        .get(file)
        ?.push({ order, diagnostic: toRuleDiagnostic(active, finding, compiled.prepared.severity) });
    }
  }
}
