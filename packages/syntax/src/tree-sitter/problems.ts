const EXCERPT_LENGTH = 30;

function excerpt(code: string): string {
  const [line = ""] = code.trim().split("\n", 1);
  return line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH)}…` : line;
}

export const unexpected = (code: string): string =>
  code.trim() === "" ? "The code ends too early." : `Unexpected \`${excerpt(code)}\`.`;
export const missingToken = (token: string): string => `Expected \`${token}\` here.`;
export const neverClosed = (bracket: string): string => `This \`${bracket}\` is never closed.`;
export const unreadable = (code: string): string =>
  `The code that starts with \`${excerpt(code)}\` is incomplete or has a mistake.`;
export const nestedTooDeeply = (limit: number): string =>
  `The code is nested more than ${limit.toLocaleString("en")} levels deep, which is the limit.`;
export const tooManyLines = (limit: number): string =>
  `The file has more than ${limit.toLocaleString("en")} lines, which is the limit for its language.`;

export const MISSING_CODE = "A name or value is missing here.";
export const EMPTY_BLOCK = "Expected an indented block here. Write `pass` for one that does nothing.";
export const BAD_INDENTATION = "This line's indentation matches no block around it.";
export const SECOND_VALUE = "A JSON file holds one value. Put several in an array.";

export const STRAY_LINE_BREAK = "The statement goes on in the next line without brackets.";
