import { escapeMarkdown } from "@rulemark/diagnostics";
import type { Dialect, PageEntry } from "../dialect.ts";
import { anchorIfCustom, fence, githubAlert, relativeLink } from "./common.ts";

const SIDEBAR_FILE = "SUMMARY.md";

/** Markdown as GitHub shows it. */
export const markdown: Dialect = {
  title: "Markdown",
  indexFile: "README.md",
  pageFile: (name) => `${name}.md`,
  linkToPage: relativeLink,
  isReadInPlace: true,
  // GitHub looks for formulas and emoji after it has read the escapes, but not across elements.
  specialText: /(\$(?=.*\$)|:(?=[\w+-]+:))/s,
  protectText: (text) => `<span>${text}</span>`,
  writeCode: (listing) => fence(listing),
  writeHeadingId: anchorIfCustom,
  writeAlert: githubAlert,
  sidebarFiles({ index, sections }) {
    const item = ({ label, file }: PageEntry): string =>
      `- [${escapeMarkdown(label)}](${relativeLink(SIDEBAR_FILE, file)})`;
    const lists = sections.map(
      ({ title, pages }) => `## ${escapeMarkdown(title)}\n\n${pages.map(item).join("\n")}`,
    );
    return { [SIDEBAR_FILE]: `${["# Summary", item(index), ...lists].join("\n\n")}\n` };
  },
};
