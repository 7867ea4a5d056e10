// web-tree-sitter calls into WebAssembly for each property of each node, which for a linter costs as much as parsing.
// This module reads a finished tree where it lies in the parser's memory, and never writes there.
//
// It relies on two layouts: `TSLanguage` (parser.h), which is tree-sitter's stable ABI, and `Subtree` (subtree.h), which
// is not. So package.json pins web-tree-sitter exactly, and tree-reader.test.ts holds this to the library's own answers.

import type { Span } from "@rulemark/diagnostics";
import type { Language as StockLanguage, Tree } from "web-tree-sitter";

/** Emscripten's module, which replaces its view whenever the memory grows. */
export interface ParserMemory {
  readonly HEAP_DATA_VIEW: DataView;
}

/** A node or token of the stock tree, as plain data. Its children can be read until the tree is deleted. */
export interface PlainNode extends Span {
  readonly type: string;
  readonly field: string | undefined;
  readonly isNamed: boolean;
  /** A comment or the like, which may stand anywhere. */
  readonly isExtra: boolean;
  /** The address of its data, or 0 when it has no children. */
  readonly branch: number;
}

/** A character of the tree's text. A search for nodes that hold it passes over all other code. */
export interface Mark {
  readonly text: string;
  readonly character: string;
}

// A `Subtree` is a small token packed into eight bytes, whose first bit is set, or else the address of a node's data.
const SUBTREE_BYTES = 8;
const TOKEN_SYMBOL = 1;
const TOKEN_PADDING = 6;
const TOKEN_SIZE = 7;

// Offsets in a node's data. Its children lie directly before it.
const PADDING = 4;
const SIZE = 16;
const CHILD_COUNT = 36;
const SYMBOL = 40;
const FLAGS = 44;
const DESCENDANT_COUNT = 56;
const PRODUCTION = 66;

// A packed token has these flags one bit higher.
const VISIBLE = 1;
const NAMED = 2;
const EXTRA = 4;

// Offsets in a `TSLanguage`.
const PRODUCTION_COUNT = 28;
const FIELD_COUNT = 32;
const ALIASES_PER_PRODUCTION = 36;
const FIELD_SLICES = 64;
const FIELD_ENTRIES = 68;
const SYMBOL_METADATA = 72;
const ALIASES = 84;

/** What one of the grammar's productions says of its children, by their position among those that are no extras. */
interface Production {
  readonly aliases: readonly number[];
  readonly fields: readonly (string | undefined)[];
}

/** Reads the trees of one language. The grammar's hidden nodes are passed through, as tree-sitter's own cursor does. */
export class TreeReader {
  readonly #memory: ParserMemory;
  readonly #types: readonly (string | undefined)[];
  readonly #productions: readonly Production[];
  /** The address of three flags for each symbol, of which the second says that it is named. */
  readonly #metadata: number;

  constructor(memory: ParserMemory, language: StockLanguage) {
    const view = memory.HEAP_DATA_VIEW;
    // The library keeps the address under a key that its types leave out.
    const { 0: address } = language as unknown as { readonly 0: number };
    this.#memory = memory;
    this.#types = language.types;
    this.#productions = readProductions(view, address, language.fields);
    this.#metadata = view.getUint32(address + SYMBOL_METADATA, true);
  }

  root({ rootNode }: Tree): PlainNode {
    const { type, isNamed, isExtra, startIndex: start, endIndex: end, id, childCount } = rootNode;
    const branch = childCount > 0 ? this.#memory.HEAP_DATA_VIEW.getUint32(id, true) : 0;
    return { type, field: undefined, isNamed, isExtra, start, end, branch };
  }

  children(node: PlainNode): PlainNode[] {
    return this.#collect(node, undefined);
  }

