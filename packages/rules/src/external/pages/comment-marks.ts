/* The comments in a block that speak to the reader of the page: a verdict, or the options for the code below. */
import type { JsonValue } from "../../rule.ts";
import type { CodeLine } from "./code-lines.ts";
import { dropSeverity, readValues } from "./loose-value.ts";
import { findRuleEntry } from "./rule-entry.ts";
import type { Claim, Quote } from "./surroundings.ts";

export interface CommentMark {
  /** The indexes of its first and last line. */
  readonly first: number;
  readonly last: number;
  readonly claim?: Claim;
  readonly setting?: CommentSetting;
}

export interface CommentSetting extends Quote {
  /** Undefined if they cannot be read. */
  readonly options?: readonly JsonValue[];
  /** The linter itself obeys it, so it is a part of the code. */
  readonly isDirective: boolean;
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

/** The comments that stand on lines of their own. `#` opens one only in languages where it does. */
export function findCommentMarks(
  lines: readonly CodeLine[],
  name: string,
  hasHashComments: boolean,
): CommentMark[] {
  const marks: CommentMark[] = [];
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
    const span = { start: line.offset + lead.length - opener.length, end };
    const quote = { words: whole.join(" ").replace(/\s+/g, " ").trim(), span };
    // Front matter and a shebang must come first, so a comment above them is only for the reader.
    const isInTheWay = /^(?:---$|\+\+\+$|#!)/.test(
      lines.slice(last + 1).find(({ text }) => text !== "")?.text ?? "",
    );
    const setting = readSetting(body, name, closer !== undefined && !isInTheWay, quote);
    const isAlone = /^\}?\s*$/.test(after.join(closer));
    const claim = isAlone && !setting ? readClaim(body, quote) : undefined;
    if (claim || (setting && (isAlone || setting.isDirective))) marks.push({ first, last, claim, setting });
    first = last;
  }
  return marks;
}

/** The verdict in a comment beside code, and the line without that comment. */
export function readTrailingMark(
  line: CodeLine,
  hasHashComments: boolean,
): { readonly claim: Claim; readonly bare: CodeLine } | undefined {
  for (const match of line.text.matchAll(TRAILING)) {
    const [whole, ...bodies] = match;
    const before = line.text.slice(0, match.index);
    const text = before + line.text.slice(match.index + whole.length);
    const isInString = /["'`]/.test(
      before.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|\/(?:[^/\\]|\\.)+\//g, ""),
    );
    if (text.trim() === "" || isInString || (match[5] !== undefined && !hasHashComments)) continue;
    const span = { start: line.offset + match.index, end: line.offset + match.index + whole.length };
    const claim = readClaim(bodies.find((body) => body !== undefined) ?? "", { words: whole.trim(), span });
    if (claim) return { claim, bare: { ...line, text } };
  }
  return undefined;
}

function readClaim(body: string, quote: Quote): Claim | undefined {
  const match = SIGN.exec(body) ?? VERDICT.exec(body) ?? CAPITALS.exec(body);
  return match ? { ...quote, kind: "sentence", isValid: match[1] === undefined } : undefined;
}

function readSetting(body: string, name: string, isSeen: boolean, quote: Quote): CommentSetting | undefined {
  const isForLinter = /^\s*eslint\s/.test(body);
  const startsWithEntry = /^\s*(?:options?:\s*)?["'`]?[\w@/-]+["'`]?\s*:/i.test(body);
  const entry = isForLinter || startsWithEntry ? findRuleEntry(body, name, true) : undefined;
  if (entry) return { ...quote, options: entry.options, isDirective: isForLinter && isSeen };
  const [, label, listed = ""] = /^\s*(options?:\s*|with\s+)?([\s\S]*)$/i.exec(body) ?? [];
  const [value, ...others] = readValues(/^[[{]/.test(listed) ? listed : `{${listed}\n}`) ?? [];
  if (value === undefined || others.length > 0) return undefined;
  if (label) return { ...quote, options: Array.isArray(value) ? value : [value], isDirective: false };
  // A comment such as `// [1, 2, 3]` shows a result, so the caller asks the schema about this one.
  const options = Array.isArray(value) ? dropSeverity(value) : undefined;
  return options?.length ? { ...quote, options, isDirective: false } : undefined;
}
