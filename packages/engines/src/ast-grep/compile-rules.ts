import { type Diagnostic, isError } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import {
  type BuiltInLanguage,
  commentOutKeys,
  createFileClassifier,
  type Definition,
  findLanguage,
  hasKey,
  listCarriers,
  RULE_KEYS,
  readDefinition,
  readText,
  respellUtilityIds,
} from "@rulemark/rules/ast-grep";
import type { PreparedRule } from "../engine.ts";
import { unknownPlaceholders } from "../problems.ts";
import { placeholdersOf, severityOf } from "../rule-diagnostic.ts";
import { startOfPattern } from "../start-of-pattern.ts";
import { type AstGrep, isSupported } from "./installation.ts";
import { createParserGate, type Permission } from "./parser-trust.ts";
import {
  keyIgnored,
  notInstalled,
  parsersNotTrusted,
  processFailed,
  refused,
  tooOld,
  utilitiesRespelt,
} from "./problems.ts";
import type { Runner } from "./process.ts";
import { groupCompatible, scan, shareAmongCores, writeRuleText } from "./scan.ts";

export interface CompiledRule extends Definition {
  /** What `ast-grep-ignore` calls it. */
  readonly id: string;
  readonly text: string;
  readonly language: BuiltInLanguage;
  classify(path: string): BuiltInLanguage | undefined;
  readonly prepared: PreparedRule;
}

interface Candidate extends Definition {
  readonly rule: Rule;
  readonly id: string;
  /** What ast-grep gets, which may differ from the document once it has refused that. */
  text: string;
  readonly problems: Diagnostic[];
  /** False if the parser of its own language is not loaded. */
  readonly hasParser: boolean;
}

/** Has ast-grep load the rules. The answers are in their order. */
export async function compileRules(
  rules: readonly Rule[],
  runner: Runner | undefined,
): Promise<CompiledRule[]> {
  const permit = runner && createParserGate(runner);
  const candidates = rules.map((rule): Candidate => {
    const definition = readDefinition(rule);
    const problems = placeholdersOf(rule).length > 0 ? unknownPlaceholders(rule, listVariables(rule)) : [];
    const id = readText(definition.document, "id") ?? rule.name;
    const permission = permit?.(definition);
    const settings = permission?.settings ?? definition.settings;
    const hasParser = !permission?.withheld.includes(rule.pattern.language);
    if (permission) problems.push(...explainWithheld(rule, definition, permission));
    return { ...definition, settings, rule, id, text: writeRuleText(definition), problems, hasParser };
  });
  const [first] = rules;
  if (runner && isSupported(runner.astGrep)) {
    for (const group of groupCompatible(candidates.filter(({ hasParser }) => hasParser)))
      if (!(await loadsAll(group, runner))) await findRefusals(group, runner);
  } else if (first) {
    // All rules get the same problem, which is then shown once.
    const problem = runner ? tooOld(first, runner.astGrep) : notInstalled(first);
    for (const { problems } of candidates) problems.push(problem);
  }
  return candidates.map((candidate) => finish(candidate, runner?.astGrep));
}

/** Says nothing of a parser that the rule has no use for. */
function explainWithheld(
  rule: Rule,
  { settings }: Definition,
  { withheld, configPath, mishap }: Permission,
): Diagnostic[] {
  if (withheld.length === 0) return [];
  const language = findLanguage(rule.pattern.language, settings) as BuiltInLanguage;
  const lacking = listCarriers(language, settings)
    .map(({ name }) => name)
    .filter((name) => withheld.includes(name));
  if (lacking.length === 0) return [];
  if (mishap) return [{ ...processFailed(mishap), rule: rule.name, location: startOfPattern(rule) }];
  const isSkipped = lacking.includes(language.name);
  return [parsersNotTrusted(rule, isSkipped ? [language.name] : lacking, configPath, isSkipped)];
}

