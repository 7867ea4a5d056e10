import type { RuleResult } from "@rulemark/doctest";
import type { Rule } from "@rulemark/rules";
import type { RootContent, TableRow } from "mdast";
import type { SiteDraft } from "../draft.ts";
import { configurationBlock, describeConfiguration, findFurtherUsage, listOptions } from "../pages/usage.ts";
import type { Document } from "../prose/document.ts";
import { locateRule } from "../prose/links.ts";
import type { RulePage } from "../view.ts";
import { blockNodes, documentMarkdown, text } from "./document-markdown.ts";

export function ruleMarkdown(
  result: RuleResult,
  page: RulePage,
  document: Document,
  draft: SiteDraft,
): string {
  const { rule } = result;
  const further = findFurtherUsage(result);
  const after = [
    ...optionsSection(rule),
    heading("Configuration"),
    ...(page.card.isAssist
      ? [{ type: "paragraph" as const, children: [text(`To ${describeConfiguration(rule, page.card)}:`)] }]
      : []),
    ...blockNodes(configurationBlock(rule, page.card)),
    ...(further ? blockNodes({ ...further.block, title: further.purpose }) : []),
  ];
  const origin = locateRule(rule);
  return documentMarkdown(rule.title, document, draft, origin, { before: [factList(rule, page)], after });
}

function heading(title: string): RootContent {
  return { type: "heading", depth: 2, children: [text(title)] };
}

function factList(rule: Rule, { card, tool, category }: RulePage): RootContent {
  const facts = {
    Deprecated: rule.deprecated,
    ...(card.isAssist ? { Kind: "assist" } : { Category: category, Level: card.level }),
    Fix: card.fix ?? "none",
    Language: card.language.title,
    Recommended: !card.isAssist && (card.recommended ? "yes" : "no"),
    Since: rule.version,
    "Runs on": tool,
    "Only in": rule.paths.include.join(", "),
    "Not in": rule.paths.exclude.join(", "),
    Tags: rule.tags.join(", "),
    Sources: rule.sources.join(", "),
  };
  return {
    type: "list",
    spread: false,
    children: Object.entries(facts)
      .filter(([, value]) => value)
      .map(([label, value]) => ({
        type: "listItem",
        children: [{ type: "paragraph", children: [text(`${label}: ${value}`)] }],
      })),
  };
}

function optionsSection(rule: Rule): RootContent[] {
  const row = (...cells: string[]): TableRow => ({
    type: "tableRow",
    children: cells.map((cell) => ({ type: "tableCell", children: [text(cell)] })),
  });
  const rows = listOptions(rule).map((option) =>
    row(option.name, option.type, JSON.stringify(option.default) ?? "none", option.description ?? ""),
  );
  if (rows.length === 0) return [];
  return [
    heading("Options"),
    { type: "table", children: [row("Option", "Type", "Default", "Description"), ...rows] },
  ];
}
