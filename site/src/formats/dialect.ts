/**
 * Pages for another site are built as plain Markdown trees. A dialect says what one site generator wants beyond
 * that: its file names, frontmatter and sidebar, and which characters it would take for syntax of its own.
 */
import type { RootContent } from "mdast";
import type { AlertType } from "../view.ts";

export interface Dialect {
  /** For messages: "the Starlight pages". */
  readonly title: string;
  readonly indexFile: string;
  /** `name` is a rule's id, or a guide's path. */
  pageFile(name: string): string;
  /** Both are paths in the output folder. */
  linkToPage(fromFile: string, toFile: string): string;
  /** The pages are read where they lie in the repository, so they can link to any file of the project. */
  readonly isReadInPlace?: boolean;
  frontmatter?(page: PageEntry): Record<string, unknown>;
  /** The generator writes the page's heading from the frontmatter. */
  readonly showsTitle?: boolean;
  /** Written after the content. */
  readonly stylesheet?: string;
  /** Finds the text that Markdown's own escapes do not protect. It has one group, around the whole. */
  readonly specialText: RegExp;
  /** Writes what `specialText` found so that it shows as it is. */
  protectText(text: string): string;
  /** Markup to put around a code span that would not show as it is. */
  guardInlineCode?(code: string): readonly [open: string, close: string] | undefined;
  /** It can mark a part of a line, so a message need not quote the code that it is about. */
  readonly marksCode?: boolean;
  writeCode(listing: Listing): RootContent;
  /** What follows a heading's text to give it an id. `isCustom` is false for the id that GitHub would give. */
  writeHeadingId(id: string, isCustom: boolean): string | undefined;
  writeAlert(type: AlertType, content: readonly RootContent[]): RootContent[];
  /** Of a `<details>` element, with a leading space. */
  readonly foldAttributes?: string;
  /** By path in the output folder. */
  sidebarFiles(sidebar: Sidebar): Record<string, string>;
}

export interface Listing {
  readonly text: string;
  /** Safe to write after a fence. */
  readonly language: string;
  /** From 1. */
  readonly markedLines?: readonly number[];
  /** The code that findings point at, where no other line of the text is the same. */
  readonly markedCode?: readonly MarkedCode[];
  /** For a diff: the language of the code that changes. */
  readonly diffLanguage?: string;
}

/** The three parts of one line. */
export interface MarkedCode {
  readonly before: string;
  readonly code: string;
  readonly after: string;
}

export interface PageEntry {
  /** In the output folder. */
  readonly file: string;
  readonly title: string;
  readonly description?: string;
  /** In the sidebar. */
  readonly label: string;
  /** Among the pages of the whole sidebar. */
  readonly position: number;
  readonly isDeprecated?: boolean;
}

export interface Sidebar {
  readonly index: PageEntry;
  readonly sections: readonly SidebarSection[];
  /** The output folder, as an absolute path. */
  readonly folder: string;
  /** The folder's path in the site, without a slash at either end, if the user gave it. */
  readonly base?: string;
}

export interface SidebarSection {
  readonly title: string;
  /** In the output folder. Absent for the rules without a group. */
  readonly folder?: string;
  readonly pages: readonly PageEntry[];
}
