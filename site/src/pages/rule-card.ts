import { isError, markupToHtml } from "@rulemark/diagnostics";
import { hasPassed, type RuleResult } from "@rulemark/doctest";
import { isAssist } from "@rulemark/rules";
import { rulePath } from "../addresses.ts";
import type { SiteDraft } from "../draft.ts";
import { linkResolver, locateRule, relinked } from "../prose/links.ts";
import type { RuleCard } from "../view.ts";
import { markUpSummary } from "./summary.ts";
import { findLanguage } from "./usage.ts";

export function ruleCard(result: RuleResult, draft: SiteDraft): RuleCard {
  const { rule, examples, problems, severity } = result;
  const { id, name, title, tags, recommended, deprecated } = rule;
  const language = findLanguage(rule);
  return {
    id,
    name,
    title,
    tags,
    recommended: recommended && !isAssist(rule),
    isAssist: isAssist(rule),
    deprecated,
    href: draft.addresses.href(rulePath(rule)),
    summaryHtml: summaryHtml(result, draft),
    language: { name: language.name, title: language.title },
    // A `register_diagnostic` call may beat the frontmatter, and only a run shows that.
    level: rule.kind ?? (rule.level === "off" ? "off" : (reportedSeverity(result) ?? severity)),
    fix: fixSafety(result),
    isNursery: rule.group === "nursery",
    isFailing: problems.some(isError) || !examples.every(hasPassed),
  };
}

function reportedSeverity({ examples }: RuleResult): string | undefined {
  const unconfigured = examples.filter(({ example }) => example.level === undefined);
  const severities = new Set(
    unconfigured.flatMap(({ diagnostics }) => diagnostics.map(({ severity }) => severity)),
  );
  return severities.size === 1 ? [...severities][0] : undefined;
}

function fixSafety({ rule, examples, hasFix }: RuleResult): RuleCard["fix"] {
  const fixes = examples.flatMap(({ diagnostics }) => diagnostics.flatMap(({ fix }) => fix ?? []));
  if (fixes.length === 0) return hasFix ? rule.fix : undefined;
  return fixes.every(({ safety }) => safety === "safe") ? "safe" : "unsafe";
}

function summaryHtml({ rule }: RuleResult, draft: SiteDraft): string {
  const { summary, title, name } = rule;
  if (summary.length === 0) return title === name ? "" : markupToHtml(title);
  const resolveLink = linkResolver(draft, locateRule(rule));
  const page = draft.addresses.href(rulePath(rule));
  return markupToHtml(
    relinked(markUpSummary(rule), (url, use) => (url.startsWith("#") ? page + url : resolveLink(url, use))),
  );
}
