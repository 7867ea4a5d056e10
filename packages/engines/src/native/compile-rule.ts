import { isError } from "@rulemark/diagnostics";
import { compileQuery, type Observer, type Query, severityNamed } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import type { EngineContext, PreparedRule } from "../engine.ts";
import { unknownPlaceholders } from "../problems.ts";
import { placeholdersOf, severityOf } from "../rule-diagnostic.ts";

export interface CompiledRule {
  readonly prepared: PreparedRule;
  /** Present when the rule is runnable. */
  readonly query?: Query;
  /** The variables that its messages quote. */
  readonly quoted: ReadonlySet<string>;
}

/** A `js` function is shut off from the machine, but for its clock and its random numbers. */
const UNREPEATABLE_SCRIPT = /\)\s*js\s*\{.*\b(?:Date|random)\b/s;

export async function compileRule(
  rule: Rule,
  context: EngineContext,
  observer?: Observer,
): Promise<CompiledRule> {
  const { query, dependencies, ...compiled } = await compileQuery(rule.pattern.source, {
    libraries: context.libraries,
    match: rule.match,
    optionNames: Object.keys(rule.options),
    hasRemoteModules: (context.remoteModules?.length ?? 0) > 0,
    observer,
  });
  const problems = [
    ...compiled.problems.map((problem) => ({ ...problem, rule: rule.name })),
    ...(query ? unknownPlaceholders(rule, query.variables) : []),
  ];
  const status = problems.some(isError) ? "broken" : query ? "runnable" : "skipped";
  const severity = severityOf(rule, query?.uses.has("reports") ? "error" : "info");
  const prepared: PreparedRule = {
    rule,
    status,
    problems,
    severity,
    reportedSeverities: query?.severities.map((name) => severityNamed(name ?? "") ?? severity),
    hasFix: query?.uses.has("effects") ?? false,
    needsAllFiles: query !== undefined && (query.shape === "multifile" || query.uses.has("limit")),
    dependencies: [...new Set(dependencies.map(({ file }) => file.path))],
    isCacheable: ![rule.pattern.source, ...dependencies].some(({ text }) => UNREPEATABLE_SCRIPT.test(text)),
  };
  const quoted = new Set(
    placeholdersOf(rule)
      .map(({ variable }) => variable)
      .filter((name) => query?.variables.has(name)),
  );
  return { prepared, query: status === "runnable" ? query : undefined, quoted };
}
