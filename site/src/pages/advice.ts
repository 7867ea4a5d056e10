import { type Diagnostic, type Markup, plainText } from "@rulemark/diagnostics";
import { type Rule, spellOutTemplate } from "@rulemark/rules";
import type { RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { keepLetters } from "../prose/document.ts";
import { type LinkResolver, relinked } from "../prose/links.ts";
import { markUpMessage } from "./summary.ts";

export interface LabelledAdvice {
  readonly label: "Why" | "Help" | "Note";
  readonly text: Markup;
}

/** The rule's `why` and `help`, as worded for this diagnostic: they may quote the code, or come from the pattern. */
export function listAdvice(
  rule: Rule,
  diagnostic: Diagnostic | undefined,
  resolveLink: LinkResolver,
): LabelledAdvice[] {
  const stated = [
    { label: "Why" as const, template: rule.why },
    { label: "Help" as const, template: rule.help },
  ].flatMap(({ label, template }) => (template ? [{ label, text: spellOutTemplate(template) }] : []));
  const notes = diagnostic ? listGeneralNotes(diagnostic) : [];
  if (notes.length === 0) return relinked(stated, resolveLink);
  const labels = notes.length === 2 ? (["Why", "Help"] as const) : stated.map(({ label }) => label);
  return notes.map((text, index) => ({ label: labels[index] ?? "Note", text: markUpMessage(text) }));
}

/** Whether the prose says the same, apart from markup and fenced code. An ast-grep rule's note is Markdown. */
export function isStatedIn(nodes: readonly RootContent[], advice: Markup): boolean {
  const stated = keepLetters(textOf(nodes.filter((node) => node.type !== "code" || !node.lang)));
  const words = plainText(advice).replace(/^(`{3,}|~{3,})[\s\S]*?^\1|\]\([^)\s]*\)|^ *\d+[.)] /gm, "");
  return stated.includes(keepLetters(words) || keepLetters(plainText(advice)));
}

/** Not those that caption a frame or a list, nor the last one if it says why the fix is missing or unsafe. */
function listGeneralNotes({ advices = [], obstacle }: Diagnostic): Markup[] {
  return (obstacle ? advices.slice(0, -1) : advices).flatMap((advice, index) =>
    advice.kind === "note" && (advices[index + 1]?.kind ?? "note") === "note" ? [advice.text] : [],
  );
}
