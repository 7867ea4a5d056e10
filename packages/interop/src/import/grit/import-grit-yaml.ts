import {
  type Diagnostic,
  embedWholeFile,
  escapeMarkdown,
  markupToMarkdown,
  type SourceFile,
} from "@rulemark/diagnostics";
import { parseProgram } from "@rulemark/gritql";
import {
  type DraftExample,
  type Example,
  type ExampleFile,
  type Library,
  type Rule,
  writeRuleMarkdown,
} from "@rulemark/rules";
import { withPlainIndentation } from "@rulemark/rules/data";
import { parseGritYaml } from "@rulemark/rules/markdown";
import { languageNamed } from "@rulemark/syntax";
import { parseDocument } from "yaml";
import { asObject, type JsonObject } from "../../jsonc.ts";
import type { FileDraft, Imported, ImportRequest } from "../importer.ts";

/** These have a place of their own in a rule file. */
const NOT_IN_FRONTMATTER = new Set(["name", "title", "description", "body", "samples"]);

export function importGritYaml({ files, project }: ImportRequest): Imported {
  const drafts: FileDraft[] = [];
  const problems: Diagnostic[] = [];
  for (const file of files) {
    const loaded = parseGritYaml(file, { unmarked: project.config.examples.unmarked });
    problems.push(...loaded.problems);
    const entries = loaded.rules.length > 0 ? entriesOf(file) : [];
    drafts.push(
      ...loaded.rules.map((rule) =>
        ruleDraft(rule, entries.find(({ name, body }) => body && String(name) === rule.name) ?? {}),
      ),
      ...loaded.libraries.filter(({ callableAs }) => callableAs === undefined).map(libraryDraft),
    );
  }
  const nextSteps = files.map(
    ({ path }) => `Remove the imported entries from ${path}, or each is defined twice.`,
  );
  return { drafts, problems, nextSteps };
}

/** The loader has read the same text, and so it is sound YAML within the limits. */
function entriesOf(file: SourceFile): JsonObject[] {
  const options = { merge: true, logLevel: "error" } as const;
  let document = parseDocument(file.text, options);
  if (document.errors.length > 0)
    document = parseDocument(withPlainIndentation(embedWholeFile(file)).text, options);
  return [asObject(document.toJS()).patterns].flat().map(asObject);
}

function ruleDraft(rule: Rule, entry: JsonObject): FileDraft {
  const examples = rule.examples.map((example) => ({ example, draft: exampleDraft(example, rule) }));
  const text = writeRuleMarkdown({
    frontmatter: Object.fromEntries(
      Object.entries(entry).filter(([key, value]) => !NOT_IN_FRONTMATTER.has(key) && value !== null),
    ),
    title: escapeMarkdown(rule.title),
    prose: markupToMarkdown(rule.summary),
    pattern: { code: rule.pattern.source.text.trimEnd() },
    invalid: examples.filter(({ example }) => example.expectation.count !== 0).map(({ draft }) => draft),
    valid: examples.filter(({ example }) => example.expectation.count === 0).map(({ draft }) => draft),
  });
  return { fileName: `${rule.name}.md`, text, origin: rule.file.path };
}

function exampleDraft({ name, files, fixed, hasPaths, expectation }: Example, rule: Rule): DraftExample {
  const { language } = rule.pattern;
  const { open = "//", close = "" } = languageNamed(language)?.comment ?? {};
  const asBlock = (parts: readonly ExampleFile[]): string =>
    parts
      .map(({ path, source }) =>
        hasPaths ? `${`${open} @filename: ${path} ${close}`.trimEnd()}\n${source.text}` : source.text,
      )
      .reduce((block, part) => `${block}${block.endsWith("\n") ? "" : "\n"}${part}`);
  const after = fixed ?? (expectation.change === "none" && expectation.count !== 0 ? files : undefined);
  return {
    // Without a heading of its own, a block with paths would join the files of the next.
    heading: hasPaths || !/^Sample\b/.test(name) ? escapeMarkdown(name) : undefined,
    tag: files[0]?.path.split(".").at(-1) ?? language,
    code: asBlock(files),
    fixed: after && asBlock(after),
  };
}

function libraryDraft({ source }: Library, index: number): FileDraft {
  const name = parseProgram(source).program?.definitions[0]?.name.text ?? `library-${index + 1}`;
  return {
    fileName: `${name}.grit`,
    text: `${source.text.trimEnd()}\n`,
    origin: source.file.path,
    notes: ["a library"],
  };
}
