import { SyntaxNode, sameCode } from "@rulemark/syntax";
import type { Template } from "../rewrite/snippet/template.ts";
import { AbsentField, asNode, type Binding, CodeList, isBinding, ScatteredList } from "./bindings.ts";
import { Document } from "./document.ts";

/** Lists and maps are never changed in place, which is all that "copied on assignment" needs. */
export type Value =
  | Binding
  | string
  | Text
  | number
  | boolean
  | readonly Value[]
  | ReadonlyMap<string, Value>
  | Document
  | NewFile
  | undefined;

export type Piece = string | Binding;

/** A recursion that doubles a text would use up the memory long before the limit on calls or on time. */
const MAX_PIECES = 2_000_000;
const MAX_TEXT_LENGTH = 50_000_000;

/** Built text that keeps its bindings, so that their rewrites show through when it is printed. */
export class Text {
  readonly pieces: readonly Piece[];
  /** Set for the text of a snippet, which a rewrite reads as code. */
  readonly filling: Filling | undefined;
  /** From `` raw`…` ``. */
  readonly isRaw: boolean;

  constructor(pieces: readonly Piece[], origin?: Filling | "raw") {
    let length = 0;
    for (const piece of pieces) length += textOf(piece).length;
    if (pieces.length > MAX_PIECES || length > MAX_TEXT_LENGTH) throw new RangeError();
    this.pieces = pieces;
    this.filling = origin === "raw" ? undefined : origin;
    this.isRaw = origin === "raw";
  }
}

/** A replacement, and the value of each of its metavariables. */
export interface Filling {
  readonly template: Template;
  readonly values: readonly Value[];
}

export class NewFile {
  readonly name: Value;
  readonly body: Value;

  constructor(name: Value, body: Value) {
    this.name = name;
    this.body = body;
  }
}

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isMap(value: Value): value is ReadonlyMap<string, Value> {
  return value instanceof Map;
}

/** The items of a list or a code list. */
export function itemsOf(value: Value): readonly Value[] | undefined {
  if (value instanceof CodeList) return value.items;
  return isList(value) ? value : undefined;
}

export function sortedEntries(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The original text, without effects. */
export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (isBinding(value)) return value.text;
  return piecesOf(value).map(textOf).join("");
}

export function piecesOf(value: Value, listSeparator = ","): readonly Piece[] {
  if (value === undefined) return [];
  if (value instanceof ScatteredList) return joined(value.runs, value.layout.separator);
  if (typeof value === "string" || isBinding(value)) return [value];
  if (typeof value === "number") return [formatNumber(value)];
  if (typeof value === "boolean") return [String(value)];
  if (value instanceof Text) return value.pieces;
  if (value instanceof Document) return [`${value.path}:\n`, value.tree.root];
  if (value instanceof NewFile) return [...piecesOf(value.name), ":\n", ...piecesOf(value.body)];
  if (isList(value)) return joined(value, listSeparator, listSeparator);
  const entries = sortedEntries(value).map(
    ([key, entry]) => new Text([`"${key}": `, ...piecesOf(entry, listSeparator)]),
  );
  return ["{", ...joined(entries, ", "), "}"];
}

export function joined(items: readonly Value[], separator: string, innerSeparator = ","): Piece[] {
  return items.flatMap((item, index) => [
    ...(index > 0 ? [separator] : []),
    ...piecesOf(item, innerSeparator),
  ]);
}

function formatNumber(value: number): string {
  const shortest = String(value);
  return shortest.includes("e")
    ? value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 17 })
    : shortest;
}

export function numberOf(value: Value): number | undefined {
  if (typeof value === "number") return value;
  const text = textOf(value);
  return /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$/.test(text) ? Number(text) : undefined;
}

export function isTruthy(value: Value): boolean {
  if (value instanceof AbsentField) return false;
  if (value instanceof Text) return textOf(value) !== "";
  if (isMap(value)) return value.size > 0;
  return Boolean(itemsOf(value)?.length ?? value);
}

/** What a bound variable demands of a further value. */
export function areEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a instanceof AbsentField && b instanceof AbsentField)
    return a.field === b.field && a.owner.kind === b.owner.kind;
  if (a instanceof CodeList && b instanceof CodeList) {
    return (
      a.items.length === b.items.length && a.items.every((item, index) => areEqual(item, b.items[index]))
    );
  }
  const [left, right] = [asNode(a) ?? a, asNode(b) ?? b];
  if (left instanceof SyntaxNode && right instanceof SyntaxNode)
    return sameCode(left, right, { comments: false });
  return a !== undefined && b !== undefined && textOf(a) === textOf(b);
}

/** For messages: "a list", "text". */
export function describeValue(value: Value): string {
  if (value === undefined) return "undefined";
  if (value instanceof CodeList) return "a list of code";
  if (value instanceof AbsentField) return "an absent field";
  if (value instanceof Document || value instanceof NewFile) return "a file";
  if (isBinding(value)) return "code";
  if (isList(value)) return "a list";
  if (isMap(value)) return "a map";
  return typeof value === "object" || typeof value === "string" ? "text" : `a ${typeof value}`;
}
