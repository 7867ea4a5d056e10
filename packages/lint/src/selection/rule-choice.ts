import { DiagnosticError } from "@rulemark/diagnostics";
import {
  isAssist,
  isLeftToOwnLinter,
  type Project,
  projectAt,
  type Rule,
  type RuleSetting,
  rulesNamed,
  rulesPickedBy,
  selectRules,
  settingFor,
} from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import { assistChosen } from "../problems/selection.ts";

export interface RuleChoice {
  /** Names, groups or tags. A rule that is named runs even if it is off; a group or tag only narrows. */
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  readonly nursery?: boolean;
  /** Chooses among the assists, in place of the lint rules. */
  readonly assists?: boolean;
  /** All the files that will be linted, where they are known. A pack's rules for other languages are then not compiled. */
  readonly paths?: readonly string[];
}

/** Why a rule does not run, anywhere or on one path. */
export type Exclusion =
  | "not-selected"
  | "assist"
  | "own-linter"
  | "off"
  | "nursery"
  | "deprecated"
  | "not-recommended"
  | "not-loaded"
  | "skipped"
  | "other-project"
  | "other-language"
  | "paths"
  | "no-files";

/** Each completes "The rule does not run: …". */
export const EXCLUSION_TEXT: Readonly<Record<Exclusion, string>> = {
  "not-selected": "left out by --only or --skip",
  assist: "an assist (apply runs it)",
  "own-linter": "left to its own linter",
  off: "turned off",
  nursery: "in the nursery (--nursery runs it)",
  deprecated: "deprecated",
  "not-recommended": "not recommended (the configuration or --only turns it on)",
  "not-loaded": "could not be loaded",
  skipped: "skipped, as its warning explains",
  "other-project": "the file belongs to a project that does not have this rule",
  "other-language": "written for another language",
  paths: "its paths leave the file out",
  "no-files": "no file to run on",
};

export interface ChosenRules {
  /** Judges a rule by what the configuration sets for it in some place, if anything. */
  exclusionUnder(rule: Rule, setting: RuleSetting | undefined): Exclusion | undefined;
}

/** Throws, with a suggestion, for a word that is no rule, group or tag. */
export function chooseRules(project: Project, choice: RuleChoice): ChosenRules {
  const { rules, broken, skipped } = project;
  const { only = [], skip = [], paths } = choice;
  // A rule that did not load is no typo: its own error tells what is wrong.
  const isUnloaded = (typed: string): boolean =>
    rulesNamed([...broken, ...skipped], typed).length > 0 && rulesNamed(rules, typed).length === 0;
  const picked = (words: readonly string[]): Rule[] =>
    selectRules(
      rules,
      words.filter((it) => !isUnloaded(it)),
    );
  const wanted = new Set(only.length > 0 ? picked(only) : rules);
  for (const rule of picked(skip)) wanted.delete(rule);
  const named = new Set(only.flatMap((typed) => rulesNamed(rules, typed)));
  for (const word of choice.assists ? [] : only) {
    const own = rulesPickedBy(rules, word);
    if (own.length > 0 && own.every(isAssist)) throw new DiagnosticError(assistChosen(word, own));
  }
  // The nursery keeps new diagnostics from users, and an assist has none.
  const runsNursery = choice.nursery || choice.assists || only.includes("nursery");

  const languages =
    rules.some(({ pack }) => pack) && paths && new Set(paths.map((path) => languageOfPath(path)?.name));
  // The project's own rules are compiled in any case, since their errors are its user's to mend.
  const lacksFiles = ({ pack, pattern }: Rule): boolean =>
    Boolean(pack && languages && !pattern.ownLanguage && !languages.has(pattern.language));

  const findConfigured: ChosenRules["exclusionUnder"] = (rule, setting) => {
    if (isAssist(rule) && !choice.assists) return "assist";
    if (!wanted.has(rule) || (choice.assists && !isAssist(rule))) return "not-selected";
    if (isLeftToOwnLinter(rule)) return "own-linter";
    // Naming a rule turns it on, but not in the places where an override or a nested project turns it off.
    if (setting?.level === "off")
      return named.has(rule) && findGeneralSetting(project, rule).level === "off" ? undefined : "off";
    if (named.has(rule) || setting?.level !== undefined) return undefined;
    if (rule.level === "off") return "off";
    if (setting?.options !== undefined) return undefined;
    if (rule.deprecated !== undefined) return "deprecated";
    if (rule.group === "nursery") return runsNursery ? undefined : "nursery";
    return rule.recommended ? undefined : "not-recommended";
  };

  return {
    exclusionUnder: (rule, setting) =>
      findConfigured(rule, setting) ?? (lacksFiles(rule) ? "no-files" : undefined),
  };
}

/** What is set for the rule in the project that the run starts in or, for a nested project's rule, in that one. */
function findGeneralSetting(project: Project, rule: Rule): RuleSetting {
  const folder = project.members?.find(({ root }) => root === rule.home?.root)?.folder ?? "..";
  return settingFor(projectAt(project, folder.startsWith("..") ? "" : `${folder}/`).config, rule);
}
