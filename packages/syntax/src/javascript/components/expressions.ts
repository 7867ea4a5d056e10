// The code in the markup of a Vue, Svelte or Astro file, which loose rules read along with its scripts.
import type * as ES from "@oxc-project/types";
import type { Span } from "@rulemark/diagnostics";
import { parseCode } from "../parse.ts";
import type { Markup } from "../parser/estree.ts";
import { blank, blankOut, findClosingBrace, OPENING_TAG, OTHER_TEMPLATE_LANGUAGE } from "./markup.ts";
import { ATTRIBUTE, type Component } from "./scripts.ts";
import { findVerbatim } from "./verbatim.ts";

const RAW_TEXT = /(?<=<(script|style|i18n|docs)(?:\s[^>]*)?(?<!\/)>)[\s\S]*?(?=<\/\1)/g;
const SVELTE_TAG = /^\s*(?:([#:@/])(else\s+if|\w*)|\.\.\.)/;
/** Blocks and tags that hold no expression, or only names that they declare. */
const WITHOUT_CODE = /^(?:else|then|catch|snippet)$/;

export function readExpressions(text: string, { framework, scripts }: Component): Markup {
  const markup = blankOut(text, scripts).replace(RAW_TEXT, blank);
  const reader = new MarkupReader(blankOut(markup, findVerbatim(markup, framework)));
  if (framework === "vue") reader.readVue();
  else reader.readBraces(framework === "svelte");
  const { nodes, comments, unread } = reader;
  return { nodes: nodes.sort((a, b) => a.start - b.start), comments, unread };
}

class MarkupReader implements Markup {
  readonly nodes: ES.Node[] = [];
  readonly comments: Span[] = [];
  readonly unread: Span[] = [];
  private readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }

  readVue(): void {
    const other = OTHER_TEMPLATE_LANGUAGE.exec(this.markup);
    if (other) {
      this.unread.push({ start: other.index, end: other.index + "<template".length });
      return;
    }
    const parts = new RegExp(String.raw`\{\{([\s\S]*?)\}\}|${OPENING_TAG.source}`, "g");
    for (const { 1: code, 2: tag = "", 3: attributes = "", index } of this.markup.matchAll(parts)) {
      if (code !== undefined) this.demand({ start: index + 2, end: index + 2 + code.length });
      else this.readVueAttributes(attributes, index + 1 + tag.length);
    }
  }

  private readVueAttributes(attributes: string, offset: number): void {
    for (const { 0: whole, 1: name = "", 2: double, 3: single, 4: bare, index } of attributes.matchAll(
      ATTRIBUTE,
    )) {
      const value = double ?? single ?? bare;
      // The value of a slot only declares names.
      if (value === undefined || !/^(?:v-(?!slot)|[:@.])/.test(name)) continue;
      const after = index + whole.length;
      const end = offset + after - Number(bare === undefined);
      const loopHead = name === "v-for" ? /^[\s\S]*?[\s)\]}](?:in|of)\s/.exec(value)?.[0] : undefined;
      const span = { start: end - value.length + (loopHead?.length ?? 0), end };
      const isCutShort = /[^\s/]/.test(attributes.charAt(after));
      const isHandler = /^(?:@|v-on:)/.test(name);
      if (isCutShort) this.unread.push(span);
      else if (!isHandler) this.demand(span);
      else if (!this.readExpression(span) && !this.readStatements(span)) this.unread.push(span);
    }
  }

  readBraces(isSvelte: boolean): void {
    const { markup } = this;
    for (let open = markup.indexOf("{"); open !== -1; ) {
      const isQuoted = !isSvelte && /=\s*"[^"<>]*$/.test(markup.slice(Math.max(0, open - 500), open));
      // A quote may be a string's or an apostrophe in nested markup, so both readings are tried.
      const ends = isQuoted
        ? []
        : [true, false].map((skipsStrings) => findClosingBrace(markup, open, skipsStrings));
      const close = ends.find((end) => this.readTag({ start: open + 1, end }, isSvelte));
      if (close === undefined && !isQuoted) this.unread.push({ start: open, end: Math.min(...ends) });
      // What is not code as a whole may still have expressions in it.
      open = markup.indexOf("{", close ?? open + 1);
    }
  }

  /** What stands between two braces. False if it does not parse. */
  private readTag({ start, end }: Span, isSvelte: boolean): boolean {
    const content = this.markup.slice(start, end);
    const [head = "", sigil, keyword = ""] = (isSvelte ? SVELTE_TAG : /^\s*\.\.\./).exec(content) ?? [];
    const code = { start: start + head.length, end };
    if (/^\s*\/\*(?:(?!\*\/)[\s\S])*\*\/\s*$/.test(content) || WITHOUT_CODE.test(keyword)) return true;
    if (sigil === "/") return keyword !== "" || this.readExpression({ start, end });
    if (keyword === "const") return this.readStatements({ start: code.start - keyword.length, end });
    if (keyword === "debug" && content.trim() === head.trim()) return true;
    const declarations =
      keyword === "each" ? /\sas\s/g : keyword === "await" ? /\s(?:then|catch)\b/g : undefined;
    const cuts = declarations ? Array.from(content.matchAll(declarations), ({ index }) => start + index) : [];
    const cut = [...cuts.reverse(), end].find((each) =>
      this.readExpression({ start: code.start, end: each }),
    );
    if (cut === undefined) return false;
    const key = keyword === "each" ? /\(([\s\S]*)\)\s*$/.exec(this.markup.slice(cut, end)) : null;
    if (key) this.demand({ start: cut + key.index + 1, end: cut + key.index + 1 + (key[1]?.length ?? 0) });
    return true;
  }

  private demand(span: Span): void {
    if (!this.readExpression(span)) this.unread.push(span);
  }

  private readExpression(span: Span): boolean {
    return this.read(span, "(", "\n)", ([statement, ...others]) => {
      const outer = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
      return outer?.type === "ParenthesizedExpression" && others.length === 0
        ? [outer.expression]
        : undefined;
    });
  }

  private readStatements(span: Span): boolean {
    return this.read(span, "", "", (statements) => statements);
  }

  private read(
    { start, end }: Span,
    before: string,
    after: string,
    select: (statements: ES.Program["body"]) => readonly ES.Node[] | undefined,
  ): boolean {
    const { program, comments } = parseCode(before + this.markup.slice(start, end) + after, ".tsx");
    const nodes = program && select(program.body);
    if (!nodes) return false;
    const shift = start - before.length;
    moveBy(shift, nodes, new Set());
    this.nodes.push(...nodes);
    this.comments.push(...comments.map((each) => ({ start: each.start + shift, end: each.end + shift })));
    return true;
  }
}

/** The parser gives a shorthand's key and value as one object, which must be moved once. */
function moveBy(shift: number, value: unknown, moved: Set<object>): void {
  if (typeof value !== "object" || value === null || moved.has(value)) return;
  moved.add(value);
  // A node that is read from the parser's buffer on demand has its fields on its prototype.
  for (const key in value) {
    const part: unknown = Reflect.get(value, key);
    if (typeof part === "number" && (key === "start" || key === "end")) Reflect.set(value, key, part + shift);
    else moveBy(shift, part, moved);
  }
}
