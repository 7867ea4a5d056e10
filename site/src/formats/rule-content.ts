import type { RuleResult } from "@rulemark/doctest";
import { isAssist, type Rule } from "@rulemark/rules";
import { parseGfm } from "@rulemark/rules/markdown";
import type { RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import type { SiteDraft } from "../draft.ts";
import { isStatedIn, listAdvice } from "../pages/advice.ts";
import type { Block } from "../pages/blocks.ts";
import { countItems, findMovablePattern, listFences, measureOpening } from "../pages/page-layout.ts";
import { ruleDocument } from "../pages/rule-document.ts";
import {
  configurationBlock,
  describeConfiguration,
  findFurtherUsage,
  listOptions,
  nameForReaders,
} from "../pages/usage.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
import { isTitledById } from "../theme-contract.ts";
import type { RuleCard } from "../view.ts";
import { ExampleSections, showBlock } from "./example-section.ts";
import {
  bulletList,
  codeSpan,
  link,
  markupNodes,
  type Phrase,
  paragraph,
  separated,
  small,
  strong,
} from "./nodes.ts";
import type { PageWriter } from "./page-writer.ts";
import { plainPhrases, plainProse } from "./plain-prose.ts";

export interface PageContent {
  readonly title: readonly Phrase[];
  readonly body: readonly RootContent[];
}

export interface PageContext {
  readonly draft: SiteDraft;
  readonly writer: PageWriter;
  /** Reports the links that lead nowhere. */
  readonly resolveProseLink: LinkResolver;
  /** For wording that is repeated, or that comes from the frontmatter. */
  readonly resolveLink: LinkResolver;
}

/** After more characters of prose than this, the first wrong example is too far down, and is shown at the top too. */
const MAX_PROSE_ABOVE_EXAMPLE = 700;
const MIN_PROSE_BETWEEN_COPIES = 300;
/** An item takes a line, however short it is. */
const LENGTH_OF_LIST_ITEM = 40;

/** What the rule reports and why, its examples, how to configure it, and last its pattern. */
export function ruleContent(result: RuleResult, card: RuleCard, context: PageContext): PageContent {
  const { rule } = result;
  const { writer, resolveLink, resolveProseLink } = context;
  const inline = (markdown: string): Phrase[] => plainPhrases(parseGfm(markdown).children, resolveProseLink);
  const document = ruleDocument(result, false);
  const fences = listFences(document);
  const blocksByNode = new Map(fences.map(({ node, blocks }) => [node, blocks]));
  const examples = new ExampleSections(writer, [...blocksByNode.values()].flat(), resolveLink);
  const showPattern = ({ text, tag }: Block): RootContent[] =>
    writer.fold("Pattern", [writer.code({ text, language: tag })]);
  const pattern = findMovablePattern(fences, document);
  const nodes = document.tree.children.filter((node) => node !== pattern?.node);

  const isReported = ({ diagnostics = [] }: Block): boolean => diagnostics.length > 0;
  const home = fences.find(({ blocks }) => blocks.some(isReported));
  const wrong = home?.blocks.find(isReported);
  const above = home ? nodes.slice(0, nodes.indexOf(home.node)) : [];
  const advice = listAdvice(rule, relinked(wrong?.diagnostics?.[0], resolveLink), resolveLink).filter(
    ({ text }) => !isStatedIn(nodes, text),
  );
  const opening = measureOpening(
    nodes,
    advice.some(({ label }) => label === "Why"),
  );
  const isFarDown =
    measureProse(above) > MAX_PROSE_ABOVE_EXAMPLE &&
    measureProse(above.slice(opening)) > MIN_PROSE_BETWEEN_COPIES;
  const lead = [
    ...advice.map(({ label, text }) => paragraph(strong(`${label}:`), " ", ...markupNodes(text))),
    ...(wrong && isFarDown ? examples.showInBrief(wrong) : []),
  ];
  const leadNode: RootContent = { type: "code", value: "" };
  const prose = plainProse(nodes.toSpliced(opening, 0, leadNode), {
    writer,
    resolveLink: resolveProseLink,
    showCode: (node) =>
      node === leadNode
        ? lead
        : (blocksByNode.get(node) ?? []).flatMap((block) =>
            block.role === "pattern" ? showPattern(block) : examples.show(block),
          ),
  });
  const deprecation = (reason: string): RootContent[] =>
    writer.dialect.writeAlert("warning", [
      paragraph(strong("Deprecated."), " ", ...inline(reason || "Do not adopt this rule.")),
    ]);
  return {
    title: document.title ? plainPhrases(document.title.children, resolveLink) : [rule.title],
    body: [
      paragraph(
        ...small(...(isTitledById(rule) ? [] : [codeSpan(rule.id), " · "]), listFacts(card).join(" · ")),
      ),
      ...(rule.deprecated === undefined ? [] : deprecation(rule.deprecated)),
      ...prose,
      ...optionsSection(rule, writer, inline),
      ...usageSection(result, card, writer),
      writer.heading(1, ["About this rule"]),
      aboutList(result, context),
      ...(pattern?.blocks.flatMap(showPattern) ?? []),
    ],
  };
}

function measureProse(nodes: readonly RootContent[]): number {
  return nodes.reduce((sum, node) => sum + textOf(node).length + countItems(node) * LENGTH_OF_LIST_ITEM, 0);
}

export function listFacts({ level, fix, recommended, language }: RuleCard): string[] {
  return [level, ...(fix ? [`${fix} fix`] : []), ...(recommended ? ["recommended"] : []), language.title];
}

/** A list, since a table of four columns would scroll sideways on a phone. */
function optionsSection(
  rule: Rule,
  writer: PageWriter,
  inline: (markdown: string) => Phrase[],
): RootContent[] {
  const items = listOptions(rule).map((option): Phrase[] => [
    strong(codeSpan(option.name)),
    " (",
    codeSpan(option.type),
    ...(option.default === undefined ? [] : [", by default ", codeSpan(JSON.stringify(option.default))]),
    ")",
    ...(option.description ? [": ", ...inline(option.description)] : []),
  ]);
  const title = writer.hasHeading("options") ? "Option reference" : "Options";
  return items.length > 0 ? [writer.heading(1, [title]), bulletList(items)] : [];
}

function usageSection(result: RuleResult, card: RuleCard, writer: PageWriter): RootContent[] {
  const { rule } = result;
  // Our own configuration and comment do nothing for a rule that only its own linter runs.
  if (rule.external && !rule.external.setup && !rule.external.isInRuleFolder) return [];
  const { title, ...configuration } = configurationBlock(rule, card);
  const further = findFurtherUsage(result);
  return [
    writer.heading(1, ["Configuration"]),
    paragraph(`To ${describeConfiguration(rule, card)}`, ...(title ? [", in ", codeSpan(title)] : []), ":"),
    ...showBlock(configuration, writer),
    ...(further ? [paragraph(`${further.purpose}:`), ...showBlock(further.block, writer)] : []),
  ];
}

function aboutList({ rule, tool }: RuleResult, { draft }: PageContext): RootContent {
  const { version, paths, tags, sources, pack, file } = rule;
  const sourceUrl = pack === undefined ? draft.repository?.linkTo(file.path) : undefined;
  const facts: Record<string, readonly Phrase[]> = {
    Category: isAssist(rule) ? [] : [codeSpan(nameForReaders(rule))],
    "Runs on": [tool ?? ""],
    Since: [version ?? ""],
    "Only in": paths.include.map(codeSpan),
    "Not in": paths.exclude.map(codeSpan),
    Tags: tags,
    "Based on": sources.map((source) => (/^https?:\/\/\S+$/i.test(source) ? link(source, source) : source)),
    Source: [sourceUrl ? link(sourceUrl, codeSpan(file.path)) : codeSpan(pack ?? file.path)],
  };
  return bulletList(
    Object.entries(facts).flatMap(([label, values]) => {
      const parts = separated(
        values.map((value) => [value]),
        ", ",
      );
      return parts.length > 0 ? [[`${label}: `, ...parts]] : [];
    }),
  );
}
