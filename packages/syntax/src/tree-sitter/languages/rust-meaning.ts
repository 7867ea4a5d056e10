import {
  dropFinal,
  dropTokens,
  dropTrailingComma,
  hasOneComma,
  isKind,
  type MeaningRules,
  type Piece,
} from "../../meaning/pieces.ts";
import type { SyntaxNode } from "../../tree.ts";

/** Macros and attributes of the standard library that take a list. To any other, a last comma may mean something. */
const LIST_MACROS =
  /^(?:vec|dbg|format(?:_args)?|e?print(?:ln)?|write(?:ln)?|(?:debug_)?assert(?:_eq|_ne)?|panic|todo|unimplemented|unreachable|matches|concat|derive|allow|warn|deny)$/;

export const meaning: MeaningRules = {
  compareWhole: (a, b) => (a.kind === "string_literal" ? joinLines(a.text) === joinLines(b.text) : undefined),
  selectPieces(node, pieces) {
    switch (node.kind) {
      case "block":
        return selectStatements(pieces);
      case "source_file":
      case "declaration_list":
        return pieces.filter((piece) => !isKind(piece, "empty_statement"));
      // Whether its semicolon counts depends on its place, so the block decides.
      case "expression_statement":
        return dropFinal(pieces, ";");
      case "macro_definition":
        return dropTokens(pieces, ";", "(", ")", "[", "]", "{", "}");
      case "token_tree":
      case "token_tree_pattern":
        return selectMacroTokens(node, pieces);
      case "token_repetition":
      case "token_repetition_pattern":
        return pieces;
      case "tuple_expression":
      case "tuple_pattern":
      case "tuple_type":
        return hasOneComma(pieces) ? pieces : dropTrailingComma(pieces);
      default:
        return dropTrailingComma(pieces, ")]}>|");
    }
  },
};

/** A backslash at the end of a line skips the break and the indentation after it. */
function joinLines(literal: string): string {
  return literal.replace(/\\(?:\n\s*|.)/g, (sequence) => (sequence[1] === "\n" ? "" : sequence));
}

/** Only the semicolon after the last expression counts, since it discards the block's value. */
function selectStatements(pieces: readonly Piece[]): Piece[] {
  const nodes = pieces.filter((piece) => typeof piece === "object");
  const statements = nodes
    .filter(({ kind }) => kind !== "empty_statement")
    .map((node) => (node.kind === "expression_statement" && node.child("expression")) || node);
  const last = statements.at(-1);
  const discardsValue = last !== undefined && canHaveValue(last) && nodes.at(-1)?.text.endsWith(";");
  return discardsValue ? [...statements, ";"] : statements;
}

function canHaveValue(statement: SyntaxNode): boolean {
  if (statement.kind === "if_expression") return statement.child("alternative") !== undefined;
  return !/^(?:for|while)_expression$|_(?:item|declaration|definition)$/.test(statement.kind);
}

/** A macro cannot see the outermost brackets, but it sees all the others. */
function selectMacroTokens({ parent }: SyntaxNode, pieces: readonly Piece[]): readonly Piece[] {
  if (!parent || !["macro_invocation", "macro_rule", "attribute"].includes(parent.kind)) return pieces;
  const tokens = pieces.slice(1, -1);
  const last = tokens.at(-1);
  const takesList = LIST_MACROS.test((parent.child("macro") ?? parent.child("path"))?.text ?? "");
  return takesList && (typeof last === "object" ? last.text : last) === "," ? tokens.slice(0, -1) : tokens;
}
