import { type EmbeddedText, locateEmbedded, type SourceFile } from "@rulemark/diagnostics";
import type { CodeLine } from "../../verdicts/comments.ts";

export type { CodeLine };

/** Each line keeps its place in the page when lines around it are left out. */
export function splitLines(source: EmbeddedText): CodeLine[] {
  let start = 0;
  return source.text.split("\n").map((text) => {
    const offset = locateEmbedded(source, { start, end: start }).span.start;
    start += text.length + 1;
    return { text, offset };
  });
}

/** A `⏎` at a line's end only shows the line break, and a spelt-out `\r\n` there stands for one of that kind. */
export function joinLines(lines: readonly CodeLine[], file: SourceFile): EmbeddedText {
  let text = "";
  const anchors = lines.map((line, index) => {
    if (index > 0) text += text.endsWith("\\r\\n") ? "\r\n" : "\n";
    const anchor = { textOffset: text.length, fileOffset: line.offset };
    text += line.text.replace(/⏎$/, "");
    return anchor;
  });
  return { text, file, anchors };
}

export function isBlank({ text }: CodeLine): boolean {
  return text.trim() === "";
}

/** False for a blank line, and for one that holds only a comment or a part of one. */
export function holdsCode({ text }: CodeLine): boolean {
  return !/^\s*(?:$|\/\/|\/\*(?:(?!\*\/).)*(?:\*\/\s*)?$|\*(?:\s|\/|$)|<!--(?:(?!-->).)*(?:-->\s*)?$)/.test(
    text,
  );
}

export function measureIndent({ text }: CodeLine): number {
  return text.length - text.trimStart().length;
}
