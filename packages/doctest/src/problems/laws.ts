import { type Advice, LAW_TITLES, note, plainText } from "@rulemark/diagnostics";
import type { LawsAtStake } from "../judge/laws.ts";

/** Names each law, for a failure in which another result stands against today's. */
export function explainLaws(laws: LawsAtStake | undefined): Advice[] {
  const { obstacles = [], upheld = [] } = laws ?? {};
  const sentences = [
    ...obstacles.map(({ law, outcome, reason }) => [
      outcome === "withheld" ? "The fix is withheld, because " : "The fix is unsafe, because ",
      ...[reason].flat(),
      `. That would break ${LAW_TITLES[law]}.`,
    ]),
    ...upheld.map(
      (law) => `The replacement, pasted in as text, would break ${LAW_TITLES[law]}. rulemark keeps it.`,
    ),
  ];
  return [...new Map(sentences.map((sentence) => [plainText(sentence), note(sentence)])).values()];
}
