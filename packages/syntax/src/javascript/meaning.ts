import type * as ES from "@oxc-project/types";
import {
  dropFinal,
  dropTokens,
  dropTrailingComma,
  isKind,
  listPieces,
  type MeaningRules,
  type Piece,
  sameQuotedText,
} from "../meaning/pieces.ts";
import type { SyntaxNode } from "../tree.ts";

export const meaning: MeaningRules = {
  compareWhole(a, b) {
    if (a.kind !== "string" || b.kind !== "string") return undefined;
    // In an attribute, a backslash escapes nothing.
    const isAttribute = [a, b].some(({ parent }) => parent?.kind === "jsx_attribute");
    return isAttribute ? a.text.slice(1, -1) === b.text.slice(1, -1) : sameQuotedText(a, b);
  },
  selectPieces(node, pieces) {
    switch (node.kind) {
      case "program":
        return dropEmptyStatements(listPieces(node, readMarkup));
      case "statement_block":
      case "switch_case":
      case "switch_default":
        return dropEmptyStatements(pieces);
      case "class_body":
      case "interface_body":
      case "object_type":
        return dropTokens(pieces, ";", ",");
      case "jsx_element":
        return listJsxPieces(node);
      case "arrow_function":
        return dropTokens(pieces, ",")
          .filter((piece) => !isKind(piece, "l_parenthesis", "r_parenthesis"))
          .map(unwrapBareParameter);
      case "new_expression":
        return dropTokens(pieces, "(", ",", ")");
      case "union_type":
      case "intersection_type":
        return listMembers(node);
      default:
        return dropTrailingComma(dropFinal(pieces, ";").map(spellParenthesis));
    }
  },
};

function unwrapBareParameter(piece: Piece): Piece {
  const name = isKind(piece, "required_parameter") ? piece.child("pattern") : undefined;
  return name && name.text === name.parent?.text ? name : piece;
}

/** A bar before the first member nests the tree one level deeper. */
function listMembers(type: SyntaxNode): SyntaxNode[] {
  return type.children.flatMap((child) =>
    child.kind === type.kind ? listMembers(child) : child.isComment ? [] : [child],
  );
}

function spellParenthesis(piece: Piece): Piece {
  return isKind(piece, "r_parenthesis") ? ")" : piece;
}

/** What stands around the scripts of a Vue, Svelte or Astro file is compared as text, but for its line breaks. */
function readMarkup(gap: string): string[] {
  const markup = /<(?:pre|textarea)\b/.test(gap) ? gap.trim() : gap.trim().replace(/\s*\n\s*/g, " ");
  return markup === "" ? [] : [markup];
}

/** One before a string stays, since it keeps that string from being a directive. */
function dropEmptyStatements(pieces: readonly Piece[]): Piece[] {
  return pieces.filter((piece, index) => {
    if (!isKind(piece, "empty_statement")) return true;
    const next = pieces[index + 1];
    return isKind(next, "expression_statement") && isKind(next.child("expression"), "string");
  });
}

function listJsxPieces(element: SyntaxNode): Piece[] {
  const texts = (element.raw as ES.JSXElement).children.filter(({ type }) => type === "JSXText");
  // Braces with nothing but a comment in them render nothing.
  const isEmpty = (child: SyntaxNode): boolean =>
    child.kind === "jsx_expression" && !child.child("expression");
  const others = element.children.filter(
    (child) =>
      !child.isComment && !isEmpty(child) && !["jsx_text", "html_character_reference"].includes(child.kind),
  );
  return [
    ...texts.map(({ start, end }) => ({ start, piece: renderJsxText(element.tree.text.slice(start, end)) })),
    ...others.map((piece) => ({ start: piece.start, piece })),
  ]
    .sort((a, b) => a.start - b.start)
    .flatMap(({ piece }): Piece[] => (piece === "" ? [] : [piece]));
}

/** As JSX compilers do it: white space with a line break is one space between words, and nothing at either end. */
function renderJsxText(text: string): string {
  return text
    .split(/[ \t]*\n[ \t\n]*/)
    .filter((line) => line !== "")
    .join(" ");
}
