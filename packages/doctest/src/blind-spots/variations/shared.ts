// Variations that look alike in several languages.
import type { Edit } from "@rulemark/diagnostics";
import type { SyntaxNode } from "@rulemark/syntax";
import {
  breakLine,
  type Change,
  EXTRA,
  exchange,
  insert,
  listCode,
  remove,
  removeWithLead,
  replace,
  reverse,
  unwrap,
  vary,
  wrap,
} from "./change.ts";
import type { Form } from "./forms.ts";

export interface NamedList {
  readonly form: Form;
  readonly items: readonly SyntaxNode[];
  /** The item to add. */
  readonly extra: string;
  /** What stands between two items. By default a comma and a space. */
  readonly separator?: string;
  /** Undefined for an item without a name, such as a spread, whose place matters. */
  findName(item: SyntaxNode): SyntaxNode | undefined;
}

/** One more item after named ones and before them, and each two neighbours the other way round. */
export function* varyNamedList({
  form,
  items,
  extra,
  separator = ", ",
  findName,
}: NamedList): Iterable<Change> {
  const [first, last] = [items.find(findName), items.findLast(findName)];
  if (last) yield vary(form, insert(last.end, separator + extra));
  if (first) yield vary(form, insert(first.start, extra + separator));
  for (const [index, item] of items.entries()) {
    const name = findName(item);
    if (!name) continue;
    const renamed = replace(name, name.text.replace(/[^"']+/, EXTRA));
    yield { ...reverse(form, removeItem(items, index)), control: [renamed], item: name.text };
    const next = items[index + 1];
    if (next && findName(next)) yield* swap(item, next);
  }
}

export function swap(first: SyntaxNode, second: SyntaxNode): Change[] {
  return exchange("order", "order", replace(first, second.text), replace(second, first.text));
}

function removeItem(items: readonly SyntaxNode[], index: number): Edit {
  const { start, end } = items[index] as SyntaxNode;
  const previous = items[index - 1];
  return previous ? remove(previous.end, end) : remove(start, items[index + 1]?.start ?? end);
}

/** One more item at the end of a list whose items count by position. `extra` is undefined if it takes no more. */
function* varyLastItem(
  form: Form,
  items: readonly SyntaxNode[],
  extra: string | undefined,
): Iterable<Change> {
  const last = items.at(-1);
  // An empty list seldom takes any item.
  if (!last) return;
  if (extra) yield vary(form, insert(last.end, `, ${extra}`));
  // Valid code may have several items more than the invalid code has.
  for (const index of items.keys()) yield reverse(form, remove(removeItem(items, index).start, last.end));
}

export function varyArguments(items: readonly SyntaxNode[], takesMore: boolean): Iterable<Change> {
  return varyLastItem("argument", items, takesMore ? EXTRA : undefined);
}

/** Nothing follows a parameter that takes all the rest. */
export function varyParameters(items: readonly SyntaxNode[], extra: string): Iterable<Change> {
  return varyLastItem("parameter", items, /^\*|\.\.\./.test(items.at(-1)?.text ?? "") ? undefined : extra);
}

/**
 * A default for the last parameter that has none, and none for the first that has one: the others must stay as they are.
 * `assigned` is a default with its `=`, as the language writes one.
 */
export function* varyDefaults(parameters: readonly SyntaxNode[], assigned: string): Iterable<Change> {
  const named = parameters.filter(({ text }) => !/^(?:[*/.]|(?:self|cls|this)\b)/.test(text));
  const value = named.find((parameter) => parameter.child("value"))?.child("value");
  // A rule that minds which value it is, as one against `[]` does, is right to pass a parameter without any.
  if (value)
    for (const change of exchange("no-default", "default", removeWithLead(value)))
      yield change.direction === "variation" ? { ...change, control: [replace(value, EXTRA)] } : change;
  const last = named.findLast((parameter) => !parameter.child("value"));
  if (last) yield* exchange("default", "no-default", insert(last.end, assigned));
}

/** Single quotes for double ones and the reverse, where nothing would need an escape. */
export function swapQuotes(node: SyntaxNode): Change[] {
  const [, prefix, quote = "", content] = /^(\w*)("""|'''|"|')([^"'\\]*)\2$/.exec(node.text) ?? [];
  if (content === undefined) return [];
  const other = (quote.startsWith('"') ? "'" : '"').repeat(quote.length);
  return exchange("quotes", "quotes", replace(node, prefix + other + content + other));
}

/** The text of a string in one pair of quotes, if it would mean the same in any other kind of string. */
export function readPlainString({ text }: SyntaxNode): string | undefined {
  return /^(["'`])([^"'`\\\n]*)\1$/.exec(text)?.[2]?.replace(/.*\$\{.*/, "") || undefined;
}

/** Prose is what people put into a language's other kinds of string. */
export function requoteProse(node: SyntaxNode, opening: string, closing: string): Change[] {
  const content = readPlainString(node);
  return content?.includes(" ") ? [vary("template", replace(node, opening + content + closing))] : [];
}

export function* varyParentheses(node: SyntaxNode, areLikely: boolean): Iterable<Change> {
  const [inner] = listCode(node);
  if (node.kind === "parenthesized_expression" && inner) yield reverse("parentheses", ...unwrap(node, inner));
  else if (areLikely) yield vary("parentheses", ...wrap(node, "(", ")"));
}

/** Braces around a statement that is a body, or none around the only statement of one. */
export function varyBraces(body: SyntaxNode, blockKind: string): Change[] {
  if (body.kind !== blockKind) return exchange("braces", "no-braces", ...wrap(body, "{ ", " }"));
  const [only, ...others] = body.children;
  // An inner `if` would take over the `else`.
  if (!only || others.length > 0 || only.isComment || only.kind === "if_statement") return [];
  return exchange("no-braces", "braces", ...unwrap(body, only));
}

/** A comment before the first item of a list, and one before its last. An empty list gets none: that is how people excuse one. */
export function commentAmong(items: readonly SyntaxNode[], comment: string): Change[] {
  const isToLineEnd = !comment.endsWith("*/");
  return [...new Set([items[0], items.at(-1)])].flatMap((item) =>
    item ? [vary("comment", insert(item.start, comment + (isToLineEnd ? breakLine(item) : " ")))] : [],
  );
}

export function* removeComment(node: SyntaxNode): Iterable<Change> {
  if (!node.isComment) return;
  // A comment that the rule asks for by its words says nothing of other comments.
  const reworded = replace(node, node.text.replace(/[\w@].*?(?=\s*(?:\*\/)?$)/s, "note"));
  yield { ...reverse("comment", replace(node, "")), control: [reworded] };
}

export function replaceAll(nodes: readonly SyntaxNode[], text: string): Edit[] {
  return nodes.map((node) => replace(node, text));
}

/** `other` is another decorator, as the language writes one. */
export function removeDecorator(node: SyntaxNode, other: string): Change {
  const item = /\w+(?=\(|\]?$)/.exec(node.text)?.[0];
  return { ...reverse("decorator", replace(node, "")), control: [replace(node, other)], item };
}
