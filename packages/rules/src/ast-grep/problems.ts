import { type Diagnostic, didYouMean, note } from "@rulemark/diagnostics";
import { error, say, suggestOrList, warning } from "../problems/problem.ts";
import { BUILT_IN_LANGUAGES } from "./built-in-languages.ts";
import { locateKey, RULE_KEYS, type YamlDocument } from "./documents.ts";

const SAMPLES = {
  id: "id: no-alert",
  language: "language: typescript",
  rule: "rule: { pattern: alert($TEXT) }",
};

export function missingKey(document: YamlDocument, key: keyof typeof SAMPLES): Diagnostic {
  return error(
    "ast-grep/invalid-rule",
    locateKey(document, key),
    say`This ast-grep rule has no ${key}.`,
    note(say`Add one, as in ${SAMPLES[key]}.`),
  );
}

export function invalidValue(document: YamlDocument, key: string, expected: string): Diagnostic {
  return error("ast-grep/invalid-rule", locateKey(document, key), [...say`${key}`, ` must be ${expected}.`]);
}

export function unknownLanguage(document: YamlDocument, written: string): Diagnostic {
  const names = BUILT_IN_LANGUAGES.map(({ name }) => name);
  return error(
    "ast-grep/unknown-language",
    locateKey(document, "language"),
    say`ast-grep has no language ${written}.`,
    ...suggestOrList(written.toLowerCase(), names, "Its languages are"),
    note(say`Any other must be among the ${"customLanguages"}.`),
  );
}

export function unknownKey(document: YamlDocument, key: string): Diagnostic {
  return warning(
    "ast-grep/unknown-key",
    locateKey(document, key),
    say`An ast-grep rule has no key ${key}.`,
    ...didYouMean(key, RULE_KEYS),
    note(say`Data of your own belongs under ${"metadata"}.`),
  );
}

export function secondRule(document: YamlDocument): Diagnostic {
  return error(
    "ast-grep/second-rule",
    locateKey(document, "id"),
    "A block holds one rule, and that rule does not use this document.",
    note(
      say`Give a second rule a block of its own. A utility rule needs an ${"id"} that ${"matches"} names.`,
    ),
  );
}
