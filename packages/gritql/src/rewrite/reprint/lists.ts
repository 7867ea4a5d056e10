import type { Span } from "@rulemark/diagnostics";
import type { CodeList } from "../../runtime/bindings.ts";
import type { Shift } from "../print/layout.ts";
import type { Writer } from "../print/writer.ts";
import { isOpener, type Twig } from "../snippet/form.ts";
import type { Sources } from "./sources.ts";

/** What becomes of the comma after a list's last item. */
export type LastComma = "keep" | "add" | "drop";

export interface ListUse {
  /** The metavariable of the replacement. */
  readonly place: Twig;
  readonly key: string;
  readonly lastComma: LastComma;
  /** Whether it stands between the same things as it did in the snippet. */
  readonly isInPlace: boolean;
}

export function isPartedByCommas({ items, tree }: CodeList): boolean {
  return items.some((item, index) => {
    const gap = index === 0 ? "" : tree.text.slice(items[index - 1]?.end, item.start);
    return item.text === "," || /^\s*(?:\/\*[\s\S]*?\*\/\s*)?,/.test(gap);
  });
}

export function writeList(
  list: CodeList,
  use: ListUse,
  shift: Shift,
  writer: Writer,
  sources: Sources,
): void {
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
