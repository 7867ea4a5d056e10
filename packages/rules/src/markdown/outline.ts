import type { Diagnostic, EmbeddedText, Markup, SourceFile, Span } from "@rulemark/diagnostics";
import type { Nodes, Root } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { MAX_DEPTH } from "../data/data-node.ts";
import { unclosedFrontmatter } from "../problems/rule-file.ts";
import { type Fence, readFence } from "./fence.ts";
import { inlinesOf } from "./inline.ts";
import { parseMarkdown } from "./parse-markdown.ts";
import { scanFlatMarkdown } from "./scan-flat.ts";

export interface Heading {
  /** Without a `{#anchor}`. */
  readonly text: string;
  readonly depth: number;
  readonly span: Span;
  readonly parent?: Heading;
  readonly previous?: Heading;
}

export interface Block extends Fence {
  /** The nearest above it. */
  readonly heading?: Heading;
}

/** What is neither a heading nor a fenced block. `indented` is code by its indentation alone. */
export interface Prose {
  readonly kind: "paragraph" | "html" | "indented";
  /** Its source, with the quote marks and indentation of all lines but the first. */
  readonly text: string;
  readonly span: Span;
  readonly heading?: Heading;
}

/** The parts of a Markdown file that make up a rule. */
export interface Outline {
  readonly frontmatter?: EmbeddedText;
  readonly headings: readonly Heading[];
  readonly firstParagraph?: Markup;
  readonly blocks: readonly Block[];
  readonly prose: readonly Prose[];
  /** With any of these, the outline is not what its writer meant. */
  readonly problems: readonly Diagnostic[];
}

/** Throws a RangeError past the limit on nesting. */
export function readOutline(file: SourceFile): Outline {
  const tree = scanFlatMarkdown(file) ?? parseNested(file);
  const headings: Heading[] = [];
  const blocks: Block[] = [];
  const prose: Prose[] = [];
  const problems: Diagnostic[] = [];
  const urls = new Map<string, string>();

  function addProse(kind: Prose["kind"], { start, end }: Span): void {
    const source = file.text.slice(start, end).trimEnd();
    const text = source.trimStart();
    const span = { start: start + source.length - text.length, end: start + source.length };
    prose.push({ kind, text, span, heading: headings.at(-1) });
  }

  function visit(node: Nodes, depth: number): void {
    if (depth > MAX_DEPTH) throw new RangeError();
    if (node.type === "heading") {
      let parent = headings.at(-1);
      while (parent && parent.depth >= node.depth) parent = parent.parent;
      const text = textOf(node)
        .replace(/\{#[^{}]*\}$/, "")
        .replace(/\s+/g, " ")
        .trim();
      headings.push({ text, depth: node.depth, span: spanOf(node), parent, previous: headings.at(-1) });
    } else if (node.type === "code") {
      const fence = readFence(node, spanOf(node), file, problems);
      if (fence) blocks.push({ ...fence, heading: headings.at(-1) });
      else addProse("indented", spanOf(node));
    } else if (node.type === "paragraph" || node.type === "html") addProse(node.type, spanOf(node));
    else if (node.type === "definition") urls.set(node.identifier, node.url);
    else if ("children" in node) for (const child of node.children) visit(child, depth + 1);
  }
  visit(tree, 0);

  const [first] = tree.children;
  const start = file.text.search(/\S/);
  if (first?.type === "thematicBreak" && /^---[ \t]*\n\s*[\w-]+:/.test(file.text.slice(start)))
    problems.unshift(unclosedFrontmatter({ file, span: { start, end: start + 3 } }));
  const paragraph = tree.children.find(({ type }) => type === "paragraph");
  return {
    frontmatter: first?.type === "yaml" ? embedFrontmatter(file, start, spanOf(first).end) : undefined,
    headings,
    firstParagraph: paragraph && inlinesOf(paragraph, urls),
    blocks,
    prose,
    problems,
  };
}

/** A heading and those that it stands below, innermost first. */
export function headingChain(heading: Heading | undefined): Heading[] {
  return heading ? [heading, ...headingChain(heading.parent)] : [];
}

/** The parser's time grows with the square of the depth, so the worst cases are refused before it starts. */
function parseNested({ text, path }: SourceFile): Root {
  const opener = String.raw`[ \t]*(?:>|(?:[-+*]|\d+[.)])(?=[ \t]))`;
  if (new RegExp(`^(?:${opener}){${MAX_DEPTH + 1}}`, "m").test(text)) throw new RangeError();
  return parseMarkdown(text, path);
}

function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

function embedFrontmatter(file: SourceFile, start: number, end: number): EmbeddedText {
  const fileOffset = file.text.indexOf("\n", start) + 1;
  const text = file.text.slice(fileOffset, file.text.lastIndexOf("\n", end - 1) + 1);
  return { text, file, anchors: [{ textOffset: 0, fileOffset }] };
}
