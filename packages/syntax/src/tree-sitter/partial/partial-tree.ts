import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import type { Tree } from "web-tree-sitter";
import type { Comment, ParseError } from "../../tree.ts";
import { type Shared, StockTree } from "../stock-tree.ts";
import type { PlainNode } from "../tree-reader.ts";
import type { BodySyntax } from "./bodies.ts";

/** The bodies that the parser has passed over, and how to get at them. */
export interface Omission extends Pick<BodySyntax, "isHeldBy"> {
  readonly gaps: readonly Span[];
  parseWhole(): StockTree;
}

/** A tree with gaps. Whoever looks into one has the text parsed whole, and sees what a whole tree would show. */
export class PartialTree extends StockTree {
  readonly #omission: Omission;
  readonly #gapStarts: ReadonlySet<number>;
  /** Of the whole tree, by their parent's address. Each gap is looked up from the root. */
  readonly #wholeChildren = new Map<number, PlainNode[]>();
  #parsed: StockTree | undefined;

  constructor(shared: Shared, stock: Tree, text: string, omission: Omission) {
    super(shared, stock, text);
    this.#omission = omission;
    this.#gapStarts = new Set(omission.gaps.map(({ start }) => start));
  }

  override get errors(): readonly ParseError[] {
    return this.#parsed?.errors ?? super.errors;
  }

  override get lapses(): readonly ParseError[] {
    return this.#whole.lapses;
  }

  override get comments(): readonly Comment[] {
    return this.#whole.comments;
  }

  get commentsSoFar(): readonly Comment[] {
    return this.#parsed?.comments ?? super.comments;
  }

  override locate(kinds: ReadonlySet<string>): readonly number[] | undefined {
    return this.#whole.locate(kinds);
  }

  override readChildren(node: PlainNode): PlainNode[] {
    const children = super.readChildren(node);
    const hasGap = children.some(
      (child) => this.#gapStarts.has(child.start) && this.#omission.isHeldBy(node, child),
    );
    // A broken tree has nothing to put in the gap, and `errors` says so from now on.
    return hasGap && this.#whole.errors.length === 0 ? this.#readFromWhole(node) : children;
  }

  override dispose(): void {
    super.dispose();
    this.#parsed?.dispose();
  }

  get #whole(): StockTree {
    this.assertAlive();
    this.#parsed ??= this.#omission.parseWhole();
    return this.#parsed;
  }

  #readFromWhole({ type, start, end }: PlainNode): PlainNode[] {
    for (let node: PlainNode | undefined = this.#whole.stockRoot; node && node.start <= start; ) {
      const children: PlainNode[] = this.#wholeChildren.get(node.branch) ?? this.#whole.readChildren(node);
      this.#wholeChildren.set(node.branch, children);
      if (node.type === type && node.start === start && node.end === end) return children;
      node = children[firstIndexWhere(children, (child) => child.end >= end)];
    }
    throw new Error(`The ${type} at offset ${start} is no node of the whole file's tree.`);
  }
}
