/** The ways in which `test --blind-spots` rewrites an example. A rule can `dismiss` each. */
export const VARIATION_KINDS = [
  "types",
  "modifiers",
  "parentheses",
  "casts",
  "optional-chain",
  "brackets",
  "quotes",
  "keys",
  "defaults",
  "extra-item",
  "order",
  "braces",
  "import-name",
  "comments",
] as const;

export type VariationKind = (typeof VARIATION_KINDS)[number];
