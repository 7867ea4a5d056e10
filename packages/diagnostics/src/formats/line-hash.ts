const WINDOW = 100;
const BASE = 37;
const END_OF_FILE = "\uffff";
const HALF = 2 ** 32;

/**
 * The `primaryLocationLineHash` of each line, as GitHub's `upload-sarif` action works it out: a 64-bit
 * polynomial hash of the 100 characters from the line's start on, without spaces and tabs, and then the number
 * of lines so far that have this hash. The action warns of any other value.
 */
export function hashLines(text: string): string[] {
  const dense = text.replace(/\r\n?/g, "\n").replace(/[ \t]+/g, "") + END_OF_FILE;
  const counts = new Map<string, number>();
  const hashes: string[] = [];
  let start = 0;
  do {
    const hash = hashWindow(dense, start);
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    hashes.push(`${hash}:${counts.get(hash)}`);
    start = dense.indexOf("\n", start) + 1;
  } while (start > 0);
  return hashes;
}

/** In two halves of 32 bits, since a `bigint` for every character would take seconds on a large report. */
function hashWindow(text: string, start: number): string {
  let high = 0;
  let low = 0;
  for (let index = start; index < start + WINDOW; index++) {
    const sum = low * BASE + (index < text.length ? text.charCodeAt(index) : 0);
    high = (high * BASE + Math.floor(sum / HALF)) >>> 0;
    low = sum >>> 0;
  }
  return high === 0 ? low.toString(16) : high.toString(16) + low.toString(16).padStart(8, "0");
}
