/*
 * Which blocks of a page its prose calls valid or invalid. Words reach as far as a reader would take them to:
 * a heading over its subsections, a label to the next label or heading, and a sentence over the blocks that
 * follow it with no prose between. The nearest words win. Marks on a fence are not this module's business.
 */
import type { Span } from "@rulemark/diagnostics";
import type { Block, Heading, Outline, Prose } from "../markdown/outline.ts";
import { closesContainer, readVisibleText, TableCursor } from "./markup.ts";
import { readAnnouncement, readCaption, readLabel, readSentence, type Wording } from "./wording.ts";

/** Words on a page that say what the code below them is. */
export interface Statement extends Wording {
  /** A label is a line that does a heading's work, such as a bold word or "Examples of incorrect code:". */
  readonly kind: "heading" | "label" | "sentence";
  /** As written, on one line. */
  readonly words: string;
  readonly span: Span;
  /** The statement that would hold without this one. */
  readonly outer?: Statement;
}

export interface StatedVerdict {
  readonly statement: Statement;
  /** Nothing but code stands between the words and this place. */
  readonly isDirect: boolean;
}

/** Longer text is no label, and would only cost time. */
const MAX_LENGTH = 400;
const MAX_LABEL_WORDS = 8;

/** The pages of a project have much the same headings. */
const wordingsOfHeadings = new Map<string, Wording | undefined>();
const MAX_REMEMBERED = 200;

/** Words that only join a block to the one before it. */
const CONNECTIVE =
  /^[\s.…*_]*(?:(?:and|or|also|as well as|alternatively|similarly|likewise|another (?:example|case))[\s,]*)+(?:this(?: one)?|these)?[\s.…:*_]*$/i;
const POINTS_BACK =
  /^the (?:(?:code|example|snippet|block)s? above|(?:above|preceding|previous)(?: (?:code|example|snippet|block)s?)?)\b/i;

/** The verdict in force at each block and each piece of prose that has one. */
export function readVerdicts(outline: Outline): Map<Block | Prose, StatedVerdict> {
  const verdicts = new Map<Block | Prose, StatedVerdict>();
  const byHeading = new Map<Heading | undefined, Statement | undefined>();
  let headed: Statement | undefined;
  let labelled: Statement | undefined;
  let latest: Statement | undefined;
  let lastBlock: Block | undefined;
  const table = new TableCursor();

  for (const part of partsInOrder(outline)) {
    if ("depth" in part) {
      // A label that has had no block yet introduces the subsections.
      if (labelled && labelled === latest && !lastBlock && part.parent === part.previous)
        byHeading.set(part.parent, labelled);
      const outer = byHeading.get(part.parent);
      const isTitle = part === outline.headings[0] && part.depth === 1;
      latest = isTitle ? undefined : within(outer, readHeading(part));
      headed = latest ?? outer;
      // What follows the result of a fix is something else again.
      byHeading.set(part, headed?.verdict === "fixed" ? outer : headed);
      labelled = undefined;
      lastBlock = undefined;
      continue;
    }
    const own = "opening" in part ? within(latest ?? labelled ?? headed, readTitle(part)) : undefined;
    const statement = own ?? latest ?? labelled ?? headed;
    if (statement) verdicts.set(part, { statement, isDirect: statement === (own ?? latest) });
    const above = lastBlock;
    lastBlock = "opening" in part ? part : undefined;
    if ("opening" in part || part.kind === "indented" || /^(?:<!--|\{\/\*)/.test(part.text)) continue;

    if (above && CONNECTIVE.test(part.text)) continue;
    const afterthought = above && !verdicts.has(above) && readAfterthought(part);
    if (afterthought) verdicts.set(above, { statement: afterthought, isDirect: true });
    if (closesContainer(part.text)) labelled = undefined;
    const header = part.kind === "html" ? table.advance(part.text) : undefined;
    const said = readColumn(header, part) ?? readProse(part);
    latest = within(said?.kind === "label" && !said.isHint ? headed : (labelled ?? headed), said);
    if (latest?.kind === "label" && latest.verdict !== "fixed") labelled = latest;
  }
  return verdicts;
}

/** A statement and those around it, innermost first. */
export function statementChain(statement: Statement | undefined): Statement[] {
  return statement ? [statement, ...statementChain(statement.outer)] : [];
}

/** Whether the words leave no doubt that the code is valid, or that it is invalid. */
export function isFirmVerdict(wording: Wording | undefined): boolean {
  return wording !== undefined && !wording.isHint && wording.verdict !== "fixed";
}

function within(outer: Statement | undefined, said: Statement | undefined): Statement | undefined {
  return !said || (said.isHint && outer && outer.verdict !== "fixed") ? undefined : { ...said, outer };
}

/** Without what eslint-doc-generator writes between its markers. */
function partsInOrder({ headings, blocks, prose }: Outline): (Heading | Block | Prose)[] {
  let isGenerated = false;
  return [...headings, ...blocks, ...prose]
    .sort((a, b) => a.span.start - b.span.start)
    .filter((part) => {
      const marker = "kind" in part && /^<!-- (begin|end) auto-generated/.exec(part.text)?.[1];
      if (marker) isGenerated = marker === "begin";
      return !isGenerated || "opening" in part;
    });
}

function readHeading({ text, span }: Heading): Statement | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (wordingsOfHeadings.size > MAX_REMEMBERED) wordingsOfHeadings.clear();
  if (!wordingsOfHeadings.has(text))
    wordingsOfHeadings.set(text, readLabel(text) ?? readAnnouncement(text) ?? readSentence(text));
  const wording = wordingsOfHeadings.get(text);
  return wording && { ...wording, kind: "heading", words: text, span };
}

