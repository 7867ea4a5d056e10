import { firstIndexWhere, type Span } from "@rulemark/diagnostics";
import type { Language } from "./language.ts";

export interface ParseError extends Span {
  readonly message: string;
}

export interface Comment extends Span {
  /** A kind of the language's vocabulary. */
  readonly kind: string;
}

/** A parsed file, shown in the language's vocabulary only as far as somebody looks at it. */
export interface SyntaxTree {
  readonly language: Language;
  readonly text: string;
  /** Spans the whole text. */
  readonly root: SyntaxNode;
  /** Empty when the tree is whole, even if the code breaks a rule such as "no top-level return". */
  readonly errors: readonly ParseError[];
  /** Rules of the language that the code breaks though its tree is whole, where the parser tells of them. */
  readonly lapses?: readonly ParseError[];
  /** In a tree that has the code of its markup: the pieces that are missing, since they do not parse. */
  readonly unread?: readonly Span[];
  /** In source order. */
  readonly comments: readonly Comment[];
  /** In a tree that is parsed only in part: those of the parts that are, to be had without parsing the rest. */
  readonly commentsSoFar?: readonly Comment[];
  /** The node's children in source order, without comments. Called at most once per node. */
  expand(node: SyntaxNode): SyntaxNode[];
  /**
   * Ascending offsets, at least one inside each node of these kinds, found without expanding any node.
   * Surplus offsets do no harm. Undefined when the parser's own tree cannot tell.
   */
  locate(kinds: ReadonlySet<string>): readonly number[] | undefined;
  /** Frees memory that the collector cannot see. No node can be expanded afterwards. */
  dispose(): void;
}

/** Code that is nested deeper is refused in every language, so that no walk over a tree runs out of stack. */
export const MAX_NESTING = 1000;

/** The kind of a keyword or punctuation that the vocabulary has no name for. No pattern can spell it. */
export const TOKEN = "<token>";

/**
 * One class for every language, which keeps the matcher's property accesses monomorphic.
 * A node is made once, by its parent, so nodes can be compared by identity.
 */
export class SyntaxNode implements Span {
  declare readonly tree: SyntaxTree;
  declare readonly parent: SyntaxNode | undefined;
  /** The field of the parent that holds this node, if any does. */
  declare readonly field: string | undefined;
  declare readonly kind: string;
  declare readonly start: number;
  declare readonly end: number;
  /** What the language needs to expand this node: usually the parser's own node. */
  declare readonly raw: unknown;
  declare private expanded: readonly SyntaxNode[] | undefined;

  constructor(
    owner: SyntaxNode | SyntaxTree,
    field: string | undefined,
    kind: string,
    start: number,
    end: number,
    raw?: unknown,
  ) {
    const isChild = owner instanceof SyntaxNode;
    this.tree = isChild ? owner.tree : owner;
    this.parent = isChild ? owner : undefined;
    this.field = field;
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.raw = raw;
    this.expanded = undefined;
  }

  get text(): string {
    return this.tree.text.slice(this.start, this.end);
  }

  get isComment(): boolean {
    return this.raw === COMMENT;
  }

  /** In source order and not overlapping, comments included. Tokens appear only where a field holds them. */
  get children(): readonly SyntaxNode[] {
    this.expanded ??= this.isComment || this.kind === TOKEN ? [] : withComments(this, this.tree.expand(this));
    return this.expanded;
  }

  child(field: string): SyntaxNode | undefined {
    const { children } = this;
    for (let index = 0; index < children.length; index++) {
      if (children[index]?.field === field) return children[index];
    }
    return undefined;
  }

  /** This node's text, seen as another kind whose parts are each all of that text: a shorthand as a pair. */
  viewAs(kind: string, parts: readonly (readonly [field: string, kind: string])[]): SyntaxNode {
    const { parent, tree, field, start, end } = this;
    const view = new SyntaxNode(parent ?? tree, field, kind, start, end, this.raw);
    view.expanded = parts.map(([partField, partKind]) => {
      const part = new SyntaxNode(this, partField, partKind, start, end, this.raw);
      part.expanded = [];
      return part;
    });
    return view;
  }

  list(field: string): SyntaxNode[] {
    return this.children.filter((child) => child.field === field);
  }
}

const COMMENT = Symbol("comment");

/** A comment belongs to the innermost node around it, so a node takes those in the gaps between its children. */
function withComments(parent: SyntaxNode, children: SyntaxNode[]): SyntaxNode[] {
  const comments = parent.tree.commentsSoFar ?? parent.tree.comments;
  const firstFrom = (offset: number): number => firstIndexWhere(comments, ({ start }) => start >= offset);
  let next = firstFrom(parent.start);
  if ((comments[next]?.end ?? Infinity) > parent.end) return children;

  const merged: SyntaxNode[] = [];
  const takeUpTo = (limit: number): void => {
    for (let comment = comments[next]; comment && comment.end <= limit; comment = comments[++next]) {
      merged.push(new SyntaxNode(parent, undefined, comment.kind, comment.start, comment.end, COMMENT));
    }
  };
  for (const child of children) {
    takeUpTo(child.start);
    merged.push(child);
    if ((comments[next]?.start ?? Infinity) < child.end) next = firstFrom(child.end);
  }
  takeUpTo(parent.end);
  return merged;
}

/** Whether the node is a whole piece of code in a component's markup, and so stands outside its scripts. */
export function isMarkup({ field }: SyntaxNode): boolean {
  return field === "markup";
}

export function innermostAround(node: SyntaxNode, span: Span): SyntaxNode {
  const { children } = node;
  const child = children[firstIndexWhere(children, ({ end }) => end >= span.end)];
  return child && child.start <= span.start ? innermostAround(child, span) : node;
}
