import type { Span } from "@rulemark/diagnostics";
import { matchesAt, skip } from "../../sticky.ts";
import type { BodySyntax } from "../partial/bodies.ts";

const BLANK_LINES = /(?:[ \t\f]*(?:#[^\n]*)?\n)*/y;
const INDENTATION = / */y;
const PLAIN_CODE = /[^\n#"'\\()[\]{}]*/y;
const STRING =
  /"""[^"\\]*(?:(?:\\[\s\S]|"(?!""))[^"\\]*)*"""|'''[^'\\]*(?:(?:\\[\s\S]|'(?!''))[^'\\]*)*'''|"(?!"")(?:[^"\\\n]|\\[\s\S])*"|'(?!'')(?:[^'\\\n]|\\[\s\S])*'/y;
const COMMENT = /[^\n]*/y;
const AFTER_FORMAT_PREFIX = /(?<=\b(?:r?[ft]|[ft]r))/iy;
const FIELD_CODE = `[^{}"']|"[^{}"]*"|'[^{}']*'`;
/** Text, doubled braces, and fields that surely close, with at most one field in each other. */
const PLAIN_FIELDS = new RegExp(
  String.raw`^(?:[^{]|\{\{|\{(?!\{)(?:${FIELD_CODE}|\{(?:${FIELD_CODE})*\})*\})*$`,
);
/** What the parser passes over between tokens. */
const SKIPPED = /[\s\\\u200b\u2060]/;
/** Its block holds clauses, for which no expression can stand in. */
const MATCH = /match\b/y;

interface OpenBlock {
  /** That of its header. */
  readonly indentation: number;
  readonly body: { start: number; end: number };
}

/** A body is an indented block, from its first token to its last. The parser reads an empty tuple in its place. */
export const bodies: BodySyntax = {
  brackets: "()",
  isHeldBy: ({ type }) => type === "block",
  findBodies,
};

function findBodies(text: string): Span[] | undefined {
  const found: Span[] = [];
  const open: OpenBlock[] = [];
  let previous = { indentation: 0, start: 0, end: 0 };
  for (let at = skip(BLANK_LINES, text, 0); ; ) {
    const start = skip(INDENTATION, text, at);
    const isAtEnd = start === text.length || text[start] === "#";
    const indentation = isAtEnd ? 0 : start - at;
    while (indentation <= (open.at(-1)?.indentation ?? -1)) (open.pop() as OpenBlock).body.end = previous.end;
    if (isAtEnd) return found;
    // The parser has its own ways to measure other indentation.
    if (SKIPPED.test(text.charAt(start))) return undefined;
    if (indentation > previous.indentation) {
      if (text[previous.end - 1] !== ":") return undefined;
      const body = { start, end: start };
      open.push({ indentation: previous.indentation, body });
      if (!matchesAt(MATCH, text, previous.start)) found.push(body);
    }
    const end = findEndOfCode(text, start);
    if (end === undefined) return undefined;
    previous = { indentation, start, end };
    at = skip(BLANK_LINES, text, end);
  }
}

/** The end of the last token of a logical line. */
function findEndOfCode(text: string, start: number): number | undefined {
  let depth = 0;
  for (let at = skip(PLAIN_CODE, text, start); depth >= 0; at = skip(PLAIN_CODE, text, at)) {
    const character = text.charAt(at);
    if (character === '"' || character === "'") {
      const end = skip(STRING, text, at);
      if (end === -1 || (matchesAt(AFTER_FORMAT_PREFIX, text, at) && endsInField(text, at, end))) break;
      at = end;
    } else if (character === "\\") {
      if (!/^\n[ \t]*[^\s#]/.test(text.slice(at + 1, at + 200))) break;
      at += 2;
    } else if (character === "" || character === "\n" || character === "#") {
      if (depth === 0) {
        while (text[at - 1] === " " || text[at - 1] === "\t") at--;
        return SKIPPED.test(text.charAt(at - 1)) ? undefined : at;
      }
      if (character === "") break;
      at = skip(COMMENT, text, at) + 1;
    } else {
      depth += "([{".includes(character) ? 1 : -1;
      at++;
    }
  }
  return undefined;
}

/** A replacement field may hold the quote that encloses its string, which then goes on. */
function endsInField(text: string, start: number, end: number): boolean {
  return !PLAIN_FIELDS.test(text.slice(start, end));
}
