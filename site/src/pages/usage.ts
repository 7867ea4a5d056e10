import { posix } from "node:path";
import type { Location } from "@rulemark/diagnostics";
import type { RuleResult } from "@rulemark/doctest";
import {
  type DescribedOption,
  describeEngine,
  describeLanguage,
  isAssist,
  type Rule,
  type ShownLanguage,
} from "@rulemark/rules";
import type { RuleCard } from "../view.ts";
import type { Block } from "./blocks.ts";
import { toOneLine } from "./one-line-json.ts";

const SCRIPT_LANGUAGE: Omit<ShownLanguage, "title"> = { name: "js", comment: { open: "//", close: "" } };
/** The text before a place in a component's script: the content of a `<script>`, or Astro's frontmatter. */
const OPEN_SCRIPT = /<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>(?!.*<\/script>)|^---\n(?!.*\n---\n)/s;
const COMPONENT = /\.(?:vue|svelte|astro)$/;

export function findLanguage({ pattern, external }: Rule): ShownLanguage {
  return external?.setup?.language ?? describeLanguage(pattern);
}

/** What the rule's readers see in their terminal, and write in their configuration. */
export function nameForReaders({ category, external }: Rule): string {
  return external?.setup?.name ?? category;
}

/** The options that the rule declares, or those of its schema if it lives in another tool's files. */
export function listOptions({ options, external }: Rule): readonly DescribedOption[] {
  return external?.setup?.options ?? Object.entries(options).map(([name, option]) => ({ name, ...option }));
}

/** A whole configuration that turns the rule on, with its options at their defaults. */
export function configurationBlock(rule: Rule, card: RuleCard): Block {
  if (card.isAssist) return configureRulemark(rule, "off");
  const level = card.level === "off" ? "warn" : card.level;
  return configureOwnTool(rule, level) ?? configureRulemark(rule, level);
}

/** What that configuration is for, to follow "To". */
export function describeConfiguration(rule: Rule, card: RuleCard): string {
  if (card.isAssist)
    return Object.keys(rule.options).length > 0 ? "change its options" : "keep editors from offering it";
  const isOn =
    !configureOwnTool(rule, card.level) && card.recommended && card.level !== "off" && !card.isNursery;
  const showsOptions = (rule.external?.setup?.defaults ?? Object.keys(rule.options)).length > 0;
  return `${isOn ? "set the rule's level" : "turn the rule on"}${showsOptions ? " and change its options" : ""}`;
}

export interface FurtherUsage {
  readonly purpose: string;
  readonly block: Block;
}

/** What follows the configuration: how to silence a lint rule, or how to run an assist. */
export function findFurtherUsage(result: RuleResult): FurtherUsage | undefined {
  const { id } = result.rule;
  if (isAssist(result.rule))
    return {
      purpose: "To run it on a whole file, and not at an editor's cursor",
      block: { text: `rulemark apply ${id} <file>`, tag: "sh" },
    };
  const block = suppressionBlock(result);
  return block && { purpose: "To silence it on the next line", block };
}

/** There is none for a language without comments. */
export function suppressionBlock({ rule, examples }: RuleResult): Block | undefined {
  const { id, pattern, external } = rule;
  const first = examples.flatMap(({ diagnostics }) => diagnostics)[0]?.location;
  const { comment, name: tag } = isInComponentScript(first) ? SCRIPT_LANGUAGE : findLanguage(rule);
  if (!comment) return undefined;
  const name = external?.setup?.name;
  const own = name && describeEngine(pattern.engine).ownUsage?.suppression.replace("<name>", () => name);
  const words = [comment.open.trim(), own ?? `rulemark-ignore ${id}: the reason`, comment.close.trim()];
  return { text: words.join(" ").trim(), tag };
}

/** A component's markup and its script have different comments. */
function isInComponentScript(location: Location | undefined): boolean {
  if (!location?.span || !COMPONENT.test(location.file.path)) return false;
  return OPEN_SCRIPT.test(location.file.text.slice(0, location.span.start));
}

function configureRulemark(rule: Rule, level: string): Block {
  const { id, options } = rule;
  const defaults = Object.entries(options).flatMap(([name, option]) =>
    option.default === undefined ? [] : [[name, option.default]],
  );
  const text =
    Object.keys(options).length > 0
      ? JSON.stringify(
          {
            rules: {
              [id]: { level: isAssist(rule) ? undefined : level, options: Object.fromEntries(defaults) },
            },
          },
          null,
          2,
        )
      : toOneLine({ rules: { [id]: level } });
  return { text, tag: "json", title: "rulemark.json" };
}

function configureOwnTool({ pattern, external }: Rule, level: string): Block | undefined {
  const { ownUsage } = describeEngine(pattern.engine);
  if (!ownUsage || !external?.setup) return undefined;
  const { name, location, code, defaults = [] } = external.setup;
  const values: Record<string, readonly string[] | undefined> = {
    ...code,
    name: [toOneLine(name)],
    location: location === undefined ? [] : [toOneLine(location)],
    setting: [toOneLine(defaults.length > 0 ? [level, ...defaults] : level)],
  };
  const lines = ownUsage.configuration.flatMap((line) =>
    // The names of the placeholders are at the odd places.
    line
      .split(/<(\w+)>/)
      .map((part, index) => (index % 2 === 0 ? [part] : (values[part] ?? [])))
      .reduce((starts, parts) => starts.flatMap((start) => parts.map((part) => start + part))),
  );
  return { text: lines.join("\n").trim(), tag: posix.extname(ownUsage.file).slice(1), title: ownUsage.file };
}
