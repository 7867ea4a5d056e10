import { type Diagnostic, isError } from "@rulemark/diagnostics";
import { encodePath, markdownPath } from "./addresses.ts";
import type { Article, Content, FileStream, SiteDraft, SiteFiles } from "./draft.ts";
import { sitemap } from "./machine/catalogues.ts";
import { compareOutputFolder, type OutdatedFile, streamFiles } from "./output/output-folder.ts";
import { SEARCH_FOLDER, startSearchIndex } from "./output/search-index.ts";
import { drawPage } from "./output/theme.ts";
import { diagnosticHtml } from "./pages/blocks.ts";
import type { Frame } from "./view.ts";

export const MISSING_PAGE = "404.html";

/** The files of a site, made when they are read and not kept: `site dev` draws only the pages that are visited. */
export class Site {
  readonly base: string;
  /** Errors and warnings. A site with an error is not to be published. */
  readonly problems: readonly Diagnostic[];
  readonly ruleCount: number;
  private readonly files: SiteFiles;
  private readonly searchable: readonly Article[];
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
    if (!path.startsWith(SEARCH_FOLDER)) return this.files.get(path)?.();
    this.searchIndex ??= this.buildSearchIndex();
    return (await this.searchIndex).get(path);
  }

  /** Every file. A page is drawn once, for both the output and the search index. */
  async *allFiles(): FileStream {
    yield* this.searchablePagesAndIndex();
    const drawn = new Set(this.searchable.map(({ path }) => `${path}index.html`));
    yield* streamFiles(new Map([...this.files].filter(([path]) => !drawn.has(path))));
  }

  /** The search index follows from the pages, so it is not built again. */
  compareWith(folder: string): Promise<OutdatedFile[]> {
    return compareOutputFolder(folder, streamFiles(this.files), SEARCH_FOLDER);
  }

  private async buildSearchIndex(): Promise<Map<string, Content>> {
    const index = new Map<string, Content>();
    for await (const [path, content] of this.searchablePagesAndIndex()) {
      if (path.startsWith(SEARCH_FOLDER)) index.set(path, content);
    }
    return index;
  }

  private async *searchablePagesAndIndex(): FileStream {
    const indexer = await startSearchIndex();
    try {
      for (const { path, searchText = "" } of this.searchable) {
        const html = String(await this.read(`${path}index.html`));
        await indexer.add({ url: `/${encodePath(path)}`, searchText, html });
        yield [`${path}index.html`, html];
      }
      yield* await indexer.finish();
    } finally {
      await indexer.close();
    }
  }
}
