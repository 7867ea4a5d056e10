// A plugin's pages are written for its own site generator, whose markup GitHub's Markdown would show as text.
import type { SourceFile, Span } from "@rulemark/diagnostics";
import { parseGfm } from "@rulemark/rules/markdown";
import { slug } from "github-slugger";
import type { BlockContent, Paragraph, Root, RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import type { AlertType } from "../view.ts";
import { CUSTOM_ID, treeOf } from "./document.ts";

interface Container {
  readonly opening: Span;
  readonly closing: Span;
  readonly name: string;
  readonly title: string;
}

const CONTAINER_LINE = /(?<=^[ \t>]*):{3,}[ \t]*([\w-]*)(.*)$/gm;
const WRAPPER_TAG = /^\s*<\/?[a-z]+-[\w-]+(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>\s*$/;
const LEADING_EMOJI_NAMES = /^(?::[a-z][\w+-]*: +)+/;
const ALERT_TYPES: ReadonlyMap<string, AlertType> = new Map([
  ["note", "note"],
  ["info", "note"],
  ["tip", "tip"],
  ["important", "important"],
  ["warning", "warning"],
  ["caution", "caution"],
  ["danger", "caution"],
]);

/** The page's tree, in which a box for a remark is an alert, and any other container is just its content. */
export function readForeignPage(file: SourceFile): Root {
  const containers = findContainers(file);
  // Spaces keep every offset, by which examples and problems are placed.
  const text = containers
    .flatMap(({ opening, closing }) => [opening, closing])
    .reduce((rest, { start, end }) => rest.slice(0, start).padEnd(end) + rest.slice(end), file.text);
  const tree = parseGfm(text, file.path);
  for (const container of containers) enclose(tree.children, container);
  tree.children = tree.children.filter((node) => node.type !== "html" || !WRAPPER_TAG.test(node.value));
  dropEmojiNames(tree);
  return tree;
}

/** Inner ones come first. A line without its partner stays text. */
function findContainers(file: SourceFile): Container[] {
  const verbatim: RootContent[] = [];
  visit(treeOf(file), (node) => {
    if (node.type === "code" || node.type === "yaml") verbatim.push(node);
  });
  const open: Omit<Container, "closing">[] = [];
  const containers: Container[] = [];
  for (const { 0: line, 1: name = "", 2: rest = "", index } of file.text.matchAll(CONTAINER_LINE)) {
    if (verbatim.some((node) => covers(node, index))) continue;
    const span = { start: index, end: index + line.length };
    const title = rest.trim().replace(/^\[(.*)\]$/, "$1");
    if (name) open.push({ opening: span, name: name.toLowerCase(), title });
    const opened = name || title ? undefined : open.pop();
    if (opened) containers.push({ ...opened, closing: span });
  }
  return containers;
}

function enclose(siblings: RootContent[], container: Container): void {
  const { opening, closing, name, title } = container;
  const parent = siblings.find((node) => covers(node, opening.start));
  if (parent && "children" in parent) {
    enclose(parent.children, container);
    return;
  }
  const inside = siblings.filter(({ position }) => {
    const start = position?.start.offset ?? -1;
    return opening.start < start && start < closing.start;
  });
  const [first, last] = [inside[0], inside.at(-1)];
  const type = ALERT_TYPES.get(name) ?? (name === "details" ? "note" : undefined);
  if (!type || !first?.position || !last?.position) return;

  const mark: Paragraph = {
    type: "paragraph",
    children: [{ type: "text", value: `[!${type.toUpperCase()}]` }],
  };
  const isTitled = title !== "" && !ALERT_TYPES.has(title.toLowerCase());
  const heading = isTitled ? parseGfm(`**${title}**`).children : [];
  siblings.splice(siblings.indexOf(first), inside.length, {
    type: "blockquote",
    children: [mark, ...heading, ...inside] as BlockContent[],
    position: { start: first.position.start, end: last.position.end },
  });
}

/** As in `## :book: Rule Details`, where it is an ornament. The heading keeps the id that links know it by. */
function dropEmojiNames(tree: Root): void {
  visit(tree, (node) => {
    if (node.type !== "heading" && node.type !== "paragraph") return;
    const [first] = node.children;
    if (first?.type !== "text" || !LEADING_EMOJI_NAMES.test(first.value)) return;
    const written = textOf(node);
    first.value = first.value.replace(LEADING_EMOJI_NAMES, "");
    if (node.type === "heading" && !CUSTOM_ID.test(written))
      node.children.push({ type: "text", value: ` {#${slug(written).replace(/[^\w-]/g, "")}}` });
  });
}

function covers({ position }: RootContent, offset: number): boolean {
  return (position?.start.offset ?? 0) <= offset && offset < (position?.end.offset ?? 0);
}
