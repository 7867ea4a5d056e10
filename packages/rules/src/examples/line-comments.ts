/*
 * Trailing `expect_diagnostic` comments. They are cut out when the file is loaded, so no engine, fixer,
 * snapshot or page ever has them, and no line moves.
 */
import {
  closestName,
  type Diagnostic,
  type EmbeddedText,
  locateEmbedded,
  type Span,
  type TextAnchor,
} from "@rulemark/diagnostics";
import type { LanguageDescription } from "@rulemark/syntax";
import { misplacedLineComment, misspeltLineComment, wrongLineComment } from "../problems/line-comments.ts";
import type { ExampleFile, LineExpectation } from "../rule.ts";

const MARK = "expect_diagnostic";
const CLOSERS: Readonly<Record<string, string>> = { "/*": "*/", "<!--": "-->" };

/** The start of a comment, in any language's syntax, whose first word may be meant as the mark. */
const CANDIDATE = /(\/\/|\/\*|#|<!--|--)[/*!#]*[ \t]*(@?ex\w+(?:[- ]di\w+)?)/gi;
const ARGUMENTS = /^(?:\s*=\s*(\d{1,9}))?(?:\s*:\s*(\S.*))?$/;

/** What stands before braces that are code, and not JSX's wrapping of a comment. */
const BEFORE_BLOCK =
  /(?:[)=(,:[]|=>|\b(?:try|else|catch|finally|do|static|return|default)|\b(?:class|interface|enum|namespace|import|export)\b[^{}>]*|\):[^{}]+)\s*$/;

const QUOTED = /(?<![\p{L}<&])[bfru]{0,2}(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')(?!\p{L})/u;
/** Comments and regular expressions, whose quotes open nothing, and the strings that may span lines. */
const HASH_TOKENS = /#.*|[bfru]{0,2}(?:"""[\s\S]*?"""|'{3}[\s\S]*?'{3})/;
const SLASH_TOKENS = /\/\/.*|\/\*[\s\S]*?\*\/|\/(?:\\.|[^/\\\n<> ])+\/|"""[\s\S]*?"""|`(?:\\[\s\S]|[^`\\])*`/;

const SCALAR_HEADER = /^( *(?:- +)*)([^\s#].*?: +)?(?:[!&]\S+ +)*[|>]([-+\d]{0,2}) *(?: #.*)?$/gm;

interface Comment extends Span {
  readonly opener: string;
  readonly word: string;
  readonly argumentText: string;
  readonly isTrailing: boolean;
}

export function hasLineComments(text: string): boolean {
  return /\S[ \t]*(?:\/\/|\/\*|#|<!--|--)[/*!#]*[ \t]*expect_diagnostic\b/i.test(text);
}

/** The file without its comments, and with what they expect. */
export function takeLineComments(
  file: ExampleFile,
  language: LanguageDescription,
  problems: Diagnostic[],
): ExampleFile {
  const { source } = file;
  if (source.text.search(CANDIDATE) === -1 && !source.text.includes(MARK)) return file;
  const strings = findStrings(source.text, language);
  const spelling = `${language.comment.open} ${MARK} ${language.comment.close}`.trim();
  const lines: LineExpectation[] = [];
  const cuts: Span[] = [];
  let lineStart = 0;
  for (const [index, line] of source.text.split("\n").entries()) {
    const comments = findComments(line, lineStart, strings);
    const code = line.slice(0, (comments[0]?.start ?? 0) - lineStart);
    const stray = comments.length === 0 ? findStrayMark(line, lineStart, strings) : undefined;
    if (stray) problems.push(misspeltLineComment(locateEmbedded(source, stray), spelling));
    for (const comment of comments) {
      const location = locateEmbedded(source, comment);
      const written = ARGUMENTS.exec(comment.argumentText);
      if (comment.word.toLowerCase() !== MARK || !isCommentIn(language, comment.opener))
        problems.push(misspeltLineComment(location, spelling));
      else if (!comment.isTrailing || code.trim() === "") problems.push(misplacedLineComment(location));
      else if (!written) problems.push(wrongLineComment(location));
      else {
        lines.push({
          line: index + 1,
          count: Number(written[1] ?? 1),
          words: written[2],
          span: location.span,
        });
        cuts.push(withSpaceBefore(source.text, comment));
      }
    }
    lineStart += line.length + 1;
  }
  return lines.length > 0 ? { ...file, source: cutEmbedded(source, cuts), lines } : file;
}

function isCommentIn({ comment: { open } }: LanguageDescription, opener: string): boolean {
  return opener === open || (open === "//" && opener !== "#" && opener !== "--");
}

/** The mark on a line of its own, or among other words of a comment. */
function findStrayMark(line: string, lineStart: number, strings: readonly Span[]): Span | undefined {
  const index = line.search(/(?<=^\s*|(?:\/\/|\/\*|#|<!--|--).*[^\w`])expect_diagnostic(?![\w(.])/);
  const start = lineStart + index;
  const isInString = strings.some((string) => string.start <= start && start < string.end);
  return index === -1 || isInString ? undefined : { start, end: start + MARK.length };
}

