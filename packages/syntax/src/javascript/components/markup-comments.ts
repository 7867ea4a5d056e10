// Where the markup of a Vue, Svelte or Astro file has comments, and where it could. Markup is scanned, not parsed,
// so a place that is in any doubt is left out.
import type { Span } from "@rulemark/diagnostics";
import type { ComponentMarkup } from "../../language.ts";
import { type Component, readComponent } from "./scripts.ts";

const HTML_COMMENT = /<!--[\s\S]*?(?:-->|$)/y;
const BRACED_COMMENT = /\{[ \t]*(\/\*(?:(?!\*\/)[\s\S])*\*\/)\s*\}/dy;
const TAG_START = /<(?:([A-Za-z][^\s/<>]*)|[/!>])/y;
/** Their content is no markup, or white space counts in it. */
const VERBATIM_TAG = /^<(?:script|style|textarea|pre|title)(?![^\s>])|\slang=["']?(?:pug|jade)|\sis:raw\b/;

export function readMarkup(text: string, path: string): ComponentMarkup | undefined {
  const component = readComponent(text, path);
  if (!component) return undefined;
  const { framework, scripts } = component;
  const frontmatter = scripts.find(({ isFrontmatter }) => isFrontmatter);
  const comments: Span[] = [];
  const gaps: Span[] = [];
  // Undefined after running text.
  let gapStart: number | undefined = frontmatter ? text.indexOf("---", frontmatter.end) + "---".length : 0;
  for (let at = gapStart; at < text.length; ) {
    const token = readToken(text, at, framework);
    if (token && gapStart !== undefined) gaps.push({ start: gapStart, end: at });
    if (token?.comment) comments.push(token.comment);
    if (token || /\S/.test(text.charAt(at))) gapStart = token?.end;
    at = token?.end ?? at + 1;
  }
  if (gapStart !== undefined) gaps.push({ start: gapStart, end: text.length });
  // Astro would send an HTML comment to the browser.
  const comment = framework === "astro" ? { open: "{/*", close: "*/}" } : { open: "<!--", close: "-->" };
  return { scripts, comments, gaps, comment };
}

/** A comment, a tag or an expression in braces. */
function readToken(
  text: string,
  at: number,
  framework: Component["framework"],
): { readonly end: number; readonly comment?: Span } | undefined {
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  if (text[at] === "{") {
    if (framework === "vue") return text[at + 1] === "{" ? { end: findEndOf("}}", text, at) } : undefined;
    const [start, end] = (framework === "astro" && match(BRACED_COMMENT)?.indices?.[1]) || [];
    if (start === undefined || end === undefined) return { end: skipBraces(text, at) };
    return { end: BRACED_COMMENT.lastIndex, comment: { start, end } };
  }
  if (match(HTML_COMMENT))
    return { end: HTML_COMMENT.lastIndex, comment: { start: at, end: HTML_COMMENT.lastIndex } };
  const tag = match(TAG_START);
  if (!tag) return undefined;
  const end = skipTag(text, at, framework !== "vue");
  const isVerbatim = tag[1] && text[end - 2] !== "/" && VERBATIM_TAG.test(text.slice(at, end));
  return { end: isVerbatim ? findEndOf(">", text, findEndOf(`</${tag[1]}`, text, end)) : end };
}

function skipTag(text: string, start: number, hasBraces: boolean): number {
  let at = start;
  while (at < text.length && text[at] !== ">") {
    const character = text.charAt(at);
    if (character === '"' || character === "'") at = findEndOf(character, text, at + 1);
    else at = hasBraces && character === "{" ? skipBraces(text, at) : at + 1;
  }
  return Math.min(at + 1, text.length);
}

const BRACE_OR_STRING = /[{}]|"(?:\\.|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])*'/g;

function skipBraces(text: string, start: number): number {
  let depth = 0;
  BRACE_OR_STRING.lastIndex = start;
  for (let match = BRACE_OR_STRING.exec(text); match; match = BRACE_OR_STRING.exec(text)) {
    if (match[0] === "{") depth++;
    if (match[0] === "}" && --depth === 0) return match.index + 1;
  }
  return text.length;
}

function findEndOf(closing: string, text: string, from: number): number {
  const index = text.indexOf(closing, from);
  return index === -1 ? text.length : index + closing.length;
}
