import { type EmbeddedText, type Location, locateEmbedded, type TextAnchor } from "@rulemark/diagnostics";
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  parseDocument,
  type Scalar,
} from "yaml";
import {
  duplicateKey,
  invalidYaml,
  nestedTooDeeply,
  tooManyAliases,
  unknownAlias,
} from "../problems/data.ts";
import type { DataEntry, DataNode } from "./data-node.ts";
import { withPlainIndentation } from "./plain-indentation.ts";
import type { Reader } from "./reader.ts";
import { scanFlatYaml } from "./scan-flat-yaml.ts";

/** The library composes by recursion, and at about 900 levels a full stack can abort the process. */
const MAX_DEPTH = 200;

export function readYaml(typed: EmbeddedText, reader: Reader): DataNode | undefined {
  return scanFlatYaml(typed) ?? parseYaml(typed, reader);
}

export function parseYaml(typed: EmbeddedText, reader: Reader): DataNode | undefined {
  try {
    const { document, source } = parseAsTyped(typed);
    const [error] = document.errors;
    if (!error) return convertDocument(document, source, reader);
    const location = locateEmbedded(source, { start: error.pos[0], end: error.pos[1] });
    reader.problems.push(invalidYaml(reader, location, error.message));
  } catch (error) {
    if (error instanceof RangeError)
      reader.problems.push(nestedTooDeeply(reader.area, typed.file, MAX_DEPTH));
    else if (error instanceof ReferenceError) reader.problems.push(tooManyAliases(reader, typed.file));
    else throw error;
  }
  return undefined;
}

function parseAsTyped(typed: EmbeddedText): { readonly document: Document; readonly source: EmbeddedText } {
  const document = parseShallow(typed.text);
  const source = document.errors.length === 0 ? typed : withPlainIndentation(typed);
  return { document: source.text === typed.text ? document : parseShallow(source.text), source };
}

function parseShallow(text: string): Document {
  const parser = new Parser();
  // Each level takes a character, which spares most frontmatter this pass.
  for (const lexeme of text.length > MAX_DEPTH ? new Lexer().lex(text) : []) {
    Array.from(parser.next(lexeme));
    // The document is on the stack too.
    if (parser.stack.length > MAX_DEPTH + 1) throw new RangeError();
  }
  // The library's own check of keys takes quadratic time.
  return parseDocument(text, { prettyErrors: false, uniqueKeys: false });
}

function convertDocument(document: Document, source: EmbeddedText, reader: Reader): DataNode {
  let hasCheckedAliases = false;

  function locate(node: unknown): Required<Location> | undefined {
    if (!isNode(node) || !node.range) return undefined;
    const [start, end] = node.range;
    return locateEmbedded(source, { start, end: start + source.text.slice(start, end).trimEnd().length });
  }

  function convert(node: unknown, around: Required<Location>, depth: number): DataNode {
    if (depth > MAX_DEPTH) throw new RangeError();
    const location = locate(node) ?? around;
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target) reader.problems.push(unknownAlias(reader, location));
      else if (!hasCheckedAliases) {
        // The library applies its limit on aliases, with a ReferenceError, only while it converts.
        document.toJS({ mapAsMap: true });
        hasCheckedAliases = true;
      }
      return convert(target, location, depth + 1);
    }
    if (isSeq(node))
      return { kind: "list", location, items: node.items.map((item) => convert(item, location, depth + 1)) };
    if (isScalar(node)) return scalarNode(node, location, source);
    if (!isMap(node)) return { kind: "scalar", location, value: null };
    const entries = new Map<string, DataEntry>();
    for (const { key, value } of node.items) {
      const at = locate(key) ?? location;
      const entry = { key: String(key), location: at, value: convert(value, at, depth + 1) };
      const first = entries.get(entry.key);
      if (first) reader.problems.push(duplicateKey(reader, entry, first));
      else entries.set(entry.key, entry);
    }
    return { kind: "map", location, entries: [...entries.values()] };
  }

  return convert(document.contents, locateEmbedded(source), 1);
}

function scalarNode(node: Scalar, location: Required<Location>, source: EmbeddedText): DataNode {
  const { value } = node;
  if (value === null || typeof value === "boolean") return { kind: "scalar", location, value };
  const spelling = typeof value === "string" ? value : (node.source ?? "");
  return {
    kind: "scalar",
    location,
    value: typeof value === "number" && Number.isFinite(value) ? value : spelling,
    text: () => ({ text: spelling, file: source.file, anchors: alignScalar(node, spelling, source) }),
  };
}

const ESCAPE_LENGTHS: Readonly<Record<string, number>> = { x: 4, u: 6, U: 10 };

/** Follows a scalar's value through its spelling, past quotes, escapes, indentation and folded lines. */
function alignScalar(node: Scalar, value: string, source: EmbeddedText): TextAnchor[] {
  const { text } = source;
  const [start, end] = node.range ?? [0, 0];
  const isBlank = (character = ""): boolean => character === " " || character === "\n" || character === "\t";
  const hasEscapes = node.type === "QUOTE_DOUBLE";
  let at = node.type === "PLAIN" ? start : start + 1;
  if (node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED")
    at = text.indexOf("\n", start) + 1 || end;
  const anchors: TextAnchor[] = [];
  let shift = Number.NaN;
  for (let offset = 0; offset < Math.max(value.length, 1); offset++) {
    const isSpace = isBlank(value[offset]);
    while (at < end && ((!isSpace && isBlank(text[at])) || (hasEscapes && text.startsWith("\\\n", at)))) at++;
    if (at - offset !== shift) {
      shift = at - offset;
      anchors.push({
        textOffset: offset,
        fileOffset: locateEmbedded(source, { start: at, end: at }).span.start,
      });
    }
    if (hasEscapes && text[at] === "\\") at += ESCAPE_LENGTHS[text[at + 1] ?? ""] ?? 2;
    else if (node.type === "QUOTE_SINGLE" && text[at] === "'") at += 2;
    else if (!isSpace || isBlank(text[at])) at++;
  }
  return anchors;
}
