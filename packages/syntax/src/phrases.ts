// A phrase is a row of a snippet's tokens that also follow each other in all code that the snippet matches, such as
// `keys ( )` for `$a.keys()`. It is much rarer than its words, so fewer files are parsed for it.

import type { Span } from "@rulemark/diagnostics";
import { comparedChildren } from "./equality.ts";
import type { SnippetReading } from "./language.ts";
import { isBracketsOnly } from "./leaves.ts";
import { matchesAt, skip } from "./sticky.ts";
import { tokensOf } from "./tokens.ts";
import type { SyntaxNode } from "./tree.ts";

/**
 * By language, the kinds in which code can have nothing that a matching snippet lacks, and lack nothing that it has,
 * but for what the three expressions below allow. A kind with modifiers or optional fields does not belong here.
 */
const FIXED_KINDS: Readonly<Record<string, string>> = {
  js: "as_expression binary_expression member_expression new_expression unary_expression",
  python: `argument_list attribute binary_operator boolean_operator call comparison_operator keyword_argument
    not_operator return_statement`,
  go: `argument_list binary_expression block call_expression defer_statement expression_list go_statement if_statement
    qualified_type return_statement selector_expression type_conversion_expression`,
  rust: `arguments binary_expression call_expression field_expression macro_invocation return_expression
    scoped_identifier type_cast_expression`,
  java: `argument_list binary_expression expression_statement field_access field_declaration method_invocation
    object_creation_expression return_statement throw_statement variable_declarator`,
};

/** Passed over, since a last comma or a semicolon is optional, and so is the dot after a metavariable in Java. */
const SEPARATORS = /[ \t\n,;.]*/y;
/** The start of a comment, a line continuation, an annotation, a `?.`, an unusual space, or the middle of `A.super.b`. */
const FREE_TEXT = /[#/\\@?]|[^ -~]|super\b|<!--|-->/y;
/** Each is absent when the metavariable after it matches nothing. */
const OPTIONAL_TOKEN = /^(?:else|=)$/;

const NAME_GOES_ON = /\w/y;

/** The snippet's phrases, each of two tokens or more. They hold for a strict match only. */
export function listPhrases({ node: root, holes }: SnippetReading): string[][] {
  const { name, matching, vocabulary } = root.tree.language;
  const fixedKinds = FIXED_KINDS[name]?.split(/\s+/);
  if (!fixedKinds) return [];
  const phrases: string[][] = [[]];
  const interrupt = (): void => void phrases.push([]);
  const add = (text: string): void => {
    if (/^[,;.]$/.test(text)) return;
    const isPlain = /^(?:\w+|[-+*%<>=!&|^:()[\]{}]+)$/.test(text) && !OPTIONAL_TOKEN.test(text);
    // In `new A<B>()`, the code has more before the bracket, and `new A` has none.
    if (name === "js" && text === "(") interrupt();
    if (isPlain) phrases.at(-1)?.push(text);
    else interrupt();
  };
  const read = (node: SyntaxNode): void => {
    const children = comparedChildren(node);
    const isInHole = holes.some(({ start, end }) => start <= node.start && node.end <= end);
    const hasHoleOfItsOwn = holes.some(
      (hole) =>
        overlap(hole, node) && !children.some(({ start, end }) => start <= hole.start && hole.end <= end),
    );
    if (isInHole || hasHoleOfItsOwn || matching.leafSpan?.(node)) interrupt();
    else if (fixedKinds.includes(node.kind)) {
      for (const piece of [...children, ...tokensOf(node)].sort((a, b) => a.start - b.start)) {
        if (children.includes(piece)) read(piece);
        else add(piece.text);
      }
      // `new A` also matches `new A()`.
      if (node.kind === "new_expression") interrupt();
    } else if (children.length === 0 && !vocabulary.get(node.kind)?.length && !isBracketsOnly(node))
      add(node.text);
    else {
      for (const child of children.filter(({ field }) => !field || !matching.ignoresField(node, field))) {
        interrupt();
        read(child);
      }
      interrupt();
    }
  };
  read(root);
  return phrases.filter((phrase) => phrase.length > 1);
}

/** False only if the code at this offset cannot be these tokens. */
export function mayContinueWith(tokens: readonly string[], text: string, offset: number): boolean {
  let at = offset;
  for (const token of tokens) {
    at = skip(SEPARATORS, text, at);
    if (matchesAt(FREE_TEXT, text, at)) return true;
    if (!text.startsWith(token, at)) return false;
    at += token.length;
    // A number may touch the next word, as in Python's `1if`.
    if (/^[A-Za-z_]/.test(token) && matchesAt(NAME_GOES_ON, text, at)) return false;
  }
  return true;
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}
