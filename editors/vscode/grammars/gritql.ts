import { KEYWORDS, LANGUAGE_WORDS } from "@rulemark/gritql";
import { type Grammar, type GrammarRule, matchAny } from "./grammar.ts";

const NAME = String.raw`[A-Za-z_]\w*`;
const CONSTANTS = ["true", "false", "undefined", "Top", "Bottom"];

const ESCAPE: GrammarRule = { name: "constant.character.escape.grit", match: String.raw`\\.` };
const VARIABLE = "variable.other.metavariable.grit";
const IN_SNIPPET: readonly GrammarRule[] = [
  ESCAPE,
  { name: VARIABLE, match: String.raw`\$(?:\[${NAME}\]|(?:\.\.\.)?${NAME}|\.\.\.)` },
];

function quote(name: string, prefix: string, mark: string, patterns: readonly GrammarRule[]): GrammarRule {
  return {
    name,
    begin: `(${prefix})(${mark})`,
    end: mark,
    beginCaptures: {
      1: { name: "storage.type.string.grit" },
      2: { name: "punctuation.definition.string.begin.grit" },
    },
    endCaptures: { 0: { name: "punctuation.definition.string.end.grit" } },
    patterns,
  };
}

/** It splits text as `tokenize` does, to which a test holds it. */
export const gritql: Grammar = {
  scopeName: "source.grit",
  patterns: [
    { name: "comment.line.double-slash.grit", match: "//.*" },
    { name: "comment.block.grit", begin: String.raw`/\*`, end: String.raw`\*/` },
    {
      match: String.raw`\b(language|engine)\s+(${NAME})`,
      captures: { 1: { name: "keyword.control.grit" }, 2: { name: "entity.name.type.language.grit" } },
    },
    {
      begin: String.raw`(?<=\))\s*(js)\s*\{`,
      end: String.raw`\}`,
      beginCaptures: { 1: { name: "storage.type.function.grit" } },
      contentName: "meta.embedded.block.javascript",
      patterns: [{ include: "source.js" }],
    },
    quote("string.regexp.grit", String.raw`\br`, '"', [ESCAPE]),
    quote("string.regexp.grit", String.raw`\br`, "`", IN_SNIPPET),
    quote("string.template.snippet.grit", String.raw`\braw|`, "`", IN_SNIPPET),
    quote("string.template.snippet.grit", String.raw`\b${matchAny(LANGUAGE_WORDS)}`, '"', IN_SNIPPET),
    quote("string.quoted.double.grit", "", '"', [ESCAPE]),
    { name: VARIABLE, match: String.raw`\$${NAME}` },
    { name: "constant.numeric.grit", match: String.raw`\d+(?:\.\d+(?:[eE][+-]?\d+)?)?` },
    // A field or a property may be named like a keyword, and `function(…)` is a kind of node.
    { name: "variable.parameter.field.grit", match: String.raw`${NAME}(?=\s*=(?![=>]))` },
    { name: "variable.other.property.grit", match: String.raw`(?<=\w\.)${NAME}` },
    { name: "entity.name.function.grit", match: String.raw`function(?=\()` },
    { name: "constant.language.grit", match: String.raw`${matchAny(CONSTANTS)}\b` },
    { name: "keyword.control.grit", match: String.raw`${matchAny(KEYWORDS)}\b` },
    { name: "entity.name.function.grit", match: String.raw`${NAME}(?=\s*\()` },
    // Taken whole, so that no keyword is found inside a name.
    { match: NAME },
    { name: "keyword.control.rewrite.grit", match: "=>" },
    { name: "keyword.operator.grit", match: String.raw`\.\.\.|<:|\+=|[=!<>]=|[-+*/%=<>!]` },
  ],
};
