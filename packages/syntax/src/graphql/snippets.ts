import { within } from "../snippets/contexts.ts";
import type { SnippetSyntax } from "../snippets/read-snippet.ts";

const CONTEXTS = [
  within("…"),
  within("{a(…)}"),
  within("{…}"),
  within("{a(a: {…})}"),
  within("{a …}", { when: /^@/ }),
  within("type A {…}"),
  within("input A {…}"),
  within("enum A {…}"),
  within("query(…) {a}"),
  within("schema {…}"),
  within("{a(a: …)}"),
  within("type A {a: …}"),
];

/** Where an item of a list in brackets can start, and what shows that a name was not all of it. */
const ITEM = {
  before: /(?:[({,]|(?<![\s:=@&|.]|\.\.\.\s*on)\s)\s*$/,
  after: /^(?!\w|\s*[:({@!=])/,
};

export const snippets: SnippetSyntax = {
  contexts: () => CONTEXTS,
  standIns: [
    { text: "@hole", isForDots: true, after: /^\s*@/ },
    { text: "@hole", isForDots: true, before: /@\w+(?:\([^()]*\))?[ \t]+$/ },
    { text: "$hole: hole", inside: /^\s*(?:query|mutation|subscription)\b\s*\w*\s*\($/, ...ITEM },
    { text: "query: hole", inside: /^\s*(?:extend\s+)?schema\b.*\{$/, ...ITEM },
    // This is an argument, an aliased field, a field's definition and a field of an object alike.
    { text: "hole: hole", inside: /(?<!\benum\s+\w[^{]*)[({]$/, ...ITEM },
    { text: "$hole", inside: /\($/, before: /[\s(,]$/, after: /^\s*:/, isFallback: true },
    { text: "{ hole: hole }", before: /[\w)]\s+$/, after: /^\s*(?:\}|$)/, isFallback: true },
    { text: "{ hole }", before: /^(?:extend\s+)?enum\b/, after: /^$/, isFallback: true },
    { text: "@hole", before: /[\w)!\]]\s+$/, isFallback: true },
    { text: "QUERY", before: /^directive\b.*(?:\bon|\|)\s*$/s },
    { text: "query", before: /^$/, after: /^\s+\w+\s*[({]/ },
    { text: '"hole"', before: /^$/, after: /^\s+\w/, isFallback: true },
  ],
  // Whoever writes `first: $n` does not mean a field with the alias `first`.
  lookalikes: [{ meant: /^argument$/, kinds: ["field"] }],
};
