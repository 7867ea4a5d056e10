/* The comments in a block that speak to the reader of the page: a verdict, or the options for the code below. */
import type { JsonValue } from "../../rule.ts";
import {
  type Comment,
  findLeadingComments,
  findTrailingComments,
  readMark,
} from "../../verdicts/comments.ts";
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

/** The marks that stand on lines of their own. */
export function findCommentMarks(
  lines: readonly CodeLine[],
  name: string,
  hasHashComments: boolean,
): CommentMark[] {
  return findLeadingComments(lines, hasHashComments).flatMap((comment) => {
    const { body, words, span, first, last, isBlock, isAlone } = comment;
    // Front matter and a shebang must come first, so a comment above them is only for the reader.
    const isInTheWay = /^(?:---$|\+\+\+$|#!)/.test(
      lines.slice(last + 1).find(({ text }) => text !== "")?.text ?? "",
    );
    const setting = readSetting(body, name, isBlock && !isInTheWay, { words, span });
    const claim = isAlone && !setting ? readClaim(comment) : undefined;
    return claim || (setting && (isAlone || setting.isDirective)) ? { first, last, claim, setting } : [];
  });
}

/** The verdict in a comment beside code, and the line without that comment. */
export function readTrailingMark(
  line: CodeLine,
  hasHashComments: boolean,
): { readonly claim: Claim; readonly bare: CodeLine } | undefined {
  for (const comment of findTrailingComments(line, hasHashComments)) {
    const claim = !comment.followsOpenQuote && readClaim(comment);
    if (claim) return { claim, bare: { ...line, text: comment.code } };
  }
  return undefined;
}

function readClaim(comment: Comment): Claim | undefined {
  const { words, span } = comment;
  const isValid = readMark(comment);
  return isValid === undefined ? undefined : { words, span, kind: "sentence", isValid };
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
