import type { SourceFile } from "@rulemark/diagnostics";
import { parseGfm } from "@rulemark/rules/markdown";
import type { Code as CodeNode, Heading, Root, RootContent } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import type { Block } from "../pages/blocks.ts";

/** The body of a page, from which both its HTML and its Markdown are written. */
export interface Document {
  /** The heading that the page's title stands for, which the tree no longer has. */
  readonly title?: Heading;
  readonly tree: Root;
  /** A fence that holds several files is shown as several blocks. */
  blocksOf(node: CodeNode): readonly Block[];
}

/** A heading may end with the id that it wants: `{#valid}`. */
export const CUSTOM_ID: RegExp = /\s*\{#([\w-]+)\}\s*$/;

const trees = new WeakMap<SourceFile, Root>();

/** Parsed once for all the rules of a file. */
export function treeOf(file: SourceFile): Root {
  const tree = trees.get(file) ?? parseGfm(file.text, file.path);
  trees.set(file, tree);
  return tree;
}

/** Takes the frontmatter out, and the first heading if it says what the title says. */
export function splitTitle(
  nodes: readonly RootContent[],
  pageTitle: string,
): { title?: Heading; children: RootContent[] } {
  const body = nodes.filter(({ type }) => type !== "yaml");
  const first = body.find((node) => node.type === "heading");
  const words = (text: string): string => text.replace(CUSTOM_ID, "").replace(/[`\s]/g, "");
  const title = first && words(textOf(first)) === words(pageTitle) ? first : undefined;
  return { title, children: body.filter((node) => node !== title) };
}

/** Two wordings that differ only in their markup are then equal. */
export function keepLetters(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "");
}
