/* What stands around each fenced block of a page: containers, tabs, wrappers, our own comment, and prose. */
import type { SourceFile, Span } from "@rulemark/diagnostics";
import { type InfoWord, parseInfoString } from "../../markdown/info-string.ts";
import { type Block, type Outline, type Prose, readOutline } from "../../markdown/outline.ts";
import { readVerdicts, type StatedVerdict } from "../../verdicts/read-verdicts.ts";
import { readLabel } from "../../verdicts/wording.ts";

/** Words on the page, as a failure quotes them. */
export interface Quote {
  readonly words: string;
  readonly span: Span;
}

export interface Claim extends Quote {
  readonly isValid: boolean;
  readonly kind: "heading" | "label" | "sentence";
  /** Why the words may not be about this code. */
  readonly doubt?: string;
}

export interface PlacedBlock {
  readonly block: Block;
  /** Those of its fence, and of a `<!-- rulemark: … -->` above it. */
  readonly marks: readonly InfoWord[];
  /** The verdict of the container or tab that it is in. */
  readonly enclosure?: Claim;
  /** What follows the container's name. */
  readonly containerArguments?: string;
  /** The opening tag of the element that it is in. */
  readonly wrapper?: Quote;
  /** The verdict of the lead-in or heading. */
  readonly stated?: Claim;
  /** The paragraphs since the block or heading before, or else the lead-in of the block that it follows. */
  readonly leadIn: readonly Prose[];
}

export interface Page {
  readonly file: SourceFile;
  readonly outline: Outline;
  readonly blocks: readonly PlacedBlock[];
}

const ATTRIBUTES = String.raw`(?:\s(?:"[^"]*"|'[^']*'|\{[^{}]*\}|[^<>"'{}])*)?`;
const ELEMENT = String.raw`[A-Z]\w*|[a-z]+(?:-[a-z]+)+`;
const ENCLOSURES = new RegExp(
  String.raw`^[ \t>]*:::+[ \t]*(.*)$|(?<=^[ \t>]*|>[ \t]*)<(\/?)(${ELEMENT})(${ATTRIBUTES})>`,
  "gm",
);
/** In Markdown, a line of HTML swallows a fence that follows it at once. Site generators are more forgiving. */
const TAG_ABOVE_FENCE = new RegExp(
  String.raw`^[ \t]*<\/?(?:${ELEMENT})${ATTRIBUTES}>[ \t]*(?=\n(?:[ \t]*<.*>\n)*[ \t]*\x60{3})`,
  "gm",
);
const FENCED = /^[ \t>]*(`{3,}|~{3,})[^`\n]*\n(?:.*\n)*?[ \t>]*\1+[ \t]*$/gm;
const OUR_COMMENT =
  /(<!--\s*rulemark:)((?:(?!-->)[\s\S])*)-->|(\{\/\*\s*rulemark:)((?:(?!\*\/)[\s\S])*)\*\/\}/g;
/** Such prose only joins two blocks: "or", "In TypeScript:". */
const JOINER = /^\W*(?:or|and|also|in|with|using|likewise|similarly)\b(?:\s+\S+){0,3}\s*$/i;

