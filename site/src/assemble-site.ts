import { resolve } from "node:path";
import { isError } from "@rulemark/diagnostics";
import { addressesOf } from "./addresses.ts";
import type { Article } from "./draft.ts";
import { indexMarkdown, rulesJson } from "./machine/catalogues.ts";
import { limitGarbage } from "./output/garbage.ts";
import { addThemeFiles } from "./output/theme.ts";
import { diagnosticHtml } from "./pages/blocks.ts";
import { publishEditorResources } from "./pages/editor-files.ts";
import { guideArticle } from "./pages/guides.ts";
import { groupCards, indexPage } from "./pages/index-page.ts";
import { navigator } from "./pages/navigation.ts";
import { ruleCard } from "./pages/rule-card.ts";
import { ruleArticle } from "./pages/rule-page.ts";
import { badSetting } from "./problems.ts";
import { publishImage } from "./prose/images.ts";
import { unlessTooDeep } from "./prose/nesting.ts";
import { Site } from "./site.ts";
import { startDraft, type TestedRules } from "./tested-rules.ts";
import type { NavLink, RuleCard } from "./view.ts";

export interface SiteOptions {
  /** The path at which the site is served. By default that of `site.url`, or `/`. */
  readonly base?: string;
  /** See `Frame.changes`. */
  readonly changes?: string;
}

/** Lays the site out. A site with errors can still be looked at, and shows them. */
export async function assembleSite(tested: TestedRules, options: SiteOptions): Promise<Site> {
  const { project, results, guides } = tested;
  const { site: settings } = project.config;
  const addresses = addressesOf(settings, options.base);
  const draft = startDraft(tested, addresses);
  const { problems } = draft;
  const logo = settings.logo && publishImage(draft, resolve(project.root, settings.logo));
  if (settings.logo && !logo) problems.push(badSetting("logo", settings.logo));

  const title = settings.title ?? "Lint rules";
  const carded = results.map((result) => ({ ...result, card: ruleCard(result, draft) }));
  const groups = groupCards(carded);
  const articles: Article[] = guides.flatMap((guide) =>
    unlessTooDeep(guide.file, problems, () => guideArticle(guide, draft)),
  );
  for (const result of carded) {
    articles.push(
      ...unlessTooDeep(result.rule.file, problems, () => ruleArticle(result, result.card, draft)),
    );
    await limitGarbage();
  }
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
