export { loadCollection } from "../external/ast-grep/load-collection.ts";
export { findConfig, readConfig } from "../external/ast-grep/read-config.ts";
export { BUILT_IN_LANGUAGES, type BuiltInLanguage } from "./built-in-languages.ts";
export { type Definition, readDefinition } from "./definition.ts";
export {
  commentOutKeys,
  hasKey,
  locateKey,
  RULE_KEYS,
  readDocument,
  readText,
  removeKeys,
  type YamlDocument,
} from "./documents.ts";
export { fromRuleGlob, toRuleGlobs } from "./globs.ts";
export {
  createFileClassifier,
  findLanguage,
  type LanguageSettings,
  listCarriers,
  moveLibraries,
  withoutLanguages,
} from "./languages.ts";
export { SEVERITIES, toName } from "./read-block.ts";
export { respellUtilityIds } from "./utility-ids.ts";
