import { type EmbeddedText, embedWholeFile, isError, type SourceFile } from "@rulemark/diagnostics";
import { type DraftExample, isValidName, wordsOf, writeRuleMarkdown } from "@rulemark/rules";
import {
  type DataNode,
  entryOf,
  listOf,
  locatedText,
  mapOf,
  type Reader,
  readYaml,
  record,
  text,
} from "@rulemark/rules/data";
import { stringify } from "yaml";
import type { FileDraft, Imported, ImportRequest } from "../importer.ts";
import { asMessage, asSummary } from "../message-text.ts";
import { incompleteRule } from "../problems.ts";

interface SourceryTest {
  readonly match: string;
  readonly "no-match": string;
  readonly expect: EmbeddedText;
}

interface SourceryRule {
  readonly id: string;
  readonly pattern: string;
  readonly description: string;
  readonly condition: string;
  readonly replacement: EmbeddedText;
  readonly explanation: string;
  readonly language: string;
  readonly tags: string[];
  readonly paths: { include?: string[]; exclude?: string[] };
  readonly tests: Partial<SourceryTest>[];
}

export async function importSourcery({ files }: ImportRequest): Promise<Imported> {
  const reader: Reader = { area: "load", unknownKeys: "warn", problems: [] };
  const drafts = files.flatMap((file) => {
    const top = readYaml(embedWholeFile(file), reader);
    const rules = (entryOf(top, "rules") ?? entryOf(top, "rule"))?.value;
    const sharedTags = entryOf(top, "rule_tags")?.value;
    const tagged = (sharedTags && mapOf(listOf(text)).read(sharedTags, "rule_tags", reader)) ?? [];
    const tagsOf = (id: string): string[] =>
      tagged.filter(({ value }) => value.includes(id)).map(({ key }) => key);
    return (rules?.kind === "list" ? rules.items : []).flatMap(
      (node) => draftOf(node, file, tagsOf, reader) ?? [],
    );
  });
  return {
    drafts,
    problems: reader.problems,
    nextSteps: ["Run `rulemark test` to check the rules against their tests."],
  };
}

function draftOf(
  node: DataNode,
  file: SourceFile,
  tagsOf: (id: string) => string[],
  reader: Reader,
): FileDraft | undefined {
  const known = reader.problems.length;
  const rule = record<SourceryRule>({
    id: text,
    pattern: text,
    description: text,
    condition: text,
    replacement: locatedText,
    explanation: text,
    language: text,
    tags: listOf(text),
    paths: record({ include: listOf(text), exclude: listOf(text) }),
    tests: listOf(record<SourceryTest>({ match: text, "no-match": text, expect: locatedText })),
  }).read(node, "A rule", reader);
  if (!rule || reader.problems.slice(known).some(isError)) return undefined;
  const {
    id = "",
    pattern,
    condition,
    replacement,
    description,
    explanation,
    language = "python",
    tests = [],
  } = rule;
  const lack = !isValidName(id)
    ? "an `id` that can be a file's name"
    : !pattern
      ? "a `pattern`"
      : language !== "python"
        ? "to be for Python"
        : undefined;
  if (lack) {
    reader.problems.push(incompleteRule(node.location, lack));
    return undefined;
  }

  const tags = [...new Set([...(rule.tags ?? []), ...tagsOf(id)])];
  const example = (code: string | undefined, fixed?: string): DraftExample[] =>
    code === undefined ? [] : [{ code, tag: "python", fixed }];
  const title = wordsOf(id).join(" ");
  const markdown = writeRuleMarkdown({
    frontmatter: {
      tags: tags.length > 0 ? tags : undefined,
      paths: rule.paths,
      message: description && asMessage(description),
    },
    title: title.charAt(0).toUpperCase() + title.slice(1),
    prose: [description && asSummary(description), explanation?.trim()].filter(Boolean).join("\n\n"),
    pattern: {
      tag: "yaml,sourcery",
      code: stringify({ pattern, condition, replacement: replacement?.text }, { lineWidth: 0 }),
    },
    invalid: tests.flatMap(({ match, expect }) => example(match, expect?.text)),
    valid: tests.flatMap((test) => example(test["no-match"])),
  });
  return {
    fileName: `${id}.md`,
    text: markdown,
    origin: file.path,
    notes: tests.length === 0 ? ["has no examples yet"] : [],
  };
}
