import { randomUUID } from "node:crypto";
import { parseGfm } from "@rulemark/rules/markdown";
import type { Element, ElementContent, Root as HtmlRoot, Parents } from "hast";
import { toHtml } from "hast-util-to-html";
import { toString as textOf } from "hast-util-to-string";
import type { Code as CodeNode } from "mdast";
import { type Handlers, toHast } from "mdast-util-to-hast";
import { toString as markdownTextOf } from "mdast-util-to-string";
import { SKIP, visit } from "unist-util-visit";
import { toCode } from "../pages/blocks.ts";
import type { AlertType, Part } from "../view.ts";
import { CUSTOM_ID, type Document } from "./document.ts";
import { type LinkResolver, relinkElement } from "./links.ts";
import type { Outline } from "./outline.ts";
import { CODE_SLOT, sanitizeProse } from "./sanitize.ts";
import { rawUnlessStray } from "./stray-tags.ts";

const ALERT_MARK = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i;
const TITLE_TAGS: Readonly<Record<string, string>> = { inlineCode: "code", emphasis: "em" };

export function renderProse(
  { tree, blocksOf }: Document,
  outline: Outline,
  resolveLink: LinkResolver,
  partsFor = (node: CodeNode): Part[] =>
    blocksOf(node).map((block) => ({ kind: "code", code: toCode(block) })),
): Part[] {
  const blocks: Part[][] = [];
  const code = (_: unknown, node: CodeNode): Element => {
    const dataIndex = blocks.push(partsFor(node)) - 1;
    return { type: "element", tagName: CODE_SLOT, properties: { dataIndex }, children: [] };
  };
  const handlers: Handlers = { code, html: (_, node, parent) => rawUnlessStray(node, parent) };
  const html = sanitizeProse(toHast(tree, { clobberPrefix: "", handlers }) as HtmlRoot);
  visit(html, "element", (element) => adjust(element, resolveLink));
  return toParts(html, blocks, outline);
}

/** For a line of Markdown from the frontmatter. Tags in it stay text. */
export function renderInline(markdown: string, resolveLink: LinkResolver): string {
  const html = (_: unknown, { value }: { value: string }): ElementContent => ({ type: "text", value });
  const tree = sanitizeProse(toHast(parseGfm(markdown), { handlers: { html } }) as HtmlRoot);
  visit(tree, "element", (element) => adjust(element, (written, use) => resolveLink(written, use)));
  const inline = tree.children.flatMap((node) =>
    node.type === "element" && node.tagName === "p" ? node.children : node,
  );
  return serialize(inline as ElementContent[]);
}

/** The title with its code and emphasis, where it comes from a heading. Tags in it stay text. */
export function renderTitle({ title }: Document): string | undefined {
  const children = title?.children.map((node): ElementContent => {
    const text = { type: "text", value: markdownTextOf(node).replace(CUSTOM_ID, "") } as const;
    const tagName = TITLE_TAGS[node.type];
    return tagName ? { type: "element", tagName, properties: {}, children: [text] } : text;
  });
  return children && serialize(children);
}

function adjust(element: Element, resolveLink: LinkResolver): void {
  const { tagName, properties } = element;
  const image = relinkElement(element, resolveLink);
  if (image) {
    const { written, src } = image;
    if (src) {
      element.properties = { alt: "", ...properties, src, loading: "lazy" };
    } else {
      // Pages load nothing from other hosts, so such an image becomes a link to it.
      element.tagName = "a";
      element.properties = /^(https?:)?\/\//i.test(written) ? { href: written } : {};
      element.children = [{ type: "text", value: String(properties.alt || written) }];
    }
  } else if (tagName === "table") {
    // It may scroll sideways, which a keyboard must be able to do too.
    properties.tabIndex = 0;
  } else if (tagName === "input") {
    properties.ariaLabel = properties.checked ? "Done" : "To do";
  }
  const { href, name, id } = element.properties;
  if (element.tagName === "a" && !href && !name && !id) element.tagName = "span";
}

/** Cuts the markup at each element that the theme has a component for. */
function toParts(parent: Parents, blocks: readonly Part[][], outline: Outline): Part[] {
  const cut = randomUUID();
  const components: Part[][] = [];
  const componentsFor = (element: Element): Part[] | undefined => {
    if (element.tagName === CODE_SLOT) return blocks[Number(element.properties.dataIndex)] ?? [];
    const type = element.tagName === "blockquote" ? takeAlertMark(element) : undefined;
    if (type) return [{ kind: "alert", type, parts: toParts(element, blocks, outline) }];
    const isFootnoteLabel = String(element.properties.id).endsWith("footnote-label");
    return /^h[1-6]$/.test(element.tagName) && !isFootnoteLabel ? [toHeading(element, outline)] : undefined;
  };
  const root: HtmlRoot = { type: "root", children: parent.children };
  visit(root, "element", (element, index = 0, owner) => {
    const parts = componentsFor(element);
    if (!parts || !owner) return undefined;
    components.push(parts);
    owner.children[index] = { type: "text", value: cut };
    return SKIP;
  });
  return serialize(root.children as ElementContent[])
    .split(cut)
    .flatMap((html, index): Part[] => [{ kind: "html", html }, ...(components[index] ?? [])]);
}

function takeAlertMark(quote: Element): AlertType | undefined {
  const paragraph = quote.children.find((child) => child.type === "element");
  const [first] = paragraph?.tagName === "p" ? paragraph.children : [];
  if (!paragraph || first?.type !== "text") return undefined;
  const mark = ALERT_MARK.exec(first.value);
  if (!mark) return undefined;
  first.value = first.value.slice(mark[0].length);
  if (first.value === "" && paragraph.children.length === 1) {
    quote.children.splice(quote.children.indexOf(paragraph), 1);
  }
  return mark[1]?.toLowerCase() as AlertType;
}

function toHeading(element: Element, outline: Outline): Part {
  const last = element.children.at(-1);
  const id = last?.type === "text" ? CUSTOM_ID.exec(last.value)?.[1] : undefined;
  if (last?.type === "text") last.value = last.value.replace(CUSTOM_ID, "");
  const heading = outline.add(Number(element.tagName[1]), textOf(element), id);
  return { kind: "heading", heading, html: serialize(element.children) };
}

function serialize(children: ElementContent[]): string {
  return toHtml(children, { characterReferences: { useNamedReferences: true } });
}
