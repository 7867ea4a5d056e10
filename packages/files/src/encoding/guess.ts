// Guesses the encoding of bytes that are not valid UTF-8. Each candidate says how likely it is that text in
// its languages has these bytes, and the likeliest wins. Detectors for prose need whole sentences, and code
// often has just a word or two that is not ASCII.
import { isUtf8 } from "node:buffer";
import { decodeAs, type Encoding } from "./codecs.ts";

/** The chance of the character that starts at a byte above 0x7f, and its length in bytes. */
type Model = (bytes: Buffer, at: number) => readonly [chance: number, length: number];

/** First bytes, the lowest second byte, and the chance of each character among those. */
type Block = readonly [firstLead: number, lastLead: number, lowestTrail: number, chance: number];

const IMPOSSIBLE = 1e-12;
const RARE = 1e-7;
const ENOUGH_CHARACTERS = 4000;
const PUNCTUATION = "“”„‘’–—…«»€£°©®™§·•×½ºª²±µ¿¡№\xa0";
/** The chance of each of these letters, among those of its alphabet that are not ASCII. */
const LETTERS: readonly (readonly [letters: string, chance: number])[] = [
  ["äöüßéèàçñáíóúãêåøæłęążśćčřěýőș", 0.05],
  ["šžâôõîïëìòùûÿœðþńźůňďťľűăşţ", 0.008],
  ["оеаинтсрвлкмдпуі", 0.05],
  ["ыяьгзбчй", 0.017],
  ["жшюцщэфъхёїє", 0.005],
];
const ACCENTS = ["äöüß", "æøå", "çãõ", "éèêàç", "þðúáíóæö", "żółćęśąźń", "říšžěčáéýůť"];
const HANGUL = modelPairs([0xb0, 0xc8, 0xa1, 3.2e-4], [0xa1, 0xa1, 0xa1, 1e-4]);
const WESTERN = modelAlphabet("windows-1252");

/** The first candidate wins a tie, and the numbers say how common each is. */
const CANDIDATES: readonly (readonly [Encoding, prior: number, Model])[] = [
  ["windows-1252", 1, WESTERN],
  ["utf-8", 0.2, readUtf8],
  ["windows-1250", 0.02, modelAlphabet("windows-1250")],
  ["windows-1251", 0.1, modelAlphabet("windows-1251")],
  ["koi8-r", 0.01, modelAlphabet("koi8-r")],
  [
    "shift_jis",
    0.2,
    modelPairs(
      [0x82, 0x83, 0x40, 2e-3],
      [0x81, 0x81, 0x40, 5e-4],
      [0x88, 0x98, 0x40, 1.5e-4],
      [0xa1, 0xdf, 0, 3e-4],
    ),
  ],
  ["gbk", 0.2, modelPairs([0xb0, 0xd7, 0xa1, 2.4e-4], [0xa1, 0xa1, 0xa1, 5e-4], [0xa3, 0xa3, 0xa1, 5e-4])],
  ["euc-kr", 0.02, readKorean],
  [
    "euc-jp",
    0.02,
    modelPairs([0xa4, 0xa5, 0xa1, 2e-3], [0xa1, 0xa1, 0xa1, 5e-4], [0xb0, 0xcf, 0xa1, 1.5e-4]),
  ],
  ["big5", 0.02, modelPairs([0xa4, 0xc6, 0x40, 1.7e-4], [0xa1, 0xa1, 0x40, 5e-4])],
];

/** `utf-8` means UTF-8 with stray bytes. */
export function guessEncoding(bytes: Buffer): Encoding {
  let best: Encoding = "windows-1252";
  let bestScore = -Infinity;
  const sample = takeSample(bytes);
  for (const [encoding, prior, model] of CANDIDATES) {
    let score = Math.log(prior);
    for (let at = 0; at < sample.length; at++) {
      if ((sample[at] ?? 0) < 0x80) continue;
      const [chance, length] = model(sample, at);
      score += Math.log(chance);
      at += length - 1;
    }
    if (score > bestScore) [best, bestScore] = [encoding, score];
  }
  return best;
}

function takeSample(bytes: Buffer): Buffer {
  let seen = 0;
  const end = bytes.findIndex((byte) => byte > 0x7f && ++seen > ENOUGH_CHARACTERS);
  return end === -1 ? bytes : bytes.subarray(0, end);
}

/** For a code page with one byte for each character. */
function modelAlphabet(encoding: Encoding): Model {
  let characters: string | undefined;
  return (bytes, at) => {
    characters ??= decodeAs(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), encoding);
    const [before = "", character = "", ...after] = [-1, 0, 1, 2].map(
      (offset) => characters?.[bytes[at + offset] ?? 0],
    );
    return [rateInWord(before, character, after.join("")), 1];
  };
}

