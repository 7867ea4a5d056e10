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
import type { LanguageInfo } from "@rulemark/syntax";
import { misplacedLineComment, misspeltLineComment, wrongLineComment } from "../problems/line-comments.ts";
import type { ExampleFile, LineExpectation } from "../rule.ts";

const MARK = "expect_diagnostic";
const CLOSERS: Readonly<Record<string, string>> = { "/*": "*/", "<!--": "-->" };

/** The start of a comment, in any language's syntax, whose first word may be meant as the mark. */
const CANDIDATE = /(\/\/|\/\*|#|<!--)[/*!#]*[ \t]*(@?ex\w+(?:[- ]di\w+)?)/gi;
const ARGUMENTS = /^(?:\s*=\s*(\d{1,9}))?(?:\s*:\s*(\S.*))?$/;

/** What stands before braces that are code, and not JSX's wrapping of a comment. */
const BEFORE_BLOCK =
  /(?:[)=(,:[]|=>|\b(?:try|else|catch|finally|do|static|return|default)|\b(?:class|interface|enum|namespace|import|export)\b[^{}>]*|\):[^{}]+)\s*$/;

const QUOTED = /(?<![\p{L}<&])[bfru]{0,2}(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')(?!\p{L})/u;
/** Comments and regular expressions, whose quotes open nothing, and the strings that may span lines. */
const HASH_TOKENS = /#.*|[bfru]{0,2}(?:"""[\s\S]*?"""|'{3}[\s\S]*?'{3})/;
const SLASH_TOKENS = /\/\/.*|\/\*[\s\S]*?\*\/|\/(?:\\.|[^/\\\n<> ])+\/|"""[\s\S]*?"""|`(?:\\[\s\S]|[^`\\])*`/;

interface Comment extends Span {
  readonly opener: string;
  readonly word: string;
  readonly argumentText: string;
  readonly isTrailing: boolean;
}

export function hasLineComments(text: string): boolean {
  return /\S[ \t]*(?:\/\/|\/\*|#|<!--)[/*!#]*[ \t]*expect_diagnostic\b/i.test(text);
}

/** The file without its comments, and with what they expect. */
export function takeLineComments(
  file: ExampleFile,
  language: LanguageInfo,
  problems: Diagnostic[],
): ExampleFile {
  const { source } = file;
  if (source.text.search(CANDIDATE) === -1) return file;
  const strings = findStrings(source.text, language);
  const lines: LineExpectation[] = [];
  const cuts: Span[] = [];
  let lineStart = 0;
  for (const [index, line] of source.text.split("\n").entries()) {
    const comments = findComments(line, lineStart, strings);
    const code = line.slice(0, (comments[0]?.start ?? 0) - lineStart);
    for (const comment of comments) {
      const location = locateEmbedded(source, comment);
      const written = ARGUMENTS.exec(comment.argumentText);
      const { open, close } = language.comment;
      if (comment.word.toLowerCase() !== MARK || !isCommentIn(language, comment.opener))
        problems.push(misspeltLineComment(location, `${open} ${MARK} ${close}`.trim()));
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

function isCommentIn({ comment: { open } }: LanguageInfo, opener: string): boolean {
  return opener === open || (open === "//" && opener !== "#");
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
function findStrings(text: string, { comment }: LanguageInfo): Span[] {
  const others = comment.open === "#" ? HASH_TOKENS : SLASH_TOKENS;
  return Array.from(text.matchAll(new RegExp(`${others.source}|${QUOTED.source}`, "gu")))
    .filter(([token]) => !/^[/#]/.test(token))
    .map(({ index, 0: token }) => ({ start: index, end: index + token.length }));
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
