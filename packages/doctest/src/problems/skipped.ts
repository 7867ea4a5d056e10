import { code, type Diagnostic, note } from "@rulemark/diagnostics";
import type { Rule, SkippedExample } from "@rulemark/rules";

export function explainSkip(rule: Rule, { location, reason }: SkippedExample): Diagnostic {
  return {
    category: "test/skipped-example",
    rule: rule.name,
    severity: "warn",
    message: `This example was skipped. ${reason}`,
    location,
    advices: [
      note(["If it is no example, put ", code("<!-- rulemark: ignore -->"), " on the line above its block."]),
    ],
  };
}
