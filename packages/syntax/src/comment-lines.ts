import type { Language } from "./language.ts";

/**
 * By language, the start of a line after which no token can follow. The line may lie in a string or a block comment,
 * so it must have nothing so far that could end those or open an interpolation.
 */
const COMMENT_SO_FAR: Readonly<Record<string, RegExp>> = {
  python: /(?<=\n[ \t]{0,80}#[^\n\r\0"'{]{0,200})/y,
  go: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0`*]{0,200})/y,
  rust: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0"*]{0,200})/y,
  java: /(?<=\n[ \t]{0,80}\/\/[^\n\r\0"*\\]{0,200})/y,
};

/** True only where the text alone shows that no token starts at the offset, as in an example in a doc comment. */
export function isInCommentLine({ name }: Language, text: string, offset: number): boolean {
  const pattern = COMMENT_SO_FAR[name];
  if (!pattern) return false;
  pattern.lastIndex = offset;
  return pattern.test(text);
}
