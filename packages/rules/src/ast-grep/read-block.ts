import type { Diagnostic, EmbeddedText } from "@rulemark/diagnostics";
import type { BlockFacts } from "../definition/pattern.ts";
import type { Level } from "../rule.ts";
import { type Definition, pickUtilities, splitBlock } from "./definition.ts";
import { hasKey, RULE_KEYS, readText } from "./documents.ts";
import { fromRuleGlob } from "./globs.ts";
import { describeForRule, findLanguage } from "./languages.ts";
import { invalidValue, missingKey, secondRule, unknownKey, unknownLanguage } from "./problems.ts";

export const SEVERITIES: Readonly<Record<Level, string>> = {
  off: "off",
  hint: "hint",
  info: "info",
  warn: "warning",
  error: "error",
};

export function readBlock(source: EmbeddedText, problems: Diagnostic[]): BlockFacts | undefined {
  const definition = splitBlock(source, problems);
  if (!definition) return undefined;
  const { document, utilities } = definition;
  const reached = pickUtilities(document, utilities);
  const stray = utilities.find((utility) => !reached.includes(utility));
  if (stray) problems.push(secondRule(stray));
  // Earlier versions of ast-grep pass over a key that they do not know, and with it a misspelt `constraints`.
  for (const { name } of document.keys)
    if (!RULE_KEYS.includes(name)) problems.push(unknownKey(document, name));
  const facts = readFacts(definition, "", problems);
  return stray ? undefined : facts;
}

/** `folder` is the one that the rule's globs start in, with a slash, or empty for the root. */
export function readFacts(
  { document, settings }: Definition,
  folder: string,
  problems: Diagnostic[],
): BlockFacts | undefined {
  const problemsBefore = problems.length;
  const [id, written, severity, url] = ["id", "language", "severity", "url"].map((key) =>
    readText(document, key),
  );
  const language = written === undefined ? undefined : findLanguage(written, settings);
  if (!language)
    problems.push(written ? unknownLanguage(document, written) : missingKey(document, "language"));
  if (!hasKey(document, "rule")) problems.push(missingKey(document, "rule"));
  const level = (Object.keys(SEVERITIES) as Level[]).find((each) => SEVERITIES[each] === severity);
  if (severity && !level)
    problems.push(invalidValue(document, "severity", `one of ${Object.values(SEVERITIES).join(", ")}`));
  const readGlobs = (key: string): string[] => {
    const items = document.head[key] ?? [];
    if (Array.isArray(items)) return items.flatMap((item) => fromRuleGlob(item, folder));
    problems.push(invalidValue(document, key, "a list of globs"));
    return [];
  };
  const paths = { include: readGlobs("files"), exclude: readGlobs("ignores") };
  if (!language || problems.length > problemsBefore) return undefined;
  return {
    name: id && toName(id),
    language: describeForRule(language, settings),
    level,
    paths,
    sources: url ? [url] : undefined,
  };
}

/** An id may be any text, but a name becomes a file's name and part of an address. */
export function toName(id: string): string {
  const name = id.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "-");
  return name.slice(0, 180).replace(/^[^\p{L}\p{N}_]+|\.+$/gu, "") || "rule";
}
