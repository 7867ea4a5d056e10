import type { SyntaxTree } from "@rulemark/syntax";
import type { Site } from "../problems/run-error.ts";
import { type Fitted, type Fitting, fitEffects, fitOrWithhold } from "./fit/fit-effects.ts";
import { type PlacedEffect, Plan } from "./plan.ts";

/** An empty value is a deletion. */
export type Rewrite = Pick<PlacedEffect, "target" | "value" | "shapes">;

/** Gives other pattern languages GritQL's way of rewriting. An overlap is blamed on `site`. */
export function rewriteCode(
  tree: SyntaxTree,
  rewrites: readonly Rewrite[],
  site: Site,
  fitting: Omit<Fitting, "tick">,
): Fitted {
  const effects = rewrites.map((rewrite): PlacedEffect => ({ ...rewrite, kind: "rewrite", site }));
  return fitOrWithhold(() => fitEffects(new Plan(tree, effects), { ...fitting, tick: () => {} }));
}
