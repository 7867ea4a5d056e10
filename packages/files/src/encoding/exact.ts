// Decoding from which the very same bytes can be written again, even where they are not valid.
import { decodeAs, type Encoding, encodeAs } from "./codecs.ts";

/** What the encoding alone does not say about a file's bytes. */
export interface Irregularities {
  /** By character, the bytes that the file has for it and the encoder would not write, in hexadecimal. */
  readonly spellings: Readonly<Record<string, string>>;
  /** Those of the characters that only stand in for bytes that mean nothing. */
  readonly strays: string;
}

const LONGEST_CHARACTER = 4;
/** Unlike lone surrogates, characters for private use pass unchanged through parsers, tools and JSON. */
const LAST_PRIVATE_CHARACTER = 0xf8ff;

export function decodeExactly(
  bytes: Buffer,
  encoding: Encoding,
): { readonly raw: string; readonly irregularities?: Irregularities } {
  const plain = decodeAs(bytes, encoding);
  if (!plain.includes("\ufffd") && encodeAs(plain, encoding).equals(bytes)) return { raw: plain };

  const spellings: Record<string, string> = {};
  const known = new Map<string, string | undefined>();
  const taken = new Set(plain);
  const spelt = new Set<string>();
  let strays = "";
  let free = LAST_PRIVATE_CHARACTER;

  const standIn = (hex: string): string => {
    while (taken.has(String.fromCharCode(free))) free--;
    const character = String.fromCharCode(free--);
    spellings[character] = hex;
    return character;
  };
  const readSequence = (sequence: Buffer, hex: string): string | undefined => {
    const character = decodeAs(sequence, encoding);
    const isUsual = encodeAs(character, encoding).equals(sequence);
    if (character.includes("\ufffd") && !(isUsual && sequence.length > 2)) return undefined;
    // Some code pages have two codes for one character. A file may use either, and even both.
    if (spelt.has(character) || character.length > 2) return standIn(hex);
    spelt.add(character);
    if (!isUsual) spellings[character] = hex;
    return character;
  };
  const readCharacter = (start: number): readonly [character: string, end: number] => {
    for (let end = start + 1; end <= Math.min(start + LONGEST_CHARACTER, bytes.length); end++) {
      const hex = bytes.toString("hex", start, end);
      if (!known.has(hex)) known.set(hex, readSequence(bytes.subarray(start, end), hex));
      const character = known.get(hex);
      if (character !== undefined) return [character, end];
    }
    const hex = bytes.toString("hex", start, start + 1);
    let stray = known.get(`stray ${hex}`);
    if (stray === undefined) {
      stray = standIn(hex);
      known.set(`stray ${hex}`, stray);
      strays += stray;
    }
    return [stray, start + 1];
  };

  const latin1 = bytes.toString("latin1");
  const high = /[\x80-\xff]/g;
  let raw = "";
  let done = 0;
  for (let found = high.exec(latin1); found; found = high.exec(latin1)) {
    const [character, end] = readCharacter(found.index);
    raw += latin1.slice(done, found.index) + character;
    done = high.lastIndex = end;
  }
  return { raw: raw + latin1.slice(done), irregularities: { spellings, strays } };
}

export function encodeExactly(text: string, encoding: Encoding, irregularities?: Irregularities): Buffer {
  const spellings = irregularities?.spellings ?? {};
  const characters = Object.keys(spellings);
  if (characters.length === 0) return encodeAs(text, encoding);
  const parts = text.split(new RegExp(`(${characters.join("|")})`, "u"));
  return Buffer.concat(
    parts.map((part, index) =>
      index % 2 === 1 ? Buffer.from(spellings[part] ?? "", "hex") : encodeAs(part, encoding),
    ),
  );
}
