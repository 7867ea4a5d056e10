// Where a new suppression comment could stand. These are guesses from the tree, which a parse then confirms.
import { lineStartOf, type Span } from "@rulemark/diagnostics";
import type { ComponentMarkup, LanguageInfo, SyntaxNode, SyntaxTree } from "@rulemark/syntax";

/** A comment on a new line before the line that starts at `at`, or else right at that offset. */
export interface CommentPlace {
  readonly at: number;
  readonly form: "" | "-start" | "-end" | "-all";
  readonly comment: LanguageInfo["comment"];
  /** Absent for a comment within a line. */
  readonly indentation?: string;
  readonly isInMarkup?: boolean;
  /** A blank line follows it. */
  readonly standsApart?: boolean;
}

/** One comment, or the two of a range. */
export type Placement = readonly CommentPlace[];

export interface CommentedFile {
  readonly tree: SyntaxTree;
  readonly info: LanguageInfo;
  readonly markup?: ComponentMarkup;
}

/** What only works at the very top: a shebang, Python's encoding, CSS's charset. */
const PROLOGUE = /^(?:#!(?!\[).*\n)?(?:(?:#.*\n)?[ \t]*#.*coding[:=][ \t]*[\w.-].*\n|@charset .*\n)?/;

/** Among the comments that open a file, these are about the next line. The others may have to stay first. */
const NEXT_LINE_DIRECTIVE =
  /[-=]next\b|-line\b|@ts-expect-error|[-:]ignore(?![\w-])|\bignore (?:next|if|else)\b|\bno(?:lint|inspection|sem)|\$Flow|-fixme\b|\bcodeql\[|\brenovate:/i;
const MARKUP_COMMENT = /<!--.*?-->|\{\/\*.*?\*\/\}/gs;

/** Kinds of node in which a new line would be text. */
const TEXT_KIND = /string|comment|scalar|^template_(?!substitution)|text_block/;

/** From the best to the worst: above the line, around the code that holds the line, within the line. */
export function* listLinePlacements(file: CommentedFile, offset: number): Generator<Placement> {
  const { tree, info, markup } = file;
  const { text } = tree;
  const isInMarkup = markup && !markup.scripts.some(({ start, end }) => start <= offset && offset < end);
  if (isInMarkup) yield* listMarkupPlacements(text, markup, offset);
  // A finding on the file as a whole starts where no comment can go before it.
  if (offset < findPrologueEnd(text) || (isInMarkup && offset === 0)) yield* listFilePlacements(file);
  if (offset < findPrologueEnd(text) || isInMarkup) return;

  const above = placeAbove(file, offset, "");
  if (above) yield [above];
  const lineStart = lineStartOf(text, offset);
  for (let node = findNodeAround(tree, lineStart); node.parent; node = node.parent) {
    const start = placeAbove(file, node.start, "-start");
    const end = placeInCode(file, findNextLine(text, Math.max(node.end - 1, offset)), "-end");
    if (start && end) yield [start, { ...end, indentation: start.indentation }];
  }
  if (["//", "/*"].includes(info.comment.open))
    yield [{ at: offset, form: "", comment: { open: "/*", close: "*/" } }];
}

export function* listFilePlacements(file: CommentedFile): Generator<Placement> {
  const { tree, markup } = file;
  const starts = markup?.scripts.map(({ start }) => findNextLine(tree.text, start - 1));
  for (const at of starts ?? [findPrologueEnd(tree.text)]) {
    const place = placeInCode(file, at, "-all");
    if (place) yield [place];
  }
}

/** Where the line starts inside a tag or running text, the range goes from the nearest gap to the next. */
function* listMarkupPlacements(
  text: string,
  { gaps, comment }: ComponentMarkup,
  offset: number,
): Generator<Placement> {
  const place = (at: number, form: CommentPlace["form"], like = at): CommentPlace => {
    return { at, form, comment, indentation: readIndentation(text, like), isInMarkup: true };
  };
  const lineStarts = gaps.flatMap(({ start, end }) => {
    const at = end === text.length ? end : lineStartOf(text, end);
    return at >= start ? [at] : [];
  });
  const before = lineStarts.findLast((at) => at <= offset);
  const after = lineStarts.find((at) => at > offset);
  if (before === undefined) return;
  const comments = Array.from(text.matchAll(MARKUP_COMMENT), ({ index, 0: { length } }) => ({
    start: index,
    end: index + length,
  }));
  const at = findLineAbove(text, comments, before);
  if (before === lineStartOf(text, offset)) yield [place(at, "")];
  else if (after !== undefined) yield [place(at, "-start"), place(after, "-end", at)];
}

function placeAbove(
  file: CommentedFile,
  offset: number,
  form: CommentPlace["form"],
): CommentPlace | undefined {
  const { text, comments } = file.tree;
  const at = findLineAbove(text, comments, offset);
  const place = placeInCode(file, at, form);
  // Go takes adjoining comments for one, which is a declaration's documentation or, above `import "C"`, C code.
  const standsApart = file.info.name === "go" && at < lineStartOf(text, offset);
  return place && { ...place, standsApart };
}

function placeInCode(
  { tree, info, markup }: CommentedFile,
  at: number,
  form: CommentPlace["form"],
): CommentPlace | undefined {
  const { text } = tree;
  const isInScript = ({ start, end }: Span): boolean => start <= at && at <= end;
  if (text.endsWith("\\\n", at) || (markup && !markup.scripts.some(isInScript))) return undefined;
  const { kind } = findNodeAround(tree, at);
  if (TEXT_KIND.test(kind)) return undefined;
  const isJsxChild = kind === "jsx_element" || kind === "jsx_text";
  // JSX joins the lines of a text with a space, which is lost if anything comes between them.
  if (isJsxChild && !/[>}]/.test(text.slice(0, at).trimEnd().slice(-1)) && /^\s*[^\s<{]/.test(text.slice(at)))
    return undefined;
  const comment = isJsxChild ? { open: "{/*", close: "*/}" } : info.comment;
  return { at, form, comment, indentation: readIndentation(text, at) };
}

/**
 * The start of the offset's line, or of the comments right above it. Documentation and other tools' directives
 * must stay next to their line, whereas our suppressions reach past comments.
 */
function findLineAbove(text: string, comments: readonly Span[], offset: number): number {
  const top = findPrologueEnd(text);
  let at = lineStartOf(text, offset);
  let aboveDirectives = at;
  for (let index = comments.findLastIndex(({ start }) => start < at); at > top; index--) {
    const comment = comments[index];
    if (!comment || !fillsLinesBefore(text, comment, at)) break;
    at = lineStartOf(text, comment.start);
    if (NEXT_LINE_DIRECTIVE.test(text.slice(comment.start, comment.end))) aboveDirectives = at;
  }
  return Math.max(at > top ? at : aboveDirectives, top);
}

/** Whether the comment has its lines to itself, but for the braces of JSX, and the next one starts at `next`. */
function fillsLinesBefore(text: string, { start, end }: Span, next: number): boolean {
  if (findNextLine(text, end - 1) !== next) return false;
  const around = text.slice(lineStartOf(text, start), start) + text.slice(end, next);
  return /^\s*(?:\{\s*\}\s*)?$/.test(around);
}

function findNextLine(text: string, offset: number): number {
  return text.indexOf("\n", offset) + 1 || text.length;
}

function readIndentation(text: string, lineStart: number): string {
  const indentation = /[ \t]*/y;
  indentation.lastIndex = lineStart;
  return indentation.exec(text)?.[0] ?? "";
}

/** The innermost node that has text on both sides of the offset. */
function findNodeAround({ root }: SyntaxTree, offset: number): SyntaxNode {
  let node = root;
  for (let next: SyntaxNode | undefined = root; next; ) {
    node = next;
    next = node.children.find(({ start, end }) => start < offset && offset < end);
  }
  return node;
}

function findPrologueEnd(text: string): number {
  return PROLOGUE.exec(text)?.[0].length ?? 0;
}
