import { type Diagnostic, descriptionOf, isError, plainText, positionAt } from "@rulemark/diagnostics";
import type { RuleResult } from "@rulemark/doctest";
import type { Rule } from "@rulemark/rules";
import { rulePath } from "../addresses.ts";
import type { Article, SiteDraft } from "../draft.ts";
import { ruleMarkdown } from "../machine/rule-markdown.ts";
import { linkResolver, locateRule, relinked } from "../prose/links.ts";
import { Outline } from "../prose/outline.ts";
import { renderInline, renderProse, renderTitle } from "../prose/render-prose.ts";
import type { Heading, Link, RuleCard, RulePage } from "../view.ts";
import { diagnosticHtml, toCode } from "./blocks.ts";
import { publishSession } from "./editor-files.ts";
import { layOutPage } from "./page-layout.ts";
import { ruleDocument } from "./rule-document.ts";
import {
  configurationBlock,
  describeConfiguration,
  findFurtherUsage,
  listOptions,
  nameForReaders,
} from "./usage.ts";

export function ruleArticle(result: RuleResult, card: RuleCard, draft: SiteDraft): Article {
  const { rule, tool } = result;
  const category = nameForReaders(rule);
  const { title, version, paths, hosts = [], pack, file } = rule;
  const path = rulePath(rule);
  const problems: Diagnostic[] = [];
  // A pack's files are not the user's to mend.
  const report = (problem: Diagnostic): unknown => pack === undefined && problems.push(problem);
  const resolveLink = linkResolver(draft, { ...locateRule(rule), report });
  const resolveInMessage = linkResolver(draft, locateRule(rule));
  const examples = result.examples.map((example) => ({
    ...example,
    diagnostics: relinked(example.diagnostics, resolveInMessage),
  }));

  const session = publishSession(result, draft, resolveInMessage);
  const document = ruleDocument({ ...result, examples }, session !== undefined);
  const outline = new Outline();
  const { tree, partsFor, pattern } = layOutPage(rule, document, resolveInMessage);
  const prose = renderProse({ ...document, tree }, outline, resolveLink, partsFor);
  const options = listOptions(rule).map((option) => ({
    name: option.name,
    type: option.type,
    default: JSON.stringify(option.default),
    descriptionHtml: renderInline(option.description ?? "", resolveLink),
  }));
  const section = (text: string): Heading => outline.add(1, text);
  const hasOwnOptions = outline.headings.some(({ text }) => /^options$/i.test(text));
  const sections = {
    options: options.length > 0 ? section(hasOwnOptions ? "Option reference" : "Options") : undefined,
    usage: section("Configuration"),
    pattern: pattern || session ? section(pattern ? "Pattern" : "Try it") : undefined,
  };
  const further = findFurtherUsage(result);
  const configuredLevel = draft.project.config.rules[rule.id]?.level;
  const loadProblems = draft.project.problems.filter(({ location }) => location?.file.path === file.path);
  const page: RulePage = {
    kind: "rule",
    title,
    titleHtml: renderTitle(document),
    description: plainText(rule.summary) || undefined,
    headings: outline.headings,
    card,
    category,
    configuredLevel:
      configuredLevel === card.level || (card.isAssist && configuredLevel !== "off")
        ? undefined
        : configuredLevel,
    deprecatedHtml:
      rule.deprecated === undefined
        ? undefined
        : renderInline(rule.deprecated || "Do not adopt this rule.", resolveLink),
    version,
    paths,
    tool,
    hosts,
    pack,
    sources: rule.sources.map(toLink),
    source: sourceLink(rule, draft),
    prose,
    pattern,
    options,
    usage: [
      { ...toCode(configurationBlock(rule, card)), purpose: `To ${describeConfiguration(rule, card)}` },
      ...(further ? [{ ...toCode(further.block), purpose: further.purpose }] : []),
    ],
    session,
    sections,
    problemsHtml: [...loadProblems, ...result.problems, ...problems].filter(isError).map(diagnosticHtml),
  };
  draft.problems.push(...problems);
  const reported = examples.flatMap(({ diagnostics }) => diagnostics);
  // Code frames would clutter the excerpts of search results, so only the wording of diagnostics is indexed.
  const searchText = [...new Set(reported.map(descriptionOf)), category, ...rule.tags].join(" ");
  return { path, page, searchText, markdown: () => ruleMarkdown(result, page, document, draft) };
}

function toLink(source: string): Link {
  if (!/^https?:\/\/\S+$/i.test(source)) return { label: source };
  return { label: source.replace(/^https?:\/\/(www\.)?|\/$/gi, ""), href: source };
}

/** Without a repository to point to, the site carries the source itself. */
function sourceLink(rule: Rule, { repository, files, addresses }: SiteDraft): Link {
  const { file, span, pack } = rule;
  if (repository && pack === undefined) {
    const line = span.start > 0 ? `?plain=1#L${positionAt(file, span.start).line}` : "";
    return { label: file.path, href: repository.linkTo(file.path) + line };
  }
  const path = `${rulePath(rule)}source.txt`;
  // Static hosts often name no encoding, and then only a byte-order mark keeps a browser from guessing.
  files.set(path, () => `\uFEFF${file.text.slice(span.start, span.end)}`);
  const inPack = pack === undefined ? -1 : file.path.lastIndexOf(`${pack}/`);
  return { label: file.path.slice(Math.max(inPack, 0)), href: addresses.href(path) };
}