/** A fence's `title="Incorrect"` is shown above its code. */
function readTitle({ display }: Block): Statement | undefined {
  const { value, start = 0, end = 0 } = display.find(({ name }) => name === "title") ?? {};
  if (!value) return undefined;
  const stem = value.replace(/\.\w+$/, "");
  const wording = value.length <= MAX_LENGTH && (stem === value || /^\w+$/.test(stem)) && readLabel(stem);
  if (!wording) return undefined;
  // A file may be called `invalid.js` for what it does.
  const isHint = wording.isHint || (stem !== value && wording.verdict !== "fixed");
  return { ...wording, isHint, kind: "sentence", words: value, span: { start, end } };
}

/** "The code above is reported." */
function readAfterthought({ text, span }: Prose): Statement | undefined {
  const [words = ""] = text
    .slice(0, MAX_LENGTH)
    .replace(/\s+/g, " ")
    .split(/(?<=[.!]) /);
  if (/:[*_]*$/.test(words)) return undefined;
  const wording = POINTS_BACK.test(words)
    ? readSentence(words.replace(POINTS_BACK, "This"))
    : readCaption(words);
  return wording && { ...wording, kind: "sentence", words, span };
}

function readColumn(header: string | undefined, { span }: Prose): Statement | undefined {
  const wording = header && readLabel(header);
  return wording ? { ...wording, kind: "sentence", words: header, span } : undefined;
}

function readProse({ kind, text, span }: Prose): Statement | undefined {
  const state = (as: Statement["kind"], words: string, wording?: Wording): Statement | undefined =>
    wording && { ...wording, kind: as, words: words.replace(/\s+/g, " ").trim(), span };
  if (text.startsWith("|")) return undefined;
  const shown = readVisibleText(text, kind === "html");
  const sentences = shown.slice(-MAX_LENGTH).split(/(?<=[^\d.][.!?][*_]*)\s+(?=[\p{Lu}*_`])/u);
  const last = sentences.at(-1) ?? "";
  const announced = readAnnouncement(last);
  if (announced) return state("label", last, announced);

  const lines = shown.split("\n").filter((line) => line.trim() !== "");
  const opener = /^(?:\*\*[^*]+\*\*(?=\s*[-:–—(]|$)|\*\*[^*]+[:.]\*\*|[^:.`]+:(?= ))/.exec(shown)?.[0];
  for (const candidate of [lines.at(-1), lines[0], opener]) {
    if (!candidate || candidate.length > MAX_LENGTH) continue;
    const isWhole =
      lines.length === 1 || candidate === opener || /^[\s>]*(?:[*_#<:\P{ASCII}]|\p{Lu}.*:$)/u.test(candidate);
    const label = isWhole && isShort(candidate) ? readLabel(candidate) : undefined;
    // "This is fine:" speaks of one block, though its words would do for a label.
    const isSentence = /^\W*(?:this|these|use|write|instead|before)\b/i.test(candidate);
    if (label) return state(isSentence ? "sentence" : "label", candidate, label);
  }
  const leadsOn = /:[*_\s]*$|\b(?:following|below|these)\b|^\W*(?:but )?this (?!rule|option)/i.test(last);
  return leadsOn ? state("sentence", last, readSentence(last)) : undefined;
}

function isShort(line: string): boolean {
  return /^[\s>*_]*[❌✅✗✓✔👎👍]/u.test(line) || line.trim().split(/\s+/).length <= MAX_LABEL_WORDS;
}
