import type { SourceFile } from "@rulemark/diagnostics";
import type { Language } from "./language.ts";
import { matchesAt } from "./sticky.ts";

/**
 * By language, the start of a line after which no token can follow. The line may lie in a string or a block comment,
 * so it must have nothing so far that could end those or open an interpolation.
 */
const COMMENT_SO_FAR: Readonly<Record<string, RegExp>> = {
  js: /(?<=\n[ \t]{0,80}\/\/[^\n\r\u2028\u2029`"'{<*]{0,200})/y,
  python: /(?<=\n[ \t]{0,80}#[^\n\r\0"'{]{0,200})/y,
  go: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0`*]{0,200})/y,
  rust: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0"*]{0,200})/y,
  java: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0"*\\]{0,200})/y,
};

/** How far back the start of a doc comment is looked for. */
const MAX_DOC_COMMENT = 4000;
const OPENS_LINE = /(?<=[^\\]\n[ \t]{0,80}|^)/y;
const ENDS_ELEMENT = /<\s*\/|\/\s*>/;
const LEAVES_TEMPLATE = /`|\$\{/;
/** A word right after a template's end is a syntax error, so a code span or a fence shows that this is no template. */
const OPENS_CODE_SPAN = /(?<!\\)(?:``)?`(?!(?:as|extends|implements|in|instanceof|of|satisfies)\b)[A-Za-z]/y;

/** Gives a test that is true only where the text alone shows that no token starts, as in an example in a doc comment. */
export function createCommentTest(
  { name }: Language,
  { path, text }: SourceFile,
): (offset: number) => boolean {
  const line = COMMENT_SO_FAR[name];
  let hasMarkup: boolean | undefined;
  // What opens a doc comment may also stand in a template or in markup, which must then not have ended since.
  const isInDocComment = (offset: number): boolean => {
    const from = Math.max(0, offset - MAX_DOC_COMMENT);
    const before = text.slice(from, offset);
    const start = before.lastIndexOf("/**");
    if (start === -1 || before.includes("*/", start) || !matchesAt(OPENS_LINE, text, from + start))
      return false;
    const comment = before.slice(start);
    const exit = comment.search(LEAVES_TEMPLATE);
    if (exit !== -1 && !matchesAt(OPENS_CODE_SPAN, text, from + start + exit)) return false;
    hasMarkup ??= !/\.[cm]?ts$/.test(path) && ENDS_ELEMENT.test(text);
    return !hasMarkup || !/[{<"']/.test(comment);
  };
  return (offset) =>
    line !== undefined && (matchesAt(line, text, offset) || (name === "js" && isInDocComment(offset)));
}
