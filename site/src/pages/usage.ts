import { describeLanguage, type Rule } from "@rulemark/rules";
import type { RuleCard } from "../view.ts";
import type { Block } from "./blocks.ts";

/** A whole configuration that turns the rule on, with its options at their defaults. */
export function configurationBlock({ id, options }: Rule, card: RuleCard): Block {
  const level = card.level === "off" ? "warn" : card.level;
  const defaults = Object.entries(options).flatMap(([name, option]) =>
    option.default === undefined ? [] : [[name, option.default]],
  );
  const setting = Object.keys(options).length > 0 ? { level, options: Object.fromEntries(defaults) } : level;
  const text =
    typeof setting === "string"
      ? `{ "rules": { ${JSON.stringify(id)}: "${setting}" } }`
      : JSON.stringify({ rules: { [id]: setting } }, null, 2);
  return { text, tag: "json", title: "rulemark.json" };
}

export function suppressionBlock({ id, pattern }: Rule): Block {
  const language = describeLanguage(pattern);
  const { open, close } = language.comment;
  const text = [open.trim(), `rulemark-ignore ${id}: the reason`, close.trim()].join(" ").trim();
  return { text, tag: language.extensions[0] ?? "" };
}
