import { existsSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { escapeHtml } from "@rulemark/diagnostics";
import { toProjectPath } from "@rulemark/files";
import { encodePath } from "../../addresses.ts";
import type { Dialect, PageEntry } from "../dialect.ts";
import { characterReferences, inertText, raw } from "../nodes.ts";
import {
  fence,
  githubAlert,
  json,
  keepFoldedLines,
  lineRanges,
  REPORTED_LINE,
  relativeLink,
  withKnownLanguage,
} from "./common.ts";

/** What VitePress obeys even in a fence. */
const DIRECTIVE_IN_CODE = /\[!!?code\b|<!--\s*@include:/;

export const vitepress: Dialect = {
  title: "VitePress",
  indexFile: "index.md",
  // A diagnostic links to its rule's folder, which VitePress serves only from an index file.
  pageFile: (name) => `${name}/index.md`,
  linkToPage: relativeLink,
  frontmatter: ({ title, description }) => ({
    // Neither is in the page's content. VitePress drops tags from the tab's title, and writes the description
    // into an attribute without escaping it, so look-alikes take the place of those characters.
    title: title.replaceAll("<", "‹").replaceAll(">", "›"),
    description: description?.replace(/"([^"]*)"/g, "“$1”").replaceAll('"', "”"),
    editLink: false,
    pageClass: "rulemark",
  }),
  stylesheet: [
    "<style>",
    '.rulemark .vp-doc [class*="language-"] code { white-space: pre-wrap; overflow-wrap: anywhere; width: auto }',
    `.rulemark .vp-doc [class*="language-"]:has(+ blockquote) code .highlighted { ${REPORTED_LINE} }`,
    keepFoldedLines('.rulemark .vp-doc details [class*="language-"] code'),
    "</style>",
  ].join("\n"),
  // Braces are Vue's templates or a block's attributes, and a colon starts a container or an emoji.
  specialText: /([{}<]|:{2,}|:(?=\S))/,
  protectText: characterReferences,
  guardInlineCode: (code) => (code.includes("{{") ? ["<span v-pre>", "</span>"] : undefined),
  writeCode(listing) {
    if (DIRECTIVE_IN_CODE.test(listing.text)) {
      return raw(`<div class="language-text"><pre v-pre><code>${inertText(listing.text)}</code></pre></div>`);
    }
    // The suffix would make the code a template.
    const language = listing.language.replace(/-vue$/, "");
    return fence(withKnownLanguage({ ...listing, language }), lineRanges(listing.markedLines));
  },
  // Its own ids differ from GitHub's, which are those that the rule's links use.
  writeHeadingId: (id) => ` {#${id}}`,
  writeAlert: githubAlert,
  foldAttributes: ' class="details custom-block"',
  sidebarFiles({ index, sections, folder, base }) {
    const inSite = base ?? pathInSite(folder);
    const item = ({ label, file }: PageEntry): unknown => ({
      text: escapeHtml(label),
      link: encodePath(posix.join("/", inSite, posix.dirname(file), "/")),
    });
    const groups = sections.map(({ title, pages }) => ({
      text: escapeHtml(title),
      collapsed: sections.length > 1,
      items: pages.map(item),
    }));
    return { "sidebar.json": json([item(index), ...groups]) };
  },
};

function pathInSite(folder: string): string {
  for (let root = folder; root !== dirname(root); root = dirname(root)) {
    if (existsSync(join(root, ".vitepress"))) return toProjectPath(root, folder);
  }
  return basename(folder);
}
