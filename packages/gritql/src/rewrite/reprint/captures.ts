// A capture is written as one piece, wherever the replacement puts it. That is law 2.

import { code as asCode, type Span } from "@rulemark/diagnostics";
import { SyntaxNode, type Translation } from "@rulemark/syntax";
import { asNode, type Code, CodeList, holderOf, Slice } from "../../runtime/bindings.ts";
import { Layout, NO_SHIFT, type Shift } from "../print/layout.ts";
import type { Mark } from "../print/marks.ts";
import { wrapping, wrapsAt } from "../print/wrapping.ts";
import type { Writer } from "../print/writer.ts";
import { isCloser, isOpener, type Twig, wordOf } from "../snippet/form.ts";
import { readQuoted } from "../snippet/quoted.ts";
import { markUpReason, Withheld } from "../withheld.ts";
import { isInCommaList } from "./free-parts.ts";
import type { Sources } from "./sources.ts";
import { stringAround } from "./strings.ts";

/** What becomes of the comma after a list's last item. */
export type LastComma = "keep" | "add" | "drop";

export interface CaptureUse {
  readonly code: Code;
  /** The metavariable of the replacement. */
  readonly place: Twig;
  readonly key: string;
  readonly within: Mark | undefined;
  readonly lastComma: LastComma;
  /** Whether it stands between the same things as it did in the snippet. */
  readonly isInPlace: boolean;
}

export function writeCapture(use: CaptureUse, writer: Writer, sources: Sources): void {
  const { code, place, key, within, isInPlace } = use;
  const { layout } = writer;
  const translated = isInPlace ? undefined : translate(use);
  if (translated) {
    writeTranslation(translated, use, writer, sources);
    return;
  }
  if (isText(code) || (place.node && extendsPath(place.node, code.text))) {
    refuseLostPrefix(code, place);
    sources.writeCode(code, writer, shiftOf(code, writer));
    return;
  }
  const list = code instanceof CodeList && code.items.length > 1 ? code : undefined;
  const hasCommas = list !== undefined && isPartedByCommas(list);
  const isSingle = place.node !== undefined && !place.isItem;
  if (hasCommas && isSingle && !isInPlace)
    throw new Withheld("whole", [`${list.items.length} items would take the place of one`]);

  const before = asNode(code);
  if (
    isSingle &&
    !isInPlace &&
    /spread_element|splat$|keyword_argument|variadic_argument/.test(before?.kind ?? "")
  )
    throw new Withheld("whole", [asCode(code.text.split("\n")[0] ?? ""), " can only stand among arguments"]);
  if (place.node && !isInPlace) refuseMisfit(code, place.node);
  const node = place.node ?? within?.before ?? holderOf(code);
  const isBranch = place.node !== undefined && node.tree.language.rewriting.isBranch?.(node) === true;
  const hasLines = code.text.includes("\n");
  const startsLine = hasLines && layout.startsLine(code.start);
  const onOwnLines = hadOwnLines(code);
  const wraps =
    hasCommas || code.text === ""
      ? [{}]
      : wrapsAt(node, isBranch, { parentheses: onOwnLines, braces: hasLines });
  const wrap = wraps[writer.decide({ key, count: wraps.length, law: "whole" })] ?? {};
  const needsLines = !wrap.brackets && needsOwnLines(use, writer, startsLine);
  const indentation = needsLines ? writer.indentation : "";
  const closesOnOwnLine = needsLines && isCloser(place.parent?.parts[place.index + 1]);
  const needsComma =
    closesOnOwnLine && layout.tree.language.rewriting.endsAtLineBreaks && isInCommaList(place);
  const listUse: CaptureUse = needsComma ? { ...use, lastComma: "add" } : use;
  const details = {
    role: "capture",
    before,
    list: hasCommas ? list.owner : undefined,
    isSingle,
    decision: key,
    within,
  } as const;

  wrapping(writer, needsLines ? { onOwnLines: true } : wrap, () =>
    writer.marking(details, () => {
      const shift = shiftOf(code, writer);
      if (hasLines && shift.to !== "") writer.upheld.add("layout");
      const hangs = hasCommas && startsLine && !writer.isAtLineStart;
      if (code instanceof CodeList)
        writeList(code, listUse, hangs ? { ...shift, to: shift.to + layout.step } : shift, writer, sources);
      else sources.writeCode(code, writer, shift);
      if (code instanceof SyntaxNode && code.isComment && !code.text.endsWith("*/"))
        writer.closeWithComment(code.text.length);
    }),
  );
  if (closesOnOwnLine) writer.breakLine(indentation);
}

