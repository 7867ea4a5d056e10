import type { SourceFile } from "@rulemark/diagnostics";
import { buildRule, type RuleFacts } from "../../definition/build-rule.ts";
import type { Rule, RulePattern } from "../../rule.ts";
import type { PageContent } from "./read-page.ts";

export const UNREAD_PAGE: PageContent = { examples: [], skippedExamples: [], problems: [] };

/** A rule whose file is its page, wherever its pattern is. A slash in its name ends its group. */
export function buildPageRule(
  page: SourceFile,
  content: PageContent,
  pattern: RulePattern,
  facts: RuleFacts,
): Rule {
  const [name = "", ...groups] = facts.name.split("/").reverse();
  const rule = buildRule(pattern, {
    ...facts,
    name,
    group: groups.reverse().join("-") || undefined,
    summary: facts.summary ?? content.summary,
    span: { start: 0, end: page.text.length },
    examples: content.examples,
    skippedExamples: content.skippedExamples,
  });
  return { ...rule, file: page };
}
