import { dirname, posix, relative, sep } from "node:path";
import type { Code, RootContent } from "mdast";
import { encodePath } from "../../addresses.ts";
import type { AlertType } from "../../view.ts";
import type { Listing } from "../dialect.ts";
import { paragraph, quote, raw } from "../nodes.ts";

/** The style of the highlighted lines in a block that is followed by its findings. */
export const REPORTED_LINE = "background: #e5484d1f; box-shadow: inset 3px 0 #e5484d";

/** On a phone a folded diagnostic scrolls, since its carets would point at other code if it wrapped. */
export function keepFoldedLines(selector: string): string {
  return `@media (max-width: 40em) { ${selector} { white-space: pre } }`;
}

export function relativeLink(fromFile: string, toFile: string): string {
  const path = encodePath(posix.relative(posix.dirname(`/${fromFile}`), `/${toFile}`));
  return path.startsWith("../") ? path : `./${path}`;
}

/** Both paths are absolute. */
export function linkOnDisk(fromFile: string, toFile: string): string {
  return encodePath(relative(dirname(fromFile), toFile).replaceAll(sep, "/")) || ".";
}

export function fence({ text, language }: Listing, ...words: (string | undefined)[]): Code {
  return { type: "code", lang: language, meta: words.filter(Boolean).join(" ") || undefined, value: text };
}

export function lineRanges(lines: readonly number[] = []): string | undefined {
  return lines.length > 0 ? `{${lines.join(",")}}` : undefined;
}

/** A highlighter warns of each block in a language that it does not know, and none knows GritQL or FHIR Shorthand. */
export function withKnownLanguage(listing: Listing): Listing {
  const known = (language: string): string => (/^(grit|gritql|fsh)$/.test(language) ? "text" : language);
  return {
    ...listing,
    language: known(listing.language),
    diffLanguage: listing.diffLanguage && known(listing.diffLanguage),
  };
}

export function githubAlert(type: AlertType, content: readonly RootContent[]): RootContent[] {
  const mark = raw(`[!${type.toUpperCase()}]\n`);
  const [first, ...rest] = content;
  if (first?.type === "paragraph") return [quote([paragraph(mark, ...first.children), ...rest])];
  return [quote([raw(mark.value.trim()), ...content])];
}

/** A line of as many colons would end the container, even in a code block. */
export function colonContainer(name: string, content: readonly RootContent[]): RootContent[] {
  const runs = JSON.stringify(content).match(/:{3,}/g) ?? [];
  const colons = ":".repeat(Math.max(2, ...runs.map(({ length }) => length)) + 1);
  return [raw(colons + name), ...content, raw(colons)];
}

export function anchorIfCustom(id: string, isCustom: boolean): string | undefined {
  return isCustom ? `<a id="${id}"></a>` : undefined;
}

export function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
