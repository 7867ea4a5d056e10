import { answers } from "./answers.ts";
import { FENCE_LANGUAGES, fences } from "./fences.ts";
import type { Grammar } from "./grammar.ts";
import { gritql } from "./gritql.ts";

export interface Contribution {
  readonly grammar: Grammar;
  readonly language?: string;
  readonly injectTo?: readonly string[];
  /** By scope. Comments and brackets in a block then work as in its language. */
  readonly embeddedLanguages?: Readonly<Record<string, string>>;
}

/** They are made from rulemark's own lists of keywords, marks and languages when the extension is built. */
export const GRAMMARS: readonly Contribution[] = [
  {
    grammar: gritql,
    language: "grit",
    embeddedLanguages: { "meta.embedded.block.javascript": "javascript" },
  },
  {
    grammar: fences,
    injectTo: ["text.html.markdown", "source.mdx"],
    embeddedLanguages: Object.fromEntries(FENCE_LANGUAGES.map(({ id }) => [`meta.embedded.block.${id}`, id])),
  },
  { grammar: answers, language: "rulemark-answer" },
];
