import type { Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import type { Code, CodeList } from "../../runtime/bindings.ts";
import type { Value } from "../../runtime/values.ts";
import type { Shift } from "../print/layout.ts";
import type { Mark } from "../print/marks.ts";
import type { Writer } from "../print/writer.ts";

/** What printing one replacement needs of the printer, which knows all the effects on the file. */
export interface Sources {
  /** Copies code with the effects inside it. A list that `isMoved` no longer needs what its old place lacked. */
  writeCode(code: Span, writer: Writer, shift: Shift, isMoved?: boolean): void;
  /** Any value but code of this file. `key` tells this use of it from all others. */
  writeValue(value: Value, writer: Writer, key: string, within: Mark | undefined): void;
  isOwnCode(value: Value): value is Code;
  /** Whether an effect replaces or extends the list itself, or deletes one of its items. */
  isRestructured(list: CodeList): boolean;
  loseType(type: SyntaxNode): void;
  /** Says that the author means the comments in this span to go. */
  dismiss(span: Span): void;
}
