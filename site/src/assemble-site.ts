import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError, isError, type SourceFile } from "@rulemark/diagnostics";
import { explainFailure, noRules, type RuleResult, runDocTests } from "@rulemark/doctest";
import type { Engine } from "@rulemark/engines";
import { type Project, settingFor } from "@rulemark/rules";
import { addressesOf, rulePath } from "./addresses.ts";
import type { Article, SiteDraft } from "./draft.ts";
import { indexMarkdown, rulesJson } from "./machine/catalogues.ts";
import { addThemeFiles } from "./output/theme.ts";
import { diagnosticHtml } from "./pages/blocks.ts";
import { publishEditorResources } from "./pages/editor-files.ts";
import { guideArticle, readGuides } from "./pages/guides.ts";
import { groupCards, indexPage } from "./pages/index-page.ts";
import { navigator } from "./pages/navigation.ts";
import { ruleCard } from "./pages/rule-card.ts";
import { ruleArticle } from "./pages/rule-page.ts";
import { badSetting, samePage } from "./problems.ts";
import { publishImage } from "./prose/images.ts";
import { unlessTooDeep } from "./prose/nesting.ts";
import { repositoryOf } from "./repository.ts";
import { Site } from "./site.ts";
import type { NavLink, RuleCard } from "./view.ts";

export interface SiteOptions {
  /** The path at which the site is served. By default that of `site.url`, or `/`. */
  readonly base?: string;
  /** See `Frame.changes`. */
  readonly changes?: string;
}

/** Tests the rules and lays the site out. A site with errors can still be looked at, and shows them. */
export async function assembleSite(project: Project, engine: Engine, options: SiteOptions): Promise<Site> {
  if (project.rules.length === 0 && !project.problems.some(isError))
    throw new DiagnosticError(...project.problems, noRules(project));
  const { site: settings } = project.config;
  const addresses = addressesOf(settings, options.base);
  const tested = await runDocTests(project, engine, { rules: project.rules, cache: true });
  const results = tested.rules.filter((result) => !isUnusedAndUnrunnable(result, project));
  const problems = [...project.problems, ...results.flatMap(problemsOf)];
  const guides = readGuides(project, problems);
  const sources = [...results.map(({ rule }) => ({ file: rule.file, path: rulePath(rule) })), ...guides];
  problems.push(...collisions(sources));
  const draft: SiteDraft = {
    project,
    addresses,
    problems,
    repository: repositoryOf(project),
    // A link to a file of several rules leads to the first.
    pageOfFile: new Map(sources.toReversed().map(({ file, path }) => [file.path, path])),
    pagePaths: new Set(["", "rules/", "playground/", ...sources.map(({ path }) => path)]),
    files: new Map(),
  };
  const logo = settings.logo && publishImage(draft, resolve(project.root, settings.logo));
  if (settings.logo && !logo) problems.push(badSetting("logo", settings.logo));

  const title = settings.title ?? "Lint rules";
  const carded = results.map((result) => ({ ...result, card: ruleCard(result, draft) }));
  const groups = groupCards(carded);
  const articles: Article[] = [
    ...guides.flatMap((guide) => unlessTooDeep(guide.file, problems, () => guideArticle(guide, draft))),
    ...carded.flatMap((result) =>
      unlessTooDeep(result.rule.file, problems, () => ruleArticle(result, result.card, draft)),
    ),
  ];
  const catalogue = {
    title,
    addresses,
    groups,
    guides,
    rules: new Map(results.map(({ rule }) => [rule.id, rule])),
  };
  const index = indexPage(title, groups, problems.filter(isError).map(diagnosticHtml));
  articles.push(
    { path: "", page: index, markdown: () => indexMarkdown(catalogue) },
    { path: "rules/", page: index },
    { path: "playground/", page: { kind: "playground", title: "Playground" } },
  );
  draft.files.set("rules.json", () => rulesJson(catalogue));
  draft.files.set("llms.txt", () => indexMarkdown(catalogue));
  addThemeFiles(draft.files, addresses.base);
  publishEditorResources(draft);

  const guideLinks = guides.map((guide) => ({ label: guide.title, href: addresses.href(guide.path) }));
  const navigate = navigator(
    [
      { label: "All rules", href: addresses.base },
      { label: "Playground", href: addresses.href("playground/") },
    ],
    [
      ...(guides.length > 0 ? [{ label: "Guides", links: guideLinks }] : []),
      ...groups.map((group) => ({
        label: group.title,
        overview: `${addresses.base}#${encodeURIComponent(group.slug)}`,
        links: group.rules.map(sidebarLink),
      })),
    ],
  );
  const frame = {
    siteTitle: title,
    base: addresses.base,
    logo,
    repository: draft.repository?.url,
    changes: options.changes,
  };
  return new Site(draft, articles, (href) => ({ ...frame, ...navigate(href) }));
}

function sidebarLink({ name, href, isFailing, deprecated }: RuleCard): NavLink {
  return {
    label: name,
    href,
    badge: isFailing ? "failing" : deprecated === undefined ? undefined : "deprecated",
  };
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
