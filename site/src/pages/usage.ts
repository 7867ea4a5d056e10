import { posix } from "node:path";
import {
  type DescribedOption,
  describeEngine,
  describeLanguage,
  type JsonValue,
  type Rule,
} from "@rulemark/rules";
import type { RuleCard } from "../view.ts";
import type { Block } from "./blocks.ts";

const TEMPLATE_LANGUAGE = { comment: { open: "<!--", close: "-->" }, extensions: ["html"] };

/** The options that the rule declares, or those of its schema if it lives in another tool's files. */
export function listOptions({ options, external }: Rule): readonly DescribedOption[] {
  return external?.setup?.options ?? Object.entries(options).map(([name, option]) => ({ name, ...option }));
}

/** A whole configuration that turns the rule on, with its options at their defaults. */
export function configurationBlock(rule: Rule, card: RuleCard): Block {
  const level = card.level === "off" ? "warn" : card.level;
  return configureOwnTool(rule, level) ?? configureRulemark(rule, level);
}

/** What that configuration is for, to follow "To". */
export function describeConfiguration(rule: Rule, card: RuleCard): string {
  const isOn =
    !configureOwnTool(rule, card.level) && card.recommended && card.level !== "off" && !card.isNursery;
  const showsOptions = (rule.external?.setup?.defaults ?? Object.keys(rule.options)).length > 0;
  return `${isOn ? "set the rule's level" : "turn the rule on"}${showsOptions ? " and change its options" : ""}`;
}

export function suppressionBlock(rule: Rule): Block {
  const { id, pattern, external } = rule;
  const { comment, extensions } = reportsTemplates(rule) ? TEMPLATE_LANGUAGE : describeLanguage(pattern);
  const name = external?.setup?.name;
  const own = name && describeEngine(pattern.engine).ownUsage?.suppression.replace("<name>", () => name);
  const words = [comment.open.trim(), own ?? `rulemark-ignore ${id}: the reason`, comment.close.trim()];
  return { text: words.join(" ").trim(), tag: extensions[0] ?? "" };
}

/** A plugin's rule that reports a component without a script is silenced in the markup, where `//` is text. */
function reportsTemplates({ external, examples }: Rule): boolean {
  const reported = examples.flatMap(({ expectation, files }) => (expectation.count === 0 ? [] : files));
  return (
    external?.setup !== undefined &&
    reported.some(
      ({ path, source }) => /\.(?:vue|svelte)$/.test(path) && !/<(?:script|style)\b/.test(source.text),
    )
  );
}

function configureRulemark({ id, options }: Rule, level: string): Block {
  const defaults = Object.entries(options).flatMap(([name, option]) =>
    option.default === undefined ? [] : [[name, option.default]],
  );
  const text =
    Object.keys(options).length > 0
      ? JSON.stringify({ rules: { [id]: { level, options: Object.fromEntries(defaults) } } }, null, 2)
      : toOneLine({ rules: { [id]: level } });
  return { text, tag: "json", title: "rulemark.json" };
}

function configureOwnTool({ pattern, external }: Rule, level: string): Block | undefined {
  const { ownUsage } = describeEngine(pattern.engine);
  if (!ownUsage || !external?.setup) return undefined;
  const { name, location, prefix, defaults = [] } = external.setup;
  const setting = defaults.length > 0 ? [level, ...defaults] : level;
  const values: Record<string, JsonValue | undefined> = { name, location, prefix, setting };
  const lines = ownUsage.configuration.flatMap((line) => {
    // The names of the placeholders are at the odd places.
    const parts = line.split(/<(\w+)>/).map((part, index) => {
      const value = values[part];
      return index % 2 === 0 ? part : value === undefined ? undefined : toOneLine(value);
    });
    return parts.includes(undefined) ? [] : parts.join("");
  });
  return { text: lines.join("\n").trim(), tag: posix.extname(ownUsage.file).slice(1), title: ownUsage.file };
}

function toOneLine(value: JsonValue): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, "")
    .replace(/\n */g, " ");
}
