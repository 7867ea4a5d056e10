/*
 * Most test files are an id and two lists of literal blocks. To read those line by line takes a tenth of the time
 * of the YAML library, which gets every other file.
 */
import { type EmbeddedText, locateEmbedded, type TextAnchor } from "@rulemark/diagnostics";
import type { TestCase, TestDocument } from "./read-tests.ts";

const LINE = /(?:id: +([A-Za-z][\w./-]*)|(valid|invalid):|( *)- +(\|-?)|( *#.*)|) *(?:\n|$)/y;

/** Undefined for a document that has anything else in it. */
export function scanPlainTest(source: EmbeddedText): TestDocument | undefined {
  const { text } = source;
  const lists = new Map<string, TestCase[]>();
  let named: Omit<TestDocument, "cases"> | undefined;
  let open: { readonly key: string; margin?: string } | undefined;
  for (let at = 0; at < text.length; ) {
    LINE.lastIndex = at;
    const [line, id, key, margin = "", header] = LINE.exec(text) ?? [];
    if (!line) return undefined;
    const locate = (word: string): TestCase["location"] => {
      const start = at + line.lastIndexOf(word);
      return locateEmbedded(source, { start, end: start + word.length });
    };
    let end = at + line.length;
    if (id) {
      if (named) return undefined;
      [named, open] = [{ id, location: locate(id) }, undefined];
    } else if (key) {
      if (lists.has(key)) return undefined;
      lists.set(key, []);
      open = { key };
    } else if (header) {
      const block = readLiteral(source, end, margin.length, header === "|");
      if (!block || !open || (open.margin ?? margin) !== margin) return undefined;
      open.margin = margin;
      lists
        .get(open.key)
        ?.push({ isValid: open.key === "valid", source: block.code, location: locate(header) });
      end = block.end;
    }
    at = end;
  }
  return named && { ...named, cases: [...(lists.get("invalid") ?? []), ...(lists.get("valid") ?? [])] };
}

function readLiteral(
  source: EmbeddedText,
  start: number,
  parentIndent: number,
  keepsBreak: boolean,
): { readonly code: EmbeddedText; readonly end: number } | undefined {
  const { text, file } = source;
  let indent = 0;
  while (text[start + indent] === " ") indent++;
  if (indent <= parentIndent || !/\S/.test(text.charAt(start + indent))) return undefined;
  const margin = " ".repeat(indent);
  const anchors: TextAnchor[] = [];
  let code = "";
  let end = start;
  while (end < text.length) {
    const lineEnd = text.indexOf("\n", end);
    const line = text.slice(end, lineEnd === -1 ? undefined : lineEnd);
    if (!line.startsWith(margin) && !/^ *$/.test(line)) break;
    const from = end + Math.min(indent, line.length);
    anchors.push({
      textOffset: code.length,
      fileOffset: locateEmbedded(source, { start: from, end: from }).span.start,
    });
    code += `${line.slice(indent)}\n`;
    end += line.length + 1;
  }
  return { code: { text: code.replace(/\n+$/, keepsBreak ? "\n" : ""), file, anchors }, end };
}
