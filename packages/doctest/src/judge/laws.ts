import type { Diagnostic, Law, Obstacle } from "@rulemark/diagnostics";

/** Why a result may differ from the replacement pasted in as text, which is what Biome and earlier releases write. */
export interface LawsAtStake {
  /** Why fixes were withheld, or made unsafe. */
  readonly obstacles: readonly Obstacle[];
  /** The laws that the fixes which were made took care to keep. */
  readonly upheld: readonly Law[];
}

/** Undefined where the fixes are no more than pasted text. */
export function findLawsAtStake(diagnostics: readonly Diagnostic[]): LawsAtStake | undefined {
  const obstacles = diagnostics.flatMap(({ obstacle }) => obstacle ?? []);
  const upheld = [...new Set(diagnostics.flatMap(({ fix }) => fix?.claims?.upheld ?? []))];
  return obstacles.length + upheld.length > 0 ? { obstacles, upheld } : undefined;
}

export function isWithheld({ obstacle }: Diagnostic): boolean {
  return obstacle?.outcome === "withheld";
}
