import { applyEdits, type Edit } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { Respelling } from "./engine.ts";

/** Gives a rule to try out, whose places are right only up to the edit. */
export function editPattern(rule: Rule, edit: Edit): Respelling {
  const { source } = rule.pattern;
  const text = applyEdits(source.text, [edit]);
  return {
    rule: { ...rule, pattern: { ...rule.pattern, source: { ...source, text } } },
    before: source.text,
    after: text,
  };
}
