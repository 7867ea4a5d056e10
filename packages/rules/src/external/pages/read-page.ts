import type { Diagnostic, Markup, SourceFile } from "@rulemark/diagnostics";
import { MAX_DEPTH } from "../../data/data-node.ts";
import { withUniqueNames } from "../../examples/unique-names.ts";
import { nestedTooDeeply } from "../../problems/data.ts";
import type { Example, SkippedExample } from "../../rule.ts";
import { fixNotOffered, optionsRefused } from "../problems.ts";
import { readConfigBlock } from "./config-blocks.ts";
import { surveySchema } from "./option-schema.ts";
import { readOurMarks } from "./our-marks.ts";
import { listRegions, type PageContext, readBlock } from "./read-block.ts";
import type { Subject } from "./subject.ts";
import { type Page, readSurroundings } from "./surroundings.ts";

export interface PageContent {
  readonly summary?: Markup;
  readonly examples: readonly Example[];
  readonly skippedExamples: readonly SkippedExample[];
  readonly problems: readonly Diagnostic[];
}

const PROMISES_FIX =
  /\bthis rule is (?:automatically |auto-?)fixable(?! (?:using|with|via) (?!.*--fix))|--fix\b.*\bautomatically fix(?:es)? some\b.*\bthis rule|\bthis rule (?:can be|is) (?:automatically |auto-?)fixed|\bthis rule (?:has|provides|offers|supports) an? (?:auto-?|automatic )?fix|^\W*(?:auto-?)?fixable\W*$/i;
const PROMISES_SUGGESTIONS = /\bmanually fixable by\b.*\bsuggestions/i;

/** The examples of a page, by the conventions that its author followed. */
export function readPage(file: SourceFile, subject: Subject): PageContent {
  return readExamples(parsePage(file), subject);
}

/** The first half of reading a page. It needs no subject and gives plain data, so another thread can do the second. */
export function parsePage(file: SourceFile): Page | Diagnostic {
  try {
    return readSurroundings(file);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return nestedTooDeeply("load", file, MAX_DEPTH);
  }
}

export function readExamples(page: Page | Diagnostic, subject: Subject): PageContent {
  if ("category" in page) return { examples: [], skippedExamples: [], problems: [page] };
  const schema = subject.options && surveySchema(subject.options);
  const problems = page.outline.problems.map((problem): Diagnostic => ({ ...problem, severity: "warn" }));
  const hasOwnLanguage = page.blocks.some(
    (placed) => subject.isOwnLanguage(placed.block.tag?.name) && listRegions(placed, subject).length > 0,
  );
  const context: PageContext = { page, subject, schema, hasOwnLanguage, configs: [], chosen: [], problems };
  const hasContainers = page.blocks.some(({ enclosure }) => enclosure?.words.startsWith(":::"));
  const examples: Example[] = [];
  const skippedExamples: SkippedExample[] = [];

  for (const placed of page.blocks) {
    const ours = readOurMarks(placed, problems);
    if (ours.isIgnored) continue;
    const last = examples.at(-1);
    if (ours.isFixed) {
      const { source, span } = placed.block;
      if (last?.files[0])
        examples[examples.length - 1] = {
          ...last,
          fixed: [{ path: last.files[0].path, source, block: span }],
        };
      continue;
    }
    const config = schema && !ours.expectation ? readConfigBlock(placed, subject.name, schema) : undefined;
    if (config) context.configs.push(config);
    if (config?.refusal) problems.push(optionsRefused(placed.block.opening, subject.name, config.refusal));
    if (config || (hasContainers && !placed.enclosure && !ours.expectation)) continue;
    for (const read of readBlock(placed, ours, context))
      if ("reason" in read) skippedExamples.push(read);
      else examples.push(read);
  }
  problems.push(...checkPromises(page, subject));
  return {
    summary: page.outline.firstParagraph,
    examples: withUniqueNames(examples),
    skippedExamples,
    problems,
  };
}

function checkPromises({ file, outline }: Page, { name, hasFix, hasSuggestions }: Subject): Diagnostic[] {
  const find = (promise: RegExp): Diagnostic["location"] => {
    const saysIt = (line: string): boolean =>
      promise.test(line) && !/\b(?:not|never|no longer)\b|n't\b/i.test(line);
    const found = outline.prose.find(({ text }) =>
      text
        .replace(/\s+/g, " ")
        .split(/(?<=\.) /)
        .some(saysIt),
    );
    return found && { file, span: found.span };
  };
  const [fix, suggestions] = [!hasFix && find(PROMISES_FIX), !hasSuggestions && find(PROMISES_SUGGESTIONS)];
  return [
    ...(fix ? [fixNotOffered(fix, name, "a fix")] : []),
    ...(suggestions ? [fixNotOffered(suggestions, name, "suggestions")] : []),
  ];
}
