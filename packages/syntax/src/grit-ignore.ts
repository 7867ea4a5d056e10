import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import { nextLineFinder } from "./next-line.ts";
import type { SyntaxTree } from "./tree.ts";

/** The stretch of text that a `grit-ignore` comment protects: its own line, and the next line of code when it stands alone. */
export interface Protection extends Span {
  /** Empty when it holds for every rule. */
  readonly names: readonly string[];
}

const protectionsByTree = new WeakMap<SyntaxTree, readonly Protection[]>();

/** Whether a `grit-ignore` comment is on one of the span's lines, or alone above it with only comments between. */
export function isGritIgnored(tree: SyntaxTree, span: Span, ruleName: string): boolean {
  const protections = gritIgnoresOf(tree);
  const lastOffset = Math.max(span.start, span.end - 1);
  for (let index = firstIndexWhere(protections, ({ end }) => end >= span.start); ; index++) {
    const protection = protections[index];
    if (!protection || protection.start > lastOffset) return false;
    if (protection.names.length === 0 || protection.names.includes(comparable(ruleName))) return true;
  }
}

export function gritIgnoresOf(tree: SyntaxTree): readonly Protection[] {
  let protections = protectionsByTree.get(tree);
  if (!protections) {
    protections = tree.text.includes("grit-ignore") ? findProtections(tree) : [];
    protectionsByTree.set(tree, protections);
  }
  return protections;
}

function findProtections(tree: SyntaxTree): Protection[] {
  const nextLineEnd = nextLineFinder(tree);
  const protections = tree.comments.flatMap((comment) => protectionBy(comment, tree.text, nextLineEnd) ?? []);
  // A comment that an earlier one passes over reaches as far, which also keeps the ends in order for the search.
  let end = 0;
  return protections.map((protection) => {
    end = Math.max(end, protection.end);
    return { ...protection, end };
  });
}

function protectionBy(
  comment: Span,
  text: string,
  nextLineEnd: (comment: Span) => number,
): Protection | undefined {
  const directive = /grit-ignore(?![\w-])[ \t]*([\w/, \t-]*)/.exec(text.slice(comment.start, comment.end));
  if (!directive) return undefined;
  const lineEndFrom = (offset: number): number => (text.indexOf("\n", offset) + 1 || text.length + 1) - 1;
  const start = comment.start === 0 ? 0 : text.lastIndexOf("\n", comment.start - 1) + 1;
  const lineEnd = lineEndFrom(comment.end - 1);
  // In JSX, a comment that stands alone has braces around it.
  const isAlone = /^\s*(?:\{\s*\}\s*)?$/.test(
    text.slice(start, comment.start) + text.slice(comment.end, lineEnd),
  );
  const names = (directive[1] ?? "").split(",").map(comparable).filter(Boolean);
  return { start, end: isAlone ? nextLineEnd(comment) : lineEnd, names };
}

/** `no-foo`, `no_foo`, `noFoo` and `group/no-foo` are one name. */
function comparable(name: string): string {
  return name.replace(/.*\/|[-_\s]/g, "").toLowerCase();
}
