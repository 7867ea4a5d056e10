import { type Diagnostic, DiagnosticError, isError, type SourceFile } from "@rulemark/diagnostics";
import { explainFailure, noRules, type RuleResult, runDocTests } from "@rulemark/doctest";
import type { Engine } from "@rulemark/engines";
import { type Project, settingFor } from "@rulemark/rules";
import { type Addresses, rulePath } from "./addresses.ts";
import type { SiteDraft } from "./draft.ts";
import { type Guide, readGuides } from "./pages/guides.ts";
import { groupCards } from "./pages/index-page.ts";
import { ruleCard } from "./pages/rule-card.ts";
import { nameForReaders } from "./pages/usage.ts";
import { samePage } from "./problems.ts";
import { repositoryOf } from "./repository.ts";
import type { RuleCard } from "./view.ts";

/** What our own site, the pages for other sites and a README's table are all made from. */
export interface TestedRules {
  readonly project: Project;
  readonly results: readonly RuleResult[];
  readonly guides: readonly Guide[];
  readonly problems: readonly Diagnostic[];
}

export async function testRules(project: Project, engine: Engine): Promise<TestedRules> {
  if (project.rules.length === 0 && !project.problems.some(isError))
    throw new DiagnosticError(...project.problems, noRules(project));
  const tested = await runDocTests(project, engine, { rules: project.rules, cache: true });
  const results = tested.rules.filter((result) => !isUnusedAndUnrunnable(result, project));
  const problems = [...project.problems, ...results.flatMap(problemsOf)];
  const guides = readGuides(project, problems);
  return { project, results: results.map(renameForReaders), guides, problems };
}

/** The users of another tool's rule never see the category that we give it. */
function renameForReaders(result: RuleResult): RuleResult {
  const category = nameForReaders(result.rule);
  if (category === result.rule.category) return result;
  const examples = result.examples.map((example) => ({
    ...example,
    diagnostics: example.diagnostics.map((diagnostic) => ({ ...diagnostic, category })),
  }));
  return { ...result, examples };
}

export function startDraft(
  { project, results, guides, problems }: TestedRules,
  addresses: Addresses,
): SiteDraft {
  const sources = [...results.map(({ rule }) => ({ file: rule.file, path: rulePath(rule) })), ...guides];
  return {
    project,
    addresses,
    problems: [...problems, ...collisions(sources)],
    repository: repositoryOf(project),
    // A link to a file of several rules leads to the first.
    pageOfFile: new Map(sources.toReversed().map(({ file, path }) => [file.path, path])),
    pagePaths: new Set(["", "rules/", "playground/", ...sources.map(({ path }) => path)]),
    files: new Map(),
  };
}

export interface GroupedRule {
  readonly result: RuleResult;
  readonly card: RuleCard;
}

/** In the order of our own site's index. */
export function groupRules(
  { results }: TestedRules,
  draft: SiteDraft,
): { title: string; rules: GroupedRule[] }[] {
  const byCard = new Map(results.map((result) => [ruleCard(result, draft), result]));
  return groupCards(Array.from(byCard, ([card, { rule }]) => ({ rule, card }))).map(({ title, rules }) => ({
    title,
    rules: rules.flatMap((card) => {
      const result = byCard.get(card);
      return result ? { result, card } : [];
    }),
  }));
}

/** Nobody should have to install ESLint for the page of a pack's rule that they do not run. */
function isUnusedAndUnrunnable({ rule, status }: RuleResult, { config }: Project): boolean {
  const { level = rule.recommended ? undefined : "off" } = settingFor(config, rule);
  return rule.pack !== undefined && status === "broken" && level === "off";
}

/** A pack's examples are its authors' to test. */
function problemsOf({ rule, problems, examples }: RuleResult): Diagnostic[] {
  const failures =
    rule.pack === undefined ? examples.flatMap((result) => explainFailure(rule, result) ?? []) : [];
  return [...problems, ...failures];
}

/** Letter case does not tell files apart on every system. */
function collisions(sources: readonly { readonly file: SourceFile; readonly path: string }[]): Diagnostic[] {
  const owners = new Map<string, SourceFile>();
  return sources.flatMap(({ file, path }) => {
    const other = owners.get(path.toLowerCase());
    owners.set(path.toLowerCase(), file);
    return other ? [samePage({ file }, other.path, path)] : [];
  });
}
