import { type EmbeddedText, locateEmbedded } from "@rulemark/diagnostics";
import type { DataEntry, DataNode } from "./data-node.ts";

const ENTRY = /^([a-z][\w-]{0,99}): +(\S.*)$/i;
/** Blanks other than a space, and what is not printable. */
const UNUSUAL = /[^\S \n]|[^\P{C}\n]/u;
const QUOTED = /^(?:"[^"\\]+"|'[^']+')$/;
/** What starts with a letter is a string, unless it is one of these words or runs into a key or a comment. */
const NOT_A_STRING = /^(?:\P{L}|(?:null|true|false)$)|:(?: |$)| #/iu;
const LIST_OF_WORDS = /^\[ *[\w-]+(?:, +[\w-]+)* *\]$/;

/**
 * A shortcut past the library, which takes longer to load than a small run takes to lint. It reads what most
 * frontmatter is: a key on each line, with a string or a list of words. For anything else it gives up.
 */
export function scanFlatYaml(source: EmbeddedText): DataNode | undefined {
  if (source.anchors.length > 1 || UNUSUAL.test(source.text)) return undefined;
  const entries = new Map<string, DataEntry>();
  let [lineStart, end] = [0, 0];
  for (const line of source.text.trimEnd().split("\n")) {
    const [, key = "", written = ""] = ENTRY.exec(line.trimEnd()) ?? [];
    if (!key || NOT_A_STRING.test(key) || entries.has(key)) return undefined;
    end = lineStart + line.trimEnd().length;
    const value = (LIST_OF_WORDS.test(written) ? readList : readString)(
      source,
      written,
      end - written.length,
    );
    if (!value) return undefined;
    const location = locateEmbedded(source, { start: lineStart, end: lineStart + key.length });
    entries.set(key, { key, location, value });
    lineStart += line.length + 1;
  }
  return { kind: "map", location: locateEmbedded(source, { start: 0, end }), entries: [...entries.values()] };
}

function readList(source: EmbeddedText, written: string, start: number): DataNode | undefined {
  const items = Array.from(written.matchAll(/[\w-]+/g), (word) =>
    readString(source, word[0], start + word.index),
  );
  const location = locateEmbedded(source, { start, end: start + written.length });
  return items.every((item) => item !== undefined) ? { kind: "list", location, items } : undefined;
}

function readString(source: EmbeddedText, written: string, start: number): DataNode | undefined {
  const isQuoted = QUOTED.test(written);
  if (!isQuoted && NOT_A_STRING.test(written)) return undefined;
  const value = isQuoted ? written.slice(1, -1) : written;
  const valueStart = isQuoted ? start + 1 : start;
  const fileOffset = locateEmbedded(source, { start: valueStart, end: valueStart }).span.start;
  return {
    kind: "scalar",
    location: locateEmbedded(source, { start, end: start + written.length }),
    value,
    text: () => ({ text: value, file: source.file, anchors: [{ textOffset: 0, fileOffset }] }),
  };
}
