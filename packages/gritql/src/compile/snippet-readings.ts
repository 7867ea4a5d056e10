import { comparedChildren, type Hole, type SnippetReading, type SyntaxNode } from "@rulemark/syntax";
import type { Snippet } from "../ast.ts";
import { trimSnippet } from "../rewrite/snippet/template.ts";
import type { Context, ReadSnippet } from "./context.ts";
import { withOptions } from "./options.ts";

export function readSnippet(snippet: Snippet, context: Context): ReadSnippet {
  const { snippets } = context.compilation;
  const read = snippets.get(snippet) ?? readAnew(snippet, context);
  snippets.set(snippet, read);
  return read;
}

function readAnew(snippet: Snippet, context: Context): ReadSnippet {
  const parts = withOptions(snippet.parts, context);
  const metavariables = parts.filter((part) => part.kind === "metavariable");
  const readWith = (lineBreak: string): ReadSnippet => {
    const text = trimSnippet(
      parts.map((part) => (part.kind === "text" ? part.text : part.kind === "line-break" ? lineBreak : part)),
    );
    const onlyVariable = text.length === 1 ? metavariables[0] : undefined;
    const readings = onlyVariable || text.length === 0 ? [] : context.compilation.language.readSnippet(text);
    return { text, metavariables, onlyVariable, readings, isCode: readings.some(({ isText }) => !isText) };
  };
  const read = readWith("\n");
  if (read.isCode || !parts.some(({ kind }) => kind === "line-break")) return read;
  // Whoever writes `split("\n")` means the code's own escape: a line break there is not code at all.
  const literal = readWith("\\n");
  return literal.isCode ? literal : read;
}

export function holesIn(node: SyntaxNode, { holes }: SnippetReading): Hole[] {
  return holes.filter(({ start, end }) => start >= node.start && end <= node.end);
}

/** Whether the snippet's node is compared as text. */
export function isLeaf(node: SyntaxNode, reading: SnippetReading): boolean {
  const { matching, vocabulary } = node.tree.language;
  if (matching.leafSpan?.(node)) return true;
  const children = comparedChildren(node);
  const isInChild = (hole: Hole): boolean =>
    children.some(({ start, end }) => start <= hole.start && hole.end <= end);
  if (!holesIn(node, reading).every(isInChild)) return true;
  return children.length === 0 && !vocabulary.get(node.kind)?.length;
}

/** The texts of a leaf before, between and after its holes. */
export function literalRuns(leaf: SyntaxNode, holes: readonly Hole[]): string[] {
  const { text, language } = leaf.tree;
  const { start, end } = language.matching.leafSpan?.(leaf) ?? leaf;
  return [...holes, { start: end }].map((hole, index) =>
    text.slice(holes[index - 1]?.end ?? start, hole.start),
  );
}