/** Throws a RangeError for a page that is nested too deeply. */
export function readSurroundings(file: SourceFile): Page {
  const outline = readPastTags(file);
  const verdicts = readVerdicts(outline);
  const blocks: PlacedBlock[] = [];
  const open: { name: string; tag: Quote; claim?: Claim; rest?: string }[] = [];

  for (const block of outline.blocks) {
    const previous = blocks.at(-1);
    const start = previous?.block.span.end ?? 0;
    const gap = file.text.slice(start, block.span.start);
    for (const match of gap.matchAll(ENCLOSURES)) {
      const [whole, container, slash, name = ":::", attributes = ""] = match;
      const from = start + match.index;
      const tag = { words: whole.trim(), span: { start: from, end: from + whole.length } };
      if (slash || container?.trim() === "") {
        const index = open.findLastIndex((element) => element.name === name);
        if (index !== -1) open.length = index;
      } else if (!attributes.endsWith("/")) {
        const [, label, rest] = /^([^{]*)(.*)/.exec(container ?? "") ?? [];
        open.push({ name, tag, rest, claim: readClaim(label || readTabLabel(attributes), tag) });
      }
    }
    const prose = outline.prose.filter(
      (part) =>
        part.span.start >= start &&
        part.span.start < block.span.start &&
        part.heading === block.heading &&
        part.kind === "paragraph" &&
        !/^(?::::.*\s*)+$/.test(part.text),
    );
    const follows = previous?.block.heading === block.heading ? previous : undefined;
    const isJoined = follows !== undefined && prose.every(({ text }) => JOINER.test(text));
    const wrapper = open.findLast(({ name }) => name !== ":::");
    const stated = readStated(verdicts.get(block), start, isJoined ? follows : undefined, prose.length > 0);
    // The label of one tab says nothing of the next.
    const isInOtherTab =
      /^Tab(?:Item)?$/.test(wrapper?.name ?? "") && file.text.startsWith("<", stated?.span.start);
    const enclosing = open.findLast(({ claim }) => claim);
    blocks.push({
      block,
      marks: [...readOurComment(gap, start), ...block.marks],
      enclosure: enclosing?.claim,
      containerArguments: enclosing?.rest,
      wrapper: wrapper?.tag,
      stated: isInOtherTab ? undefined : stated,
      leadIn:
        isJoined && (prose.length === 0 || !verdicts.get(block)?.isDirect)
          ? [...prose, ...follows.leadIn]
          : prose,
    });
  }
  return { file, outline, blocks };
}

function readPastTags(file: SourceFile): Outline {
  const fenced = Array.from(file.text.matchAll(FENCED), ({ index, 0: { length } }) => [
    index,
    index + length,
  ]);
  const text = file.text.replace(TAG_ABOVE_FENCE, (tag, at: number) =>
    fenced.some(([start = 0, end = 0]) => start < at && at < end) ? tag : tag.replace(/[^\n]/g, " "),
  );
  if (text === file.text) return readOutline(file);
  const outline = readOutline({ ...file, text });
  const blocks = outline.blocks.map((block) => ({
    ...block,
    opening: { ...block.opening, file },
    source: { ...block.source, file },
  }));
  return { ...outline, blocks };
}

export function readAttribute(tag: string, name: string): string | undefined {
  const [, double, single] = new RegExp(String.raw`\s:?(?:${name})=(?:"([^"]*)"|'([^']*)')`).exec(tag) ?? [];
  return double ?? single;
}

function readTabLabel(attributes: string): string | undefined {
  return readAttribute(attributes, "label|title") ?? readAttribute(attributes, "value");
}

function readClaim(label: string | undefined, tag: Quote): Claim | undefined {
  const wording = label ? readLabel(label) : undefined;
  // `::: success` and `::: failure` are boxes for remarks.
  if (!wording || wording.isHint || wording.verdict === "fixed" || /^(?:success|failure)\b/.test(label ?? ""))
    return undefined;
  return { ...tag, kind: "label", isValid: wording.verdict === "valid" };
}

function readOurComment(gap: string, offset: number): InfoWord[] {
  return Array.from(gap.matchAll(OUR_COMMENT)).flatMap((match) => {
    const opener = match[1] ?? match[3] ?? "";
    const start = offset + match.index + opener.length - "x ".length;
    return parseInfoString(`x ${match[2] ?? match[4]}`, start).marks;
  });
}

/** A lead-in reaches over the blocks that follow it with no prose between. A heading reaches over its section. */
function readStated(
  found: StatedVerdict | undefined,
  gapStart: number,
  joinedTo: PlacedBlock | undefined,
  hasProse: boolean,
): Claim | undefined {
  const { statement, isDirect = false } = found ?? {};
  if (statement?.verdict === "fixed") return undefined;
  // A warning sign before a long remark is no label.
  const isNearLabel =
    statement &&
    statement.span.start >= gapStart &&
    /^\W*(?:\S+\s*){1,3}$|\bexamples? of\b/i.test(statement.words);
  if (statement && (isDirect || statement.kind === "heading" || isNearLabel)) {
    if (joinedTo && statement.span.start < gapStart && statement.kind !== "heading") return joinedTo.stated;
    const { kind, words, span, verdict, isHint } = statement;
    const doubt = isHint ? `The words "${words}" may not be about it` : undefined;
    return { kind, words, span, isValid: verdict === "valid", doubt };
  }
  const inherited = joinedTo?.stated;
  return inherited && hasProse
    ? { ...inherited, doubt: `The words "${inherited.words}" may not reach as far as this block` }
    : inherited;
}
