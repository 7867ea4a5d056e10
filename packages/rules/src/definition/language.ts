import { type LanguageDescription, languageNamed, languageOfPath } from "@rulemark/syntax";
import type { EngineLanguage, Rule, RulePattern } from "../rule.ts";

const compiled = new Map<string, RegExp>();

/** The loader gives no rule a language that does not exist. */
export function describeLanguage({ language, ownLanguage }: RulePattern): LanguageDescription {
  return ownLanguage ?? (languageNamed(language) as LanguageDescription);
}

/** Whether a file at this path can hold code in the pattern's language. */
export function readsPath({ language, ownLanguage }: RulePattern, path: string): boolean {
  return ownLanguage ? matchesPath(ownLanguage, path) : languageOfPath(path)?.name === language;
}

/** A test of paths for each language that the rules' engines bring themselves. */
export function listLanguageTests(rules: readonly Rule[]): ((path: string) => boolean)[] {
  const languages = rules.flatMap(({ pattern }) => pattern.ownLanguage ?? []);
  const distinct = new Map(languages.map((language) => [language.pathPattern, language]));
  return Array.from(distinct.values(), (language) => (path) => matchesPath(language, path));
}

export function matchesPath({ pathPattern }: Pick<EngineLanguage, "pathPattern">, path: string): boolean {
  const regex = compiled.get(pathPattern) ?? new RegExp(pathPattern);
  compiled.set(pathPattern, regex);
  return regex.test(path);
}
