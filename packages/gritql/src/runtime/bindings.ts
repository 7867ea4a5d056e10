import { firstIndexWhere, lineStartOf, type Span } from "@rulemark/diagnostics";
import { comparedChildren, type ListLayout, SyntaxNode, type SyntaxTree } from "@rulemark/syntax";
import type { Document } from "./document.ts";

/** A place that can be rewritten. */
export type Binding = Code | AbsentField | FileName;

/** A binding that is a stretch of a file's text. */
export type Code = SyntaxNode | CodeList | Slice;

/** The items of a list field or, without `field`, the children of a node whose kind has no fields. */
export class CodeList implements Span {
  readonly owner: SyntaxNode;
  readonly field: string | undefined;
  readonly items: readonly SyntaxNode[];
  private knownSpan: Span | undefined;

  /** With `run`, it is only these neighbouring items. */
  constructor(owner: SyntaxNode, field: string | undefined, run?: readonly SyntaxNode[]) {
    this.owner = owner;
    this.field = field;
    this.items = run ?? (field === undefined ? comparedChildren(owner) : owner.list(field));
    this.knownSpan = run?.[0] && { start: run[0].start, end: run.at(-1)?.end ?? 0 };
  }

  get tree(): SyntaxTree {
    return this.owner.tree;
  }

  get start(): number {
    return this.span.start;
  }

  get end(): number {
    return this.span.end;
  }

  get text(): string {
    return this.tree.text.slice(this.start, this.end);
  }

  get layout(): ListLayout {
    return this.tree.language.rewriting.listLayout(this.owner, this.field ?? "");
  }

  /** Whether the list's text ends in a comment that runs to the end of its line. */
  get endsInLineComment(): boolean {
    const { children } = this.owner;
    const last = children[firstIndexWhere(children, ({ end }) => end > this.end) - 1];
    return (
      this.items.length > 0 &&
      last?.isComment === true &&
      last.end === this.end &&
      !last.text.startsWith("/*")
    );
  }

  /** The same list without its first comment, if that ends the line of the opening bracket. */
  withoutOpeningComment(): CodeList | undefined {
    const { owner, field, items, start, end, tree } = this;
    const index = owner.children.findIndex((child) => child.start === start && child.isComment);
    const [comment, next] = index < 0 ? [] : owner.children.slice(index, index + 2);
    if (!comment || !next || !tree.text.slice(comment.end, next.start).includes("\n")) return undefined;
    if (!/[([{]\s*$/.test(tree.text.slice(lineStartOf(tree.text, start), start))) return undefined;
    const rest = new CodeList(owner, field, items);
    rest.knownSpan = { start: next.start, end };
    return rest;
  }

  private get span(): Span {
    this.knownSpan ??= spanOfList(this);
    return this.knownSpan;
  }
}

/** What `$...rest` holds when other items stand between its own. Its span covers those too, but its text does not. */
export class ScatteredList extends CodeList {
  readonly runs: readonly CodeList[];

  constructor(owner: SyntaxNode, field: string | undefined, runs: readonly CodeList[]) {
    super(
      owner,
      field,
      runs.flatMap(({ items }) => items),
    );
    this.runs = runs;
  }

  override get text(): string {
    return this.runs.map(({ text }) => text).join(this.layout.separator);
  }
}

/** What `$...rest` holds when the snippet names every item of the list. */
export class EmptyRun extends CodeList {
  /** Whether the snippet has it after all those. */
  readonly isLast: boolean;

  constructor(owner: SyntaxNode, field: string | undefined, isLast: boolean) {
    super(owner, field, []);
    this.isLast = isLast;
  }
}

/** Some items of a list, in their order, as `$...rest` holds them. */
export function selectItems(whole: CodeList, items: readonly SyntaxNode[], isLast: boolean): CodeList {
  const { owner, field } = whole;
  if (items.length === whole.items.length) return whole;
  if (items.length === 0) return new EmptyRun(owner, field, isLast);
  const runs: SyntaxNode[][] = [];
  let next = -1;
  for (const item of items) {
    if (whole.items[next] === item) runs.at(-1)?.push(item);
    else {
      runs.push([item]);
      next = whole.items.indexOf(item, next + 1);
    }
    next++;
  }
  const lists = runs.map((run) => new CodeList(owner, field, run));
  return lists.length > 1 ? new ScatteredList(owner, field, lists) : new CodeList(owner, field, items);
}

/** From the first item to the last, with a trailing comma and the comments directly before and after. */
function spanOfList(list: CodeList): Span {
  const { owner, items } = list;
  const [first, last] = [items[0], items.at(-1)];
  const { children, tree } = owner;
  if (!first || !last) {
    const offset = list.layout.slot?.offset ?? owner.end;
    return { start: offset, end: offset };
  }
  let { start } = first;
  for (let index = children.indexOf(first) - 1; index >= 0; index--) {
    const before = children[index];
    if (!before?.isComment || tree.text.slice(before.end, start).trim() !== "") break;
    start = before.start;
  }
  let { end } = last;
  for (let index = children.lastIndexOf(last) + 1; ; index++) {
    const after = children[index];
    const gap = tree.text.slice(end, after?.start ?? owner.end);
    if (!after?.isComment || !/^\s*[,;]?\s*$/.test(gap))
      return { start, end: end + (/^\s*,/.exec(gap)?.[0].length ?? 0) };
    end = after.end;
  }
}

export class AbsentField {
  readonly owner: SyntaxNode;
  readonly field: string;
  readonly text = "";

  constructor(owner: SyntaxNode, field: string) {
    this.owner = owner;
    this.field = field;
  }
}

/** Part of the text of `owner`: a regex group, or a metavariable inside a leaf. */
export class Slice implements Span {
  readonly owner: SyntaxNode;
  readonly start: number;
  readonly end: number;

  constructor(owner: SyntaxNode, start: number, end: number) {
    this.owner = owner;
    this.start = start;
    this.end = end;
  }

  get tree(): SyntaxTree {
    return this.owner.tree;
  }

  get text(): string {
    return this.tree.text.slice(this.start, this.end);
  }
}

export class FileName {
  readonly document: Document;
  readonly text: string;

  constructor(document: Document, text: string) {
    this.document = document;
    this.text = text;
  }
}

export function isCode(value: unknown): value is Code {
  return value instanceof SyntaxNode || value instanceof CodeList || value instanceof Slice;
}

export function isBinding(value: unknown): value is Binding {
  return isCode(value) || value instanceof AbsentField || value instanceof FileName;
}

/** The node itself, or the only item of a list, which stands for it. */
export function asNode(value: unknown): SyntaxNode | undefined {
  if (value instanceof SyntaxNode) return value;
  return value instanceof CodeList && value.items.length === 1 ? value.items[0] : undefined;
}

/** The innermost node that holds the whole binding. */
export function holderOf(binding: Code | AbsentField): SyntaxNode {
  return binding instanceof SyntaxNode ? binding : binding.owner;
}

/** What a field's pattern is run on. */
export function fieldValue(node: SyntaxNode, field: string, isList: boolean): Binding {
  return isList ? new CodeList(node, field) : (node.child(field) ?? new AbsentField(node, field));
}
