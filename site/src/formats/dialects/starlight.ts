import { basename, posix, sep } from "node:path";
import { slug } from "github-slugger";
import { encodePath } from "../../addresses.ts";
import type { Dialect, MarkedCode, PageEntry } from "../dialect.ts";
import { characterReferences } from "../nodes.ts";
import {
  anchorIfCustom,
  colonContainer,
  fence,
  json,
  keepFoldedLines,
  lineRanges,
  withKnownLanguage,
} from "./common.ts";

const ASIDES = { note: "note", tip: "tip", important: "note", warning: "caution", caution: "danger" };

export const starlight: Dialect = {
  title: "Starlight",
  indexFile: "index.md",
  pageFile: (name) => `${name}.md`,
  // Starlight does not turn links to files into links to pages.
  linkToPage: (fromFile, toFile) =>
    `${encodePath(posix.relative(`/${routeTo(fromFile)}`, `/${routeTo(toFile)}`)) || "."}/`,
  frontmatter: ({ title, description, label, position, isDeprecated }) => ({
    title,
    description,
    // The link would invite edits that the next build undoes.
    editUrl: false,
    sidebar: { label, order: position, badge: isDeprecated ? "deprecated" : undefined },
  }),
  showsTitle: true,
  stylesheet: [
    "<style>",
    ".expressive-code .ec-line mark { --ec-tm-markBg: #e5484d1f; --ec-tm-markBrdCol: transparent; text-decoration: underline wavy #e5484d 1px; text-decoration-skip-ink: none; text-underline-offset: 0.25em }",
    keepFoldedLines("details .expressive-code pre.wrap .ec-line .code"),
    "</style>",
  ].join("\n"),
  marksCode: true,
  // Directives start with a colon, and Astro makes quotes, dashes and dots typographic.
  specialText: /(:{2,}|:(?=[\p{L}\p{N}])|["`]+|(?<!\p{L})'|'(?!\p{L})|-{2,}|\.{3,})/u,
  // Astro changes text after it has read the escapes, so the characters must not be text to Markdown. It takes
  // `<?>"<?>` for one piece of HTML, and a browser for two empty comments around a quote. A line that began
  // with it would be HTML to its end, hence the `<wbr>`.
  protectText: (text) =>
    text.startsWith(":") ? characterReferences(text) : `<wbr><?>${characterReferences(text)}<?>`,
  writeCode(listing) {
    const known = withKnownLanguage(listing);
    const { markedLines, markedCode = [], diffLanguage } = known;
    return fence(
      known,
      // In a frame, a first comment that names a file would be taken out of the code.
      'frame="none" wrap',
      diffLanguage && `lang="${diffLanguage}"`,
      ...(markedCode.length > 0 ? markedCode.map(textMarker) : [lineRanges(markedLines)]),
    );
  },
  writeHeadingId: anchorIfCustom,
  writeAlert: (type, content) => colonContainer(ASIDES[type], content),
  sidebarFiles({ index, sections, folder, base }) {
    const inSite = base ?? pathInContent(folder);
    const item = ({ file }: PageEntry): unknown => ({ slug: routeTo(posix.join(inSite, file)) || "index" });
    const groups = sections.map(({ title, pages }) => ({
      label: title,
      collapsed: sections.length > 1,
      items: pages.map(item),
    }));
    return { "sidebar.json": json([item(index), ...groups]) };
  },
};

function routeTo(file: string): string {
  const segments = file.replace(/\.md$/, "").split("/");
  return segments
    .map((segment) => slug(segment))
    .join("/")
    .replace(/(^|\/)index$/, "");
}

function pathInContent(folder: string): string {
  return /.*\/content\/docs\/(.*)$/.exec(`${folder.replaceAll(sep, "/")}/`)?.[1] ?? basename(folder);
}

/**
 * A regular expression, since that can name any character without ending the fence's words. Expressive Code tries
 * it on each line, and marks its group. It has changed tabs and indentation by then.
 */
function textMarker({ before, code, after }: MarkedCode): string {
  const quote = (text: string): string =>
    text.replace(/(\s+)|\W/g, (unit, space) => {
      if (space) return "\\s+";
      const hex = unit.charCodeAt(0).toString(16);
      return hex.length <= 2 ? `\\x${hex.padStart(2, "0")}` : `\\u${hex.padStart(4, "0")}`;
    });
  return `/^\\s*${quote(before.trimStart())}(${quote(code)})${quote(after.trimEnd())}\\s*$/`;
}
