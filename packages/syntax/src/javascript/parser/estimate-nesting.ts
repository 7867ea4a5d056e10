// This reads every file before the parser does, so it works on bytes, and its cases are literals, which
// V8 compiles to a jump table.

export interface Estimate {
  readonly depth: number;
  /** Where that depth is reached, in the text's UTF-8. */
  readonly byteOffset: number;
}

const NEWLINE = 10;
const BACKSLASH = 92;
const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/[\w$\x80-\xff]/.test(String.fromCharCode(code))),
);
const BEFORE_REGEX = Array.from("(,=:[!&|?", (character) => character.charCodeAt(0));
const STATEMENT_STARTS = [
  "const ",
  "export ",
  "import ",
  "function ",
  "let ",
  "var ",
  "class ",
  "interface ",
  "type ",
];

let buffer = new Uint8Array(0);

/**
 * How deep the parser might have to recurse, without parsing: the tokens so far of the unfinished item or
 * statement within each open bracket, plus the open tags. It errs on the high side.
 */
export function estimateNesting(text: string): Estimate {
  if (buffer.length <= text.length * 3) buffer = new Uint8Array(text.length * 4 + 1);
  const { written } = new TextEncoder().encodeInto(text, buffer);
  buffer[written] = 0;
  return scan(buffer, written);
}

/** Decoding costs as much as the estimate, so it is done only for a text that is refused. */
export function locateDeepest(text: string, { byteOffset }: Estimate): number {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
    new TextEncoder().encode(text).subarray(0, byteOffset),
  ).length;
}

function scan(bytes: Uint8Array, length: number): Estimate {
  /** For each open bracket, the three counts outside it, and whether it belongs to a template. */
  const outer: number[] = [];
  let floor = 0;
  let depth = 0;
  let tags = 0;
  let deepest = 0;
  let deepestAt = 0;
  let previous = 0;

  for (let offset = 0; offset < length; ) {
    const start = offset;
    const code = bytes[offset++] as number;
    let opens = false;
    let isInTemplate = false;
    if (IS_WORD[code]) {
      while (IS_WORD[bytes[offset] as number]) offset++;
    } else {
      switch (code) {
        case 9: // tab
        case 32:
          continue;
        case 10: // line end
          while (bytes[offset] === 32) offset++;
          // Without semicolons, only this tells where statements end. Looking is not free, so it waits.
          if (depth + tags - floor > 100 && startsStatement(bytes, offset, previous)) {
            depth = floor;
            if (previous !== 125) tags = 0;
          }
          continue;
        case 40: // (
        case 91: // [
        case 123: // {
          opens = true;
          break;
        case 41: // )
        case 93: // ]
        case 125: // }
          if (outer.length === 0) break;
          isInTemplate = outer.pop() === 1;
          tags = outer.pop() as number;
          depth = outer.pop() as number;
          floor = outer.pop() as number;
          break;
        case 59: // ;
          while (bytes[offset] === 32 || bytes[offset] === NEWLINE || bytes[offset] === 9) offset++;
          if (!hasAt(bytes, offset, "else")) depth = floor;
          break;
        case 44: // ,
          depth = floor;
          break;
        case 34: // "
        case 39: // '
          offset = endOfLiteral(bytes, offset, length, code);
          break;
        case 96: // `
          isInTemplate = true;
          break;
        case 47: // /
          if (bytes[offset] === 47 || bytes[offset] === 42) {
            offset = endOfComment(bytes, offset, length);
            continue;
          }
          if (BEFORE_REGEX.includes(previous)) offset = endOfLiteral(bytes, offset, length, code);
          else if (tags > 0 && (previous === 60 || bytes[offset] === 62)) tags--;
          break;
        case 60: // <
          if (bytes[offset] !== 47) tags++;
          break;
      }
    }
    if (isInTemplate) {
      offset = endOfTemplateText(bytes, offset, length);
      opens = bytes[offset - 1] === 123;
    }
    if (opens) {
      outer.push(floor, depth, tags, isInTemplate ? 1 : 0);
      depth += tags;
      floor = depth + 1;
      tags = 0;
    }
    previous = code;
    if (++depth + tags > deepest) {
      deepest = depth + tags;
      deepestAt = start;
    }
  }
  return { depth: deepest, byteOffset: deepestAt };
}

function hasAt(bytes: Uint8Array, offset: number, word: string): boolean {
  for (let index = 0; index < word.length; index++) {
    if (bytes[offset + index] !== word.charCodeAt(index)) return false;
  }
  return true;
}

function startsStatement(bytes: Uint8Array, offset: number, previous: number): boolean {
  if (previous === 125) return IS_WORD[bytes[offset] as number] === 1 && !hasAt(bytes, offset, "else");
  return STATEMENT_STARTS.some((word) => hasAt(bytes, offset, word));
}

/** From the comment's second character. */
function endOfComment(bytes: Uint8Array, from: number, length: number): number {
  let offset = from + 1;
  if (bytes[from] === 47) while (offset < length && bytes[offset] !== NEWLINE) offset++;
  else
    for (offset += 2; offset < length && (bytes[offset - 1] !== 47 || bytes[offset - 2] !== 42); ) offset++;
  return offset;
}

/** A delimiter that its line does not repeat starts no string or regex: it may be an apostrophe in JSX text. */
function endOfLiteral(bytes: Uint8Array, from: number, length: number, delimiter: number): number {
  for (let offset = from; offset < length && bytes[offset] !== NEWLINE; offset++) {
    if (bytes[offset] === delimiter) return offset + 1;
    if (bytes[offset] === BACKSLASH) offset++;
  }
  return from;
}

/** Past the closing backtick, or the next `${`. */
function endOfTemplateText(bytes: Uint8Array, from: number, length: number): number {
  for (let offset = from; offset < length; offset++) {
    if (bytes[offset] === 96) return offset + 1;
    if (bytes[offset] === 36 && bytes[offset + 1] === 123) return offset + 2;
    if (bytes[offset] === BACKSLASH) offset++;
  }
  return length;
}
