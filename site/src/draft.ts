import type { Diagnostic } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import type { Addresses } from "./addresses.ts";
import type { Repository } from "./repository.ts";
import type { Page } from "./view.ts";

export type Content = string | Uint8Array;

/** By path in the site. A file is made when it is asked for. */
export type SiteFiles = Map<string, () => Content | Promise<Content>>;

/** Files by their path in the output, each made when the one before it has been dealt with. */
export type FileStream = AsyncIterable<readonly [path: string, content: Content]>;

/** A site while its pages are being put together. */
export interface SiteDraft {
  readonly project: Project;
  readonly addresses: Addresses;
  readonly repository: Repository | undefined;
  /** The path of the page that each rule file or guide became. */
  readonly pageOfFile: ReadonlyMap<string, string>;
  readonly pagePaths: ReadonlySet<string>;
  readonly files: SiteFiles;
  readonly problems: Diagnostic[];
}

export interface Article {
  /** In the site: empty, or ending in a slash. */
  readonly path: string;
  readonly page: Page;
  /** Present for a page that search finds: further text by which it does. */
  readonly searchText?: string;
  /** Present for a page that is also published as Markdown. */
  markdown?(): string;
}
