/* Runs the rules of an existing ESLint plugin, on the thread that the loader started to read their pages. */
import { resolve } from "node:path";
import { type Diagnostic, type Edit, offsetAt, type SourceFile } from "@rulemark/diagnostics";
import type { JsonValue, Rule } from "@rulemark/rules";
import {
  type LintAnswer,
  openPluginThread,
  type PluginThread,
  type RuleHandle,
  RuleOutOfTime,
  ThreadStopped,
} from "@rulemark/rules/plugin-thread";
import {
  type ActiveRule,
  DEFAULT_TIME_LIMIT_MS,
  type Engine,
  type EngineContext,
  type Job,
  type JobResult,
  type PreparedRule,
} from "../engine.ts";
import { toEslintOptions } from "../eslint/block.ts";
import { findingOf, pickEditsOfOnePass } from "../eslint/findings.ts";
import { outputFiles, pickFixes } from "../output-files.ts";
import { doesNotParse, outOfTime } from "../problems.ts";
import { toRuleDiagnostic } from "../rule-diagnostic.ts";
import { ruleStopped } from "./problems.ts";

export function createEngine({ timeLimitMs = DEFAULT_TIME_LIMIT_MS }: EngineContext): Engine {
  const threads = new Map<string, PluginThread>();
  const answers = new Map<string, Promise<LintAnswer>>();

  function lint(active: ActiveRule, file: SourceFile): Promise<LintAnswer> {
    const { spec, name, imports } = readHandle(active.rule);
    const plugin = JSON.stringify(spec);
    const thread =
      threads.get(plugin) ??
      openPluginThread(
        spec,
        imports.map((path) => resolve(spec.root, path)),
      );
    threads.set(plugin, thread);
    const options = toEslintOptions(active) as JsonValue[];
    const request = { name, file, options, setup: active.setup ?? {}, limitMs: timeLimitMs };
    // The fixer asks about the same text more than once, and so do the regions of one block.
    const key = plugin + JSON.stringify(request);
    const answer =
      answers.get(key) ??
      thread.ask("lint", request).catch((error: unknown): LintAnswer => {
        if (!(error instanceof ThreadStopped)) throw error;
        if (error instanceof RuleOutOfTime)
          return { kind: "out-of-time", limitMs: timeLimitMs, hasReadFiles: false };
        return { kind: "threw", detail: error.message, hasReadFiles: false };
      });
    answers.set(key, answer);
    return answer;
  }

  async function runJob({ rules, files, wantsOutput }: Job): Promise<JobResult> {
    const runs = await Promise.all(
      files.flatMap((file) =>
        rules.map(async (active) => ({ file, active, answer: await lint(active, file) })),
      ),
    );
    const diagnostics: Diagnostic[] = [];
    const changes = new Map<SourceFile, { readonly edits: readonly Edit[] }>();
    for (const { file, active, answer } of runs) {
      const findings =
        answer.kind === "linted" ? answer.messages.map((message) => findingOf(message, file)) : [];
      diagnostics.push(...findings.map((finding) => toRuleDiagnostic(active, finding, "error")));
      changes.set(file, pickFixes(findings, pickEditsOfOnePass));
    }
    return {
      diagnostics,
      problems: runs.flatMap(({ active, file, answer }) => describeProblem(active.rule, file, answer) ?? []),
      output: wantsOutput ? outputFiles(files, changes) : undefined,
      timings: new Map(),
      doubt: runs
        .map(({ answer }) => (answer.kind === "no-environment" ? answer.detail : answer.doubt))
        .find(Boolean),
      hasReadFiles: runs.some(({ answer }) => answer.hasReadFiles),
    };
  }

  return {
    prepare: async (rules) => rules.map(prepare),
    run: (jobs) => Promise.all(jobs.map(runJob)),
  };
}

function readHandle({ external }: Rule): RuleHandle {
  return external?.handle as RuleHandle;
}

/** The handle has a stamp of the rule's code, and caches are keyed by the whole rule. */
function prepare(rule: Rule): PreparedRule {
  const { hasFix, imports, version } = readHandle(rule);
  const dependencies = imports.filter((path) => path !== rule.pattern.source.file.path);
  return {
    rule,
    status: "runnable",
    problems: [],
    severity: "error",
    hasFix,
    needsAllFiles: false,
    dependencies,
    tool: `ESLint ${version}`,
    isCacheable: true,
  };
}

function describeProblem(rule: Rule, file: SourceFile, answer: LintAnswer): Diagnostic | undefined {
  if (answer.kind === "linted") return undefined;
  if (answer.kind === "out-of-time") return outOfTime(rule, file, answer.limitMs);
  if (answer.kind !== "unparsable") return ruleStopped(rule, answer.kind, answer.detail);
  const { line = 1, column = 1, message } = answer.error;
  const start = offsetAt(file, { line, column: Math.max(column, 1) });
  return doesNotParse(file, { start, end: start, message: message.replace(/^Parsing error: /, "") });
}
