import {
  dropFinal,
  dropTokens,
  dropTrailingComma,
  hasOneComma,
  type MeaningRules,
  unescapeQuotes,
} from "../../meaning/pieces.ts";
import type { SyntaxNode } from "../../tree.ts";

/** In these, a comma after the only item makes a tuple. */
const TUPLES: ReadonlySet<string> = new Set([
  "case_clause",
  "expression_list",
  "for_in_clause",
  "match_statement",
  "pattern_list",
  "subscript",
  "tuple",
  "tuple_pattern",
]);

export const meaning: MeaningRules = {
  compareWhole(a, b) {
    if (a.kind !== b.kind) return undefined;
    // `f"{a = }"` prints its own source.
    if (a.kind === "interpolation" && [a, b].some(printsItself)) return a.text === b.text;
    if (a.kind !== "string_content") return undefined;
    const [left, right] = [readOpening(a.parent), readOpening(b.parent)];
    const mayEscapeOtherwise = left.quotes !== right.quotes && !left.prefix.includes("r");
    return mayEscapeOtherwise ? unescapeQuotes(a.text) === unescapeQuotes(b.text) : a.text === b.text;
  },
  selectPieces(node, all) {
    const pieces = dropTokens(all, ";", "\\");
    switch (node.kind) {
      case "string":
        return [readOpening(node).prefix, ...pieces];
      case "future_import_statement":
      case "import_from_statement":
      case "with_clause":
        return dropTokens(pieces, "(", ",", ")");
      case "slice":
        return pieces.filter((piece) => piece === ":").length === 2 ? dropFinal(pieces, ":") : pieces;
      // In Python 2, a final comma keeps the line open.
      case "print_statement":
        return pieces;
      default:
        return TUPLES.has(node.kind) && hasOneComma(pieces) ? pieces : dropTrailingComma(pieces, ")]}:");
    }
  },
};

function printsItself(interpolation: SyntaxNode): boolean {
  const after = interpolation.child("expression")?.end ?? interpolation.start;
  return /^\s*=/.test(interpolation.tree.text.slice(after, interpolation.end));
}

function readOpening(string: SyntaxNode | undefined): { prefix: string; quotes: string } {
  const [, letters = "", quotes = ""] = /^([a-z]*)("""|'''|.)/i.exec(string?.text ?? "") ?? [];
  return { prefix: [...letters.toLowerCase()].sort().join(""), quotes };
}
