import { type Markup, partsOf, printable, safeUrl } from "@rulemark/diagnostics";
import type { BlockContent, Html, InlineCode, List, Paragraph, PhrasingContent, RootContent } from "mdast";

/** A string stands for text. */
export type Phrase = string | PhrasingContent;

export function phrasing(parts: readonly Phrase[]): PhrasingContent[] {
  return parts.flatMap((part) =>
    typeof part !== "string" ? part : part ? { type: "text", value: part } : [],
  );
}

export function paragraph(...parts: Phrase[]): Paragraph {
  return { type: "paragraph", children: phrasing(parts) };
}

export function strong(...parts: Phrase[]): PhrasingContent {
  return { type: "strong", children: phrasing(parts) };
}

export function small(...parts: Phrase[]): PhrasingContent[] {
  return [raw("<small>"), ...phrasing(parts), raw("</small>")];
}

export function link(url: string, ...parts: Phrase[]): PhrasingContent {
  return { type: "link", url, children: phrasing(parts) };
}

export function codeSpan(value: string): InlineCode {
  return { type: "inlineCode", value };
}

/** Written as it is. */
export function raw(value: string): Html {
  return { type: "html", value };
}

export function quote(children: readonly RootContent[]): RootContent {
  return { type: "blockquote", children: children as BlockContent[] };
}

export function bulletList(items: readonly (readonly Phrase[])[]): List {
  return {
    type: "list",
    spread: false,
    children: items.map((parts) => ({ type: "listItem", spread: false, children: [paragraph(...parts)] })),
  };
}

/** Empty items are left out. */
export function separated(items: readonly (readonly Phrase[])[], separator: string): Phrase[] {
  const present = items.filter((item) => item.some((part) => part !== ""));
  return present.flatMap((item, index) => (index === 0 ? item : [separator, ...item]));
}

export function markupNodes(markup: Markup): PhrasingContent[] {
  return partsOf(markup).map(({ text, style, url }): PhrasingContent => {
    const value = printable(text).replace(/\s*\n\s*/g, " ");
    const plain: PhrasingContent = { type: style === "code" ? "inlineCode" : "text", value };
    const styled: PhrasingContent = style && style !== "code" ? { type: style, children: [plain] } : plain;
    const href = safeUrl(url);
    return href ? link(href, styled) : styled;
  });
}

/** Every dialect shows a character reference as the character, and none reads it as syntax. */
export function characterReferences(text: string): string {
  return Array.from(text, (character) => `&#${character.codePointAt(0)};`).join("");
}

/** For text between tags that no generator may read as HTML, Markdown or a template. */
export function inertText(text: string): string {
  return text.replace(/[\n!-/:-@[-`{-~]/g, (mark) => (/[,.]/.test(mark) ? mark : characterReferences(mark)));
}
