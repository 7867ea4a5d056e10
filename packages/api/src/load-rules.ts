import { DiagnosticError, isError, plainText } from "@rulemark/diagnostics";
import { noRules } from "@rulemark/doctest";
import { createEngine, type PreparedRule } from "@rulemark/engines";
import { findFiles, openNested } from "@rulemark/lint";
import { loadProject, type Project } from "@rulemark/rules";
import { textLinter } from "./lint-text.ts";
import type { LoadOptions, RuleInfo, RuleSet } from "./rule-set.ts";
import { testRules } from "./test-rules.ts";

/**
 * Loads and compiles a project's rules. Throws a `DiagnosticError` for a bad configuration, or if there are
 * no rules. A rule that does not load is among the `problems`, and the others still run.
 */
export async function loadRules({ cwd, config, patterns }: LoadOptions = {}): Promise<RuleSet> {
  const project = await loadProject({ cwd, config, patterns });
  if (project.rules.length === 0 && !project.problems.some(isError) && !(await hasNestedRules(project)))
    throw new DiagnosticError(...project.problems, noRules(project));
  const engine = createEngine(project);
  const prepared = await engine.prepare(project.rules);
  return {
    root: project.root,
    rules: prepared.filter(({ status }) => status === "runnable").map(infoOf),
    problems: [...project.problems, ...prepared.flatMap(({ problems }) => problems)],
    ...textLinter(project, engine),
    test: (options) => testRules(project, engine, options),
  };
}

async function hasNestedRules(start: Project): Promise<boolean> {
  return start.config.nested === true && (await openNested(start, findFiles)).project.rules.length > 0;
}

function infoOf({ rule, severity, hasFix }: PreparedRule): RuleInfo {
  const { name, group, category, title, summary, file, pattern, tags } = rule;
  return {
    name,
    group,
    category,
    ...(rule.kind && { kind: rule.kind }),
    title,
    summary: plainText(summary),
    path: file.path,
    language: pattern.language,
    severity,
    hasFix,
    tags,
  };
}
