import type { Span } from "@rulemark/diagnostics";

const STRING = /"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'/;
/** `#include`, `--i` and `folder/*` are code, so those openers count only beside a space or a directive. */
const COMMENT =
  /(?<!:)\/\/.*|(?<![^\s{;])\/\*[\s\S]*?\*\/|<!--[\s\S]*?-->|(?<!\S)(?:#+|--)(?=\s|\w+-ignore).*/;
const STRING_OR_COMMENT = new RegExp(`${STRING.source}|(${COMMENT.source})`, "g");

/** The comments of a file that we have no parser for, in any of the usual spellings. Strings of one line hold none. */
export function guessComments(text: string): Span[] {
  return Array.from(text.matchAll(STRING_OR_COMMENT)).flatMap(({ index, 1: comment }) =>
    comment ? [{ start: index, end: index + comment.length }] : [],
  );
}
