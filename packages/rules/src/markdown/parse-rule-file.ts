import { isError, type SourceFile } from "@rulemark/diagnostics";
import { entryOf, MAX_DEPTH } from "../data/data-node.ts";
import { readYaml } from "../data/read-yaml.ts";
import type { Reader } from "../data/reader.ts";
import {
  buildRule,
  emptyRuleFile,
  identify,
  type RuleFile,
  type RuleFileSettings,
  stemOf,
} from "../definition/build-rule.ts";
import { factsOf, readFrontmatter } from "../definition/frontmatter.ts";
import { checkLooseness } from "../definition/looseness.ts";
import { addRule, BLOCK_READERS, joinFacts, resolvePattern, withOwnLanguage } from "../definition/pattern.ts";
import type { ExampleContext } from "../examples/cases.ts";
import { isInGritStyle } from "../examples/headings.ts";
import { reportEmptyHeadings, reportHiddenCode } from "../examples/hidden-code.ts";
import { readExamples } from "../examples/read-examples.ts";
import { reportBlocksAbove } from "../examples/unrun-blocks.ts";
import { isAssist } from "../is-assist.ts";
import { nestedTooDeeply } from "../problems/data.ts";
import { markOnPattern } from "../problems/examples.ts";
import { noPattern } from "../problems/rule-file.ts";
import { isFirmVerdict, readVerdicts } from "../verdicts/read-verdicts.ts";
import { type Block, type Heading, type Outline, readOutline } from "./outline.ts";
import { PATTERN_KINDS, type Section, splitIntoSections } from "./pattern-blocks.ts";

/** The rules of one Markdown file. Whatever is wrong with it is among the result's problems. */
export function parseRuleFile(file: SourceFile, settings: RuleFileSettings = {}): RuleFile {
  try {
    const result = readRules(file, readOutline(file), settings);
    result.problems.sort((a, b) => (a.location?.span?.start ?? 0) - (b.location?.span?.start ?? 0));
    return result;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const broken = [identify(stemOf(file.path), settings.group, file.path)];
    return { ...emptyRuleFile([nestedTooDeeply("load", file, MAX_DEPTH)]), broken };
  }
}

function readRules(file: SourceFile, outline: Outline, settings: RuleFileSettings): RuleFile {
  const result = emptyRuleFile([...outline.problems]);
  const sections = splitIntoSections(outline.blocks);
  if (sections.length === 0 && outline.problems.length === 0) {
    const [first] = outline.blocks;
    const tags = PATTERN_KINDS.flatMap(({ tags, mark }) => (mark ? [] : tags));
    return emptyRuleFile([noPattern(first?.opening ?? { file }, first?.tag?.name ?? "", tags)]);
  }

  const reader: Reader = { area: "load", unknownKeys: "warn", problems: result.problems };
  const data = outline.frontmatter && readYaml(outline.frontmatter, reader);
  const keys = data ? readFrontmatter(data, reader) : {};
  const baseName = keys.name ?? stemOf(file.path);
  const group = keys.group ?? settings.group;
  if (outline.problems.length > 0) return { ...result, broken: [identify(baseName, group, file.path)] };
  const isBroken = result.problems.some(isError);
  const facts = factsOf(keys);
  // An assist has no valid or invalid code to put under such headings, so their absence says nothing.
  const isGritStyle = !isAssist(keys) && isInGritStyle(outline);
  const verdicts = readVerdicts(outline);
  reportBlocksAbove(
    outline.blocks.slice(0, outline.blocks.indexOf(sections[0]?.pattern as Block)),
    (block) => isFirmVerdict(verdicts.get(block)?.statement),
    result.problems,
  );
  reportMarksOnPatterns(sections, result);

  const headings = sections.map((section, index) => ownHeading(section, sections[index - 1]));
  const starts = sections.map(({ pattern }, index) =>
    index === 0 ? 0 : (headings[index] ?? pattern).span.start,
  );
  for (const [index, section] of sections.entries()) {
    const pageName = index === 0 ? baseName : `${baseName}-${index}`;
    const { source, tag } = section.pattern;
    const target = section.kind.inspect(source.text, tag?.name ?? "", keys.engine);
    const readBlock = BLOCK_READERS[target.engine];
    const stated = readBlock?.(source, result.problems);
    const name = (keys.name === undefined && stated?.name) || pageName;
    const identity = identify(name, group, file.path);
    if (readBlock && !stated) {
      result.broken.push(identity);
      continue;
    }
    const resolved = stated
      ? withOwnLanguage(source, target, stated.language)
      : resolvePattern(source, target, identity, result);
    if (!resolved) continue;
    const rule = buildRule(resolved.pattern, {
      ...facts,
      ...(stated && joinFacts(stated, facts)),
      name,
      group,
      title: headings[index]?.text ?? facts.title ?? outline.headings[0]?.text,
      summary: facts.summary ?? outline.firstParagraph,
      span: { start: starts[index] ?? 0, end: starts[index + 1] ?? file.text.length },
    });
    const context: ExampleContext = {
      rule,
      hasReliableOptions: !isBroken,
      language: resolved.language,
      gritReading: isGritStyle ? (settings.unmarked ?? "documented") : undefined,
      verdictAt(part) {
        const stated = verdicts.get(part);
        return stated && stated.statement.span.start > section.pattern.span.start ? stated : undefined;
      },
      problems: result.problems,
    };
    const examples = readExamples(section, context);
    const prose = outline.prose.filter(
      ({ span }) => span.start >= rule.span.start && span.start < rule.span.end,
    );
    reportHiddenCode(prose, section.blocks, context);
    reportEmptyHeadings(outline, rule, result.problems);
    const conflicts = checkLooseness(rule, data && entryOf(data, "match")?.value.location);
    result.problems.push(...conflicts);
    addRule({ ...rule, examples }, isBroken || conflicts.length > 0, result);
  }
  return result;
}

/** The heading that introduces a further pattern, if nothing of the rule before stands under it. */
function ownHeading({ pattern: { heading } }: Section, before: Section | undefined): Heading | undefined {
  return before && heading !== (before.blocks.at(-1) ?? before.pattern).heading ? heading : undefined;
}

function reportMarksOnPatterns(sections: readonly Section[], { problems }: RuleFile): void {
  for (const { kind, pattern } of sections)
    for (const { name, start, end } of pattern.marks)
      if (name !== kind.mark)
        problems.push(markOnPattern({ file: pattern.source.file, span: { start, end } }, name));
}
