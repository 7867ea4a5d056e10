// oxc leaves its tree in a buffer, and its generated reader turns all of that into objects, which costs several
// times the parse. A rule looks at little of a file, so here the same reader is made to stop at large nodes, and to
// go on when one is looked into. The reader has no hook for that, which is why the version of oxc is pinned.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import type { Options, OxcResult } from "./estree.ts";

type Fields = Readonly<Record<string, unknown>>;
type ReadNode = (position: number) => Fields;
type RawBuffer = Uint8Array & { readonly int32: Int32Array };
type ReadBuffer = (buffer: RawBuffer, text: string, textStart: number, textBytes: number) => OxcResult;

interface RawTransfer {
  parseSyncRawImpl(path: string, text: string, options: Options, read: ReadBuffer): OxcResult;
  returnBufferToCache(buffer: RawBuffer): void;
}

/** By the reader's name for it, a node's type and all its fields but its range, which comes first in the buffer. */
const DEFERRED: Readonly<Record<string, readonly [type: string, ...fields: string[]]>> = {
  FunctionBody: ["BlockStatement", "body"],
  BlockStatement: ["BlockStatement", "body"],
  ObjectExpression: ["ObjectExpression", "properties"],
  VariableDeclarator: ["VariableDeclarator", "id", "init", "definite"],
  ExportDeclaration: [
    "ExportNamedDeclaration",
    "declaration",
    "specifiers",
    "source",
    "exportKind",
    "attributes",
  ],
  ImportDeclaration: ["ImportDeclaration", "specifiers", "source", "phase", "attributes", "importKind"],
  TSTypeAnnotation: ["TSTypeAnnotation", "typeAnnotation"],
  TSModuleBlock: ["TSModuleBlock", "body"],
  TSInterfaceDeclaration: ["TSInterfaceDeclaration", "id", "typeParameters", "extends", "body", "declare"],
  TSTypeAliasDeclaration: ["TSTypeAliasDeclaration", "id", "typeParameters", "typeAnnotation", "declare"],
};

/** Runs in the reader's own scope. It keeps the buffer open, and leaves out the list of imports and exports. */
const HOOKS = `
resetBuffer = () => {};
deserializeVecStaticImport = deserializeVecStaticExport = () => [];
${Object.keys(DEFERRED)
  .map((name) => `deserialize${name} = defer("${name}", deserialize${name});`)
  .join("\n")}
return deserialize;`;

/** The one tree that is still in the buffer. */
interface OpenTree {
  readonly buffer: RawBuffer;
  readonly nodes: DeferredNode[];
}

let open: OpenTree | undefined;
let tools: (RawTransfer & { readonly read: ReadBuffer }) | undefined;

class DeferredNode {
  declare readonly type: string;
  declare readonly start: number;
  declare readonly end: number;
  readonly #tree: OpenTree;
  readonly #position: number;
  readonly #read: ReadNode;
  #fields: Fields | undefined;

  constructor(type: string, tree: OpenTree, position: number, read: ReadNode) {
    this.type = type;
    this.start = tree.buffer.int32[position >> 2] as number;
    this.end = tree.buffer.int32[(position >> 2) + 1] as number;
    this.#tree = tree;
    this.#position = position;
    this.#read = read;
    tree.nodes.push(this);
  }

  readFields(): Fields {
    if (this.#fields) return this.#fields;
    if (this.#tree !== open) throw new Error("A node was looked into after its tree was disposed of.");
    this.#fields = this.#read(this.#position);
    return this.#fields;
  }
}

/** The result's nodes can be used until its `release` is called, however many texts are parsed meanwhile. */
export function parseDeferring(text: string, options: Options): OxcResult {
  tools ??= loadTools();
  const { parseSyncRawImpl, read } = tools;
  if (open) {
    // Reading a node adds those inside it to the list.
    for (const node of open.nodes) node.readFields();
    close(open);
  }
  return parseSyncRawImpl("", text, options, (buffer, ...source) => {
    const tree: OpenTree = { buffer, nodes: [] };
    open = tree;
    return { ...read(buffer, ...source), release: () => close(tree) };
  });
}

function close(tree: OpenTree): void {
  if (tree !== open) return;
  open = undefined;
  tree.nodes.length = 0;
  tools?.returnBufferToCache(tree.buffer);
}

function loadTools(): NonNullable<typeof tools> {
  const require = createRequire(import.meta.url);
  const filename = require.resolve("oxc-parser/src-js/generated/deserialize/ts");
  const source = readFileSync(filename, "utf8").replaceAll("\nexport function ", "\nfunction ");
  const read: ReadBuffer = compileFunction(`"use strict";${source}${HOOKS}`, ["defer"], { filename })(defer);
  const {
    parseSyncRawImpl,
    returnBufferToCache,
  }: RawTransfer = require("oxc-parser/src-js/raw-transfer/common");
  return { parseSyncRawImpl, returnBufferToCache, read };
}

function defer(name: string, read: ReadNode): (position: number) => DeferredNode {
  const [type = name, ...fields] = DEFERRED[name] ?? [];
  class Node extends DeferredNode {}
  for (const field of fields) {
    Object.defineProperty(Node.prototype, field, {
      enumerable: true,
      get(this: Node): unknown {
        return this.readFields()[field];
      },
    });
  }
  return (position) => new Node(type, open as OpenTree, position, read);
}
