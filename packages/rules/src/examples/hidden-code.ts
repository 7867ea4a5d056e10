/* Code that a reader takes for an example, but that Markdown does not read as a fenced block of its own. */
import { type Diagnostic, locateEmbedded, type Span } from "@rulemark/diagnostics";
import { languageNamed } from "@rulemark/syntax";
import { isMeantAsMark, parseInfoString } from "../markdown/info-string.ts";
import type { Block, Outline, Prose } from "../markdown/outline.ts";
import { hasMark, isPattern } from "../markdown/pattern-blocks.ts";
import {
  commentedOut,
  type Disguise,
  disguisedFence,
  emptyHeading,
  fixInProse,
  markInComment,
  scriptlessComponent,
  unfencedCode,
} from "../problems/unrun.ts";
import type { Rule } from "../rule.ts";
import { isFirmVerdict } from "../verdicts/read-verdicts.ts";
import { readLabel } from "../verdicts/wording.ts";
import type { ExampleContext } from "./cases.ts";
import { hasLineComments } from "./line-comments.ts";
import { isInLanguage } from "./marks.ts";
import { looksLikeCode } from "./unrun-blocks.ts";

/** A fence at the start of a line or after a tag, also one that is too short, escaped or of the wrong quotes. */
const FENCE_AT_START =
  /(?<=^[ \t>|\u00a0\u200b\ufeff]*|[>|:][ \t]{0,8})(`{2,}|~{2,}|(?:\\`){3}|['´‘’｀]{3,})(.*)$/gm;
const CODE_ELEMENT = /<(?:pre|CodeBlock|Code|SyntaxHighlighter)\b[^<>]*>(?:\s*<code\b[^<>]*>)?/;
const LEADING_CODE = /^[^\p{L}`<]*(?:`([^`]+)`|<code>(.+?)<\/code>)(.*)/su;
/** How site generators take code from another file. */
const INCLUSION = /^(?:<<<|--8<--|\{\{#include|\{%-? *include)/;

const FIX_IN_SPAN =
  /^(?:(?:this|it|that|which)(?: \w+)? )?(?:(?:(?:is|gets|will be) )?(?:(?:auto-?)?fixed|rewritten) (?:to|as|into)|becomes|after the fix):?\s+`([^`]+)`/i;

const MARK_IN_COMMENT = /^(?:<!--|\{\/\*)\s*(?:rulemark:|expect[-_ ]di\w+|fixed\s*(?:-->|\*\/))/i;

interface Opening extends Span {
  /** It has test marks, or it would be a pattern. */
  readonly isMarked: boolean;
  readonly isTagged: boolean;
  readonly isIgnored: boolean;
}

export function reportHiddenCode(
  prose: readonly Prose[],
  blocks: readonly Block[],
  context: ExampleContext,
): void {
  for (const piece of prose) reportInProse(piece, context);
  for (const block of blocks) {
    if (hasMark(block, "ignore")) continue;
    reportInBlock(block, context);
    const { tag, source } = block;
    const isComponent =
      tag !== undefined &&
      isInLanguage(block, context.language) &&
      !languageNamed(tag.name) &&
      !context.rule.pattern.ownLanguage;
    if (isComponent && !/<\w|^---/m.test(source.text) && looksLikeCode(source.text))
      context.problems.push(scriptlessComponent(block.opening, tag.name));
  }
}

function reportInProse(piece: Prose, context: ExampleContext): void {
  const { language, problems, rule } = context;
  const { text, span } = piece;
  const locate = ({ start, end }: Span) => ({
    file: rule.file,
    span: { start: span.start + start, end: span.start + end },
  });
  const isBelowPattern = span.start > (rule.pattern.source.anchors[0]?.fileOffset ?? 0);
  const statement = context.verdictAt(piece)?.statement;
  const isPresented = isFirmVerdict(statement);
  const openings = findOpenings(text, context);
  for (const opening of openings) {
    const isExample = opening.isMarked || (isBelowPattern && (opening.isTagged || isPresented));
    if (opening.isIgnored || !isExample) continue;
    const disguise = findDisguise(piece, opening);
    problems.push(disguise ? disguisedFence(locate(opening), disguise) : commentedOut(locate(opening)));
  }
  if (openings.length > 0 || !isBelowPattern) return;
  if (MARK_IN_COMMENT.test(text)) problems.push(markInComment(locate({ start: 0, end: text.length })));
  const [claim, result] = FIX_IN_SPAN.exec(text) ?? [];
  const followsBlock = /(?:```|~~~)\s*$/.test(rule.file.text.slice(Math.max(span.start - 20, 0), span.start));
  if (claim && followsBlock && looksLikeCode(result ?? ""))
    problems.push(fixInProse(locate({ start: 0, end: claim.length })));

  const isAmongExamples = isPresented || /\bexamples?\b/i.test(piece.heading?.text ?? "");
  const isUnfenced = isUnfencedExample(
    piece,
    isPresented,
    isAmongExamples || context.gritReading !== undefined,
  );
  if (isUnfenced || (isPresented && isSpanAsExample(piece, rule.file.text)))
    problems.push(unfencedCode(locate({ start: 0, end: `${text}\n`.indexOf("\n") }), language));
}

function isUnfencedExample({ kind, text }: Prose, isPresented: boolean, mayBeExample: boolean): boolean {
  if (/^(?:<!--|\{\/\*)/.test(text)) return false;
  const outsideSpans = text.replace(/`[^`\n]*`/g, "");
  const element = CODE_ELEMENT.exec(outsideSpans)?.[0];
  if (kind === "indented" || element !== undefined) {
    const code = kind === "indented" ? text : text.replace(/<[^<>]*>/g, "\n");
    const isMarked = /expect_di/.test(element ?? "") || hasLineComments(code);
    return isPresented || isMarked || ((mayBeExample || /lang/.test(element ?? "")) && looksLikeCode(code));
  }
  const [header = "", rule = ""] = text.split("\n");
  if (/^[\s>|:]*-[-\s|:]*$/.test(rule) && header.includes("|")) {
    const hasVerdicts = header.split("|").some((cell) => readLabel(cell.slice(0, 80))?.isHint === false);
    const spans = text.match(/(?<=`)[^`|\n]+(?=`)|(?<=<code>).+?(?=<\/code>)/g) ?? [];
    return (isPresented || hasVerdicts) && spans.some(looksLikeCode);
  }
  return (
    isPresented && kind === "paragraph" && (/^[\w$.]+\(.*\);?$/m.test(outsideSpans) || INCLUSION.test(text))
  );
}

