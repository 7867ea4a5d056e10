import { join } from "node:path";
import { type Cause, compareWithAstGrep } from "./findings.ts";
import { type CorpusName, copyCorpus } from "./language-corpora.ts";
import { languageRules } from "./language-rules.ts";
import { type LintRuns, lintRuns } from "./projects.ts";
import type { Row } from "./rows.ts";
import { astGrepFiles, rulemarkFiles } from "./rule-sets.ts";
import { freshProject } from "./workspace.ts";

const TARGET = 1.8;

const WHOLE_LIST = "a lone metavariable takes the whole list in GritQL";
const NO_ARGUMENTS: Cause = [
  /^(?:sys\.exit|System\.out\.println)\(\)$/,
  `calls without arguments: ${WHOLE_LIST}`,
];
const TWO_ARGUMENTS: Cause = [
  /^throw new RuntimeException\(.*, \w+\);$/,
  `calls with two arguments: ${WHOLE_LIST}`,
];
const NO_RECEIVER: Cause = [
  /^size\(\) == 0$/,
  "calls without a receiver, whose absence a metavariable matches in GritQL",
];
const COMMENT_IN_BLOCK: Cause = [
  /^if err != nil \{\s*\/\//,
  "blocks that start with a comment, which it does not match",
];

export const LANGUAGE_ROWS: Readonly<Record<CorpusName, Row>> = {
  python: languageRow("python", "Python", [NO_ARGUMENTS]),
  go: languageRow("go", "Go", [COMMENT_IN_BLOCK]),
  rust: languageRow("rust", "Rust", []),
  java: languageRow("java", "Java", [NO_ARGUMENTS, TWO_ARGUMENTS, NO_RECEIVER]),
};

function languageRow(language: CorpusName, title: string, causes: readonly Cause[]): Row {
  return {
    title: `${title}, 10 rules`,
    compareFindings: () => compareWithAstGrep(title, languageProject(language), causes),
    setUp() {
      const { ours, astGrep } = languageProject(language);
      return { ours, against: [{ label: "ast-grep", run: astGrep, target: TARGET }] };
    },
  };
}

function languageProject(language: CorpusName): LintRuns {
  const rules = languageRules(language);
  const folder = freshProject(language, {
    "rulemark.json": "{}",
    ...rulemarkFiles(rules, language),
    ...astGrepFiles(rules, [language]),
  });
  copyCorpus(language, join(folder, "src"));
  return lintRuns(folder);
}
