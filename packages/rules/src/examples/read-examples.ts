import { readsPath } from "../definition/language.ts";
import { engineCan } from "../engines/capabilities.ts";
import type { Section } from "../markdown/pattern-blocks.ts";
import { fragmentNotRead, noFileInLanguage } from "../problems/examples.ts";
import { unmarkedFix } from "../problems/unrun.ts";
import type { Example, ExampleFile } from "../rule.ts";
import { type Case, type CodeBlock, collectCases, type ExampleContext } from "./cases.ts";
import type { BlockFiles } from "./example-files.ts";
import {
  countOf,
  findStatement,
  type Judged,
  mayRewrite,
  statedExpectation,
  withStatement,
} from "./expectations.ts";
import { judgeGritCase } from "./grit-style.ts";
import { endsPair, namingHeading } from "./headings.ts";
import { withUniqueNames } from "./unique-names.ts";
import { reportForeignBlocks } from "./unrun-blocks.ts";

export function readExamples(section: Section, context: ExampleContext): Example[] {
  const { gritReading } = context;
  const cases = collectCases(section.blocks, context);
  reportForeignBlocks(section.blocks, cases, context);
  const examples: Example[] = [];
  for (let at = 0; at < cases.length; at++) {
    const input = cases[at] as Case;
    const stated = statedExpectation(input);
    let judged: Judged = {
      expectation: stated ?? { count: 0, basis: "unmarked" },
      fixed: input.fixed.length > 0 ? input.fixed : undefined,
      isFixedPartial: input.fixed.length > 0 && input.blocks.length > 1,
    };
    let output: Case | undefined;
    if (!stated && gritReading) {
      const next = cases[at + 1];
      output = next && isOutput(input, next, section, context) ? next : undefined;
      if (output) at++;
      if (output?.isBroken) continue;
      judged = judgeGritCase(filesOf(input), output && filesOf(output), gritReading);
    }
    if (input.isBroken || !hasFileInLanguage(input, context)) continue;
    const fragment = input.blocks.find(({ marks }) => marks.has("fragment"));
    if (fragment && !engineCan(context.rule.pattern, "read-fragments")) {
      context.problems.push(fragmentNotRead(fragment.block.opening));
      continue;
    }
    if (!output && stated?.basis !== "mark") reportUnmarkedFix(input, examples.at(-1), context);
    examples.push({
      ...describe(input, section),
      ...(fragment && { isFragment: true }),
      ...withStatement(judged, input, output !== undefined, context),
    });
  }
  return withUniqueNames(examples);
}

function isOutput(input: Case, next: Case, section: Section, context: ExampleContext): boolean {
  if (statedExpectation(next) || !arePaired(input, next, section)) return false;
  // Without a fix, two different blocks could never pass as a pair, so the page's words can have their way.
  const areStated = [input, next].every((one) => findStatement(one, context)?.isHint === false);
  const [before, after] = [input, next].map(({ blocks }) => blocks[0].block.source.text.trim());
  return !areStated || before === after || mayRewrite(context.rule.pattern);
}

function reportUnmarkedFix(
  { blocks: [{ block }] }: Case,
  previous: Example | undefined,
  context: ExampleContext,
): void {
  const stated = context.verdictAt(block);
  const lacksFix = previous !== undefined && previous.expectation.count !== 0 && !previous.fixed;
  if (
    stated?.statement.verdict === "fixed" &&
    stated.isDirect &&
    lacksFix &&
    mayRewrite(context.rule.pattern)
  )
    context.problems.push(unmarkedFix(block.opening, stated.statement));
}

function arePaired(input: Case, output: Case, { pattern }: Section): boolean {
  const above = input.blocks[0].block.heading;
  for (let heading = output.blocks[0].block.heading; heading && heading !== above; heading = heading.previous)
    if (endsPair(heading, pattern.heading)) return false;
  return true;
}

function filesOf({ blocks }: Case): BlockFiles {
  const counted = (code: CodeBlock): readonly ExampleFile[] => {
    // The mark of a block that is split into files counts for them all.
    const count = code.files.length === 1 ? countOf(code) : undefined;
    if (count !== undefined) return code.files.map((file) => ({ ...file, count }));
    const isCommented = code.files.some(({ lines }) => lines);
    return isCommented ? code.files.map((file) => ({ lines: [], ...file })) : code.files;
  };
  return { files: blocks.flatMap(counted), hasPaths: blocks[0].hasPaths };
}

function hasFileInLanguage(input: Case, { language, problems, rule }: ExampleContext): boolean {
  const isSeen = ({ path }: ExampleFile): boolean => readsPath(rule.pattern, path);
  if (!input.blocks[0].hasPaths || input.blocks.some(({ files }) => files.some(isSeen))) return true;
  problems.push(noFileInLanguage(input.blocks[0].block.opening, language));
  return false;
}

function describe(input: Case, { pattern }: Section): Omit<Example, "expectation" | "fixed"> {
  const [first] = input.blocks;
  const heading = namingHeading(first.block.heading);
  const reporting = input.blocks.find((code) => countOf(code) !== undefined) ?? first;
  const hosts = input.blocks.flatMap(({ marks }) => marks.get("differs_on")?.value?.toLowerCase() ?? []);
  return {
    name: heading && heading.span.start > pattern.span.start ? heading.text : "Example",
    location: first.block.opening,
    ...filesOf(input),
    ...input.setting?.(reporting.files[0]?.path ?? ""),
    differsOn: [...new Set(hosts)],
  };
}