function translate({ code, place, within }: CaptureUse): Translation | undefined {
  const node = place.node ?? within?.before;
  const items = code instanceof CodeList ? code.items : code instanceof SyntaxNode ? [code] : [];
  // Code that is put back where it was needs no translating.
  return node && items[0] !== node ? code.tree.language.rewriting.translate?.(items, node) : undefined;
}

function writeTranslation(translation: Translation, use: CaptureUse, writer: Writer, sources: Sources): void {
  if ("refusal" in translation) throw new Withheld("whole", markUpReason(translation.refusal));
  const [only] = translation;
  writer.upheld.add("whole");
  if (translation.length === 1 && only instanceof SyntaxNode) {
    writeCapture({ ...use, code: only, isInPlace: true }, writer, sources);
    return;
  }
  const shift = shiftOf(use.code, writer);
  for (const piece of translation) {
    if (typeof piece === "string") writer.write(piece);
    else sources.writeCode(piece, writer, shift);
  }
  if (use.lastComma === "add") writer.punctuate(",");
}

/** Whether the code filled lines that only the brackets around them held together. New brackets are laid out alike. */
export function hadOwnLines(code: Code): boolean {
  const { tree, start, text } = code;
  const needsBrackets =
    tree.language.rewriting.indentation !== undefined || start < (asNode(code)?.start ?? 0);
  return needsBrackets && text.includes("\n") && Layout.of(tree).startsLine(start);
}

export function shiftOf({ start, text }: Code, writer: Writer): Shift {
  // An effect inside the code may add lines, but those take the writer's indentation by themselves.
  return text.includes("\n")
    ? { from: writer.layout.indentationAt(start), to: writer.indentation }
    : NO_SHIFT;
}

/** A part of a name, a string or a comment is text on purpose. */
export function isText(code: Code): boolean {
  const holder = holderOf(code);
  const owner = code instanceof SyntaxNode ? holder.parent : holder;
  const isContent = /^(?:string_(?:fragment|content)|escape_sequence|template_content|regex_|jsx_text)/;
  return (
    code instanceof Slice ||
    stringAround(code) !== undefined ||
    isContent.test(holder.kind) ||
    owner?.kind === "template_content"
  );
}

/** `b.c` in the place of the name in `a.b` is no node, but it is the path that its author means. */
export function extendsPath({ tree, start, parent, children }: SyntaxNode, text: string): boolean {
  const isName = children.length === 0 && /[^.]\.$|::$/.test(tree.text.slice(Math.max(0, start - 2), start));
  return isName && parent !== undefined && /^[\w$]+(?:(?:\.|::)[\w$]+|\([^()]*\)|\[[^[\]]*\])+$/.test(text);
}

function refuseMisfit(code: Code, place: SyntaxNode): void {
  const { refuseCapture } = code.tree.language.rewriting;
  for (const item of code instanceof CodeList ? code.items : [code]) {
    const reason = item instanceof SyntaxNode ? refuseCapture?.(item, place) : undefined;
    if (reason !== undefined) throw new Withheld("whole", markUpReason(reason));
  }
}

function refuseLostPrefix(code: Code, place: Twig): void {
  const string = stringAround(code);
  const prefix = (string && readQuoted(string)?.prefix) ?? "";
  if (/f/i.test(prefix) && code.text.includes("{") && !/string/.test(place.parent?.kind ?? ""))
    throw new Withheld("unnamed", [
      "the string's prefix ",
      asCode(prefix),
      " has no place in the replacement",
    ]);
}

function isPartedByCommas({ items, tree }: CodeList): boolean {
  return items.some((item, index) => {
    const gap = index === 0 ? "" : tree.text.slice(items[index - 1]?.end, item.start);
    return item.text === "," || /^\s*(?:\/\*[\s\S]*?\*\/\s*)?,/.test(gap);
  });
}

