import { join } from "node:path";
import { count, type Diagnostic, plainText } from "@rulemark/diagnostics";
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { addressesOf, decodePath, encodePath } from "../addresses.ts";
import type { FileStream, SiteDraft } from "../draft.ts";
import { compareOutputFolder, type OutdatedFile, streamFiles } from "../output/output-folder.ts";
import { plainBlock } from "../pages/blocks.ts";
import type { Guide } from "../pages/guides.ts";
import { markUpSummary } from "../pages/summary.ts";
import { samePage } from "../problems.ts";
import { splitTitle, treeOf } from "../prose/document.ts";
import { type LinkOrigin, type LinkResolver, linkResolver, locateRule, relinked } from "../prose/links.ts";
import { unlessTooDeep } from "../prose/nesting.ts";
import { type GroupedRule, groupRules, startDraft, type TestedRules } from "../tested-rules.ts";
import type { Dialect, PageEntry, SidebarSection } from "./dialect.ts";
import { linkOnDisk, relativeLink } from "./dialects/common.ts";
import { docusaurus } from "./dialects/docusaurus.ts";
import { markdown } from "./dialects/markdown.ts";
import { starlight } from "./dialects/starlight.ts";
import { vitepress } from "./dialects/vitepress.ts";
import { showBlock } from "./example-section.ts";
import { bulletList, link, markupNodes, type Phrase, paragraph, raw, small, strong } from "./nodes.ts";
import { PageWriter } from "./page-writer.ts";
import { plainPhrases, plainProse } from "./plain-prose.ts";
import { listFacts, type PageContent, type PageContext, ruleContent } from "./rule-content.ts";

export type PageFormat = "markdown" | "starlight" | "docusaurus" | "vitepress";

const DIALECTS: Record<PageFormat, Dialect> = { markdown, starlight, docusaurus, vitepress };

export interface PageSetOptions {
  readonly format: PageFormat;
  /** The output folder, as an absolute path. */
  readonly folder: string;
  /** The folder's path in the site that takes the pages, for the sidebar. */
  readonly base?: string;
}

/** Links are first resolved as on our own site, below these stand-ins, and then made relative to their page. */
const SITE_ROOT = "/rulemark-site-root/";
const PROJECT_ROOT = "/rulemark-project-root/";

interface PlannedPage extends PageEntry {
  /** Its source, and its path on our own site. */
  readonly origin: LinkOrigin;
  /** A pack's files are not the user's to mend. */
  readonly isFromPack?: boolean;
  compose(context: PageContext): PageContent;
}

/** The pages of the rules and guides, with an index and a sidebar, for a site that the project already has. */
export class PageSet {
  readonly dialect: Dialect;
  /** Errors and warnings. Pages with an error are not to be published. */
  readonly problems: readonly Diagnostic[];
  private readonly draft: SiteDraft;
  private readonly folder: string;
  /** By path on our own site. */
  private readonly fileOfPage: Map<string, string>;

