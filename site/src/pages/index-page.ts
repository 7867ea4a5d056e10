import type { Rule } from "@rulemark/rules";
import { Outline } from "../prose/outline.ts";
import type { IndexPage, RuleCard, RuleGroup } from "../view.ts";

const LEVELS = ["error", "warn", "info", "hint", "off", "assist"];

/** Rules without a group come first, and the nursery last. */
export function groupCards(rules: readonly { readonly rule: Rule; readonly card: RuleCard }[]): RuleGroup[] {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const cards = new Map<string, RuleCard[]>();
  for (const { rule, card } of rules) {
    const { group = "" } = rule;
    if (!cards.get(group)?.push(card)) cards.set(group, [card]);
  }
  const outline = new Outline();
  return [...cards]
    .sort(([a], [b]) => Number(a === "nursery") - Number(b === "nursery") || compare(a, b))
    .map(([group, members]) => {
      const title =
        group.replace(/^./u, (initial) => initial.toUpperCase()) || (cards.size === 1 ? "Rules" : "General");
      return {
        title,
        slug: outline.add(2, title).slug,
        rules: members.sort((a, b) => compare(a.name, b.name)),
      };
    });
}

export function indexPage(
  title: string,
  groups: readonly RuleGroup[],
  problemsHtml: readonly string[],
): IndexPage {
  const cards = groups.flatMap(({ rules }) => rules);
  const languages = new Map(cards.map(({ language }) => [language.name, language]));
  return {
    kind: "index",
    title,
    groups,
    problemsHtml,
    languages: [...languages.values()].sort((a, b) => (a.title < b.title ? -1 : 1)),
    levels: LEVELS.filter((level) => cards.some((card) => card.level === level)),
    tags: [...new Set(cards.flatMap(({ tags }) => tags))].sort(),
  };
}
