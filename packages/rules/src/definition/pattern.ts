import { type Diagnostic, type EmbeddedText, locateEmbedded } from "@rulemark/diagnostics";
import { inspectPattern } from "@rulemark/gritql";
import { type LanguageInfo, languageNamed, languages } from "@rulemark/syntax";
import { readBlock } from "../ast-grep/read-block.ts";
import { engineCan } from "../engines/capabilities.ts";
import { OTHER_LANGUAGES } from "../markdown/other-languages.ts";
import { wordsOf } from "../names.ts";
import { emptyPattern, unknownLanguage, unsupportedLanguage } from "../problems/rule-file.ts";
import type { RuleIdentity } from "../project.ts";
import type { EngineLanguage, EngineName, Rule, RulePattern } from "../rule.ts";
import type { RuleFacts, RuleFile } from "./build-rule.ts";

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

/** What a block says of its rule, where the block is a whole rule in another tool's format. */
export interface BlockFacts extends Partial<Pick<RuleFacts, "name" | "level" | "paths" | "sources">> {
  readonly language: EngineLanguage;
}

/** Gives nothing for a block that cannot be run, and adds the reason to `problems`. */
type BlockReader = (source: EmbeddedText, problems: Diagnostic[]) => BlockFacts | undefined;

export const BLOCK_READERS: Readonly<Partial<Record<EngineName, BlockReader>>> = { "ast-grep": readBlock };

/** The block wins over the page, as the arguments of `register_diagnostic` do. */
export function joinFacts(block: BlockFacts, page: Omit<RuleFacts, "name">): Omit<RuleFacts, "name"> {
  const include = block.paths?.include.length ? block.paths.include : (page.paths?.include ?? []);
  const exclude = [...(block.paths?.exclude ?? []), ...(page.paths?.exclude ?? [])];
  return {
    level: block.level ?? page.level,
    paths: { include, exclude },
    sources: page.sources ?? block.sources,
  };
}

export function withOwnLanguage(
  source: EmbeddedText,
  { engine, tag }: Omit<PatternTarget, "language">,
  language: EngineLanguage,
): { readonly pattern: RulePattern; readonly language: EngineLanguage } {
  return { pattern: { engine, language: language.name, ownLanguage: language, tag, source }, language };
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
  const { id, name, file, pattern, match } = rule;
  if (isBroken) result.broken.push({ id, name, path: file.path });
  else result.rules.push(rule);
  if (engineCan(pattern, "call-rules"))
    result.libraries.push({ source: pattern.source, callableAs: wordsOf(name).join("_"), match });
}
