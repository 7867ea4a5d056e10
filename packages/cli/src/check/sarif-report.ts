import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import {
  formatSarif,
  type Markup,
  markupToMarkdown,
  plainText,
  type SarifRule,
  type SourceFile,
} from "@rulemark/diagnostics";
import { decodeText, toolVersion } from "@rulemark/files";
import { findRepositoryRoot } from "@rulemark/git";
import { type Rule, spellOutTemplate } from "@rulemark/rules";
import { relativeToRepository } from "../repository-paths.ts";
import type { CheckReport } from "./report.ts";

export function sarifReport({ linter, ranRules, diagnostics }: CheckReport): string {
  const { project, prepared } = linter;
  const severities = new Map(prepared.map(({ rule, severity }) => [rule, severity]));
  const top = findRepositoryRoot(project.root) ?? project.root;
  return formatSarif(relativeToRepository(diagnostics, project), {
    name: "rulemark",
    version: toolVersion(),
    rules: ranRules.map((rule) => ({
      id: rule.category,
      name: rule.name,
      summary: plainText(rule.summary) || rule.title,
      help: writeHelp(rule),
      url: rule.url,
      severity: severities.get(rule),
      tags: rule.tags,
    })),
    readSaved: (file) => readSaved(resolve(top, file.path), file),
  });
}

function writeHelp({ title, summary, why, help, url, name }: Rule): SarifRule["help"] {
  const paragraphs: Markup[] = [
    [{ text: title, style: "strong" }],
    summary,
    ...[why, help].flatMap((template) => (template ? [spellOutTemplate(template)] : [])),
    url
      ? ["See ", { text: url, url }, "."]
      : ["For examples, run ", { text: `rulemark explain ${name}`, style: "code" }, "."],
  ];
  const shown = paragraphs.filter((paragraph) => plainText(paragraph) !== "");
  return { text: shown.map(plainText).join("\n\n"), markdown: shown.map(markupToMarkdown).join("\n\n") };
}

/** Undefined if what was checked is not what is on disk. A file that could not be read has no text to compare. */
function readSaved(absolutePath: string, { path, text }: SourceFile): string | undefined {
  try {
    const bytes = statSync(absolutePath).isFile() ? readFileSync(absolutePath) : undefined;
    return bytes && (text === "" || decodeText(bytes, path)?.text === text) ? bytes.toString() : undefined;
  } catch {
    return undefined;
  }
}
