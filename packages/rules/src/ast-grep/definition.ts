import type { Diagnostic, EmbeddedText } from "@rulemark/diagnostics";
import type { Rule } from "../rule.ts";
import {
  hasKey,
  isRecord,
  parseValue,
  readDocument,
  readText,
  splitDocuments,
  type YamlDocument,
} from "./documents.ts";
import { escapeRegex } from "./globs.ts";
import { type LanguageSettings, pickSettings, SETTING_KEYS } from "./languages.ts";
import { missingKey } from "./problems.ts";

/** All that ast-grep needs to run one rule. For a rule in place, this is its `handle`. */
export interface Definition {
  readonly document: YamlDocument;
  /** The global utility rules that it can reach. */
  readonly utilities: readonly YamlDocument[];
  /** Their paths are relative to the project's root. */
  readonly settings: LanguageSettings;
  /** The `sgconfig.yml` of a rule in place, relative to the project's root. */
  readonly configPath?: string;
}

/** Of a rule that has loaded. */
export function readDefinition({ pattern, external }: Rule): Definition {
  return (external?.handle ?? splitBlock(pattern.source, [])) as Definition;
}

/** A block's first document is its rule. Further ones are utility rules, or keys of `sgconfig.yml`. */
export function splitBlock(source: EmbeddedText, problems: Diagnostic[]): Definition | undefined {
  const documents = splitDocuments(source).map((each) => readDocument(each, problems));
  if (documents.length === 0) problems.push(missingKey({ source, keys: [], head: {} }, "rule"));
  const [document, ...rest] = documents.filter((each) => each !== undefined);
  if (!document || documents.includes(undefined)) return undefined;
  const configs = rest.filter((each) => SETTING_KEYS.some((key) => hasKey(each, key)));
  const values = configs.map((each) => parseValue(each.source, problems));
  if (!values.every(isRecord)) return undefined;
  const settings = pickSettings(Object.assign({}, ...values));
  return { document, utilities: rest.filter((each) => !configs.includes(each)), settings };
}

/** Those whose id stands in the rule, or in another that it reaches. To take one too many does no harm. */
export function pickUtilities(document: YamlDocument, all: readonly YamlDocument[]): YamlDocument[] {
  const reached = new Set([document]);
  for (const { source } of reached)
    for (const utility of source.text.includes("matches") ? all : []) {
      const id = readText(utility, "id");
      if (id && new RegExp(`(?<![\\w-])${escapeRegex(id)}(?![\\w-])`).test(source.text)) reached.add(utility);
    }
  return all.filter((utility) => reached.has(utility));
}