/** The metavariables, and the keys of `transform`. */
function listVariables({ pattern }: Rule): Set<string> {
  const names = pattern.source.text.match(/(?<=\$)[A-Z_][A-Z\d_]*|\b[A-Z_][A-Z\d_]*(?=["']?:)/g) ?? [];
  return new Set([...names, "filename"]);
}

async function loadsAll(group: readonly Candidate[], runner: Runner): Promise<boolean> {
  const shares = shareAmongCores(group.map((each) => ({ ...each, prefixes: [] })));
  const outcomes = await Promise.all(shares.map((rules) => scan(runner, rules, [])));
  return outcomes.every(({ kind }) => kind === "done");
}

/** ast-grep stops at the first rule that it cannot load, so it is asked again without that one. */
async function findRefusals(group: readonly Candidate[], runner: Runner): Promise<void> {
  for (let left = group; left.length > 0; ) {
    const rules = left.map((each) => ({ ...each, prefixes: [] }));
    const outcome = await scan(runner, rules, [], true);
    if (outcome.kind === "done") return;
    const named = /^Error: .*\brules[\\/](\d+)\.yml/m.exec(outcome.output)?.[1];
    const culprit = left[Number(named ?? (left.length === 1 ? 0 : -1))];
    if (!culprit) {
      await findRefusals(left.slice(0, left.length >> 1), runner);
      return findRefusals(left.slice(left.length >> 1), runner);
    }
    if (modernise(culprit, left, outcome.output, runner.astGrep)) continue;
    culprit.problems.push(refused(culprit.rule, culprit, outcome.output, runner.astGrep));
    left = left.filter((each) => each !== culprit);
  }
}

/**
 * A collection in place may be written for an earlier version, which took more. Where the refusal is of that kind,
 * all rules are mended alike, with one warning.
 */
function modernise(culprit: Candidate, all: readonly Candidate[], output: string, astGrep: AstGrep): boolean {
  const key = /unknown field `([^`]+)`/.exec(output)?.[1];
  const isForeignKey = key !== undefined && !RULE_KEYS.includes(key);
  if (!isForeignKey && !/Utility id .* contains reserved characters/.test(output)) return false;
  const mend = ({ rule, text }: Candidate): string =>
    !rule.external ? text : isForeignKey ? commentOutKeys(text, [key]) : respellUtilityIds(text);
  if (mend(culprit) === culprit.text) return false;
  const mended = all
    .map((each) => ({ each, text: mend(each) }))
    .filter(({ each, text }) => text !== each.text);
  const { document } = mended[0]?.each ?? culprit;
  const warning = isForeignKey
    ? keyIgnored(document, key, mended.length, astGrep)
    : utilitiesRespelt(document, mended.length, astGrep);
  for (const { each, text } of mended) {
    each.text = text;
    each.problems.push(warning);
  }
  return true;
}

function finish(candidate: Candidate, astGrep: AstGrep | undefined): CompiledRule {
  const { rule, id, document, utilities, settings, problems, text, hasParser } = candidate;
  const written = readDefinition(rule).settings;
  const language = findLanguage(rule.pattern.language, written) as BuiltInLanguage;
  const paths = utilities.map(({ source }) => source.file.path).filter((path) => path !== rule.file.path);
  const prepared: PreparedRule = {
    rule,
    status: problems.some(isError) ? "broken" : hasParser ? "runnable" : "skipped",
    problems,
    severity: severityOf(rule, "info"),
    hasFix: hasKey(document, "fix"),
    needsAllFiles: false,
    dependencies: [...new Set(paths)],
    tool: astGrep?.title,
    // A custom parser can be rebuilt, or become trusted, without a trace in the rule.
    isCacheable: astGrep !== undefined && !written.customLanguages,
  };
  return {
    id,
    document,
    utilities,
    settings,
    text,
    language,
    classify: createFileClassifier(language, settings),
    prepared,
  };
}
