import {
  type Diagnostic,
  firstIndexWhere,
  lineStartOf,
  type SourceFile,
  type Span,
} from "@rulemark/diagnostics";
import { nameKey } from "@rulemark/rules";
import {
  type CommentedText,
  gritIgnoresOf,
  languageOfPath,
  nextLineFinder,
  type SyntaxTree,
} from "@rulemark/syntax";
import { unclosedRange, unknownDirective, unopenedRange } from "../problems/suppressions.ts";
import { type Directive, directivesOf } from "./directive.ts";
import { guessComments } from "./guess-comments.ts";
import { findDescribed, findHeads } from "./heads.ts";

/** One name of one comment. Plain data, so that it can be cached. */
export interface Suppression {
  readonly tool: Directive["tool"] | "grit";
  /** Absent when it holds for every rule. */
  readonly name?: string;
  /** Where the name, or else the directive, is written. */
  readonly written: Span;
  /** From the comment to the end of the code that it holds for. */
  readonly covers: Span;
  /** On other lines: the tags and calls that open on that line, and a definition's description or name. */
  readonly heads?: readonly Span[];
  /** For a comment after code, which covers its own line: what it holds for if nothing is reported there. */
  readonly nextLine?: Span;
}

export interface FileSuppressions {
  readonly list: readonly Suppression[];
  readonly problems: readonly Diagnostic[];
  /** False when the file does not parse, and so nothing can be said to be unused. */
  readonly isReliable: boolean;
}

const MAY_SUPPRESS = /(?:rulemark|grit)-ignore|biome-ignore.*\slint(?:\/plugin|(?![\w/]))/;

/** Parses the file, since only real comments count, but only if its text leaves that open. */
export async function readSuppressions(file: SourceFile): Promise<FileSuppressions> {
  const mayHaveSome = file.text.includes("-ignore") && MAY_SUPPRESS.test(file.text);
  if (!mayHaveSome) return { list: [], problems: [], isReliable: true };
  const language = await languageOfPath(file.path)?.load();
  if (!language)
    return {
      ...resolveDirectives(file, { text: file.text, comments: guessComments(file.text) }),
      isReliable: true,
    };
  const tree = language.parse(file.text, file.path);
  try {
    const inMarkup = language.readMarkup?.(file.text, file.path)?.comments ?? [];
    const comments = [...tree.comments, ...inMarkup].sort((a, b) => a.start - b.start);
    const { list, problems } = resolveDirectives(file, { text: file.text, comments }, tree);
    return { list: [...list, ...gritSuppressions(tree)], problems, isReliable: tree.errors.length === 0 };
  } finally {
    tree.dispose();
  }
}

function resolveDirectives(
  file: SourceFile,
  commented: CommentedText,
  tree?: SyntaxTree,
): Omit<FileSuppressions, "isReliable"> {
  const list: Suppression[] = [];
  const problems: Diagnostic[] = [];
  let open: Suppression[] = [];
  const nextLineEnd = nextLineFinder(commented);

  for (const directive of directivesOf(commented)) {
    const { tool, form, comment, word } = directive;
    const location = { file, span: word };
    const covering = (start: number, end: number): Suppression[] => suppressionsOf(directive, { start, end });
    if (form === "") {
      const next = { start: comment.start, end: nextLineEnd(comment) };
      const reach = tool === "rulemark" ? findReach(commented, comment, next, tree) : {};
      list.push(...covering(next.start, next.end).map((it) => ({ ...it, ...reach })));
    } else if (form === "-all") list.push(...covering(0, file.text.length));
    else if (form === "-start") open.push(...covering(comment.start, file.text.length));
    else if (form === "-end") {
      const closed = closedBy(directive, open);
      if (closed.length === 0 && tool === "rulemark") problems.push(unopenedRange(location));
      list.push(...closed.map((it) => ({ ...it, covers: { start: it.covers.start, end: comment.end } })));
      open = open.filter((it) => !closed.includes(it));
    } else if (tool === "rulemark") problems.push(unknownDirective(location, `rulemark-ignore${form}`));
  }
  for (const { tool, written } of open)
    if (tool === "rulemark") problems.push(unclosedRange({ file, span: written }));
  return { list: [...list, ...open], problems };
}

/** How a `rulemark-ignore` differs from Biome's comment, which covers `next` and no more. */
function findReach(
  commented: CommentedText,
  comment: Span,
  next: Span,
  tree: SyntaxTree | undefined,
): Partial<Pick<Suppression, "covers" | "heads" | "nextLine">> {
  const { text } = commented;
  if (!followsCode(commented, comment)) {
    const line = { start: lineStartOf(text, next.end), end: next.end };
    const heads = tree ? [...findHeads(tree, line), ...findDescribed(tree, line)] : [];
    return heads.length > 0 ? { heads } : {};
  }
  const end = text.indexOf("\n", comment.end - 1);
  const covers = { start: lineStartOf(text, comment.start), end: end === -1 ? text.length : end };
  const heads = tree ? findDescribed(tree, covers) : [];
  return { covers, nextLine: next, ...(heads.length > 0 && { heads }) };
}

/** Other comments are no code, and neither are the braces that a comment needs in JSX. */
function followsCode(commented: CommentedText, comment: Span): boolean {
  const { text, comments } = commented;
  const lineStart = lineStartOf(text, comment.start);
  const previous = comments[firstIndexWhere(comments, ({ start }) => start >= comment.start) - 1];
  const isShared = previous !== undefined && previous.end > lineStart;
  const before = text.slice(isShared ? previous.end : lineStart, comment.start);
  const hasBraces = /^\s*\}/.test(text.slice(comment.end));
  if (!/^[\s{}]*$/.test(before) || (!isShared && !(hasBraces ? /^\s*\{?\s*$/ : /^\s*$/).test(before)))
    return true;
  return isShared && previous.start >= lineStart && followsCode(commented, previous);
}

function suppressionsOf({ tool, names, word }: Directive, covers: Span): Suppression[] {
  if (names.length === 0) return [{ tool, written: word, covers }];
  return names.map(({ name, span }) => ({ tool, name, written: span, covers }));
}

/** An end with names closes the latest range of each, and one without closes those of the latest start. */
function closedBy({ tool, names }: Directive, open: readonly Suppression[]): Suppression[] {
  const own = open.filter((it) => it.tool === tool);
  if (names.length === 0) return own.filter(({ covers }) => covers.start === own.at(-1)?.covers.start);
  const key = (name = ""): string => nameKey(name.slice(name.lastIndexOf("/") + 1));
  return names.flatMap(({ name }) => own.findLast((it) => key(it.name) === key(name)) ?? []);
}

function gritSuppressions(tree: SyntaxTree): Suppression[] {
  return gritIgnoresOf(tree).flatMap(({ start, end, names }) => {
    const suppression: Suppression = { tool: "grit", written: { start, end }, covers: { start, end } };
    return names.length === 0 ? [suppression] : names.map((name) => ({ ...suppression, name }));
  });
}
