import type { Diagnostic } from "@rulemark/diagnostics";
import type { PreparedRule } from "@rulemark/engines";
import { isAssist, type Rule } from "@rulemark/rules";
import * as problems from "./problems/warnings.ts";

const CONVENTIONAL_NAME = /^(?:[nN]o|[uU]se)(?![a-z])/;

/** What `strict` asks of a lint rule of ours. */
export function warnOfWording({ rule, status, hasFix }: PreparedRule): Diagnostic[] {
  if (status !== "runnable" || rule.external || isAssist(rule)) return [];
  return [
    ...(states(rule, "why") ? [] : [problems.noWhy(rule)]),
    ...(states(rule, "help") || hasFix ? [] : [problems.noHelp(rule)]),
    ...(CONVENTIONAL_NAME.test(rule.name) ? [] : [problems.unconventionalName(rule)]),
  ];
}

/** In the frontmatter, or as an argument of `register_diagnostic`. */
function states(rule: Rule, key: "why" | "help"): boolean {
  return (
    rule[key] !== undefined ||
    new RegExp(`(?:^|[(,])\\s*${key}\\s*=(?![=>])`, "m").test(rule.pattern.source.text)
  );
}
