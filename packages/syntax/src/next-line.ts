import type { Span } from "@rulemark/diagnostics";

/** A tree, or a text whose comments were found without one. */
export interface CommentedText {
  readonly text: string;
  readonly comments: readonly Span[];
}

/** Gives the end of the first line of code after a comment. Other comments in between do not count. */
export function nextLineFinder({ text, comments }: CommentedText): (comment: Span) => number {
  const commentEnds = new Map(comments.map(({ start, end }) => [start, end]));
  const skip = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : from;
  };
  return (comment) => {
    // In JSX, a comment has braces around it.
    let hasBraces = /\{[ \t]*$/.test(text.slice(Math.max(0, comment.start - 8), comment.start));
    for (let at = comment.end; ; ) {
      const code = skip(/\s*/y, hasBraces ? skip(/\s*\}/y, at) : at);
      const inside = skip(/\{[ \t]*/y, code);
      const end = commentEnds.get(inside);
      hasBraces = inside > code;
      if (end === undefined || (hasBraces && skip(/\s*\}/y, end) === end)) return skip(/[^\n]*/y, code);
      at = end;
    }
  };
}
