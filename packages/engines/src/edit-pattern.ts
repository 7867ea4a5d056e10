import { applyEdits, type Edit } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";

/** A rule to try out. Its places are right only up to the edit. */
export function editPattern(rule: Rule, edit: Edit): Rule {
  const { source } = rule.pattern;
  return {
    ...rule,
    pattern: { ...rule.pattern, source: { ...source, text: applyEdits(source.text, [edit]) } },
  };
}
