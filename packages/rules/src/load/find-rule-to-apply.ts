import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import {
  DiagnosticError,
  embedWholeFile,
  isError,
  RuleLoadError,
  type SourceFile,
} from "@rulemark/diagnostics";
import { readTextFile, toProjectPath } from "@rulemark/files";
import { ruleFromPattern } from "../grit/parse-grit-file.ts";
import type { Project } from "../project.ts";
import type { Rule } from "../rule.ts";
import { findRule } from "../select-rules.ts";
import { findLoadedRule } from "./find-loaded-rule.ts";

/** No useful pattern is a bare word or path: each has quotes, brackets or a `$`. */
const NAME_OR_PATH = /^[\p{L}\p{M}\p{N}_@./\\: -]+$/u;
const RULE_FILE = /\.(?:grit|md)$/i;

/** The rule that an operand stands for: one of the project's, the one in a file, or a pattern typed in place. */
export async function findRuleToApply(project: Project, typed: string): Promise<Rule> {
  const path = toProjectPath(project.root, resolve(typed));
  if (RULE_FILE.test(typed) && (NAME_OR_PATH.test(typed) || existsSync(typed))) {
    if (project.rules.some(({ file }) => file.path === path)) return findRule(project.rules, path);
    const { file, problem } = readTextFile(resolve(typed), { path });
    if (problem) throw new DiagnosticError(problem);
    return /\.md$/i.test(path) ? markdownRule(file) : gritRule(file);
  }
  return NAME_OR_PATH.test(typed) ? findLoadedRule(project, typed) : ruleFromPattern(typed);
}

/** It is named after its file, which suppressions can use, and its errors are shown there. */
function gritRule(file: SourceFile): Rule {
  const rule = ruleFromPattern(file.text);
  const name = basename(file.path).replace(RULE_FILE, "");
  const pattern = { ...rule.pattern, source: embedWholeFile(file) };
  return { ...rule, id: name, name, category: `lint/${name}`, file, pattern };
}

async function markdownRule(file: SourceFile): Promise<Rule> {
  const { parseRuleFile } = await import("../markdown/parse-rule-file.ts");
  const { rules, problems } = parseRuleFile(file);
  if (rules.length === 0 || problems.some(isError)) throw new RuleLoadError(...problems);
  return findRule(rules, file.path);
}
