// The variables that the markup of a Vue, Svelte or Astro file uses. Markup is scanned, not parsed, so
// what only looks like a use or a write counts as one: that can cost a fix, but never breaks a component.
import type { Span } from "@rulemark/diagnostics";
import { findFreeNames, type Word } from "../../variables.ts";
import { ATTRIBUTE, type Component } from "./scripts.ts";

export interface MarkupUse extends Word {
  readonly isWrite: boolean;
}

const COMMENT = /<!--[\s\S]*?-->/g;
export const OPENING_TAG: RegExp = /<([A-Za-z][^\s/<>]*)((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
const TAG_NAME = /<([A-Za-z][\w$-]*)([.:]?)/g;
const STYLE = /(<style\b[^>]*>)([\s\S]*?)(?=<\/style)/g;
export const OTHER_TEMPLATE_LANGUAGE: RegExp = /<template\b[^>]*\blang=["']?(?!html)\w/;
const SVELTE_DIRECTIVE =
  /(?<=\s)(bind|use|transition|in|out|animate|class|style):([\w$]+)(?![\w$-])[|\w]*(\s*=)?/g;
const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/y;

/** Vue takes these for elements even where a variable has the name. Only those that variables often have are listed. */
const ELEMENTS = new Set(
  `a article aside audio body button canvas caption circle code data details dialog div filter footer form header
   html i image img input label legend line link main map mask menu meta nav object option output p path pattern
   progress script search section select slot source span style summary svg switch table template text textarea
   time title track use video view`.split(/\s+/),
);

export function findMarkupUses(text: string, { framework, scripts }: Component): MarkupUse[] {
  const markup = blankOut(text, scripts);
  const uses = framework === "vue" ? findVueUses(markup) : findBracedUses(markup, framework === "svelte");
  // The bounds of a component's type parameters stand in an attribute of its script.
  const generics = Array.from(markup.matchAll(/(?<=<script\b[^>]*\bgenerics?=")[^"]*/g));
  return [...uses, ...generics.flatMap(({ 0: code, index }) => readExpression(code, index))];
}

export function blankOut(text: string, spans: readonly Span[]): string {
  const kept = spans.map(({ start, end }, index) =>
    text.slice(spans[index - 1]?.end ?? 0, start).padEnd(end - (spans[index - 1]?.end ?? 0)),
  );
  return (kept.join("") + text.slice(spans.at(-1)?.end ?? 0)).replace(COMMENT, blank);
}

export function blank(text: string): string {
  return " ".repeat(text.length);
}

function findVueUses(markup: string): MarkupUse[] {
  const expressions = markup.matchAll(/(?<=\{\{)[\s\S]*?(?=\}\})|(?<=\bv-bind\()[^;\n]*/g);
  const uses = Array.from(expressions).flatMap(({ 0: code, index }) => readExpression(code, index));
  if (OTHER_TEMPLATE_LANGUAGE.test(markup)) return [...uses, ...readUnknownTemplate(markup)];
  for (const { 1: tag = "", 2: attributes = "", index } of markup.matchAll(OPENING_TAG)) {
    const [component = ""] = tag.split(".");
    if (!ELEMENTS.has(tag)) uses.push(...spellings(component).map((name) => useAt(index + 1, name)));
    for (const attribute of attributes.matchAll(ATTRIBUTE)) {
      const [whole, name = "", double, single, bare] = attribute;
      const value = double ?? single ?? bare;
      const start = index + 1 + tag.length + attribute.index;
      uses.push(...readVueAttribute(name, value, start, start + whole.lastIndexOf(value ?? "")));
    }
  }
  return uses;
}

function readVueAttribute(
  name: string,
  value: string | undefined,
  start: number,
  valueStart: number,
): MarkupUse[] {
  if (name === "ref") return readTarget(value ?? "", valueStart);
  if (name === "is" && value?.startsWith("vue:"))
    return spellings(value.slice(4)).map((it) => useAt(start, it));
  if (!/^(?:v-|[:@#.])/.test(name)) return [];
  const directive = /^v-[\w-]+/.exec(name)?.[0];
  const shorthand = value === undefined ? /^(?:v-bind:|[:.])([\w$-]+)/.exec(name)?.[1] : undefined;
  const isTwoWay = directive === "v-model" || name.endsWith(".sync");
  return [
    ...[directive, shorthand].flatMap((word) => (word ? [useAt(start, toCamelCase(word))] : [])),
    ...readExpression(/\[.*\]/.exec(name)?.[0] ?? "", start + name.indexOf("[")),
    ...(isTwoWay ? readTarget : readExpression)(value ?? "", valueStart),
  ];
}

/** In a language such as Pug, any word may be a variable, a component or a directive. */
function readUnknownTemplate(markup: string): MarkupUse[] {
  const names = Array.from(markup.matchAll(/[A-Za-z][\w-]*/g)).flatMap(({ 0: word, index }) =>
    spellings(word).map((name) => useAt(index, name)),
  );
  const targets = Array.from(markup.matchAll(/(?<=(?:\bv-model[\w:.-]*|\.sync|\bref)=["'])[^"']*/g));
  return [
    ...names,
    ...readExpression(markup, 0),
    ...targets.flatMap(({ 0: code, index }) => readTarget(code, index)),
  ];
}

function findBracedUses(source: string, isSvelte: boolean): MarkupUse[] {
  const markup = source.replace(STYLE, (_, tag: string, rules: string) => tag + blank(rules));
  const uses = Array.from(markup.matchAll(TAG_NAME)).flatMap(({ 1: tag = "", 2: mark, index }) =>
    /^[A-Z]/.test(tag) || mark === "." ? [useAt(index + 1, tag)] : [],
  );
  for (let open = markup.indexOf("{"); open !== -1; ) {
    // A quote may be a string's or an apostrophe in nested markup, so the longer reading is taken.
    const close = Math.max(findClosingBrace(markup, open, true), findClosingBrace(markup, open, false));
    const isBound = /\bbind:[\w$]+\s*=\s*["']?$/.test(markup.slice(Math.max(0, open - 80), open));
    const code = markup.slice(open + 1, close).replace(/^\s*[#:/@]\w+/, blank);
    for (const use of (isBound ? readTarget : readExpression)(code, open + 1)) uses.push(use);
    open = markup.indexOf("{", close);
  }
  if (!isSvelte) return uses;
  for (const { 1: kind = "", 2: name = "", 3: equals, index } of markup.matchAll(SVELTE_DIRECTIVE)) {
    const namesProperty = equals !== undefined && /^(?:bind|class|style)$/.test(kind);
    if (!namesProperty) uses.push({ ...useAt(index + kind.length + 1, name), isWrite: kind === "bind" });
  }
  return uses;
}

export function findClosingBrace(markup: string, open: number, skipsStrings: boolean): number {
  for (let at = open, depth = 0; at < markup.length; at++) {
    STRING.lastIndex = at;
    if (skipsStrings && STRING.test(markup)) at = STRING.lastIndex - 1;
    else if (markup[at] === "{") depth++;
    else if (markup[at] === "}" && --depth === 0) return at;
  }
  return markup.length;
}

const ASSIGNS = String.raw`\s*(?:\+\+|--|(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=(?![=>]))`;
/** What follows a name that is written to, past a `!`, a cast and its parentheses. */
const WRITE_AFTER = new RegExp(String.raw`^(?:\s*(?:!(?!=)|\)|as\s[^=)]*))*${ASSIGNS}`);
const WRITE_BEFORE = /(?:\+\+|--)[\s(]*$|\bfor\s*(?:await\s*)?\([\s[{]*$/;

function readExpression(code: string, offset: number): MarkupUse[] {
  const patterns = findAssignedPatterns(code);
  return findFreeNames(code).map(({ name, start, end }) => {
    const isWrite =
      WRITE_AFTER.test(code.slice(end, end + 200)) ||
      WRITE_BEFORE.test(code.slice(Math.max(0, start - 40), start)) ||
      patterns.some((pattern) => pattern.start < start && end < pattern.end);
    return { name, start: offset + start, end: offset + end, isWrite };
  });
}

/** The brackets on the left of a destructuring assignment. Those of `list[index] = …` follow an operand. */
function findAssignedPatterns(code: string): Span[] {
  const patterns: Span[] = [];
  const open: number[] = [];
  for (const { 0: bracket, index } of code.matchAll(/[[\]{}]/g)) {
    if (bracket === "[" || bracket === "{") open.push(index);
    else {
      const start = open.pop() ?? 0;
      const isAssigned = /^\s*(?:=(?![=>])|of\b)/.test(code.slice(index + 1, index + 40));
      if (isAssigned && !/[\w$\])]/.test(code.charAt(start - 1))) patterns.push({ start, end: index + 1 });
    }
  }
  return patterns;
}

/** An expression that the framework assigns to. A write to a member leaves the variable as it is. */
function readTarget(code: string, offset: number): MarkupUse[] {
  const isVariable = /^[\s(]*[\p{ID_Continue}$]+[\s!)]*(?:as\s.*)?$/su.test(code);
  return readExpression(code, offset).map((use, index) =>
    isVariable && index === 0 ? { ...use, isWrite: true } : use,
  );
}

/** `<date-picker>` may be `datePicker` or `DatePicker`. */
function spellings(tag: string): string[] {
  const name = toCamelCase(tag);
  return [...new Set([name, name.charAt(0).toUpperCase() + name.slice(1)])];
}

function toCamelCase(word: string): string {
  return word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
}

function useAt(start: number, name: string): MarkupUse {
  return { name, start, end: start + name.length, isWrite: false };
}