/** A code span that stands alone or opens a list's item, and is not the caption of a block. */
function isSpanAsExample({ text, span }: Prose, page: string): boolean {
  const [, quoted, tagged, remark = ""] = LEADING_CODE.exec(text) ?? [];
  const isItem = /(?:[-+*]|\d[.)]) +$/.test(page.slice(Math.max(span.start - 6, 0), span.start));
  const isCaption = /^[\s>]*(?:```|~~~)/.test(page.slice(span.end, span.end + 80));
  return (
    looksLikeCode(quoted ?? tagged ?? "") && !isCaption && (isItem || /^\s*(?:$|[-–—:(.,;])/.test(remark))
  );
}

/** A heading of the wrong level takes the blocks that a reader sees below "Invalid" away from it. */
export function reportEmptyHeadings(
  { headings, blocks }: Outline,
  { file, span }: Rule,
  problems: Diagnostic[],
): void {
  for (const next of headings) {
    const { previous } = next;
    if (
      !previous ||
      next.depth > previous.depth ||
      previous.span.start < span.start ||
      next.span.start >= span.end
    )
      continue;
    if (file.text.slice(previous.span.end, next.span.start).trim() !== "") continue;
    const wording = readLabel(previous.text.slice(0, 200));
    const isUnread =
      !readLabel(next.text.slice(0, 200)) &&
      blocks.some((block) => block.heading === next && !isPattern(block));
    if (isFirmVerdict(wording) && isUnread)
      problems.push(emptyHeading({ file, span: next.span }, previous.text, next.text));
  }
}

/** A block may show Markdown on purpose. Any other that holds a marked fence has swallowed it. */
function reportInBlock(block: Block, context: ExampleContext): void {
  const { tag, source } = block;
  if (!/```|~~~/.test(source.text) || /^(?:mdx?|markdown)$/.test(tag?.name ?? "")) return;
  const isRunAsCode = tag !== undefined && isInLanguage(block, context.language);
  for (const opening of findOpenings(source.text, context))
    if (!opening.isIgnored && (opening.isMarked || (opening.isTagged && !isRunAsCode)))
      context.problems.push(disguisedFence(locateEmbedded(source, opening), "nested"));
}

function findOpenings(text: string, { language }: ExampleContext): Opening[] {
  const openings: Opening[] = [];
  let isOpen = false;
  for (const { index, 0: line, 1: fence = "", 2: rest = "" } of text.matchAll(FENCE_AT_START)) {
    const info = parseInfoString(rest.replace(/`.*|~~.*|-->|<.*/, ""));
    const isMarked = info.marks.some(isMeantAsMark) || isPattern(info);
    const isTagged = info.tag !== undefined && isInLanguage(info, language);
    const isBare = rest.trim() === "";
    // Two backticks or tildes also start a code span or struck text.
    const isInline = fence.length === 2 && rest.includes(fence);
    if (isInline || (!isBare && !isMarked && !isTagged && rest.includes(fence))) continue;
    if (!isBare || !isOpen) {
      const isIgnored = hasMark(info, "ignore") || (!isBare && !isMarked && !isTagged);
      openings.push({ start: index, end: index + line.length, isMarked, isTagged, isIgnored });
    }
    isOpen = !isBare || !isOpen;
  }
  return openings;
}

/** Nothing for a block in a comment that is closed, which no reader sees. */
function findDisguise({ kind, text }: Prose, { start }: Span): Disguise | undefined {
  const comment = Math.max(text.lastIndexOf("<!--", start), text.lastIndexOf("{/*", start));
  const [ending, isReopened] =
    comment === -1 ? [] : (/-->|\*\/\}|(<!--)/.exec(text.slice(comment + 3)) ?? []);
  const isInComment = comment !== -1 && (!ending || isReopened || text.indexOf(ending, comment) > start);
  if (isInComment) return ending && !isReopened ? undefined : "open-comment";
  if (kind === "html") return "html";
  const isIndented = /(?: {4}|\t)$/.test(text.slice(0, start));
  return kind === "indented" || isIndented ? "indented" : "malformed";
}
