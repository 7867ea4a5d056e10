/** Astro fixes the base path when it compiles, so it compiles with this one, and each site puts in its own. */
export const BASE_PLACEHOLDER = "/rulemark-base-5f1d7c/";

export const ROLE_LABELS = {
  pattern: "Pattern",
  invalid: "Reported",
  valid: "Not reported",
  mixed: "Partly reported",
  fixed: "After the fix",
  before: "Before",
  after: "After",
  unchanged: "Not offered",
} as const;

/** The page of another tool's rule is often headed by its name, which then need not stand among the facts too. */
export function isTitledById({ id, title }: { readonly id: string; readonly title: string }): boolean {
  return title === id || title.endsWith(`/${id}`);
}