  /** The nodes and tokens of these types below the node, parents first. With a mark, only those that hold it. */
  descendantsOfType(node: PlainNode, types: readonly string[], mark?: Mark): PlainNode[] {
    const wanted = new Uint8Array(this.#types.length);
    for (const type of types)
      for (let at = this.#types.indexOf(type); at !== -1; at = this.#types.indexOf(type, at + 1))
        wanted[at] = 1;
    return this.#collect(node, wanted, mark);
  }

  countDescendants({ branch }: PlainNode): number {
    return branch && this.#memory.HEAP_DATA_VIEW.getUint32(branch + DESCENDANT_COUNT, true);
  }

  /** The node's children or, with `wanted`, its descendants with those symbols. A loop, since trees can be very deep. */
  #collect({ branch, start }: PlainNode, wanted: Uint8Array | undefined, mark?: Mark): PlainNode[] {
    const found: PlainNode[] = [];
    if (branch === 0) return found;
    const view = this.#memory.HEAP_DATA_VIEW;
    // In bytes of UTF-16. A node's padding, the blank space before it, is that of its first child.
    let offset = 2 * start - view.getUint32(branch + PADDING, true);
    let nextMark = -1;
    let level: Level | undefined = this.#enter(view, branch, undefined, undefined);
    while (level) {
      const slot: number = level.slot;
      if (slot === level.end) {
        level = level.outer;
        continue;
      }
      level.slot += SUBTREE_BYTES;
      const data = view.getInt32(slot, true);
      const isPacked = (data & 1) === 1;
      const flags = isPacked ? data >> 1 : view.getUint8(data + FLAGS);
      const isExtra = (flags & EXTRA) !== 0;
      const position: number = level.position;
      const alias = isExtra ? 0 : (level.production.aliases[level.position++] ?? 0);
      const isVisible = alias !== 0 || (flags & VISIBLE) !== 0;
      const field: string | undefined = isExtra
        ? undefined
        : (level.production.fields[position] ?? level.field);
      const hasChildren =
        !isPacked &&
        view.getUint32(data + CHILD_COUNT, true) > 0 &&
        view.getUint32(data + DESCENDANT_COUNT, true) > 0;
      const from =
        offset + (isPacked ? view.getUint8(slot + TOKEN_PADDING) : view.getUint32(data + PADDING, true));
      const to = from + (isPacked ? view.getUint8(slot + TOKEN_SIZE) : view.getUint32(data + SIZE, true));
      if (mark) {
        if (nextMark < from) nextMark = 2 * mark.text.indexOf(mark.character, from >> 1);
        if (nextMark < 0) break;
        if (nextMark >= to) {
          offset = to;
          continue;
        }
      }
      const symbol =
        alias || (isPacked ? view.getUint8(slot + TOKEN_SYMBOL) : view.getUint16(data + SYMBOL, true));
      if (isVisible && (!wanted || wanted[symbol] === 1)) {
        found.push({
          type: this.#types[symbol] ?? "ERROR",
          field,
          isNamed: alias ? view.getUint8(this.#metadata + 3 * alias + 1) === 1 : (flags & NAMED) !== 0,
          isExtra,
          start: from >> 1,
          end: to >> 1,
          branch: hasChildren ? data : 0,
        });
      }
      if (hasChildren && (wanted || !isVisible))
        level = this.#enter(view, data, isVisible ? undefined : field, level);
      else offset = to;
    }
    return found;
  }

  #enter(view: DataView, branch: number, field: string | undefined, outer: Level | undefined): Level {
    const slot = branch - SUBTREE_BYTES * view.getUint32(branch + CHILD_COUNT, true);
    const production = this.#productions[view.getUint16(branch + PRODUCTION, true)] as Production;
    return { slot, end: branch, position: 0, production, field, outer };
  }
}

/** How far the children of one node have been read. */
interface Level {
  slot: number;
  readonly end: number;
  position: number;
  readonly production: Production;
  /** A hidden node hands its field on to the children that have none. */
  readonly field: string | undefined;
  readonly outer: Level | undefined;
}

function readProductions(view: DataView, language: number, names: readonly (string | null)[]): Production[] {
  const readWord = (offset: number): number => view.getUint32(language + offset, true);
  const width = view.getUint16(language + ALIASES_PER_PRODUCTION, true);
  return Array.from({ length: readWord(PRODUCTION_COUNT) }, (_, id) => {
    const aliases = new Array<number>(width).fill(0);
    const fields = new Array<string | undefined>(width).fill(undefined);
    // The first production is that of all nodes without aliases and fields.
    for (let position = 0; id > 0 && position < width; position++)
      aliases[position] = view.getUint16(readWord(ALIASES) + 2 * (id * width + position), true);
    if (readWord(FIELD_COUNT) === 0) return { aliases, fields };
    const slice = readWord(FIELD_SLICES) + 4 * id;
    const first = readWord(FIELD_ENTRIES) + 4 * view.getUint16(slice, true);
    for (let entry = first; entry < first + 4 * view.getUint16(slice + 2, true); entry += 4) {
      const isInherited = view.getUint8(entry + 3) === 1;
      if (!isInherited) fields[view.getUint8(entry + 2)] ??= names[view.getUint16(entry, true)] ?? undefined;
    }
    return { aliases, fields };
  });
}
