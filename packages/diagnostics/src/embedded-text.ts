import { firstIndexWhere, type Location, type SourceFile, type Span } from "./source.ts";

/** Text taken out of a file (a fenced block, a YAML scalar) that remembers where each part of it stood. */
export interface EmbeddedText {
  readonly text: string;
  readonly file: SourceFile;
  /** Ascending, the first at offset 0: from `textOffset` on, the text follows the file from `fileOffset`. */
  readonly anchors: readonly TextAnchor[];
}

export interface TextAnchor {
  readonly textOffset: number;
  readonly fileOffset: number;
}

export function embedWholeFile(file: SourceFile): EmbeddedText {
  return { text: file.text, file, anchors: [{ textOffset: 0, fileOffset: 0 }] };
}

/** Where a span of the embedded text, by default all of it, stands in its file. */
export function locateEmbedded(
  source: EmbeddedText,
  span: Span = { start: 0, end: source.text.length },
): Required<Location> {
  const start = fileOffsetOf(source, span.start);
  // Mapping the last character keeps an end at a line break from jumping over the next line's indentation.
  const end = span.end > span.start ? fileOffsetOf(source, span.end - 1) + 1 : start;
  return { file: source.file, span: { start, end: Math.min(end, source.file.text.length) } };
}

function fileOffsetOf({ anchors, file }: EmbeddedText, offset: number): number {
  const anchor = anchors[firstIndexWhere(anchors, ({ textOffset }) => textOffset > offset) - 1];
  return Math.min(anchor ? anchor.fileOffset + offset - anchor.textOffset : offset, file.text.length);
}

/** Where a line of the text stands in its file, without its indentation. Lines start at 1. Undefined past the end. */
export function locateLine(source: EmbeddedText, line: number): Required<Location> | undefined {
  const lines = source.text.split("\n", Math.max(line, 0));
  const text = lines[line - 1];
  if (text === undefined) return undefined;
  const end = lines.join("\n").length;
  return locateEmbedded(source, { start: end - text.trimStart().length, end });
}
