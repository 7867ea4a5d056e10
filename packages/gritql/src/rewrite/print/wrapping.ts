import type { Brackets, SyntaxNode } from "@rulemark/syntax";
import type { Mark } from "./marks.ts";
import type { Writer } from "./writer.ts";

/** A way to keep code in one piece. `onOwnLines` alone starts a new line after a colon. */
export interface Wrap {
  readonly brackets?: Brackets;
  readonly onOwnLines?: boolean;
}

/** The ways to keep code whole in the place of this node. The first adds nothing. */
export function wrapsAt(
  place: SyntaxNode,
  isBranch: boolean,
  layout: { readonly parentheses: boolean; readonly braces: boolean },
): Wrap[] {
  const { bracketsAt } = place.tree.language.rewriting;
  const braces: Wrap = layout.braces
    ? { brackets: ["{", "}"], onOwnLines: true }
    : { brackets: ["{ ", " }"] };
  return [
    {},
    ...(bracketsAt?.(place) ?? [["(", ")"] as const]).map((brackets) => ({
      brackets,
      onOwnLines: layout.parentheses,
    })),
    ...(isBranch ? [braces] : []),
  ];
}

/** Writes what the task writes, inside the wrap. */
export function wrapping(writer: Writer, { brackets, onOwnLines }: Wrap, task: () => Mark): void {
  const indentation = onOwnLines ? writer.indentation : "";
  if (brackets) writer.write(brackets[0]);
  else if (onOwnLines) writer.trimEnd();
  const start = writer.length - (brackets?.[0].length ?? 0);
  if (onOwnLines) writer.breakLine(indentation + writer.layout.step);
  const mark = task();
  if (!brackets) return;
  const isOpenEnded = brackets[1] === ")" && writer.layout.tree.language.rewriting.endsAtLineBreaks;
  if (onOwnLines && !isOpenEnded) writer.breakLine(indentation);
  writer.write(brackets[1]);
  mark.brackets = { start, end: writer.length, open: brackets[0].trim() };
}
