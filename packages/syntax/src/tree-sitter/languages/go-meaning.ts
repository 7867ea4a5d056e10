import { dropTokens, dropTrailingComma, isKind, type MeaningRules } from "../../meaning/pieces.ts";

export const meaning: MeaningRules = {
  compareWhole: (a, b) => (a.kind === "interpreted_string_literal" ? a.text === b.text : undefined),
  selectPieces({ kind }, pieces) {
    if (kind === "for_clause") return pieces;
    const code = dropTokens(pieces, ";").filter((piece) => !isKind(piece, "empty_statement"));
    return /^(?:const|type|var)_declaration$/.test(kind)
      ? dropTokens(code, "(", ")")
      : dropTrailingComma(code);
  },
};
