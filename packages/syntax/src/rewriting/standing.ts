import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { innermostAround, type SyntaxNode, type SyntaxTree } from "../tree.ts";

/** What a stretch of text is in a tree. */
export type Standing =
  /** `node` is the innermost that spans it, and `outermost` the last wrapper that spans no more. */
  | { readonly kind: "node"; readonly node: SyntaxNode; readonly outermost: SyntaxNode }
  /** Several neighbours in one list. */
  | { readonly kind: "items"; readonly parent: SyntaxNode; readonly items: readonly SyntaxNode[] }
  /** Whole children and tokens of one node, or a part of a leaf's text. */
  | { readonly kind: "parts"; readonly parent: SyntaxNode }
  /** Only blank space, comments and separators. */
  | { readonly kind: "nothing" }
  /** It starts or ends in the middle of a node. */
  | { readonly kind: "torn" };

export function findStanding(tree: SyntaxTree, span: Span): Standing {
  const code = withoutTrivia(tree, span);
  if (code.start >= code.end) return { kind: "nothing" };
  const isExact = (node: SyntaxNode): boolean => {
    const { start, end } = withoutTrivia(tree, node);
    return start === code.start && end === code.end;
  };
  const holder = innermostAround(tree.root, code);
  // This is asked of every ancestor of every change, so a whole node's children must not be gone through.
  if (isExact(holder) && holder.parent) {
    let outermost = holder;
    while (outermost.parent?.parent && isExact(outermost.parent)) outermost = outermost.parent;
    return { kind: "node", node: holder, outermost };
  }
  const { children } = holder;
  const inside = children
    .slice(
      firstIndexWhere(children, ({ end }) => end > code.start),
      firstIndexWhere(children, ({ start }) => start >= code.end),
    )
    .filter(({ isComment }) => !isComment);
  const [first, last] = [inside[0], inside.at(-1)];
  if (!first || !last) return { kind: "parts", parent: holder };
  const [start, end] = [withoutTrivia(tree, first).start, withoutTrivia(tree, last).end];
  if (start < code.start || end > code.end) return { kind: "torn" };
  const isRun =
    start === code.start && end === code.end && inside.every(({ field }) => field === first.field);
  return isRun && isListItem(first)
    ? { kind: "items", parent: holder, items: inside }
    : { kind: "parts", parent: holder };
}

/** Whether the node is in a list field, or is a child of a kind that has no fields. */
export function isListItem({ parent, field, tree }: SyntaxNode): boolean {
  const fields = (parent && tree.language.vocabulary.get(parent.kind)) ?? [];
  return field === undefined
    ? fields.length === 0
    : fields.some(({ name, isList }) => isList && name === field);
}

/**
 * Takes blank space, comments and separators off both ends. Which node owns those differs from grammar to
 * grammar, and a semicolon may move to another line, so they count in no comparison of places.
 */
export function withoutTrivia({ text, comments }: SyntaxTree, span: Span): Span {
  const commentAt = (offset: number): Span | undefined => {
    const comment = comments[firstIndexWhere(comments, ({ end }) => end > offset)];
    return comment && comment.start <= offset ? comment : undefined;
  };
  let { start, end } = span;
  while (start < end) {
    const next = commentAt(start)?.end ?? (TRIVIA.includes(text.charAt(start)) ? start + 1 : start);
    if (next === start) break;
    start = next;
  }
  while (start < end) {
    const next = commentAt(end - 1)?.start ?? (TRIVIA.includes(text.charAt(end - 1)) ? end - 1 : end);
    if (next === end) break;
    end = next;
  }
  return { start, end: Math.max(start, end) };
}

const TRIVIA = " \t\n;,";
