// A capture is written as one piece, wherever the replacement puts it. That is law 2.

import { code as asCode } from "@rulemark/diagnostics";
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
import { isPartedByCommas, type ListUse, writeList } from "./lists.ts";
import type { Sources } from "./sources.ts";
import { stringAround } from "./strings.ts";

export interface CaptureUse extends ListUse {
  readonly code: Code;
  readonly within: Mark | undefined;
  /** That of the line on which the node that it is a part of starts. */
  readonly ownerIndentation: string;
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
    sources.writeCode(code, writer, findShift(code, writer));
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
      const shift = findBlockShift(use, writer) ?? findShift(code, writer);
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
  const shift = findShift(use.code, writer);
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

export function findShift({ start, text }: Code, writer: Writer): Shift {
  // An effect inside the code may add lines, but those take the writer's indentation by themselves.
  return text.includes("\n")
    ? { from: writer.layout.indentationAt(start), to: writer.indentation }
    : NO_SHIFT;
}

/** A block lines up with its statement, and not with the last line of a condition that takes several. */
function findBlockShift(
  { code, isInPlace, ownerIndentation }: CaptureUse,
  writer: Writer,
): Shift | undefined {
  const { layout } = writer;
  const block = asNode(code);
  if (isInPlace || writer.isAtLineStart || !block?.parent || !/^(?:statement_)?block$/.test(block.kind))
    return undefined;
  const from = layout.indentationAt(block.parent.start);
  return block.text.startsWith("{") && block.text.endsWith(`\n${from}}`)
    ? { from, to: ownerIndentation }
    : undefined;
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