function findComments(line: string, lineStart: number, strings: readonly Span[]): Comment[] {
  const matches = Array.from(line.matchAll(CANDIDATE)).filter(({ index, 2: word = "" }) => {
    const at = lineStart + index;
    return (
      closestName(word, [MARK]) &&
      word.length > 10 &&
      !strings.some(({ start, end }) => start < at && at < end)
    );
  });
  const comments: Comment[] = [];
  let limit = line.trimEnd().length;
  let isTrailing = true;
  for (const { index, 0: head, 1: opener = "", 2: word = "" } of matches.reverse()) {
    const closer = CLOSERS[opener] ?? "";
    const close = closer ? line.indexOf(closer, index + head.length) : -1;
    const argumentText = line.slice(index + head.length, close === -1 ? limit : close).trim();
    let [start, end] = [index, close === -1 ? limit : close + closer.length];
    const before = line.slice(0, start).trimEnd();
    const brace = /^\s*\}/.exec(line.slice(end))?.[0];
    if (brace && before.endsWith("{") && !BEFORE_BLOCK.test(before.slice(0, -1)))
      [start, end] = [before.length - 1, end + brace.length];
    isTrailing &&= (close !== -1 || !closer) && /^[\s,;)\]}]*(?:$|\/\/|\/\*)/.test(line.slice(end, limit));
    comments.unshift({
      start: lineStart + start,
      end: lineStart + end,
      opener,
      word,
      argumentText,
      isTrailing,
    });
    limit = line.slice(0, start).trimEnd().length;
  }
  return comments;
}

/**
 * No parser is loaded while rules are read, so strings are found by their quotes. An apostrophe in JSX text or
 * a Rust lifetime opens none, as a string starts after no letter and ends before none.
 */
function findStrings(text: string, { comment, name }: LanguageDescription): Span[] {
  const others = comment.open === "#" ? HASH_TOKENS : SLASH_TOKENS;
  const quoted = Array.from(text.matchAll(new RegExp(`${others.source}|${QUOTED.source}`, "gu")))
    .filter(([token]) => !/^[/#]/.test(token))
    .map(({ index, 0: token }) => ({ start: index, end: index + token.length }));
  return name === "yaml" ? [...quoted, ...findBlockScalars(text)] : quoted;
}

/** The lines of each `|` or `>` scalar. The first line with text sets their indentation, unless a digit does. */
function findBlockScalars(text: string): Span[] {
  const scalars: Span[] = [];
  for (const { index, 0: header, 1: dashes = "", 2: key, 3: indicators = "" } of text.matchAll(
    SCALAR_HEADER,
  )) {
    const start = index + header.length;
    if (start <= (scalars.at(-1)?.end ?? 0)) continue;
    const parent = key ? dashes.length : dashes.lastIndexOf("-");
    const stated = /\d/.exec(indicators)?.[0];
    const depth = stated ? parent + Number(stated) : (/^ *(?=\S)/m.exec(text.slice(start))?.[0].length ?? 0);
    const body = new RegExp(`^(?:\\n(?: {${Math.max(depth, parent + 1)}}.*| *(?=\\n)))*`).exec(
      text.slice(start),
    );
    scalars.push({ start, end: start + (body?.[0].length ?? 0) });
  }
  return scalars;
}

function withSpaceBefore(text: string, { start, end }: Span): Span {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const trailing = /^[ \t]*(?=\n|$)/.exec(text.slice(end))?.[0] ?? "";
  return { start: from, end: end + trailing.length };
}

/** `cuts` are in order, and none is at the start of the text. */
function cutEmbedded(source: EmbeddedText, cuts: readonly Span[]): EmbeddedText {
  let text = "";
  const anchors: TextAnchor[] = [];
  let from = 0;
  for (const { start, end } of [...cuts, { start: source.text.length + 1, end: 0 }]) {
    const fileOffset = locateEmbedded(source, { start: from, end: from }).span.start;
    const inner = source.anchors.filter(({ textOffset }) => textOffset > from && textOffset < start);
    for (const anchor of start > from ? [{ textOffset: from, fileOffset }, ...inner] : [])
      anchors.push({ ...anchor, textOffset: anchor.textOffset - from + text.length });
    text += source.text.slice(from, start);
    from = end;
  }
  return { text, file: source.file, anchors };
}