  constructor(tested: TestedRules, { format, folder, base }: PageSetOptions) {
    const dialect = DIALECTS[format];
    const draft = startDraft(tested, addressesOf({}, SITE_ROOT));
    const inPlace = { url: PROJECT_ROOT, linkTo: (path: string): string => PROJECT_ROOT + encodePath(path) };
    this.draft = dialect.isReadInPlace ? { ...draft, repository: inPlace } : draft;
    this.dialect = dialect;
    this.folder = folder;
    this.problems = draft.problems;

    const title = tested.project.config.site.title ?? "Lint rules";
    const index: PageEntry = { file: dialect.indexFile, title, label: "All rules", position: 0 };
    let position = 0;
    const guides = tested.guides.map((guide) => planGuide(guide, dialect, ++position));
    const groups = groupRules(tested, this.draft).map((group) => ({
      ...group,
      pages: group.rules.map((rule) => planRule(rule, dialect, ++position)),
    }));
    const sections: SidebarSection[] = [
      ...(guides.length > 0 ? [{ title: "Guides", folder: "guides", pages: guides }] : []),
      ...groups.map(({ title, rules, pages }) => ({ title, folder: rules[0]?.result.rule.group, pages })),
    ];
    const pages = [...guides, ...groups.flatMap((group) => group.pages)];
    this.fileOfPage = new Map([
      ["", index.file],
      ["rules/", index.file],
      ...pages.map(({ origin, file }) => [origin.pagePath, file] as const),
    ]);

    const inSite = base === undefined ? undefined : decodePath(addressesOf({}, base).base).slice(1, -1);
    const sidebar = dialect.sidebarFiles({ index, sections, folder, base: inSite });
    for (const [path, text] of Object.entries(sidebar)) draft.files.set(path, () => text);
    this.addIndex(index, guides, groups);
    this.reportCollisions(pages, index);
    for (const page of pages) unlessTooDeep(page.origin.file, draft.problems, () => this.addPage(page));
  }

  /** Where a rule's page is, as an absolute path. */
  locatePage(id: string): string {
    return join(this.folder, this.dialect.pageFile(id));
  }

  allFiles(): FileStream {
    return streamFiles(this.draft.files);
  }

  compareWith(folder: string): Promise<OutdatedFile[]> {
    return compareOutputFolder(folder, this.allFiles());
  }

  private addPage(page: PlannedPage): void {
    const { draft } = this;
    const { origin } = page;
    const report = (problem: Diagnostic): unknown => page.isFromPack || draft.problems.push(problem);
    const writer = new PageWriter(this.dialect);
    const content = page.compose({
      draft,
      writer,
      resolveProseLink: this.onlyToPages(linkResolver(draft, { ...origin, report })),
      resolveLink: this.onlyToPages(linkResolver(draft, origin)),
    });
    this.write(page, writer, content);
  }

  private addIndex(
    index: PageEntry,
    guides: readonly PlannedPage[],
    groups: readonly { readonly title: string; readonly rules: readonly GroupedRule[] }[],
  ): void {
    const writer = new PageWriter(this.dialect);
    const { addresses } = this.draft;
    const ruleItem = ({ result: { rule }, card }: GroupedRule): Phrase[] => {
      const resolveLink = this.onlyToPages(linkResolver(this.draft, locateRule(rule)));
      const summary = relinked(markUpSummary(rule), (url, use) =>
        url.startsWith("#") ? card.href + url : resolveLink(url, use),
      );
      const facts = [...listFacts(card), ...(rule.deprecated === undefined ? [] : ["deprecated"])];
      return [
        link(card.href, strong(rule.name)),
        ": ",
        ...(summary.length > 0 ? markupNodes(summary) : [rule.title]),
        raw("<br />"),
        ...small(facts.join(" · ")),
      ];
    };
    const guideItem = ({ origin, title, description }: PlannedPage): Phrase[] => [
      link(addresses.href(origin.pagePath), title),
      description ? `: ${description}` : "",
    ];
    const cards = groups.flatMap(({ rules }) => rules.map(({ card }) => card));
    const lintRules = cards.filter(({ isAssist }) => !isAssist);
    const assists = cards.length - lintRules.length;
    const fixable = lintRules.filter(({ fix }) => fix).length;
    const body = [
      paragraph(
        `${count(lintRules.length, "rule")}, ${fixable} with a fix${assists > 0 ? `, and ${count(assists, "assist")}` : ""}.`,
      ),
      ...(guides.length > 0 ? [writer.heading(2, ["Guides"]), bulletList(guides.map(guideItem))] : []),
      ...groups.flatMap(({ title, rules }) => [writer.heading(2, [title]), bulletList(rules.map(ruleItem))]),
    ];
    this.write(index, writer, { title: [index.title], body });
  }

