/** Of a rule, or of the keys that will make one. */
export function isAssist({ kind }: { readonly kind?: unknown }): boolean {
  return kind === "assist";
}
