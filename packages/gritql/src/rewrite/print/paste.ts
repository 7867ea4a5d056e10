import { SyntaxNode } from "@rulemark/syntax";
import { AbsentField, CodeList } from "../../runtime/bindings.ts";
import type { Piece } from "../../runtime/values.ts";
import { findShift } from "../reprint/captures.ts";
import { writeListEnd } from "../reprint/lists.ts";
import type { Sources } from "../reprint/sources.ts";
import { NO_SHIFT } from "./layout.ts";
import type { Writer } from "./writer.ts";

/** Writes a value that is text on purpose, or a fragment of code. Its later lines are indented as a whole. */
export function paste(pieces: readonly Piece[], isRaw: boolean, writer: Writer, sources: Sources): void {
  const { layout } = writer;
  const { indentation } = layout.tree.language.rewriting;
  const isStill = !indentation && (isRaw || isIndentedAlready(pieces, writer));
  const shift = isStill ? NO_SHIFT : { from: "", to: writer.indentation };
  let previous: Piece | undefined;
  for (const piece of pieces.filter((each) => each !== "")) {
    if (typeof piece === "string") writer.writeLines(withOneComma(previous, piece, writer), shift);
    else if (!sources.isOwnCode(piece)) writer.write(piece.text);
    else {
      const first = piece instanceof CodeList ? piece.items[0] : piece;
      if (
        first instanceof SyntaxNode &&
        writer.lastCharacter === ":" &&
        !writer.isAtLineStart &&
        indentation?.needsOwnLine?.(first, piece.text)
      ) {
        const outer = writer.indentation;
        writer.trimEnd();
        writer.breakLine(outer + layout.step);
      }
      const own = isStill ? NO_SHIFT : findShift(piece, writer);
      const last =
        piece instanceof CodeList && !sources.isRestructured(piece) ? piece.items.at(-1) : undefined;
      sources.writeCode(last ? { start: piece.start, end: last.end } : piece, writer, own);
      if (last && piece instanceof CodeList) writeListEnd(piece, "keep", writer, own, sources);
    }
    previous = piece;
  }
}

/**
 * Text that a function made of the code has that code's indentation, and a string may hold a template literal.
 * Where indentation is only layout, such text is left as it is.
 */
function isIndentedAlready(pieces: readonly Piece[], writer: Writer): boolean {
  const text = pieces.map((piece) => (typeof piece === "string" ? piece : "_")).join("");
  if (!text.includes("\n")) return false;
  const { indentation } = writer;
  const isIndented = (line: string): boolean => line === "" || line.startsWith(indentation);
  return /`[^`]*\n|"""/.test(text) || (pieces.length === 1 && text.split("\n").slice(1).every(isIndented));
}

/** Goes on with the text after a list, so that one comma stands between two items, and none beside a bracket. */
function withOneComma(previous: Piece | undefined, text: string, writer: Writer): string {
  if (!(previous instanceof CodeList || previous instanceof AbsentField)) return text;
  const isEmpty = previous.text === "";
  const before = writer.lastCharacter;
  if (/^\s*,/.test(text) && (before === "," || (isEmpty && /[([{<]/.test(before))))
    return text.replace(isEmpty ? /^\s*, */ : /^\s*,/, "");
  if (isEmpty && /^\s*[)\]}>]/.test(text)) writer.dropLast(",");
  return text;
}
