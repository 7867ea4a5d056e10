import type { Span } from "@rulemark/diagnostics";
import type { CommentedText } from "@rulemark/syntax";

/** A `rulemark-ignore` or `biome-ignore`, as it is written. */
export interface Directive {
  readonly tool: "rulemark" | "biome";
  /** What follows `-ignore` in its word: nothing, `-all`, `-start`, `-end`, or a mistake. */
  readonly form: string;
  /** Empty when it holds for every rule. */
  readonly names: readonly { readonly name: string; readonly span: Span }[];
  readonly word: Span;
  readonly comment: Span;
}

/** It starts a line of its comment, so that prose about suppressions is not one. */
const DIRECTIVE = /^((?:<!--|--)?[ \t/*#!]*)((rulemark|biome)-ignore([\w-]*))([^:\n]*)/gm;

/** Besides the colon, these end the names: a reason after a dash, and the end of a block comment. */
const END_OF_NAMES = /\s-+(?:\s|$)|\*\/|-->/;

export function directivesOf({ text, comments }: CommentedText): Directive[] {
  return comments.flatMap(({ start, end }) => {
    const content = text.slice(start, end);
    if (!content.includes("-ignore")) return [];
    return Array.from(content.matchAll(DIRECTIVE)).flatMap((match): Directive[] => {
      const [, lead = "", spelled = "", tool, form = "", rest = ""] = match;
      const word = spanFrom(start + match.index + lead.length, spelled);
      const names = Array.from(rest.split(END_OF_NAMES)[0]?.matchAll(/[^\s,]+/g) ?? [], (name) => ({
        name: name[0],
        span: spanFrom(word.end + name.index, name[0]),
      }));
      const directive = { form, word, comment: { start, end } };
      if (tool === "rulemark") return [{ ...directive, tool, names }];
      if (names.some(({ name }) => name === "lint" || name === "lint/plugin"))
        return [{ ...directive, tool: "biome", names: [] }];
      const plugins = names
        .filter(({ name }) => name.startsWith(BIOME_PLUGIN))
        .map(({ name, span }) => ({ name: name.slice(BIOME_PLUGIN.length), span }));
      return plugins.length > 0 ? [{ ...directive, tool: "biome", names: plugins }] : [];
    });
  });
}

const BIOME_PLUGIN = "lint/plugin/";

function spanFrom(start: number, text: string): Span {
  return { start, end: start + text.length };
}