/** Lines that were a block of their own do not start in the middle of the replacement's line. */
function needsOwnLines({ code, place, isInPlace }: CaptureUse, writer: Writer, startsLine: boolean): boolean {
  const first = code instanceof CodeList ? code.items[0] : asNode(code);
  const [previous, next] = [place.parent?.parts[place.index - 1], place.parent?.parts[place.index + 1]];
  if (!first || writer.isAtLineStart) return false;
  if (
    writer.lastCharacter === ":" &&
    first.tree.language.rewriting.indentation?.needsOwnLine?.(first, code.text)
  )
    return !isInPlace || writer.layout.startsLine(code.start);
  const isBlock =
    code instanceof CodeList &&
    (code.items.length > 1 || wordOf(previous) === "{" || code.start < first.start);
  return startsLine && isBlock && isOpener(previous) && isCloser(next);
}

function writeList(list: CodeList, use: CaptureUse, shift: Shift, writer: Writer, sources: Sources): void {
  const last = list.items.at(-1);
  if (!last || sources.isRestructured(list)) {
    sources.writeCode(list, writer, shift, !use.isInPlace);
    if (use.lastComma !== "keep") writer.dropLast(",");
    if (use.lastComma === "add" && !/[([{<]/.test(writer.lastCharacter)) writer.punctuate(",");
    return;
  }
  // An object's members have commas between them, and a class's have none.
  const canRepunctuate =
    list.items.length > 1 && use.place.isItem && !use.isInPlace && isOpener(use.place.parent?.parts[0]);
  const isRepunctuated =
    canRepunctuate && writer.decide({ key: `${use.key},`, count: 2, law: "whole" }) === 1;
  if (isRepunctuated) {
    const separator = isPartedByCommas(list) ? "" : ",";
    for (const [index, item] of list.items.slice(0, -1).entries()) {
      sources.writeCode({ start: index === 0 ? list.start : item.start, end: item.end }, writer, shift);
      if (separator) writer.dropLast(";");
      writer.write(separator);
      writeWithoutSeparator(
        { start: item.end, end: list.items[index + 1]?.start ?? item.end },
        writer,
        shift,
      );
    }
  }
  sources.writeCode({ start: isRepunctuated ? last.start : list.start, end: last.end }, writer, shift);
  writeListEnd(list, use.lastComma, writer, shift, sources);
}

/** The comma and the comments after a list's last item. */
export function writeListEnd(
  list: CodeList,
  lastComma: LastComma,
  writer: Writer,
  shift: Shift,
  sources: Sources,
): void {
  const tail = { start: list.items.at(-1)?.end ?? list.end, end: list.end };
  const comma = findComma(list, tail);
  if (lastComma === "add" && comma === undefined) writer.write(",");
  if (lastComma === "drop" && comma !== undefined) {
    writer.upheld.add("whole");
    const before = list.tree.text.slice(tail.start, comma).trimEnd();
    sources.writeCode({ start: tail.start, end: tail.start + before.length }, writer, shift);
    sources.writeCode({ start: comma + 1, end: tail.end }, writer, shift);
  } else sources.writeCode(tail, writer, shift);
  const comment = list.endsInLineComment
    ? list.owner.children.find(({ end }) => end === list.end)
    : undefined;
  if (comment) writer.closeWithComment(comment.text.length);
}

export function hasLastComma(list: CodeList): boolean {
  return findComma(list, { start: list.items.at(-1)?.end ?? list.end, end: list.end }) !== undefined;
}

function findComma({ owner, tree }: CodeList, { start, end }: Span): number | undefined {
  for (let offset = start; offset < end; offset++) {
    const comment =
      /[/#]/.test(tree.text.charAt(offset)) && owner.children.find((child) => child.start === offset);
    if (comment) offset = comment.end - 1;
    else if (tree.text[offset] === ",") return offset;
  }
  return undefined;
}

function writeWithoutSeparator({ start, end }: Span, writer: Writer, shift: Shift): void {
  const separator = /^\s*[,;]/.exec(writer.layout.tree.text.slice(start, end))?.[0] ?? "";
  writer.copy({ start: start + separator.length, end }, shift);
}
