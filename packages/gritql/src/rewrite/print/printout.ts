import type { ChangedCode, Edit, Law, Span } from "@rulemark/diagnostics";
import { SyntaxNode } from "@rulemark/syntax";
import { textOf } from "../../runtime/values.ts";
import type { Spot } from "../plan.ts";
import { extendsPath } from "../reprint/captures.ts";
import type { Change } from "./changes.ts";
import type { Decision, Mark } from "./marks.ts";

/** The spans of its marks and decisions are in its own text. */
export interface PrintedEdit extends Edit {
  readonly marks: readonly Mark[];
  readonly decisions: readonly Decision[];
}

/** One way to print the effects on a file. */
export interface Printout {
  /** Sorted, and not overlapping. */
  readonly edits: readonly PrintedEdit[];
  readonly changed: readonly ChangedCode[];
  readonly lostTypes: readonly SyntaxNode[];
  /** Code that the author means to go, with its comments. */
  readonly dismissed: readonly Span[];
  readonly upheld: ReadonlySet<Law>;
  /** Whether nothing changes but names. */
  readonly isRenaming: boolean;
}

/** An addition is an insertion, and a semicolon that has only been written again is no part of an edit. */
export function trimEdit(edit: PrintedEdit, { spot }: Change, text: string): PrintedEdit {
  if (!spot) return edit;
  const tail = Number(edit.end > spot.end && edit.text.endsWith(";"));
  let head = 0;
  const most = spot.replacement === undefined ? Math.min(spot.end - edit.start, edit.text.length - tail) : 0;
  while (head < most && text[edit.start + head] === edit.text[head]) head++;
  if (/[\uD800-\uDBFF]/.test(edit.text.charAt(head - 1))) head--;
  const moved = ({ start, end }: Span): Span => ({ start: start - head, end: end - head });
  for (const mark of head > 0 ? edit.marks : [])
    Object.assign(
      mark,
      moved(mark),
      mark.brackets && { brackets: { ...mark.brackets, ...moved(mark.brackets) } },
    );
  return {
    ...edit,
    start: edit.start + head,
    end: edit.end - tail,
    text: edit.text.slice(head, edit.text.length - tail),
  };
}

export function findChangedCode({ start, end, deletion, replacement, target }: Spot): ChangedCode {
  if (deletion) return { start: deletion.start, end: deletion.node.end, isDeleted: deletion.isPlain };
  if (target instanceof SyntaxNode && target.parent && extendsPath(target, textOf(replacement)))
    return { start: target.parent.start, end: target.parent.end };
  return replacement === undefined && !(target instanceof SyntaxNode) ? { start: end, end } : { start, end };
}
