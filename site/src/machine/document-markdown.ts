import { renderDiagnostic, safeUrl } from "@rulemark/diagnostics";
import type { PhrasingContent, Root, RootContent } from "mdast";
import { gfmToMarkdown } from "mdast-util-gfm";
import { toMarkdown } from "mdast-util-to-markdown";
import { visit } from "unist-util-visit";
import type { SiteDraft } from "../draft.ts";
import type { Block } from "../pages/blocks.ts";
import { CUSTOM_ID, type Document } from "../prose/document.ts";
import { type LinkOrigin, linkResolver } from "../prose/links.ts";
import { ROLE_LABELS } from "../theme-contract.ts";

export function text(value: string): PhrasingContent {
  return { type: "text", value };
}

/** A page as Markdown: links lead to the site, fences have no test marks, and diagnostics follow examples. */
export function documentMarkdown(
  title: string,
  document: Document,
  draft: SiteDraft,
  origin: LinkOrigin,
  around: { readonly before?: RootContent[]; readonly after?: RootContent[] } = {},
): string {
  const resolveLink = linkResolver(draft, origin);
  const site = new URL(draft.addresses.absolute("") ?? "invalid:").origin;
  const rewrite = (node: RootContent): RootContent[] => {
    if (node.type === "code") return document.blocksOf(node).flatMap(blockNodes);
    if (node.type === "html") return node.value.startsWith("<!--") ? [] : [inertHtml(node.value)];
    const copy = "children" in node ? { ...node, children: node.children.flatMap(rewrite) } : { ...node };
    const last = copy.type === "heading" ? copy.children.at(-1) : undefined;
    if (last?.type === "text") last.value = last.value.replace(CUSTOM_ID, "");
    if ("url" in copy) {
      const href = safeUrl(resolveLink(copy.url, "link")) ?? "";
      copy.url = /^\/(?!\/)/.test(href) && site !== "null" ? site + href : href;
    }
    return [copy as RootContent];
  };
  const heading: RootContent = {
    type: "heading",
    depth: 1,
    children: document.title?.children ?? [text(title)],
  };
  const { before = [], after = [] } = around;
  const tree: Root = {
    type: "root",
    children: [...rewrite(heading), ...before, ...document.tree.children.flatMap(rewrite), ...after],
  };
  visit(tree, "blockquote", keepAlertMark);
  return toMarkdown(tree, { bullet: "-", extensions: [gfmToMarkdown()] });
}

/** Whoever shows this Markdown may not sanitise it. */
function inertHtml(value: string): RootContent {
  const isHarmless = /^(?:<\/?(?:details|summary|kbd|su[bp]|br)\s*\/?>|[^<])*$/i.test(value);
  return { type: "html", value: isHarmless ? value : value.replaceAll("<", "&lt;") };
}

/** As text, its bracket would be escaped. */
function keepAlertMark({ children: [paragraph] }: { children: RootContent[] }): void {
  const [first] = paragraph?.type === "paragraph" ? paragraph.children : [];
  const mark = first?.type === "text" ? /^\[!\w+\]/.exec(first.value)?.[0] : undefined;
  if (!mark || paragraph?.type !== "paragraph" || first?.type !== "text") return;
  paragraph.children.splice(0, 1, { type: "html", value: mark }, text(first.value.slice(mark.length)));
}

export function blockNodes({
  role,
  title,
  options,
  tag,
  text: value,
  diagnostics = [],
  fix,
  resultOf,
}: Block): RootContent[] {
  // An assist has no diagnostic to show its change, so the result follows the code whether a block states it or not.
  if (role === "after" && resultOf) return [];
  const caption = [role && ROLE_LABELS[role], title, options && `with the options ${options}`]
    .filter(Boolean)
    .join(", ");
  return [
    ...(caption ? [{ type: "paragraph" as const, children: [text(`${caption}:`)] }] : []),
    { type: "code", lang: tag, value: value.replace(/\n$/, "") },
    ...(role === "before" && fix ? blockNodes({ role: "after", title, tag, text: fix.text }) : []),
    ...diagnostics.map(
      (diagnostic): RootContent => ({
        type: "code",
        lang: "text",
        value: renderDiagnostic(diagnostic, { format: "plain" }).trimEnd(),
      }),
    ),
  ];
}
