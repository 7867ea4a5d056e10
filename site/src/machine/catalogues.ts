import { escapeHtml, escapeMarkdown, markupToMarkdown, plainText } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import { type Addresses, markdownPath, rulePath } from "../addresses.ts";
import type { Guide } from "../pages/guides.ts";
import { listOptions } from "../pages/usage.ts";
import { relinked } from "../prose/links.ts";
import type { RuleCard, RuleGroup } from "../view.ts";

export interface Catalogue {
  readonly title: string;
  readonly addresses: Addresses;
  readonly groups: readonly RuleGroup[];
  readonly guides: readonly Guide[];
  /** By id. */
  readonly rules: ReadonlyMap<string, Rule>;
}

function addressOf({ absolute, href }: Addresses, path: string): string {
  return absolute(path) ?? href(path);
}

function withRules({ rules }: Catalogue, cards: readonly RuleCard[]): { card: RuleCard; rule: Rule }[] {
  return cards.flatMap((card) => {
    const rule = rules.get(card.id);
    return rule ? [{ card, rule }] : [];
  });
}

export function rulesJson(catalogue: Catalogue): string {
  const { title, addresses, groups } = catalogue;
  const cards = groups.flatMap((group) => group.rules);
  const rules = withRules(catalogue, cards).map(({ card, rule }) => ({
    id: rule.id,
    name: rule.name,
    group: rule.group,
    category: rule.category,
    title: rule.title,
    summary: plainText(rule.summary),
    url: addressOf(addresses, rulePath(rule)),
    markdown: addressOf(addresses, markdownPath(rulePath(rule))),
    language: card.language.name,
    kind: rule.kind,
    level: card.isAssist ? "off" : card.level,
    fix: card.fix,
    recommended: card.recommended,
    deprecated: rule.deprecated,
    version: rule.version,
    tags: rule.tags,
    sources: rule.sources,
    paths: rule.paths,
    options: Object.fromEntries(listOptions(rule).map(({ name, ...option }) => [name, option])),
  }));
  return `${JSON.stringify({ version: 1, title, rules }, null, 2)}\n`;
}

/** The index in the form that `llms.txt` prescribes: a title, a quoted summary, and sections of links. */
export function indexMarkdown(catalogue: Catalogue): string {
  const { title, addresses, groups, guides } = catalogue;
  const oneLine = (markdown: string): string => markdown.replace(/\s+/g, " ").trim();
  const item = (label: string, pagePath: string, notes: string): string =>
    oneLine(
      `- [${escapeMarkdown(label)}](${addressOf(addresses, markdownPath(pagePath))})${notes && `: ${notes}`}`,
    );
  const section = (heading: string, items: readonly string[]): string[] =>
    items.length > 0 ? [oneLine(`## ${escapeMarkdown(heading)}`), items.join("\n")] : [];
  // Its links start from the rule's folder, which means nothing here.
  const summaryOf = ({ summary }: Rule): string => markupToMarkdown(relinked(summary, () => undefined));
  const blocks = [
    oneLine(`# ${escapeMarkdown(title)}`),
    "> Lint rules. Each page has a rule's pattern, tested examples with what it reports, and its configuration.",
    ...section(
      "Guides",
      guides.map((guide) => item(guide.title, guide.path, escapeMarkdown(guide.description ?? ""))),
    ),
    ...groups.flatMap((group) =>
      section(
        group.title,
        withRules(catalogue, group.rules).map(({ rule }) =>
          item(rule.kind ? `${rule.id} (${rule.kind})` : rule.id, rulePath(rule), summaryOf(rule)),
        ),
      ),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

export function sitemap(urls: readonly string[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...urls.map((url) => `<url><loc>${escapeHtml(url)}</loc></url>`),
    "</urlset>\n",
  ].join("\n");
}
