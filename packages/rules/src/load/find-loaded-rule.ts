import { resolve } from "node:path";
import { RuleLoadError } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { rulesNamed } from "../names.ts";
import type { Project } from "../project.ts";
import type { Rule } from "../rule.ts";
import { findRule } from "../select-rules.ts";

/** The rule with a typed name or file. For one that did not load, the error says why, not that it is unknown. */
export function findLoadedRule({ root, rules, broken, skipped, problems }: Project, typed: string): Rule {
  if (rulesNamed(rules, typed).length > 0) return findRule(rules, typed);
  const path = toProjectPath(root, resolve(typed));
  if (rules.some(({ file }) => file.path === path)) return findRule(rules, path);
  const paths = [path, ...rulesNamed([...broken, ...skipped], typed).map((rule) => rule.path)];
  const reasons = problems.filter(({ location }) => location && paths.includes(location.file.path));
  if (reasons.length > 0) throw new RuleLoadError(...reasons);
  return findRule(rules, typed);
}
