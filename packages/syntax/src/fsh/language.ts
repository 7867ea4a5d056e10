import type { Hole, Language, MatchingRules, SnippetReading, SnippetText } from "../language.ts";
import { createPlainTree } from "../plain-tree.ts";
import { isDots } from "../snippets/stand-ins.ts";
import type { ParseError, SyntaxTree } from "../tree.ts";
import { defineVocabulary } from "../vocabulary.ts";
import { ENTITY_KINDS, ENTITY_TYPES, fieldOfMetadata, METADATA_KEYWORDS } from "./entities.ts";
import { LEAF_KINDS, readRule, type Shape, spanOf } from "./forms.ts";
import { DOTS, type Lexed, lex, WILD } from "./lexer.ts";
import { meaning } from "./meaning.ts";
import { keywordOf, parseEntities, readMetadata, type Statement, statementsOf } from "./parser.ts";
import { rewriting } from "./rewriting.ts";

const ENTITY_LISTING = Array.from(ENTITY_TYPES.values(), ({ kind, metadata }) => {
  const fields = [
    "name",
    ...(kind === "rule_set" ? ["parameters"] : metadata.map(fieldOfMetadata)),
    "rules[]",
  ];
  return `${kind}(${fields.join(", ")})`;
});

const vocabulary = defineVocabulary(`
  document(entities[]) alias(name, value) ${ENTITY_LISTING.join(" ")} metadata(key, value[])
  assignment_rule(path, value[], exactly) binding_rule(path, value_set, strength) cardinality_rule(path, cardinality, flags[])
  caret_rule(path, codes[], caret, value[]) codes_rule(mode, sources[], filters[])
  concept_rule(mode, codes[], display, definition, sources[]) contains_rule(path, items[])
  element_rule(path, cardinality, flags[], types[], short, definition) flag_rule(paths[], flags[])
  insert_rule(path, codes[], name, arguments) mapping_rule(path, target, comment, language)
  obeys_rule(path, invariants[]) only_rule(path, types[]) path_rule(path) template_rule
  slice(extension, name, cardinality, flags[]) source filter comment ${LEAF_KINDS.join(" ")}`);

const matching: MatchingRules = {
  // An entity's snippet asks only for the metadata and the rules that it names.
  ignoresField: (snippet, field) => ENTITY_KINDS.has(snippet.kind) && snippet.child(field) === undefined,
  isOpenList: ({ kind }) => ENTITY_KINDS.has(kind),
  markers: () => [],
  meaning,
  leafSpan({ kind, start, end, text }) {
    const quotes = kind === "string" ? (/^"*/.exec(text)?.[0].length === 3 ? 3 : 1) : 0;
    return quotes > 0 && text.startsWith('"') ? { start: start + quotes, end: end - quotes } : undefined;
  },
};

function treeOf(
  text: string,
  top: Shape,
  { comments, errors }: Pick<Lexed, "comments" | "errors">,
): SyntaxTree {
  return createPlainTree(language, { text, comments, errors }, top, ({ children }) => children);
}

function parse(text: string): SyntaxTree {
  const lexed = lex(text);
  const children = parseEntities(statementsOf(lexed.tokens), lexed.errors);
  return treeOf(text, { kind: "document", start: 0, end: text.length, children }, lexed);
}

function readSnippet(snippet: SnippetText): SnippetReading[] {
  let text = "";
  const holes: Hole[] = [];
  for (const part of snippet) {
    if (typeof part !== "string")
      holes.push({ metavariable: part, start: text.length, end: text.length + 1 });
    text += typeof part === "string" ? part : isDots(part) ? DOTS : WILD;
  }
  const lexed = lex(text);
  const [comment] = lexed.comments;
  const shapes =
    lexed.tokens.length === 0 && comment
      ? [{ ...comment, children: [] }]
      : shapesOf(statementsOf(lexed.tokens), lexed.errors);
  const bare = { comments: [], errors: [] };
  return lexed.errors.length > 0
    ? []
    : shapes.map((shape) => ({ node: treeOf(text, shape, bare).root, holes }));
}

function shapesOf(statements: readonly Statement[], errors: ParseError[]): Shape[] {
  const [only] = statements.length === 1 ? statements : [];
  if (only?.[0].letter === "*") return readRule(only);
  if (only && METADATA_KEYWORDS.includes(keywordOf(only) ?? "")) return [readMetadata(only, errors)];
  if (only?.length === 1) return LEAF_KINDS.map((kind) => ({ kind, ...spanOf(only), children: [] }));
  const entities = parseEntities(statements, errors);
  return entities.length === 1 ? entities : [{ kind: "document", ...spanOf(entities), children: entities }];
}

export const language: Language = { name: "fsh", vocabulary, parse, readSnippet, matching, rewriting };
