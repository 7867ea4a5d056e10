import type { Tree } from "web-tree-sitter";
import type { Language } from "../language.ts";
import { type Comment, type ParseError, SyntaxNode, type SyntaxTree, TOKEN } from "../tree.ts";
import { nestingError, syntaxErrors } from "./errors.ts";
import type { Shaper } from "./fields.ts";
import type { Grammar } from "./grammar.ts";
import { type Part, stockPart } from "./parts.ts";
import type { PlainNode, TreeReader } from "./tree-reader.ts";

/** What all the trees of one language share. */
export interface Shared {
  readonly language: Language;
  readonly grammar: Grammar;
  readonly reader: TreeReader;
  readonly rootKind: string;
  readonly shape: Shaper;
  /** The stock kinds at whose starts all nodes of a kind lie, if there are such. */
  sourcesOf(kind: string): readonly string[] | undefined;
}

/** A tree-sitter tree, seen through a grammar's vocabulary. */
export class StockTree implements SyntaxTree {
  readonly language: Language;
  readonly text: string;
  readonly root: SyntaxNode;
  readonly stockRoot: PlainNode;
  readonly #shared: Shared;
  #stock: Tree | undefined;
  #errors: readonly ParseError[] | undefined;
  #lapses: readonly ParseError[] | undefined;
  #comments: readonly Comment[] | undefined;

  constructor(shared: Shared, stock: Tree, text: string, refusal?: ParseError) {
    const { grammar, reader, rootKind } = shared;
    this.language = shared.language;
    this.text = text;
    this.#shared = shared;
    this.#stock = stock;
    this.#errors = refusal && [refusal];
    this.stockRoot = reader.root(stock);
    const source = { grammar, text, readChildren: (node: PlainNode) => this.readChildren(node) };
    const part = { ...stockPart(this.stockRoot, source), kind: rootKind };
    this.root = new SyntaxNode(this, undefined, rootKind, 0, text.length, part);
  }

  get errors(): readonly ParseError[] {
    this.#errors ??= this.#findErrors();
    return this.#errors;
  }

  get lapses(): readonly ParseError[] {
    this.#lapses ??= this.#shared.grammar.findLapses?.(this.#tree.rootNode, this.text) ?? [];
    return this.#lapses;
  }

  get comments(): readonly Comment[] {
    const { comments, commentMark, renamed } = this.#shared.grammar;
    this.#comments ??= this.#findAll(comments, commentMark).map(({ type, start, end: stockEnd }) => {
      const end = this.text[stockEnd - 1] === "\n" ? stockEnd - 1 : stockEnd;
      return { kind: renamed?.[type] ?? type, start, end };
    });
    return this.#comments;
  }

  expand(node: SyntaxNode): SyntaxNode[] {
    const { operators } = this.#shared.grammar;
    const children: SyntaxNode[] = [];
    for (const part of this.partsOf(node)) {
      if (part.isToken && part.field === undefined) continue;
      const kind = part.isToken ? (operators?.[part.kind] ?? TOKEN) : part.kind;
      children.push(new SyntaxNode(node, part.field, kind, part.start, part.end, part));
    }
    return children;
  }

  readChildren(node: PlainNode): PlainNode[] {
    return this.#shared.reader.children(node);
  }

  /** A node's children and its tokens. */
  partsOf(node: SyntaxNode): Part[] {
    this.assertAlive();
    return node.raw && !node.isComment ? this.#shared.shape(node.raw as Part) : [];
  }

  locate(kinds: ReadonlySet<string>): readonly number[] | undefined {
    const sources = Array.from(kinds, this.#shared.sourcesOf);
    if (!sources.every((each) => each !== undefined)) return undefined;
    return this.#findAll(sources.flat()).map(({ start }) => start);
  }

  dispose(): void {
    this.#stock?.delete();
    this.#stock = undefined;
  }

  get #tree(): Tree {
    this.assertAlive();
    return this.#stock as Tree;
  }

  /** Freed wasm memory can still be read, and would give nonsense rather than fail. */
  protected assertAlive(): void {
    if (!this.#stock) throw new Error("The syntax tree was used after it was disposed.");
  }

  #findAll(types: readonly string[], character?: string): PlainNode[] {
    this.assertAlive();
    const root = this.stockRoot;
    const below = this.#shared.reader.descendantsOfType(
      root,
      types,
      character ? { text: this.text, character } : undefined,
    );
    return types.includes(root.type) ? [root, ...below] : below;
  }

  #findErrors(): readonly ParseError[] {
    const { rootNode } = this.#tree;
    const { grammar, reader } = this.#shared;
    const tooDeep = nestingError(this.stockRoot, reader);
    if (tooDeep) return [tooDeep];
    const errors = syntaxErrors(rootNode, this.text, grammar.canLack);
    return errors.length > 0 ? errors : (grammar.validate?.(this.stockRoot, reader, this.text) ?? []);
  }
}

/** The tokens of a node of a tree-sitter language that no field holds. */
export function looseTokens(node: SyntaxNode): Part[] {
  return (node.tree as StockTree).partsOf(node).filter(({ isToken, field }) => isToken && !field);
}
