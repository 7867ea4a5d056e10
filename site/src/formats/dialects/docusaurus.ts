import { posix } from "node:path";
import type { Dialect } from "../dialect.ts";
import { characterReferences, raw } from "../nodes.ts";
import {
  colonContainer,
  fence,
  json,
  keepFoldedLines,
  lineRanges,
  REPORTED_LINE,
  relativeLink,
} from "./common.ts";

const ADMONITIONS = { note: "note", tip: "tip", important: "info", warning: "warning", caution: "danger" };

/** Lines that Docusaurus rewrites before it parses a file, whether or not they are in a fence. */
const PREPROCESSED = /^[> ]*:{3,}\w+ |^#.*\{#|mdx-code-block/m;
const MAGIC_COMMENT = /highlight-(next-line|start|end)/;

const STYLES = [
  ".theme-doc-markdown pre code { white-space: pre-wrap; overflow-wrap: anywhere }",
  keepFoldedLines(".theme-doc-markdown details pre code"),
  // MDX makes no paragraph of a line that is one element, as the facts are.
  ".theme-doc-markdown > small { display: block; margin-bottom: 1rem }",
  `.theme-code-block:has(+ blockquote) .theme-code-block-highlighted-line { ${REPORTED_LINE} }`,
  ".theme-code-block.language-diff .theme-code-block-highlighted-line { background: #30a46c29; box-shadow: inset 3px 0 #30a46c }",
];

export const docusaurus: Dialect = {
  title: "Docusaurus",
  // With this extension a page is MDX whatever the site's `markdown.format` is.
  indexFile: "index.mdx",
  pageFile: (name) => `${name}.mdx`,
  linkToPage: relativeLink,
  frontmatter: ({ file, title, description, label, position }) => ({
    title,
    description,
    // Without it, a rule that is named like its group would get the group's address.
    slug: /^(guides\/)?index\.mdx$/.test(file) ? undefined : posix.basename(file, ".mdx"),
    sidebar_label: label,
    sidebar_position: position,
    parse_number_prefixes: false,
    custom_edit_url: null,
  }),
  stylesheet: `<style>{${JSON.stringify(STYLES.join(" "))}}</style>`,
  // Braces are expressions, a colon starts a directive or an emoji, and two words start a module's code.
  specialText: /([{}<]|:[\w+-]+:|:{2,}|:(?=\S)|^(?:i(?=mport\b)|e(?=xport\b)))/,
  protectText(text) {
    // Emoji are looked for after the escapes are read, but not in an expression.
    if (/^:[\w+-]+:$/.test(text)) return `{"${text}"}`;
    return /^[{}<]$/.test(text) ? `\\${text}` : characterReferences(text);
  },
  writeCode(listing) {
    const { text, markedLines } = listing;
    // Prism has no grammars for components.
    const language = listing.language.replace(/^(?:vue|svelte|astro)$/, "html");
    // Docusaurus has no colours for a diff unless the site asks for them, so the new lines are marked.
    const added = text.split("\n").flatMap((line, index) => (line.startsWith("+") ? index + 1 : []));
    // It takes its magic comments out of the code, unless the fence names lines. There is no line 0.
    const ranges =
      lineRanges(language === "diff" ? added : markedLines) ?? (MAGIC_COMMENT.test(text) ? "{0}" : undefined);
    if (!PREPROCESSED.test(text) && !PREPROCESSED.test(language))
      return fence({ ...listing, language }, ranges);
    const string = JSON.stringify(`${text}\n`).replaceAll("`", "\\u0060");
    return raw(
      `<pre><code className="language-${language}" metastring="${ranges ?? ""}">{${string}}</code></pre>`,
    );
  },
  writeHeadingId: (id, isCustom) => (isCustom ? ` \\{#${id}}` : undefined),
  writeAlert: (type, content) => colonContainer(ADMONITIONS[type], content),
  sidebarFiles: ({ index, sections }) =>
    Object.fromEntries([
      ["_category_.json", json({ label: index.title })],
      ...sections.flatMap(({ title, folder, pages: [first] }) =>
        folder
          ? [[`${folder}/_category_.json`, json({ label: title, position: first?.position, link: null })]]
          : [],
      ),
    ]),
};
