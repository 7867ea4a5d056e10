import {
  dedent,
  dropTokens,
  dropTrailingComma,
  isKind,
  type MeaningRules,
  type Piece,
} from "../../meaning/pieces.ts";

/** In these, a semicolon of the node's own is an empty statement or a separator. */
const LISTS =
  /^(?:program|block|switch_block_statement_group|resource_specification)$|_body(?:_declarations)?$/;

export const meaning: MeaningRules = {
  compareWhole(a, b) {
    if (a.kind !== "string_literal" || b.kind !== "string_literal") return undefined;
    // A template's embedded code is compared as text too.
    return stripIndentation(a.text) === stripIndentation(b.text);
  },
  selectPieces({ kind }, pieces) {
    const code = (LISTS.test(kind) ? dropTokens(pieces, ";") : pieces).flatMap((piece): Piece[] =>
      // The semicolon after an enum's constants belongs to the node of its other members.
      isKind(piece, "enum_body_declarations")
        ? piece.children.filter(({ isComment }) => !isComment)
        : [piece],
    );
    return kind === "enum_body" ? dropTokens(code, ",") : dropTrailingComma(code);
  },
};

/** A text block loses the indentation that its lines and its closing quotes share, and the spaces at line ends. */
function stripIndentation(literal: string): string {
  const [opening = "", ...lines] = literal.replace(/[ \t]+(?=\n|"""$)(?<=\S[ \t]+)/g, "").split("\n");
  return [opening, ...dedent(lines).map((line) => line.trimEnd())].join("\n");
}