function rateInWord(before: string, character: string, after: string): number {
  if (/[\x80-\x9f\ufffd]/.test(character)) return IMPOSSIBLE;
  if (character === "µ" || character === "ƒ" || !/[\p{Ll}\p{Lu}]/u.test(character))
    return rateSymbol(before, character, after);
  const lower = character.toLowerCase();
  const byCase = lower === character ? 1 : /\p{Ll}/u.test(before) ? 0.002 : 0.25;
  const chance = byCase * (LETTERS.find(([letters]) => letters.includes(lower))?.[1] ?? 1e-3);
  const touchesAscii = /[a-z]/i.test(before + after.charAt(0));
  if (!/\p{Script=Latin}/u.test(character)) {
    const standsAlone = !/\p{L}/u.test(before + after.charAt(0));
    return chance * (touchesAscii ? 0.01 : standsAlone ? 0.05 : 1);
  }
  if (!/[^\0-\x7f\P{L}]/u.test(before)) return chance;
  // Accented letters stand among plain ones, or beside others of their own language.
  const belongTogether = ACCENTS.some((it) => it.includes(lower) && it.includes(before.toLowerCase()));
  return chance * (belongTogether ? 0.3 : touchesAscii ? 0.1 : 0.02);
}

function rateSymbol(before: string, symbol: string, after: string): number {
  const splitsWord = /\p{L}/u.test(before) && /^\p{L}/u.test(after) && !"’–—\xa0".includes(symbol);
  const followsSymbol = /[^\0-\x7f\p{L}]/u.test(before) && before !== symbol;
  const precedesCode = /^(?:\\[^nrt]|[@^_`{|~])/.test(after);
  const isOutOfPlace =
    splitsWord || followsSymbol || precedesCode || (/[¿¡]/.test(symbol) && /\p{L}/u.test(before));
  return (PUNCTUATION.includes(symbol) ? 5e-3 : 1e-4) * (isOutOfPlace ? 0.005 : 1);
}

/** For a code page of East Asia, by the blocks that hold its everyday characters. Without a trail, one byte. */
function modelPairs(...blocks: Block[]): Model {
  return (bytes, at) => {
    const [lead = 0, trail = 0] = bytes.subarray(at, at + 2);
    const block = blocks.find(([first, last, lowest]) => lead >= first && lead <= last && trail >= lowest);
    if (block?.[2] === 0) return [block[3], 1];
    if (trail < 0x40 || trail === 0x7f || trail === 0xff) return [IMPOSSIBLE, 1];
    // An accented letter or an apostrophe inside a word looks like a pair too.
    const isInWord = /[a-z]/i.test(String.fromCharCode(bytes[at - 1] ?? 0)) && (bytes[at - 2] ?? 0) < 0x80;
    return [(block?.[3] ?? RARE) * (isInWord ? 0.1 : 1), 2];
  };
}

/** Its syllables have the codes of common Chinese characters, but Korean has spaces between its words. */
function readKorean(bytes: Buffer, at: number): ReturnType<Model> {
  const [chance, length] = HANGUL(bytes, at);
  const endsWord = bytes[at + length] === 0x20 && (bytes[at + length + 1] ?? 0) > 0x7f;
  return [endsWord ? chance * 8 : chance, length];
}

/** A stray byte is mostly a character that another editor saved in Windows-1252. */
function readUtf8(bytes: Buffer, at: number): ReturnType<Model> {
  const length = measureUtf8(bytes, at);
  if (length === 0) {
    const standsAlone = (bytes[at - 1] ?? 0) < 0x80 && (bytes[at + 1] ?? 0) < 0x80;
    return [Math.max(WESTERN(bytes, at)[0], standsAlone ? 1e-5 : IMPOSSIBLE), 1];
  }
  const character = bytes.toString("utf8", at, at + length);
  const isCommon = /[\xa0-\u017f\u0218-\u021b\u0386-\u045f\u05d0-\u05ea\u0621-\u064a]/.test(character);
  // In another encoding, some of the bytes in a long run are valid UTF-8 by chance.
  const followsStray =
    (bytes[at - 1] ?? 0) > 0x7f && ![2, 3, 4].some((it) => measureUtf8(bytes, at - it) === it);
  const precedesStray = (bytes[at + length] ?? 0) > 0x7f && measureUtf8(bytes, at + length) === 0;
  return [(isCommon ? 0.02 : length > 2 ? 2e-3 : RARE) * (followsStray || precedesStray ? 0.002 : 1), length];
}

/** The length of the character of several bytes that starts here, or 0. */
function measureUtf8(bytes: Buffer, at: number): number {
  const lead = bytes[at] ?? 0;
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  return lead >= 0xc2 && isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}
