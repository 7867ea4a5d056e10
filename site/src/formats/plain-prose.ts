/**
 * A rule's prose may hold any HTML, which MDX and Vue would refuse or run. So it is read as our own site reads it,
 * cleaned, and turned back into plain Markdown.
 */
import { safeUrl } from "@rulemark/diagnostics";
import type { Element, Root as HtmlRoot } from "hast";
import { defaultHandlers, type Handle, toMdast } from "hast-util-to-mdast";
import { toString as textOf } from "hast-util-to-string";
import type { BlockContent, Code, Html, PhrasingContent, Root, RootContent } from "mdast";
import { type Handlers, toHast } from "mdast-util-to-hast";
import { visit } from "unist-util-visit";
import { CUSTOM_ID } from "../prose/document.ts";
import { type LinkResolver, relinkElement } from "../prose/links.ts";
import { CODE_SLOT, sanitizeProse } from "../prose/sanitize.ts";
import { rawUnlessStray } from "../prose/stray-tags.ts";
import type { AlertType } from "../view.ts";
import { inertText, link, phrasing, raw } from "./nodes.ts";
import type { PageWriter } from "./page-writer.ts";

const ALERT_MARK = /^\[!(note|tip|important|warning|caution)\]\s*/i;

export interface ProseContext {
  readonly writer: PageWriter;
  readonly resolveLink: LinkResolver;
  /** What stands in the place of a fence. */
  showCode(node: Code): RootContent[];
}

export function plainProse(nodes: readonly RootContent[], context: ProseContext): RootContent[] {
  const definitions = nodes.filter(({ type }) => type === "definition");
  const footnotes = nodes.flatMap((node): RootContent[] => {
    if (node.type !== "footnoteDefinition") return [];
    return [{ ...node, children: convert([...node.children, ...definitions], context) as BlockContent[] }];
  });
  return [...convert(nodes, context), ...footnotes];
}

/** For a heading or a line of Markdown. Tags in it stay text. */
export function plainPhrases(nodes: readonly RootContent[], resolveLink: LinkResolver): PhrasingContent[] {
  return nodes.flatMap((node, index): PhrasingContent[] => {
    if (node.type === "inlineCode") return [node];
    if (node.type === "code") return [{ type: "inlineCode", value: node.value }];
    if ("value" in node) return phrasing([node.value.replace(CUSTOM_ID, "").replace(/\s*\n\s*/g, " ")]);
    if (!("children" in node)) return phrasing(["alt" in node ? (node.alt ?? "") : " "]);
    const children = plainPhrases(node.children, resolveLink);
    if (node.type === "emphasis" || node.type === "strong") return [{ type: node.type, children }];
    if (node.type === "paragraph" && index > 0) return phrasing([" ", ...children]);
    const url = node.type === "link" && safeUrl(resolveLink(node.url, "link"));
    return url ? [link(url, ...children)] : children;
  });
}

function convert(nodes: readonly RootContent[], context: ProseContext): RootContent[] {
  // Code and footnote marks would not come back from HTML as they were, so they wait aside.
  const waiting: RootContent[] = [];
  const slot = (node: RootContent, text: string): Element => ({
    type: "element",
    tagName: CODE_SLOT,
    properties: { dataIndex: waiting.push(node) - 1 },
    children: [{ type: "text", value: text }],
  });
  const handlers: Handlers = {
    code: (_, node) => ({ type: "element", tagName: "div", properties: {}, children: [slot(node, "code")] }),
    inlineCode: (_, node) => slot(node, node.value),
    footnoteReference: (_, node) => slot(node, node.identifier),
    html: (_, node, parent) => rawUnlessStray(node, parent),
  };
  const html = sanitizeProse(toHast({ type: "root", children: [...nodes] }, { handlers }) as HtmlRoot);
  visit(html, "element", (element) => {
    const image = relinkElement(element, context.resolveLink);
    // What a page may load from other hosts is for the site that takes it to decide.
    if (image) element.properties.src = /^https?:\/\//i.test(image.written) ? image.written : image.src;
  });
  const fillSlot: Handle = (_, { properties }) => {
    const node = waiting[Number(properties.dataIndex)];
    return node?.type === "code" ? context.showCode(node) : node && { ...node };
  };
  return (toMdast(html, { handlers: { ...elementHandlers(context), [CODE_SLOT]: fillSlot } }) as Root)
    .children;
}

function elementHandlers({ writer }: ProseContext): Record<string, Handle> {
  // The name tells the converter that the tag belongs in a paragraph.
  const inlineTag = (tag: string): Html => ({ ...raw(tag), data: { hName: "span" } });
  const keepTag: Handle = (state, element) => [
    inlineTag(`<${element.tagName}>`),
    ...state.all(element),
    inlineTag(`</${element.tagName}>`),
  ];
  const heading: Handle = (state, element) => {
    const last = element.children.at(-1);
    const id = last?.type === "text" ? CUSTOM_ID.exec(last.value)?.[1] : undefined;
    if (last?.type === "text") last.value = last.value.replace(CUSTOM_ID, "");
    return writer.heading(Number(element.tagName[1]), state.all(element) as PhrasingContent[], id);
  };
  return {
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((depth) => [`h${depth}`, heading])),
    kbd: keepTag,
    sub: keepTag,
    sup: keepTag,
    br: () => inlineTag("<br />"),
    a(state, element) {
      const { href, id = element.properties.name } = element.properties;
      const anchor = id ? [inlineTag(`<a id="${inertText(String(id))}"></a>`)] : [];
      return [...anchor, ...(href ? [defaultHandlers.a(state, element)] : state.all(element))];
    },
    img: (state, element) =>
      element.properties.src
        ? defaultHandlers.img(state, element)
        : phrasing([String(element.properties.alt ?? "")]),
    pre: (_, element) => writer.code({ text: textOf(element), language: "text" }),
    details(state, element) {
      const summary = element.children.find(
        (child) => child.type === "element" && child.tagName === "summary",
      );
      const content = state.all({
        ...element,
        children: element.children.filter((child) => child !== summary),
      });
      return writer.fold(
        summary ? textOf(summary) : "Details",
        state.toFlow(content),
        element.properties.open === true,
      );
    },
    blockquote(state, element) {
      const quote = defaultHandlers.blockquote(state, element);
      const [opening] = quote.children;
      const [first] = opening?.type === "paragraph" ? opening.children : [];
      const mark = first?.type === "text" ? ALERT_MARK.exec(first.value) : null;
      if (!mark || first?.type !== "text" || opening?.type !== "paragraph") return quote;
      first.value = first.value.slice(mark[0].length);
      const isMarkAlone = first.value === "" && opening.children.length === 1;
      return writer.dialect.writeAlert(
        mark[1]?.toLowerCase() as AlertType,
        quote.children.slice(isMarkAlone ? 1 : 0),
      );
    },
  };
}
