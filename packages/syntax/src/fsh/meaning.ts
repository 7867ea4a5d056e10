import { type MeaningRules, type Piece, readLineStart } from "../meaning/pieces.ts";

export const meaning: MeaningRules = {
  compareWhole(a, b) {
    if (a.kind !== "string" || b.kind !== "string") return undefined;
    // Between triple quotes, escapes and indentation are read in another way.
    const haveOtherQuotes = a.text.startsWith('"""') !== b.text.startsWith('"""');
    return haveOtherQuotes && /[\\\n]/.test(a.text) ? false : undefined;
  },
  // An indented rule continues the path of the rule above it.
  selectPieces: (_node, pieces) =>
    pieces.flatMap((piece): Piece[] =>
      typeof piece === "object" && piece.field === "rules" ? [readLineStart(piece), piece] : [piece],
    ),
};
