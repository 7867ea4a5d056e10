import { dropTrailingComma, type MeaningRules } from "../../meaning/pieces.ts";

export const meaning: MeaningRules = {
  compareWhole: (a, b) => (a.kind === "string" ? a.text === b.text : undefined),
  selectPieces: (_node, pieces) => dropTrailingComma(pieces),
};
