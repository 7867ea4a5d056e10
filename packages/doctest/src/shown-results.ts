/* A page may show a result of its rule in a form that is no test. A reader believes it all the same. */
import { type Diagnostic, locateEmbedded, plainText } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import { bareWords } from "./judge/judge-lines.ts";
import { fixInComment, misquotedMessage } from "./problems/warnings.ts";
import type { ExampleResult } from "./result.ts";

const BEFORE = /^[ \t]*(?:\/\/|#|\/\*) *before[^\w\n]*$/im;
const AFTER = /(?<=^[ \t]*)(?:\/\/|#|\/\*) *after(?: the fix)?[^\w\n]*$(?=\s+\S)/im;
/** A lead-in such as "It reports:", and the block of plain text below it. */
const QUOTED_REPORT =
  /^\s*[^\n`]*\b(?:reports?|message(?: is)?|diagnostic(?: is)?|warns):\s*\n(`{3,}|~{3,})(?:text|txt|plain|console)?[ \t]*\r?\n([\s\S]+?)\r?\n\1/di;

/** One block with code below `// before` and other code below `// after`, which is run as input too. */
export function fixesInComments(rule: Rule, { example, diagnostics }: ExampleResult): Diagnostic[] {
  if (example.fixed !== undefined || diagnostics.length === 0) return [];
  return example.files.flatMap(({ source }) => {
    const before = source.text.search(BEFORE);
    const comment = before === -1 ? null : AFTER.exec(source.text.slice(before));
    if (!comment) return [];
    const start = before + comment.index;
    const isReported = diagnostics.some(({ location }) => (location?.span?.start ?? 0) > start);
    return isReported
      ? []
      : fixInComment(rule, locateEmbedded(source, { start, end: start + comment[0].length }));
  });
}

/** A quotation may be a part of a message, or a whole report with the message in it. */
export function misquotedMessages(rule: Rule, { example, diagnostics }: ExampleResult): Diagnostic[] {
  if (diagnostics.length === 0) return [];
  const ends = [example.files, example.fixed ?? []].flatMap((files) => files.at(-1)?.block.end ?? []);
  return ends.flatMap((offset) => {
    const match = QUOTED_REPORT.exec(rule.file.text.slice(offset));
    const [start, end] = match?.indices?.[2] ?? [];
    if (start === undefined || end === undefined) return [];
    const quoted = bareWords(match?.[2] ?? "").trim();
    const isTrue = diagnostics
      .map(({ message }) => bareWords(plainText(message)))
      .some((given) => given.includes(quoted) || quoted.includes(given));
    const location = { file: rule.file, span: { start: offset + start, end: offset + end } };
    return isTrue ? [] : misquotedMessage(rule, diagnostics, location);
  });
}
