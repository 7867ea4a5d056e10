import type { SnippetReading } from "../language.ts";

/** Code that is spelled like a commoner construct, but has nothing to do with it. */
export interface Lookalike {
  /** A snippet that reads as a kind that fits this… */
  readonly meant: RegExp;
  /** …is not also read as one of these, */
  readonly kinds: readonly string[];
  /** unless its text, with `hole` for each metavariable, points to them. */
  readonly unless?: RegExp;
}

export function withoutLookalikes(
  readings: readonly SnippetReading[],
  code: string,
  lookalikes: readonly Lookalike[] = [],
): SnippetReading[] {
  const mistaken = lookalikes.flatMap(({ meant, kinds, unless }) =>
    readings.some(({ node }) => meant.test(node.kind)) && !unless?.test(code) ? kinds : [],
  );
  return readings.filter(({ node }) => !mistaken.includes(node.kind));
}
