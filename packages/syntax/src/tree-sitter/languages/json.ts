import { within } from "../../snippets/contexts.ts";
import type { Grammar } from "../grammar.ts";
import { joinContent } from "../parts.ts";
import { SECOND_VALUE } from "../problems.ts";
import { meaning } from "./json-meaning.ts";
import { rewriting } from "./json-rewriting.ts";

const COMMENT = String.raw`//[^\n]*\n|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
/** Strings and comments are matched too, so that nothing inside them is. */
const MISREAD = new RegExp(
  String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"|${COMMENT}|,(?<![,[{]\s*,)(?=(?:\s|${COMMENT})*[\]}])|(?<=\d[eE])\+`,
  "g",
);

export const grammar: Grammar = {
  wasm: "json",
  kinds: `
    document(value=*) array(values[]=*) object(properties[]=*) pair(key, value) string(content=*)
    comment escape_sequence false null number string_content true`,
  matching: { meaning, loose: { namedLists: ["properties"] } },
  comments: ["comment"],
  commentMark: "/",
  arrange: { string: (parts) => joinContent("string_content", parts) },
  alsoMade: ["string_content"],
  texts: ["string_content"],
  rewriting,
  snippets: {
    contexts: () => [within("…"), within("{…}")],
    standIns: [
      { text: '"hole": 0', inside: /\{$/, before: /[{,]\s*$/, after: /^\s*[,}]/ },
      { text: '"hole"', inside: /(?<!")$/ },
    ],
  },
  // The grammar knows neither trailing commas, which tsconfig.json and its like allow, nor `1e+3`.
  disguise: (text) => text.replace(MISREAD, (found) => (found === "," ? " " : found === "+" ? "-" : found)),
  validate: (root, reader) =>
    reader
      .children(root)
      .filter(({ isNamed, isExtra }) => isNamed && !isExtra)
      .slice(1, 2)
      .map(({ start }) => ({ start, end: start + 1, message: SECOND_VALUE })),
};
