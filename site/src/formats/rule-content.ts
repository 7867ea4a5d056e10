import { type Markup, plainText } from "@rulemark/diagnostics";
import type { RuleResult } from "@rulemark/doctest";
import type { MessageTemplate, Rule } from "@rulemark/rules";
import { parseGfm } from "@rulemark/rules/markdown";
import type { RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import type { SiteDraft } from "../draft.ts";
import type { Block } from "../pages/blocks.ts";
import { ruleDocument } from "../pages/rule-document.ts";
import { configurationBlock, suppressionBlock } from "../pages/usage.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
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

/** What the rule reports and why, its examples, how to configure it, and last its pattern. */
export function ruleContent(result: RuleResult, card: RuleCard, context: PageContext): PageContent {
  const { rule } = result;
  const { writer, resolveLink, resolveProseLink } = context;
  const inline = (markdown: string): Phrase[] => plainPhrases(parseGfm(markdown).children, resolveProseLink);
  const document = ruleDocument(result, false);
  const examples = new ExampleSections(writer, result.examples, resolveLink);
  const isPattern = ({ role }: Block): boolean => role === "pattern";
  const patterns: Block[] = [];
  const prose = plainProse(document.tree.children, {
    writer,
    resolveLink: resolveProseLink,
    showCode(node) {
      const blocks = document.blocksOf(node);
      patterns.push(...blocks.filter(isPattern));
      return blocks.filter((block) => !isPattern(block)).flatMap((block) => examples.show(block));
    },
  });
  const summaryLength = prose[0]?.type === "paragraph" ? 1 : 0;
  const deprecation = (reason: string): RootContent[] =>
    writer.dialect.writeAlert("warning", [
      paragraph(strong("Deprecated."), " ", ...inline(reason || "Do not adopt this rule.")),
    ]);
  return {
    title: document.title ? plainPhrases(document.title.children, resolveLink) : [rule.title],
    body: [
      paragraph(...separated([[codeSpan(rule.id)], ...listFacts(card).map((fact) => [fact])], " · ")),
      ...(rule.deprecated === undefined ? [] : deprecation(rule.deprecated)),
      ...prose.slice(0, summaryLength),
      ...reasons(rule, textOf(prose.filter(({ type }) => type === "paragraph")), resolveLink),
      ...prose.slice(summaryLength),
      ...optionsSection(rule, writer, inline),
      ...usageSection(rule, card, writer),
      writer.heading(1, ["About this rule"]),
      aboutList(result, context),
      ...patterns.flatMap(({ text, tag }) => writer.fold("Pattern", [writer.code({ text, language: tag })])),
    ],
  };
}

export function listFacts({ level, fix, recommended, language }: RuleCard): string[] {
  return [level, ...(fix ? [`${fix} fix`] : []), ...(recommended ? ["recommended"] : []), language.title];
}

function reasons({ why, help }: Rule, prose: string, resolveLink: LinkResolver): RootContent[] {
  const labelled = [
    ["Why:", why],
    ["What to do:", help],
  ] as const;
  return labelled.flatMap(([label, template]) => {
    const markup = template && relinked(withVariableNames(template), resolveLink);
    if (!markup || prose.includes(plainText(markup).replaceAll("`", ""))) return [];
    return [paragraph(strong(label), " ", ...markupNodes(markup))];
  });
}

function withVariableNames(template: MessageTemplate): Markup {
  return template.map(({ pieces, ...style }) => ({
    ...style,
    text: pieces.map((piece) => (typeof piece === "string" ? piece : `<${piece.variable}>`)).join(""),
  }));
}

/** A list, since a table of four columns would scroll sideways on a phone. */
function optionsSection(
  { options }: Rule,
  writer: PageWriter,
  inline: (markdown: string) => Phrase[],
): RootContent[] {
  const items = Object.entries(options).map(([name, option]): Phrase[] => [
    strong(codeSpan(name)),
    ` (${option.type}`,
    ...(option.default === undefined ? [] : [", by default ", codeSpan(JSON.stringify(option.default))]),
    ")",
    ...(option.description ? [": ", ...inline(option.description)] : []),
  ]);
  return items.length > 0 ? [writer.heading(1, ["Options"]), bulletList(items)] : [];
}

function usageSection(rule: Rule, card: RuleCard, writer: PageWriter): RootContent[] {
  const suppression = suppressionBlock(rule);
  return [
    writer.heading(1, ["Configuration"]),
    ...showBlock(configurationBlock(rule, card), writer),
    ...(suppression ? [paragraph("To silence it on the next line:"), ...showBlock(suppression, writer)] : []),
  ];
}

function aboutList({ rule, tool }: RuleResult, { draft }: PageContext): RootContent {
  const { category, version, paths, tags, sources, pack, file } = rule;
  const sourceUrl = pack === undefined ? draft.repository?.linkTo(file.path) : undefined;
  const facts: Record<string, readonly Phrase[]> = {
    Category: [codeSpan(category)],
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
