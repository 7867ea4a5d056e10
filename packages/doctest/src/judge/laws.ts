import type { Diagnostic, Obstacle } from "@rulemark/diagnostics";

/** Why a result may differ from the replacement pasted in as text, which is what Biome and earlier releases write. */
export interface LawsAtStake {
  /** Why fixes were withheld, or made unsafe. */
  readonly obstacles: readonly Obstacle[];
}

/** Undefined where the fixes are no more than pasted text. */
export function findLawsAtStake(diagnostics: readonly Diagnostic[]): LawsAtStake | undefined {
  const obstacles = diagnostics.flatMap(({ obstacle }) => obstacle ?? []);
  return obstacles.length > 0 ? { obstacles } : undefined;
}

export function isWithheld({ obstacle }: Diagnostic): boolean {
  return obstacle?.outcome === "withheld";
}
