import { type Diagnostic, isError } from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import type { Block, Prose } from "../markdown/outline.ts";
import { hasMark } from "../markdown/pattern-blocks.ts";
import { noOptionsBlock, strayFixed } from "../problems/examples.ts";
import { conflictingCounts } from "../problems/line-comments.ts";
import type { ExampleFile, Rule } from "../rule.ts";
import type { StatedVerdict } from "../verdicts/read-verdicts.ts";
import { type BlockFiles, examplePath, splitFiles } from "./example-files.ts";
import { countOf } from "./expectations.ts";
import { asOutputOf, type GritReading } from "./grit-style.ts";
import { takeLineComments } from "./line-comments.ts";
import { classifyBlock, isInLanguage, locateWord, type Marks } from "./marks.ts";
import { readOptionsBlock, type SettingAt } from "./options-block.ts";

export interface ExampleContext {
  readonly rule: Rule;
  /** False when the frontmatter has errors, which may have cost the rule an option. */
  readonly hasReliableOptions: boolean;
  readonly language: LanguageDescription;
  /** Set when the file is in Grit's style. */
  readonly gritReading?: GritReading;
  /** What the page's words below the pattern say of the code at a place. */
  verdictAt(part: Block | Prose): StatedVerdict | undefined;
  readonly problems: Diagnostic[];
}

export interface CodeBlock extends BlockFiles {
  readonly block: Block;
  readonly marks: Marks;
}

/** One block of code, or the `file=` blocks of one project, with what their `fixed` blocks show. */
export interface Case {
  readonly blocks: [CodeBlock, ...CodeBlock[]];
  readonly fixed: ExampleFile[];
  setting?: SettingAt;
  /** It is not run, and a problem says why. */
  isBroken: boolean;
}

export function collectCases(blocks: readonly Block[], context: ExampleContext): Case[] {
  const { problems } = context;
  const cases: Case[] = [];
  let options: { readonly setting?: SettingAt } | undefined;
  let project: Case | undefined;
  /** What a `fixed` block would belong to. */
  let latest: { readonly owner: Case; readonly code: CodeBlock } | "ignored" | undefined;

  for (const block of blocks) {
    const problemsBefore = problems.length;
    const hasError = (): boolean => problems.slice(problemsBefore).some(isError);
    const { role, marks } = classifyBlock(block, context.language, problems);
    if (role === "prose") {
      // A `fixed` block reaches past an ignored command or the like, to an example that still lacks one.
      const isPassed =
        typeof latest === "object" &&
        latest.owner.fixed.length === 0 &&
        !isInLanguage(block, context.language);
      if (hasMark(block, "ignore") && !isPassed) latest = "ignored";
      continue;
    }
    if (role === "options") {
      const isReadable = context.hasReliableOptions && !hasError();
      options = { setting: isReadable ? readOptionsBlock(block, context.rule, problems) : undefined };
      project = undefined;
      continue;
    }
    const code = readCode(block, marks, context);
    if (role === "fixed") {
      if (latest === "ignored") continue;
      if (!latest || !addFixed(latest.owner, asOutputOf(latest.code, code)))
        problems.push(strayFixed(block.opening));
      if (latest && hasError()) latest.owner.isBroken = true;
      continue;
    }
    const joined = project && marks.has("file") && belongsTo(project, code) ? project : undefined;
    const owner = joined ?? { blocks: [code], fixed: [], isBroken: false };
    if (joined) joined.blocks.push(code);
    else cases.push(owner);
    if (marks.has("file")) project = owner;
    const useOptions = marks.get("use_options");
    if (useOptions) {
      if (!options) problems.push(noOptionsBlock(locateWord(block, useOptions)));
      owner.setting = options?.setting;
    }
    owner.isBroken ||= hasError() || (useOptions !== undefined && !owner.setting);
    latest = { owner, code };
  }
  return cases;
}

/** A project has each path once, so a path that comes again starts the next project. */
function belongsTo({ blocks }: Case, { block, files }: CodeBlock): boolean {
  return block.heading === blocks[0].block.heading && !blocks.some((other) => sharePath(other.files, files));
}

function addFixed({ fixed }: Case, files: readonly ExampleFile[]): boolean {
  if (sharePath(fixed, files)) return false;
  for (const file of files) fixed.push(file);
  return true;
}

function sharePath(some: readonly ExampleFile[], others: readonly ExampleFile[]): boolean {
  return some.some(({ path }) => others.some((other) => other.path === path));
}

function readCode(block: Block, marks: Marks, { language, problems }: ExampleContext): CodeBlock {
  const mark = marks.get("file") ?? block.path;
  const given = mark && examplePath(mark.value ?? "", locateWord(block, mark), problems);
  const path = given ?? `example.${language.fenceTags[block.tag?.name ?? ""] ?? language.extensions[0]}`;
  const split = splitFiles({ path, source: block.source, block: block.span }, language, problems);
  const files = split.files.map((file) => takeLineComments(file, language, problems));
  const counted = marks.get("expect_diagnostic");
  const [marked, commented] = [countOf({ marks, files: [] }), countOf({ marks: new Map(), files })];
  if (counted && marked !== undefined && commented !== undefined && marked !== commented)
    problems.push(conflictingCounts(locateWord(block, counted), marked, commented));
  return { block, marks, files, hasPaths: split.hasPaths || given !== undefined };
}
