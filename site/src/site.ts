import { type Diagnostic, isError } from "@rulemark/diagnostics";
import { encodePath, markdownPath } from "./addresses.ts";
import type { Article, Content, SiteDraft, SiteFiles } from "./draft.ts";
import { sitemap } from "./machine/catalogues.ts";
import { buildSearchIndex, SEARCH_FOLDER, type SearchablePage } from "./output/search-index.ts";
import { drawPage } from "./output/theme.ts";
import { diagnosticHtml } from "./pages/blocks.ts";
import type { Frame } from "./view.ts";

export const MISSING_PAGE = "404.html";

/** The files of a site, each made when it is first read: `site dev` draws only the pages that are visited. */
export class Site {
  readonly base: string;
  /** Errors and warnings. A site with an error is not to be published. */
  readonly problems: readonly Diagnostic[];
  readonly ruleCount: number;
  private readonly files: SiteFiles;
  private readonly searchable: readonly Article[];
  private readonly made = new Map<string, Promise<Content>>();
  private searchIndex: Promise<Map<string, Content>> | undefined;

  constructor(
    { addresses, files, problems, project }: SiteDraft,
    articles: readonly Article[],
    frameAt: (href: string) => Frame,
  ) {
    this.base = addresses.base;
    this.problems = problems;
    this.ruleCount = project.rules.length;
    this.files = files;
    this.searchable = articles.filter(({ searchText }) => searchText !== undefined);

    for (const { path, page, markdown } of articles) {
      const ownPath = page.kind === "index" ? "" : path;
      if (markdown) files.set(markdownPath(path), markdown);
      files.set(`${path}index.html`, () => {
        const frame: Frame = {
          ...frameAt(addresses.href(ownPath)),
          canonical: addresses.absolute(ownPath),
          markdown: markdown && addresses.href(markdownPath(path)),
        };
        return drawPage({ page, frame });
      });
    }
    files.set(MISSING_PAGE, () => {
      // In `site dev`, this is what the page of a rule turns into while its file does not load.
      const problemsHtml = project.problems.filter(isError).map(diagnosticHtml);
      return drawPage({
        page: { kind: "missing", title: "Page not found", problemsHtml },
        frame: frameAt(""),
      });
    });
    // Without it, GitHub Pages would turn the Markdown copies of pages into HTML.
    files.set(".nojekyll", () => "");
    const urls = ["", ...this.searchable.map(({ path }) => path)].flatMap(
      (path) => addresses.absolute(path) ?? [],
    );
    if (urls.length > 0) files.set("sitemap.xml", () => sitemap(urls));
  }

  async read(path: string): Promise<Content | undefined> {
    if (path.startsWith(SEARCH_FOLDER)) return (await this.search()).get(path);
    const make = this.files.get(path);
    if (make && !this.made.has(path)) this.made.set(path, Promise.resolve(make()));
    return this.made.get(path);
  }

  async readAll(): Promise<Map<string, Content>> {
    const all = new Map(await this.search());
    for (const path of this.files.keys()) all.set(path, (await this.read(path)) ?? "");
    return all;
  }

  private search(): Promise<Map<string, Content>> {
    this.searchIndex ??= buildSearchIndex(this.searchablePages());
    return this.searchIndex;
  }

  private async *searchablePages(): AsyncIterable<SearchablePage> {
    for (const { path, searchText = "" } of this.searchable) {
      yield { url: `/${encodePath(path)}`, searchText, html: String(await this.read(`${path}index.html`)) };
    }
  }
}
