// An attribute can tell Vue or Astro to show an element as it is written. What looks like code in it is then text.
import { escapeRegExp, type Span } from "@rulemark/diagnostics";
import { OPENING_TAG } from "./markup.ts";
import { ATTRIBUTE, type Component } from "./scripts.ts";

const MARKS: Readonly<Partial<Record<Component["framework"], string>>> = { vue: "v-pre", astro: "is:raw" };

/** In order. In Vue the element's own attributes are text too, and in Astro only its content is. */
export function findVerbatim(markup: string, framework: Component["framework"]): Span[] {
  const mark = MARKS[framework];
  if (!mark || !markup.includes(mark)) return [];
  const spans: Span[] = [];
  for (const { 0: whole, 1: tag = "", 2: attributes = "", index } of markup.matchAll(OPENING_TAG)) {
    const names = Array.from(attributes.replace(/\/$/, "").matchAll(ATTRIBUTE), ([, name]) => name);
    if (!names.includes(mark) || index < (spans.at(-1)?.end ?? 0)) continue;
    const contentStart = index + whole.length;
    const end = whole.endsWith("/>") ? contentStart : findContentEnd(markup, tag, contentStart);
    spans.push({ start: framework === "vue" ? index : contentStart, end });
  }
  return spans;
}

/** Elements of the same name may stand inside. One that is never closed, such as `<img>`, has no content. */
function findContentEnd(markup: string, tag: string, start: number): number {
  const tags = new RegExp(String.raw`</${escapeRegExp(tag)}\s*>|${OPENING_TAG.source}`, "g");
  tags.lastIndex = start;
  let depth = 1;
  for (const { 0: whole, 1: opened, index } of markup.matchAll(tags)) {
    if (opened === undefined) depth--;
    else if (opened === tag && !whole.endsWith("/>")) depth++;
    if (depth === 0) return index;
  }
  return start;
}
