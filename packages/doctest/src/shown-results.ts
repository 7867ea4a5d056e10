/* A page may show a result of its rule in a form that is no test. A reader believes it all the same. */
import {
  type Diagnostic,
  type EmbeddedText,
  locateEmbedded,
  plainText,
  type SourceFile,
} from "@rulemark/diagnostics";
import { type Rule, readOutline } from "@rulemark/rules";
import { bareWords } from "./judge/judge-lines.ts";
import { fixInComment, misquotedMessage } from "./problems/warnings.ts";
import type { ExampleResult } from "./result.ts";

const BEFORE = /^[ \t]*(?:\/\/|#|\/\*) *before[^\w\n]*$/im;
const AFTER = /(?<=^[ \t]*)(?:\/\/|#|\/\*) *after(?: the fix)?[^\w\n]*$(?=\s+\S)/im;
/** Words such as "It reports:", on the one line between an example and the next block. */
const LEAD_IN = /^\s*[^\n`]*\b(?:reports?|message(?: is)?|diagnostic(?: is)?|warns):\s*\n/i;
const PLAIN_TAGS = [undefined, "text", "txt", "plain", "console"];

/** Few pages have a lead-in, so only those are read again. */
const outlines = new WeakMap<SourceFile, ReturnType<typeof readOutline>>();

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
    const source = findQuotation(rule.file, offset);
    if (!source) return [];
    const quoted = bareWords(source.text).trim();
    const isTrue = diagnostics
      .map(({ message }) => bareWords(plainText(message)))
      .some((given) => given.includes(quoted) || quoted.includes(given));
    return isTrue ? [] : misquotedMessage(rule, diagnostics, locateEmbedded(source));
  });
}

/** The block of plain text that a lead-in at this offset introduces. */
function findQuotation(file: SourceFile, offset: number): EmbeddedText | undefined {
  const leadIn = LEAD_IN.exec(file.text.slice(offset))?.[0];
  if (leadIn === undefined) return undefined;
  const outline = outlines.get(file) ?? readOutline(file);
  outlines.set(file, outline);
  const block = outline.blocks.find(({ span }) => span.start === offset + leadIn.length);
  return block?.marks.length === 0 && PLAIN_TAGS.includes(block.tag?.name) ? block.source : undefined;
}
