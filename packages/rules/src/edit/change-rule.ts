import { resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { readTextFile, type TextFile, writeTextFile } from "@rulemark/files";
import { defaultReading } from "../load/file-loader.ts";
import { externalRule, notMarkdown, ruleOfPack } from "../problems/edit.ts";
import type { Project } from "../project.ts";
import type { Rule } from "../rule.ts";
import { addExample, type NewExample } from "./add-example.ts";
import { isMarkdownRule, setRuleKey } from "./set-rule-key.ts";

export function deprecateRule(project: Project, rule: Rule, reason: string): void {
  requireOwn(rule);
  saveRuleFile(project, rule, setRuleKey(rule, "deprecated", reason));
}

export function addExampleToRule(project: Project, rule: Rule, example: NewExample): void {
  requireOwn(rule);
  if (!isMarkdownRule(rule)) throw new DiagnosticError(notMarkdown(rule));
  const reading = project.config.examples.unmarked ?? defaultReading(resolve(project.root, rule.file.path));
  saveRuleFile(project, rule, addExample(rule, example, reading));
}

export function requireOwn(rule: Rule): void {
  if (rule.pack !== undefined) throw new DiagnosticError(ruleOfPack(rule));
  if (rule.external) throw new DiagnosticError(externalRule(rule));
}

/** Keeps the encoding and line ends, and refuses if the file has changed since the rule was loaded. */
export function saveRuleFile(project: Project, { file }: Rule, text: string): void {
  if (text === file.text) return;
  writeTextFile(resolve(project.root, file.path), text, { ...readProjectFile(project, file.path), file });
}

export function readProjectFile({ root }: Project, path: string): TextFile {
  const read = readTextFile(resolve(root, path), { path });
  if (read.problem) throw new DiagnosticError(read.problem);
  // Windows-1252 is a format of rule files and configuration, so what is added to them will be read back rightly.
  return read.format.encoding === "windows-1252"
    ? { ...read, format: { ...read.format, isGuess: false } }
    : read;
}
