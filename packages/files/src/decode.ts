import { isAscii, isUtf8 } from "node:buffer";
import { decodeAs, type Encoding } from "./encoding/codecs.ts";
import { canDeclareEncoding, DECLARATION_LENGTH, findDeclaration } from "./encoding/declaration.ts";
import { decodeExactly, type Irregularities } from "./encoding/exact.ts";
import { guessEncoding } from "./encoding/guess.ts";
import { type LineEnds, normalizeLineEnds } from "./line-ends.ts";

/** How a text was saved. Plain data. */
export interface TextFormat {
  readonly encoding: Encoding;
  readonly hasBom: boolean;
  readonly lineEnds: LineEnds;
  /** The name of the encoding, if the file gives one. */
  readonly declared?: string;
  /** Then nothing but ASCII may be added to the file. */
  readonly isGuess?: boolean;
  readonly irregularities?: Irregularities;
}

export interface DecodedText {
  /** With `\n` line ends and no byte-order mark. */
  readonly text: string;
  readonly format: TextFormat;
}

/** As much of a file's start as Git looks at to call it binary. */
const SNIFFED_BYTES = 8000;

/** Undefined for bytes that are not text. The path tells how the file may declare its encoding. */
export function decodeText(input: Uint8Array, path: string = ""): DecodedText | undefined {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const hasNul = bytes.subarray(0, SNIFFED_BYTES).includes(0);
  const declaration = canDeclareEncoding(path)
    ? findDeclaration(bytes.toString("latin1", 0, DECLARATION_LENGTH), path)
    : undefined;
  // Most source files end here. Latin-1 is a plain copy, where UTF-8 would be decoded.
  if (!hasNul && !declaration && isAscii(bytes)) return normalizeText(bytes.toString("latin1"), "utf-8");

  const utf16 = utf16ByMark(bytes) ?? (hasNul ? utf16ByZeros(bytes) : undefined);
  if (utf16) {
    const raw = bytes.length % 2 === 0 ? decodeAs(bytes, utf16) : undefined;
    return raw === undefined || looksBinary(raw) ? undefined : normalizeText(raw, utf16);
  }
  const isValid = isUtf8(bytes);
  if ((hasNul || !isValid) && looksBinary(bytes.toString("latin1", 0, SNIFFED_BYTES))) return undefined;
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasMark ? undefined : declaration;
  const encoding = declared?.encoding ?? (isValid || hasMark ? "utf-8" : guessEncoding(bytes));
  if (encoding === "utf-8" && isValid && !declared) return normalizeText(bytes.toString(), encoding);

  const { raw, irregularities } = decodeExactly(bytes, encoding);
  const { text, format } = normalizeText(raw, encoding);
  const isGuess = declared ? declared.encoding === undefined : encoding !== "utf-8";
  return { text, format: { ...format, declared: declared?.name, isGuess, irregularities } };
}

export function normalizeText(raw: string, encoding: Encoding): DecodedText {
  const hasBom = encoding.startsWith("utf") && raw.startsWith("\ufeff");
  const { text, lineEnds } = normalizeLineEnds(hasBom ? raw.slice(1) : raw);
  return { text, format: { encoding, hasBom, lineEnds } };
}

function utf16ByMark([first, second]: Buffer): Encoding | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** Code in any script has much ASCII in it, and in UTF-16 the zero halves of those all fall on one side. */
function utf16ByZeros(bytes: Buffer): Encoding | undefined {
  const units = Math.min(bytes.length, SNIFFED_BYTES) >> 1;
  let even = 0;
  let odd = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[2 * unit] === 0) even++;
    if (bytes[2 * unit + 1] === 0) odd++;
  }
  const most = Math.max(even, odd);
  if (most < 2 || most < units / 8 || Math.min(even, odd) > most / 2) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A stray control character in a string literal does not make a source file binary. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, SNIFFED_BYTES);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: counting them is the purpose
  const controls = sample.match(/[\0-\x08\x0e-\x19\x1c-\x1f]/g)?.length ?? 0;
  return controls > Math.max(1, sample.length / 50);
}
