import { code, type Diagnostic, locateEmbedded, note } from "@rulemark/diagnostics";
import { isAssist } from "@rulemark/rules/engines";
import type { PreparedRule } from "./engine.ts";

/** An assist that changes nothing could never be offered, so it counts as broken. */
export function requireRewrite(prepared: PreparedRule): PreparedRule {
  const { rule, status, hasFix, problems } = prepared;
  if (!isAssist(rule) || status !== "runnable" || hasFix) return prepared;
  const problem: Diagnostic = {
    category: "load/assist-without-rewrite",
    severity: "error",
    rule: rule.name,
    message: ["The assist ", code(rule.name), " has no rewrite, so it has nothing to offer."],
    location: locateEmbedded(rule.pattern.source),
    advices: [
      note([
        "Say what the code becomes, as ",
        code("=>"),
        " does in GritQL. To report the code instead, remove ",
        code("kind: assist"),
        ".",
      ]),
    ],
  };
  return { ...prepared, status: "broken", problems: [...problems, problem] };
}
