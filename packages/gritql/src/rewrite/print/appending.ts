import { indentationAt, lineStartOf, type Span } from "@rulemark/diagnostics";
import { SyntaxNode } from "@rulemark/syntax";
import { type Code, CodeList } from "../../runtime/bindings.ts";
import { hasLastComma } from "../reprint/lists.ts";
import type { Shift } from "./layout.ts";
import { isLineItem } from "./replacement.ts";
import type { Writer } from "./writer.ts";

export interface Addition {
  readonly target: Code;
  /** The text, printed for the place. */
  readonly printed: Writer;
}

/** Writes the additions after their target, with the separators that they need. */
export function writeAdditions(
  additions: readonly Addition[],
  { end }: Span,
  isTargetEmpty: boolean,
  shift: Shift,
  writer: Writer,
): void {
  for (const [index, { target, printed }] of additions.entries()) {
    const { text } = printed;
    const isFirstItem = isTargetEmpty && index === 0;
    const preceding = writer.lastCharacter;
    const skipped = isFirstItem || /[,([{]/.test(preceding) ? (/^\s*, ?/.exec(text)?.[0].length ?? 0) : 0;
    const body = text.slice(skipped);
    if (target instanceof CodeList && !isFirstItem) {
      const lacksEnd = index === 0 && !/^\s*[,;]/.test(body) && !/[,;]/.test(preceding);
      const ending = lacksEnd ? target.layout.missingEnd : undefined;
      if (ending) writer.punctuate(ending);
      writeSeparator(separatorOf(target), body, shift, writer);
    } else if (!isFirstItem && startsNewLine(target, body)) {
      writer.writeLines(`\n${indentationAt(target.tree.text, target.start)}`, shift);
    }
    const line = target instanceof CodeList ? target.items.at(-1) : target;
    const mayRunOn =
      target.tree.language.rewriting.hasOpenStatements && line instanceof SyntaxNode && isLineItem(line);
    if (!mayRunOn || isFirstItem || !writer.isAtLineStart) writer.absorb(printed, skipped);
    else {
      const key = `${target.end} +${index} ;`;
      if (writer.decide({ key, count: 2, law: "neighbours" }) === 1) writer.write(";");
      writer.marking({ role: "replacement", decision: key }, () => writer.absorb(printed, skipped));
    }
  }
  const list = additions[0]?.target;
  if (!(list instanceof CodeList) || list.end !== end) return;
  if (list.tree.text[list.end] === ";") writer.dropLast(";");
  if (hasLastComma(list) && writer.lastCharacter !== ",") writer.punctuate(",");
}

function startsNewLine(target: Code, text: string): boolean {
  return (
    target instanceof SyntaxNode &&
    target.tree.language.rewriting.isStatement(target) &&
    !text.startsWith("\n")
  );
}

/** Leaves out what the code before, or the start of the new text, already supplies. */
function writeSeparator(separator: string, text: string, shift: Shift, writer: Writer): void {
  const mark = separator.trim();
  if (mark !== "" && text.trimStart().startsWith(mark)) return;
  const space = separator.slice(separator.trimEnd().length);
  const isSupplied = text.startsWith("\n") || (text.startsWith(" ") && !space.includes("\n"));
  if (/^[,;]$/.test(mark)) {
    if (writer.lastCharacter !== mark) writer.punctuate(mark);
  } else if (mark !== "") writer.writeLines(separator.trimEnd(), shift);
  if (!isSupplied) writer.writeLines(space, shift);
}

/** The text between the list's items where that is regular, and else what the language puts there. */
function separatorOf(list: CodeList): string {
  const { owner, items, tree } = list;
  const gaps = items.slice(1).map((item, index) => tree.text.slice(items[index]?.end, item.start));
  const [shortest] = gaps.toSorted((a, b) => a.length - b.length);
  const isRegular =
    shortest !== undefined && /^[\s,;|&]*$/.test(shortest) && gaps.every((gap) => gap.includes(shortest));
  if (isRegular) return shortest;

  const { separator } = list.layout;
  const last = items.at(-1);
  const indentation = indentationAt(tree.text, last?.start ?? owner.start);
  const isOnOwnLine = last !== undefined && tree.text[last.start - indentation.length - 1] === "\n";
  const breaksLine =
    separator.includes("\n") || (separator !== "" && (isOnOwnLine || last?.text.includes("\n")));
  if (!breaksLine) return separator;
  // In YAML the first item of a list may stand after a dash, and the next must line up with it.
  const lineStart = tree.text.slice(
    lineStartOf(tree.text, last?.start ?? owner.start),
    last?.start ?? owner.start,
  );
  return `${separator.trimEnd()}\n${indentation.padEnd(tree.language.rewriting.indentation?.widthOf(lineStart) ?? 0)}`;
}
