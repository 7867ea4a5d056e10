import type { Markup } from "@rulemark/diagnostics";
import type { MessageTemplate } from "./rule.ts";

/** Without a match to quote, a placeholder shows its name. */
export function spellOutTemplate(template: MessageTemplate): Markup {
  return template.map(({ pieces, ...style }) => ({
    ...style,
    text: pieces.map((piece) => (typeof piece === "string" ? piece : `<${piece.variable}>`)).join(""),
  }));
}
