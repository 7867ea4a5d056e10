import { code } from "@rulemark/diagnostics";
import type { SyntaxNode, TextPart } from "@rulemark/syntax";
import { asNode, CodeList, holderOf, isCode } from "../../runtime/bindings.ts";
import { textOf, type Value } from "../../runtime/values.ts";
import type { Writer } from "../print/writer.ts";
import type { Twig } from "../snippet/form.ts";
import { type Quoted, readQuoted } from "../snippet/quoted.ts";
import { Withheld } from "../withheld.ts";
import type { Merge } from "./merge.ts";
import type { Sources } from "./sources.ts";

/** How a string of the replacement is written. */
export interface Quoting {
  readonly prefix: string;
  readonly quote: string;
  /** The string of the code, when the replacement leaves it just as it is. */
  readonly unchanged?: SyntaxNode;
  /** The metavariables whose text comes from between other quotes, and has this string's own in it. */
  readonly escaped: ReadonlySet<number>;
  /** Those whose text was plain, and is now in a formatted string. */
  readonly formatted?: ReadonlySet<number>;
}

/** A string keeps the code's quotes and prefix, unless the author spells them differently on the two sides. */
export function chooseQuoting(unit: Twig, written: Quoted, { values, base }: Merge): Quoting {
  const holes = unit.spelling.filter((part) => typeof part === "number");
  const sources = new Map(holes.map((hole) => [hole, stringAround(values[hole])]));
  const paired = base?.pairing.counterparts.get(unit);
  const origin = paired?.quoted ? paired : findOrigin([...sources.values()], base);
  const node = origin && base?.overlay.nodes.get(origin);
  const [named, found] = [origin?.quoted, node && readQuoted(node)];
  let { prefix, quote } = written;

  if (origin && node && named && found) {
    const isSame = origin === paired && base?.pairing.areIdentical(origin, unit) === true;
    if (isSame && named.prefix === prefix && named.quote === quote)
      return { ...found, unchanged: node, escaped: new Set() };
    const added = unit.spelling
      .filter((part) =>
        typeof part === "number" ? sources.get(part) !== node : !origin.spelling.includes(part),
      )
      .map((part) => (typeof part === "number" ? textOf(values[part]) : part))
      .join("");
    const whole = unit.spelling
      .map((part) => (typeof part === "number" ? textOf(values[part]) : part))
      .join("");
    const { canBeUnquoted, dependsOnQuotes } = node.tree.language.rewriting;
    const fits =
      found.quote === ""
        ? canBeUnquoted?.(whole)
        : !added.includes(found.quote) && !(canBeUnquoted && /[\\']/.test(added));
    if (named.quote === quote && fits && !dependsOnQuotes?.(added)) quote = found.quote;

    const free = [...found.prefix]
      .filter((letter) => !named.prefix.toLowerCase().includes(letter.toLowerCase()))
      .join("");
    if (
      (/f/i.test(free) && !/f/i.test(prefix) && /[{}]/.test(added)) ||
      (/r/i.test(free) && added.includes("\\"))
    )
      throw new Withheld("unnamed", [
        "the string's prefix ",
        code(free),
        " would change the meaning of the text that is added to it",
      ]);
    prefix =
      named.prefix === prefix
        ? found.prefix
        : prefix + [...free].filter((letter) => !prefix.includes(letter)).join("");
  }

  const escaped = holes.filter((hole) => {
    const source = sources.get(hole);
    const from = source && readQuoted(source);
    if (!source || !from) return false;
    if (source !== node && /[frb]/i.test(from.prefix) && from.prefix !== prefix)
      throw new Withheld("unnamed", [
        "the string's prefix ",
        code(from.prefix),
        " has no place in the replacement",
      ]);
    if (from.quote !== quote && source.tree.language.rewriting.dependsOnQuotes?.(textOf(values[hole])))
      throw new Withheld("whole", "the text would have another value between the new quotes");
    const takesEscapes =
      unit.node && source.tree.language.rewriting.takesEscapes?.(unit.node) && !/r/i.test(prefix);
    return takesEscapes && from.quote !== quote && quote.length === 1;
  });
  const formatted = holes.filter((hole) => {
    const source = sources.get(hole);
    return source !== undefined && /f/i.test(prefix) && !/f/i.test(readQuoted(source)?.prefix ?? "");
  });
  return { prefix, quote, escaped: new Set(escaped), formatted: new Set(formatted) };
}

/** The string of the snippet that one of these strings of the code was matched by. */
function findOrigin(strings: readonly (SyntaxNode | undefined)[], base: Merge["base"]): Twig | undefined {
  return base?.overlay.form.units.find((unit) => {
    const node = unit.quoted && base.overlay.nodes.get(unit);
    return node !== undefined && strings.includes(node);
  });
}

/** The string literal of which the value is some of the text between the quotes. */
export function stringAround(value: Value): SyntaxNode | undefined {
  if (!isCode(value)) return undefined;
  const holder = holderOf(value);
  return [holder, holder.parent].find((node) => {
    const content = node && readQuoted(node)?.content;
    return content && content.start <= value.start && value.end <= content.end && node !== value;
  });
}

/** The text of a metavariable as the string needs it. Undefined when it needs no change. */
export function escapeText(
  hole: number,
  text: string,
  { quote, escaped, formatted }: Quoting,
): string | undefined {
  const quoted = escaped.has(hole) ? escapeQuote(text, quote) : text;
  const result = formatted?.has(hole)
    ? quoted.replace(/\\N\{[^}]*\}|[{}]/g, (found) => (found.length === 1 ? found + found : found))
    : quoted;
  return result === text ? undefined : result;
}

function escapeQuote(text: string, quote: string): string {
  return text.replace(/\\[\s\S]|["']/g, (found) => (found === quote ? `\\${quote}` : found));
}

/** For a language in which quotes change what text means. Each part keeps the value that it had. */
export function writeJoinedString(
  values: readonly Value[],
  quote: string,
  key: string,
  writer: Writer,
  sources: Sources,
): void {
  const parts = values.map((value, index): TextPart => {
    if (typeof value === "string") return { text: value };
    const branch = writer.branch(writer.indentation);
    if (!sources.isOwnCode(value)) {
      sources.writeValue(value, branch, `${key} ${index}`, undefined);
      return { text: branch.text };
    }
    sources.writeCode(value, branch, {
      from: writer.layout.indentationAt(value.start),
      to: writer.indentation,
    });
    const around = stringAround(value);
    let source = around ?? asNode(value) ?? (value instanceof CodeList ? value.items[0] : undefined);
    while (!around && source?.children.length === 1 && source.children[0]?.text === source.text)
      source = source.children[0];
    return { text: branch.text, source, isWhole: !around };
  });
  const joined = writer.layout.tree.language.rewriting.joinString?.(parts, quote);
  if (joined === undefined) throw new Withheld("whole", ["only a scalar can be a part of a string"]);
  writer.write(joined);
}
