/*
 * Finds the comments of an example in any language, without parsing it, and reads the verdicts in them. A mark, such
 * as `// bad`, has a conventional form and can cut a block into examples. A remark is freer, and is only checked.
 */
import type { Span } from "@rulemark/diagnostics";
import { readLabel } from "./wording.ts";

export interface CodeLine {
  readonly text: string;
  /** Where it starts. The spans of its comments are counted from the same place. */
  readonly offset: number;
}

export interface Comment {
  /** Without the signs that open and close it. */
  readonly body: string;
  /** All of it, on one line. */
  readonly words: string;
  readonly span: Span;
}

export interface LeadingComment extends Comment {
  /** The indexes of its first and last line. */
  readonly first: number;
  readonly last: number;
  readonly isBlock: boolean;
  /** No code follows it on its last line. */
  readonly isAlone: boolean;
}

export interface TrailingComment extends Comment {
  /** Its line without it. */
  readonly code: string;
  /** It may be a part of a string, or the quote may be an apostrophe. */
  readonly followsOpenQuote: boolean;
}

const CROSS = "❌❎✗✘✖👎🚫⛔";
const TICK = "✅✓✔☑👍";
const SIGN = new RegExp(`^[\\s*!-]*(?:([${CROSS}])|[${TICK}])`, "u");
const CONDEMNS =
  "bad|invalid|incorrect|wrong|fail(?:s|ing)?|not ok(?:ay)?|non-?compliant|not allowed|reported";
const APPROVES = "good|valid|correct|ok(?:ay)?|pass(?:es|ing)?|compliant|allowed|not reported";
/** The word must stand alone, or be set off from a remark: "Invalid attribute" describes the code. */
const VERDICT = new RegExp(
  String.raw`^[\s*]*(?:(?:also|still) )?(?:(${CONDEMNS})|${APPROVES})(?: (?:code|examples?|usage|cases?))?(?:[\s*!]*$|\s*[:,.(–—${CROSS}${TICK}]|\s+-|\s+(?:because|since|as|due to)\b)`,
  "iu",
);
/** `NG` is "no good". Only capitals count, since `// error` and `// ng` mostly describe the code. */
const CAPITALS = /^[\s*]*(NG(?=\s*[:,(]|\s+-|[\s*!]*$)|ERROR(?=[\s*!]*$))/;
const OPENER = /^\s*(\/\/+|#(?= )|\{?\/\*|<!--)/;
const TRAILING =
  /\s*(?:(?<=\s|[;,])\/\/((?:(?!\s\/\/).)*)$|\{\/\*((?:(?!\*\/).)*)\*\/\}|\/\*((?:(?!\*\/).)*)\*\/|<!--((?:(?!-->).)*)-->|(?<=\s)#( .*)$)/g;
/** In code, "fails", "success" and "before" tell what the program does. */
const ABOUT_THE_RULE =
  /\b(?:bad|good|(?:in)?valid|(?:in)?correct|wrong|ok|reported|flagged)\b|[❌✅✗✓👎👍]/iu;
/** One with a quote in it may be the end of a string. */
const SHORT_REMARK = /^[^\n"`]{1,60}$/;

/** The comments that start their lines. `#` opens one only in languages where it does. */
export function findLeadingComments(lines: readonly CodeLine[], hasHashComments: boolean): LeadingComment[] {
  const comments: LeadingComment[] = [];
  for (let first = 0; first < lines.length; first++) {
    const line = lines[first] as CodeLine;
    const [lead, opener] = OPENER.exec(line.text) ?? [];
    if (!lead || !opener || (opener === "#" && !hasHashComments)) continue;
    const closer = opener === "<!--" ? "-->" : opener.endsWith("*") ? "*/" : undefined;
    const last = closer ? lines.findIndex(({ text }, at) => at >= first && text.includes(closer)) : first;
    if (last === -1) continue;
    const whole = lines.slice(first, last + 1).map(({ text }) => text);
    const [body = "", ...after] = closer
      ? whole.join("\n").slice(lead.length).split(closer)
      : [line.text.slice(lead.length)];
    const end = (lines[last] as CodeLine).offset + (whole.at(-1)?.length ?? 0);
    comments.push({
      body,
      words: whole.join(" ").replace(/\s+/g, " ").trim(),
      span: { start: line.offset + lead.length - opener.length, end },
      first,
      last,
      isBlock: closer !== undefined,
      isAlone: /^\}?\s*$/.test(after.join(closer)),
    });
    first = last;
  }
  return comments;
}

/** The comments that share a line with code. */
export function findTrailingComments(line: CodeLine, hasHashComments: boolean): TrailingComment[] {
  return Array.from(line.text.matchAll(TRAILING)).flatMap((match) => {
    const [whole, ...bodies] = match;
    const before = line.text.slice(0, match.index);
    const code = before + line.text.slice(match.index + whole.length);
    const followsOpenQuote = /["'`]/.test(
      before.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|\/(?:[^/\\]|\\.)+\//g, ""),
    );
    if (code.trim() === "" || (match[5] !== undefined && !hasHashComments)) return [];
    const end = line.offset + match.index + whole.length;
    const span = { start: end - whole.trimStart().length, end };
    return {
      body: bodies.find((body) => body !== undefined) ?? "",
      words: whole.trim(),
      span,
      code,
      followsOpenQuote,
    };
  });
}

/** Whether the comment calls its code valid. Undefined if it is no mark. */
export function readMark({ body }: Comment): boolean | undefined {
  const match = SIGN.exec(body) ?? VERDICT.exec(body) ?? CAPITALS.exec(body);
  return match ? match[1] === undefined : undefined;
}

/** The comments that end their lines and have a verdict, in the order of the text. */
export function findRemarks(text: string): (Comment & { readonly isValid: boolean })[] {
  if (!ABOUT_THE_RULE.test(text)) return [];
  const lines = Array.from(text.matchAll(/^.*$/gm), ({ 0: text, index }) => ({ text, offset: index }));
  const leading = findLeadingComments(lines, true).filter(({ isAlone }) => isAlone);
  const trailing = lines
    .filter((_, at) => !leading.some(({ first, last }) => first <= at && at <= last))
    .flatMap((line) =>
      findTrailingComments(line, true).filter(({ span }) => span.end === line.offset + line.text.length),
    );
  return [...leading, ...trailing]
    .sort((a, b) => a.span.start - b.span.start)
    .flatMap((comment) => {
      const isValid = readRemark(comment);
      return isValid === undefined ? [] : { ...comment, isValid };
    });
}

function readRemark({ body }: Comment): boolean | undefined {
  const words = body.trim();
  const wording = SHORT_REMARK.test(words) && ABOUT_THE_RULE.test(words) ? readLabel(words) : undefined;
  return wording && !wording.isHint && wording.verdict !== "fixed" ? wording.verdict === "valid" : undefined;
}
