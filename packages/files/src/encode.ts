import { DiagnosticError } from "@rulemark/diagnostics";
import { decodeText, type TextFormat } from "./decode.ts";
import { canEncode } from "./encoding/codecs.ts";
import { findDeclaration } from "./encoding/declaration.ts";
import { encodeExactly } from "./encoding/exact.ts";
import { changesDeclaration, unencodable } from "./encoding/problems.ts";
import { restoreLineEnds } from "./line-ends.ts";
import type { TextFile } from "./read.ts";

const NOT_ASCII = /[^\0-\x7f]/gu;

/** The bytes of `text` saved as `original` was. Throws a `DiagnosticError` if they would not mean that text. */
export function encodeText(text: string, original: TextFile): Uint8Array {
  const { path } = original.file;
  const format = chooseFormat(text, original);
  const lost = findUnwritable(text, { file: original.file, format });
  if (lost !== undefined) throw new DiagnosticError(unencodable(path, lost, format));
  const bytes = encodeExactly(restoreText(text, original), format.encoding, format.irregularities);
  if (findDeclaration(text, path)?.name !== format.declared && !format.isGuess) {
    const reread = decodeText(bytes, path);
    if (reread?.text !== text || (reread.format.isGuess && !reread.format.declared))
      throw new DiagnosticError(changesDeclaration(path, format.encoding));
  }
  return bytes;
}

/** A file that does not exist yet is UTF-8, unless its text declares otherwise. */
export function describeNewFile(path: string): TextFile {
  return { file: { path, text: "" }, format: { encoding: "utf-8", hasBom: false, lineEnds: "\n" } };
}

/** Throws a `DiagnosticError` if a new file cannot be written, as with text from `source` that may be misread. */
export function checkNewFile(path: string, text: string, { file, format }: TextFile): void {
  const doubtful = format.isGuess ? file.text : (format.irregularities?.strays ?? "");
  const copied = listNotAscii(text).find((character) => doubtful.includes(character));
  if (copied !== undefined) throw new DiagnosticError(unencodable(file.path, copied, format));
  encodeText(text, describeNewFile(path));
}

/** The text with the byte-order mark and the line ends of `original`. */
export function restoreText(text: string, { file, format }: TextFile): string {
  return (format.hasBom ? "\ufeff" : "") + restoreLineEnds(text, file.text, format.lineEnds);
}

/** ASCII is the same in every encoding that can be declared, so such a file takes what its new text declares. */
function chooseFormat(text: string, { file, format }: TextFile): TextFormat {
  if (format.hasBom || format.encoding.startsWith("utf-16")) return format;
  const declared = findDeclaration(text, file.path);
  if (declared?.name === format.declared || file.text.search(NOT_ASCII) !== -1) return format;
  const isGuess = declared !== undefined && declared.encoding === undefined;
  return { ...format, encoding: declared?.encoding ?? "utf-8", declared: declared?.name, isGuess };
}

function findUnwritable(text: string, { file, format }: TextFile): string | undefined {
  if (format.isGuess) return findNewCharacter(text, file.text);
  if (format.encoding === "utf-8") return text.isWellFormed() ? undefined : /\p{Surrogate}/u.exec(text)?.[0];
  const old = new Set(listNotAscii(file.text));
  return listNotAscii(text).find((it) => !old.has(it) && !canEncode(it, format.encoding));
}

/**
 * What the file holds may stay, move or go, since it is written as the bytes that it was. That is told by
 * whole runs of such characters: if the guess is wrong, a part of one may be half a character.
 */
function findNewCharacter(text: string, old: string): string | undefined {
  const runs = /[^\0-\x7f]+/g;
  const counts = new Map<string, number>();
  for (const [run] of old.matchAll(runs)) counts.set(run, (counts.get(run) ?? 0) + 1);
  for (const [run] of text.matchAll(runs)) {
    const left = counts.get(run) ?? 0;
    if (left === 0) return [...run].find((character) => !old.includes(character)) ?? [...run][0];
    counts.set(run, left - 1);
  }
  return undefined;
}

function listNotAscii(text: string): string[] {
  return [...new Set(text.match(NOT_ASCII))];
}
