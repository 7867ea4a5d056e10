import { type EmbeddedText, locateEmbedded } from "@rulemark/diagnostics";
import { inspectPattern } from "@rulemark/gritql";
import { type LanguageInfo, languageNamed, languages } from "@rulemark/syntax";
import { engineCan } from "../engines/capabilities.ts";
import { OTHER_LANGUAGES } from "../markdown/other-languages.ts";
import { wordsOf } from "../names.ts";
import { emptyPattern, unknownLanguage, unsupportedLanguage } from "../problems/rule-file.ts";
import type { RuleIdentity } from "../project.ts";
import type { EngineName, Rule, RulePattern } from "../rule.ts";
import type { RuleFile } from "./build-rule.ts";

/** Who runs a pattern, and on what. The language is as the pattern spells it. */
export interface PatternTarget {
  readonly engine: EngineName;
  readonly language: string;
  readonly tag: string;
}

export interface GritTarget extends PatternTarget {
  readonly hasRoot: boolean;
}

/** What a rule's `engine` key may ask for. */
export const REQUESTABLE_ENGINES: readonly EngineName[] = ["biome"];

/** Picks the engine of a GritQL pattern. `requested` is the value of the rule's `engine` key. */
export function inspectGrit(text: string, requested?: string): GritTarget {
  const { language = "js", isBiome, hasRoot } = inspectPattern(text);
  const engine = REQUESTABLE_ENGINES.find((name) => name === requested) ?? (isBiome ? "biome" : "native");
  return { engine, language, tag: "grit", hasRoot };
}

/** Gives nothing for a rule that is broken or skipped, and files it in `result` as such. */
export function resolvePattern(
  source: EmbeddedText,
  target: PatternTarget,
  identity: RuleIdentity,
  result: RuleFile,
): { readonly pattern: RulePattern; readonly language: LanguageInfo } | undefined {
  if (source.text.trim() === "") {
    result.problems.push(emptyPattern(locateEmbedded(source)));
    result.broken.push(identity);
    return undefined;
  }
  const language = languageNamed(target.language);
  if (language)
    return { pattern: { engine: target.engine, language: language.name, tag: target.tag, source }, language };

  const name = target.language;
  const start = Math.max(
    source.text.indexOf(name, source.text.search(/^\s*language\b/m) + "language".length),
    0,
  );
  const location = locateEmbedded(source, { start, end: start + name.length });
  const known = languages.map((info) => info.name);
  if (!OTHER_LANGUAGES.has(name.toLowerCase())) {
    const aliases = languages.flatMap(({ fenceTags }) => Object.keys(fenceTags));
    result.problems.push(unknownLanguage(location, name, known, [...aliases, ...OTHER_LANGUAGES]));
    result.broken.push(identity);
  } else {
    result.problems.push(unsupportedLanguage(location, identity.name, name, known));
    result.skipped.push({ ...identity, reason: `rulemark cannot read ${name}` });
  }
  return undefined;
}

/** Even a rule that is broken stays callable, so that its callers do not fail for its sake. */
export function addRule(rule: Rule, isBroken: boolean, result: RuleFile): void {
  const { id, name, file, pattern } = rule;
  if (isBroken) result.broken.push({ id, name, path: file.path });
  else result.rules.push(rule);
  if (engineCan(pattern, "call-rules"))
    result.libraries.push({ source: pattern.source, callableAs: wordsOf(name).join("_") });
}