  /** Our own site has pages that these lack, such as the playground. A link to one of those becomes text. */
  private onlyToPages(resolveLink: LinkResolver): LinkResolver {
    return (written, use, span) => {
      const url = resolveLink(written, use, span);
      const isMissing = url !== undefined && this.makeRelative(url, this.dialect.indexFile) === undefined;
      return isMissing ? undefined : url;
    };
  }

  private makeRelative(url: string, fromFile: string): string | undefined {
    const [, address = "", fragment = ""] = /^([^?#]*)[^#]*(.*)$/s.exec(url) ?? [];
    if (address.startsWith(PROJECT_ROOT)) {
      const target = join(this.draft.project.root, decodePath(address.slice(PROJECT_ROOT.length)));
      return linkOnDisk(join(this.folder, fromFile), target) + fragment;
    }
    if (!address.startsWith(SITE_ROOT)) return url;
    const path = decodePath(address.slice(SITE_ROOT.length));
    if (this.draft.files.has(path)) return relativeLink(fromFile, path);
    const file = this.fileOfPage.get(path);
    return file && this.dialect.linkToPage(fromFile, file) + fragment;
  }

  private write(page: PageEntry, writer: PageWriter, { title, body }: PageContent): void {
    const heading = paragraph(...title);
    visit({ type: "root", children: [heading, ...body] } as Root, (node) => {
      if (node.type === "link" || node.type === "image")
        node.url = this.makeRelative(node.url, page.file) ?? "";
    });
    const text = writer.write(page, heading.children, body);
    this.draft.files.set(page.file, () => text);
  }

  /** A generator may ignore letter case and punctuation, and gives a folder's address to some names. */
  private reportCollisions(pages: readonly PlannedPage[], index: PageEntry): void {
    const address = (file: string): string => this.dialect.linkToPage(index.file, file).toLowerCase();
    const owners = new Map(
      [...this.draft.files.keys()].map((file) => [address(file), `the generated ${file}`]),
    );
    for (const { file, origin } of pages) {
      const { file: source, pagePath } = origin;
      const other = owners.get(address(file));
      // Two sources of one page on our own site have been reported already.
      const isReported =
        other !== undefined &&
        pages.some(
          (page) =>
            page.origin.file.path === other && page.origin.pagePath.toLowerCase() === pagePath.toLowerCase(),
        );
      if (other !== undefined && !isReported)
        this.draft.problems.push(samePage({ file: source }, other, file));
      owners.set(address(file), source.path);
    }
  }
}

function planRule({ result, card }: GroupedRule, dialect: Dialect, position: number): PlannedPage {
  const { id, name, title, summary, deprecated, pack, external } = result.rule;
  return {
    file: dialect.pageFile(id),
    title: withoutBackticks((title === name && external?.setup?.name) || title),
    description: withoutBackticks(plainText(summary)) || undefined,
    label: name,
    position,
    isDeprecated: deprecated !== undefined,
    origin: locateRule(result.rule),
    isFromPack: pack !== undefined,
    compose: (context) => ruleContent(result, card, context),
  };
}

function planGuide(
  { file, path, title, description }: Guide,
  dialect: Dialect,
  position: number,
): PlannedPage {
  return {
    file: path === "guides/" ? `guides/${dialect.indexFile}` : dialect.pageFile(path.slice(0, -1)),
    title,
    description,
    label: title,
    position,
    origin: { file, pagePath: path },
    compose({ writer, resolveLink, resolveProseLink }) {
      const { title: heading, children } = splitTitle(treeOf(file).children, title);
      return {
        title: heading ? plainPhrases(heading.children, resolveLink) : [title],
        body: plainProse(children, {
          writer,
          resolveLink: resolveProseLink,
          showCode: (node) => showBlock(plainBlock(node), writer),
        }),
      };
    },
  };
}

/** Frontmatter is shown as plain text. */
function withoutBackticks(text: string): string {
  return text.replace(/`([^`]+)`/g, "$1").replace(/\s+/g, " ");
}
