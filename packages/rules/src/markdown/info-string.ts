import { closestName, type Span } from "@rulemark/diagnostics";

/** `name` or `name=value`. */
export interface InfoWord extends Span {
  readonly name: string;
  readonly value?: string;
}

/** The words after a fence's backticks. */
export interface InfoString {
  /** The language, in lower case; absent when the first word is a mark. */
  readonly tag?: InfoWord;
  /** The path of `js:src/a.js`, as a `file` mark would give it. */
  readonly path?: InfoWord;
  readonly marks: readonly InfoWord[];
  /** `title="…"` and `{1,3}`, whose name is all of it. */
  readonly display: readonly InfoWord[];
}

export const MARK_NAMES = [
  "expect_diagnostic",
  "expect_diff",
  "fixed",
  "ignore",
  "file",
  "options",
  "full_options",
  "use_options",
  "differs_on",
  "fragment",
] as const;

export type MarkName = (typeof MARK_NAMES)[number];

const WORD = /\{[^{}]*\}|([^\s,={]+|[={])(?:=(?:"([^"]*)"|'([^']*)'|([^\s,]*)))?/g;

export function isMarkName(name: string): name is MarkName {
  return MARK_NAMES.some((mark) => mark === name);
}

/** Other tools put words of their own on a block; only ours, and slips for them, make it a test. */
export function isMeantAsMark({ name }: InfoWord): boolean {
  return isMarkName(name) || (name.length > 8 && closestName(name, MARK_NAMES) !== undefined);
}

/** `offset` is where the text stands in its file. Other tools' ways to write a tag are read too. */
export function parseInfoString(text: string, offset = 0): InfoString {
  if (/^[a-z]+$/.test(text) && !isMarkName(text))
    return {
      tag: { name: text, value: undefined, start: offset, end: offset + text.length },
      marks: [],
      display: [],
    };
  // What is not a word of ours turns into as many spaces, so that every word keeps its place.
  const blank = (part: string): string => " ".repeat(part.length);
  const isBraced = /^\s*\{\s*\.?[a-z]/i.test(text);
  const plain = (isBraced ? text.replace(/[{}]|(?<=[{\s])\./g, blank) : text).replace(
    /^\s*(?:language-|lang-|\.)(?=[a-z])/i,
    blank,
  );
  const [, tag = "", suffix = ""] = /^(\s*[a-z][\w+#-]*):([^\s,{]*)/i.exec(plain) ?? [];
  if (!tag) {
    const info = parseWords(plain, offset);
    return isBraced ? { ...info, marks: info.marks.filter(isMeantAsMark) } : info;
  }
  const isPath = /^[^=]*\.\w+$/.test(suffix);
  const rest = plain.slice(tag.length + 1);
  const [word] = parseWords(`text ${suffix}`, 0).marks;
  const isOurs = !isPath && (!word || isMeantAsMark(word));
  const info = parseWords(`${tag} ${isOurs ? rest : blank(suffix) + rest.slice(suffix.length)}`, offset);
  const start = offset + tag.length + 1;
  return isPath
    ? { ...info, path: { name: "file", value: suffix, start, end: start + suffix.length } }
    : info;
}

function parseWords(text: string, offset: number): InfoString {
  const words = Array.from(text.matchAll(WORD), (match): InfoWord => {
    const [whole, name, doubleQuoted, singleQuoted, bare] = match;
    const start = offset + match.index;
    const value = doubleQuoted ?? singleQuoted ?? bare;
    return { name: name?.toLowerCase() ?? whole, value, start, end: start + whole.length };
  });
  const isDisplay = ({ name, value }: InfoWord): boolean =>
    value === undefined ? /^\{[\d\s,-]*\}$/.test(name) : name === "title";
  const [first] = words;
  const isTag = first && first.value === undefined && !isMarkName(first.name) && !isDisplay(first);
  const rest = isTag ? words.slice(1) : words;
  return {
    tag: isTag ? first : undefined,
    marks: rest.filter((word) => !isDisplay(word)),
    display: rest.filter(isDisplay),
  };
}
