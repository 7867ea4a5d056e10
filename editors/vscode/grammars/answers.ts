import type { Grammar } from "./grammar.ts";

/** Diagnostics as plain text, in which `why` answers. */
export const answers: Grammar = {
  scopeName: "text.rulemark-answer",
  patterns: [
    { name: "markup.heading.rulemark", match: "^.* ━+$" },
    {
      match: String.raw`^\s*(?:> )?\d* │ [ \t]*(\^+)$`,
      captures: { 0: { name: "comment.gutter.rulemark" }, 1: { name: "markup.deleted.rulemark" } },
    },
    { match: String.raw`^(\s*(?:> )?[\d ]*│).*`, captures: { 1: { name: "comment.gutter.rulemark" } } },
    { name: "markup.inline.raw.rulemark", match: "`[^`]*`" },
  ],
};
