import type { Heading, PhrasingContent, Root, RootContent } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";
import { toString as textOf } from "mdast-util-to-string";
import { stringify } from "yaml";
import { Outline } from "../prose/outline.ts";
import type { Dialect, Listing, PageEntry } from "./dialect.ts";
import { inertText, type Phrase, phrasing, raw } from "./nodes.ts";

const NOTICE = "Written by `rulemark site build`. Edit the rule or guide, not this file.";

/** Makes the parts of one page that differ between dialects, and then writes the page. */
export class PageWriter {
  readonly dialect: Dialect;
  private readonly outline = new Outline();

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  heading(writtenDepth: number, parts: readonly Phrase[], customId?: string): Heading {
    const children = phrasing(parts);
    const { depth, slug } = this.outline.add(
      writtenDepth,
      textOf(children, { includeHtml: false }),
      customId,
    );
    const id = this.dialect.writeHeadingId(slug, customId !== undefined);
    return {
      type: "heading",
      depth: depth as Heading["depth"],
      children: id ? [...children, raw(id)] : children,
    };
  }

  /** Among those made so far, in any letter case. */
  hasHeading(lowerCaseText: string): boolean {
    return this.outline.headings.some(({ text }) => text.toLowerCase() === lowerCaseText);
  }

  code(listing: Listing): RootContent {
    const tag = (language: string): string => (/^[\w+-]+$/.test(language) ? language : "text");
    return this.dialect.writeCode({
      ...listing,
      text: listing.text.replace(/\n$/, ""),
      language: tag(listing.language),
      diffLanguage: listing.diffLanguage && tag(listing.diffLanguage),
    });
  }

  fold(summary: string, content: readonly RootContent[], isOpen = false): RootContent[] {
    const attributes = (this.dialect.foldAttributes ?? "") + (isOpen ? " open" : "");
    return [
      raw(`<details${attributes}>\n<summary>${inertText(summary)}</summary>`),
      ...content,
      raw("</details>"),
    ];
  }

  write(page: PageEntry, title: readonly Phrase[], content: readonly RootContent[]): string {
    const { frontmatter, showsTitle, stylesheet } = this.dialect;
    const heading: RootContent[] = showsTitle
      ? []
      : [{ type: "heading", depth: 1, children: phrasing(title) }];
    const body = writeMarkdown(
      [...heading, ...content, ...(stylesheet ? [raw(stylesheet)] : [])],
      this.dialect,
    );
    if (!frontmatter) return `${body}\n<!-- ${NOTICE} -->\n`;
    const yaml = stringify(frontmatter(page), {
      lineWidth: 0,
      defaultStringType: "QUOTE_DOUBLE",
      defaultKeyType: "PLAIN",
    });
    return `---\n# ${NOTICE}\n${yaml}---\n\n${body}`;
  }
}

export function writeMarkdown(content: readonly RootContent[], dialect: Dialect): string {
  const tree: Root = { type: "root", children: content.flatMap((node) => protect(node, dialect)) };
  const gfm = gfmToMarkdown({ tablePipeAlign: false });
  return toMarkdown(tree, {
    bullet: "-",
    // MDX has no `<https://…>` links.
    resourceLink: true,
    // Even in a tight list, markup needs a blank line to end it.
    join: [(left, right) => (left.type === "html" || right.type === "html" ? 1 : undefined)],
    extensions: [gfm],
  });
}

function protect(node: RootContent, dialect: Dialect): RootContent[] {
  if (node.type === "text") {
    return node.value
      .split(dialect.specialText)
      .flatMap((piece, index): PhrasingContent[] =>
        index % 2 === 1 ? [raw(dialect.protectText(piece))] : phrasing([piece]),
      );
  }
  if (node.type === "inlineCode") {
    const guard = dialect.guardInlineCode?.(node.value);
    return guard ? [raw(guard[0]), node, raw(guard[1])] : [node];
  }
  if (!("children" in node)) return [node];
  return [{ ...node, children: node.children.flatMap((child) => protect(child, dialect)) } as RootContent];
}
