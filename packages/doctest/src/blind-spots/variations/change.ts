/*
 * A variation writes an invalid example in another form that keeps its point. A reversal takes a form out of valid
 * code. If the rule reports the result, it was the form that made the code valid, so the rule is about that form.
 *
 * A variator proposes both for one node. It need not check that they parse.
 */
import { type Edit, indentationAt, type Span } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import type { Form } from "./forms.ts";

export interface Change {
  readonly form: Form;
  readonly direction: "variation" | "reversal";
  /** In order. */
  readonly edits: readonly Edit[];
  /** A smaller change of the original, which must make no difference to the rule if this one is to count. */
  readonly control?: readonly Edit[];
  /** The name of what a reversal takes out. If the rule asks for that by name, the reversal says nothing of others. */
  readonly item?: string;
}

export interface Scene {
  readonly path: string;
  /** Every node of the file, in source order. */
  readonly nodes: readonly SyntaxNode[];
  /** Whether the rule reports code that lies within this. */
  hasFindingIn(span: Span): boolean;
  /** Whether the rule's pattern has this word. */
  isMentioned(word: string): boolean;
}

export type Variator = (node: SyntaxNode, scene: Scene) => Iterable<Change>;

/** The names that variations add. */
export const EXTRA = "extra";
export const EXTRA_TYPE = "Extra";

export function vary(form: Form, ...edits: readonly Edit[]): Change {
  return addEdits({ form, direction: "variation", edits: [] }, edits);
}

export function reverse(form: Form, ...edits: readonly Edit[]): Change {
  return addEdits({ form, direction: "reversal", edits: [] }, edits);
}

export function addEdits(change: Change, edits: readonly Edit[]): Change {
  return { ...change, edits: [...change.edits, ...edits].sort((a, b) => a.start - b.start || a.end - b.end) };
}

/** A change between two forms, each of which is a variation of the other. */
export function exchange(to: Form, from: Form, ...edits: readonly Edit[]): Change[] {
  return [vary(to, ...edits), reverse(from, ...edits)];
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function remove(start: number, end: number): Edit {
  return { start, end, text: "" };
}

export function wrap({ start, end }: Span, opening: string, closing: string): Edit[] {
  return [insert(start, opening), insert(end, closing)];
}

export function unwrap(outer: Span, inner: Span): Edit[] {
  return [remove(outer.start, inner.start), remove(inner.end, outer.end)];
}

/** Removes a node with all that leads up to it from its previous sibling, such as the `:` before a type. */
export function removeWithLead(node: SyntaxNode): Edit {
  const siblings = node.parent?.children ?? [];
  return remove(siblings[siblings.indexOf(node) - 1]?.end ?? node.start, node.end);
}

/** A line break, and the indentation of the line on which the node starts. */
export function breakLine({ tree, start }: SyntaxNode): string {
  return `\n${indentationAt(tree.text, start)}`;
}

export function isKind(node: SyntaxNode | undefined, ...kinds: readonly string[]): boolean {
  return node !== undefined && kinds.includes(node.kind);
}

export function listCode(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter(({ isComment }) => !isComment);
}

export function listNodes(root: SyntaxNode): SyntaxNode[] {
  return [root, ...root.children.flatMap(listNodes)];
}

export function isCapitalised(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Another name that keeps the case and the prefix of this one, since conventions rest on those. */
export function makeAlias(name: string): string {
  return `${name}2`;
}

export function toWords(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
