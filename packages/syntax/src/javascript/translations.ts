// The same text is another thing among an element's children, in an attribute, and in an expression.

import type { Span } from "@rulemark/diagnostics";
import type { Translation } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";

type Setting = "children" | "attribute" | "expression" | "name";

const CHARACTER_REFERENCE = /&(?:#\w+|[A-Za-z]+);/;

export function translate(items: readonly SyntaxNode[], place: SyntaxNode): Translation | undefined {
  const [first] = items;
  if (!first) return undefined;
  if (place.parent?.kind === "template_content" || place.kind === "template_content")
    return intoTemplate(items);
  const [from, to] = [settingOf(first), settingOf(place)];
  if (from === "children") return fromChildren(items, first, to);
  if (from === "attribute") return fromAttribute(first, to);
  if (from === "name") return undefined;
  if (to === "children") return items.flatMap((item) => (isElement(item) ? [item] : ["{", item, "}"]));
  const hasEscapes =
    first.kind === "string" && (first.text.includes("\\") || CHARACTER_REFERENCE.test(first.text));
  return to === "attribute" && hasEscapes ? ["{", first, "}"] : betweenImportAndPattern(items, first, place);
}

function settingOf({ field, parent, kind }: SyntaxNode): Setting {
  if (field === "children") return "children";
  if (field === "value" && parent?.kind === "jsx_attribute") return "attribute";
  const isName =
    /^(?:name|property|key|attribute)$/.test(field ?? "") && !/_pattern$|named_imports/.test(kind);
  return isName || /^(?:string|template_content)$/.test(parent?.kind ?? "") ? "name" : "expression";
}

function isElement({ kind }: SyntaxNode): boolean {
  return kind === "jsx_element" || kind === "jsx_self_closing_element";
}

function fromChildren(items: readonly SyntaxNode[], first: SyntaxNode, to: Setting): Translation | undefined {
  const all = withEdgeSpaces(items, first);
  const isLone = items.length === 1 && all.start === first.start && all.end === first.end;
  if (to === "children")
    return all.start < first.start ||
      all.end > (items.at(-1)?.end ?? 0) ||
      items.some(({ kind }) => kind === "jsx_text")
      ? [all]
      : undefined;
  if (to === "name" || (isLone && isElement(first))) return undefined;
  if (isLone && first.kind === "jsx_expression") return to === "attribute" ? undefined : insideBraces(first);
  const text = first.tree.text.slice(all.start, all.end).replace(/\s*\n\s*/g, " ");
  if (items.every(({ kind }) => kind === "jsx_text"))
    return to === "attribute" && /["\\]/.test(text) ? [`{${JSON.stringify(text)}}`] : [JSON.stringify(text)];
  return to === "attribute" ? ["{<>", all, "</>}"] : ["<>", all, "</>"];
}

/** Blank space at the ends of all the children is text, unless it has a line break. */
function withEdgeSpaces(items: readonly SyntaxNode[], first: SyntaxNode): Span {
  const { parent, tree } = first;
  const span = { start: first.start, end: items.at(-1)?.end ?? first.end };
  const [start = span.start, end = span.end] = [
    parent?.child("open_tag")?.end,
    parent?.child("close_tag")?.start,
  ];
  const isText = (from: number, to: number): boolean => /^[ \t]*$/.test(tree.text.slice(from, to));
  return {
    start: isText(start, span.start) ? start : span.start,
    end: isText(span.end, end) ? end : span.end,
  };
}

function fromAttribute(value: SyntaxNode, to: Setting): Translation | undefined {
  if (value.kind === "jsx_expression") return to === "expression" ? insideBraces(value) : undefined;
  if (value.kind !== "string" || to === "attribute" || to === "name") return undefined;
  const content = value.text.slice(1, -1);
  if (to === "children" && !/[{}<>\n]/.test(content)) return [content];
  if (CHARACTER_REFERENCE.test(content))
    return { refusal: "a character reference means nothing outside JSX" };
  const literal = /[\\\n]/.test(content) ? JSON.stringify(content) : value;
  return to === "children" ? ["{", literal, "}"] : [literal];
}

function insideBraces(container: SyntaxNode): Translation {
  const expression = container.child("expression");
  return expression && expression.kind !== "spread_element"
    ? [expression]
    : { refusal: "the braces hold no value" };
}

function intoTemplate(items: readonly SyntaxNode[]): Translation | undefined {
  const text = items.map((item) => item.text).join("");
  if (items[0]?.parent?.kind !== "string" || !/`|\$\{/.test(text)) return undefined;
  return [text.replace(/\\[\s\S]|`|\$\{/g, (found) => (found.startsWith("\\") ? found : `\\${found}`))];
}

/** `{ a: b }` in a pattern is `{ a as b }` in an import. */
function betweenImportAndPattern(
  items: readonly SyntaxNode[],
  first: SyntaxNode,
  place: SyntaxNode,
): Translation | undefined {
  const isImport = /^(?:import_clause|import_specifier|named_imports)$/.test(place.kind);
  const isPattern = place.parent?.kind === "object_pattern" || place.parent?.kind === "variable_declarator";
  const names = /^(?:object_pattern|named_imports)$/.test(first.kind) ? first.children : items;
  const renamings = names.flatMap((item) => {
    const [key, value] = item.children;
    const isRenaming = isImport
      ? item.kind === "pair_pattern"
      : isPattern && item.kind === "import_specifier";
    return isRenaming &&
      key &&
      value?.kind === "identifier" &&
      item.children.length === 2 &&
      key.kind !== "type"
      ? [{ key, value }]
      : [];
  });
  if (renamings.length === 0) return undefined;
  const pieces = renamings.flatMap(({ key }, index) => [
    { start: renamings[index - 1]?.value.start ?? first.start, end: key.end },
    isImport ? " as " : ": ",
  ]);
  return [
    ...pieces,
    { start: renamings.at(-1)?.value.start ?? first.start, end: items.at(-1)?.end ?? first.end },
  ];
}
