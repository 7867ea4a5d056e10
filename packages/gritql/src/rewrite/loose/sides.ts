import { code } from "@rulemark/diagnostics";
import { encloses, type SyntaxNode } from "@rulemark/syntax";
import { isCode, ScatteredList } from "../../runtime/bindings.ts";
import { piecesOf, type Value } from "../../runtime/values.ts";
import { excerpt } from "../fit/judge-marks.ts";
import type { Pairing } from "../snippet/pairing.ts";
import type { Template } from "../snippet/template.ts";
import { Withheld } from "../withheld.ts";
import type { Spelling } from "./spelling.ts";

/** A loose snippet and its replacement, while both are changed alike. */
export interface Sides {
  readonly snippet: Spelling;
  readonly replacement: Spelling;
  readonly template: Template;
  readonly values: readonly Value[];
  readonly pairing: Pairing;
  readonly lostTypes: SyntaxNode[];
}

/** Throws `Withheld`, unless the values carry all this code along as a part of something larger. */
export function refuseLoss(passed: readonly SyntaxNode[], values: readonly Value[]): void {
  const carried = values.flatMap((value) => (value instanceof ScatteredList ? value.runs : piecesOf(value)));
  const lost = passed.find((node) => !carried.some((piece) => isCode(piece) && encloses(piece, node)));
  if (lost)
    throw new Withheld("unnamed", [
      "the code has ",
      code(excerpt(lost.text)),
      ", which the snippet does not name and the replacement has no place for",
    ]);
}
