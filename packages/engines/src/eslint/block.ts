import type { ActiveRule } from "../engine.ts";
import { optionsOf } from "../rule-diagnostic.ts";

export function isTypeScriptBlock(tag: string): boolean {
  return /^(?:m?ts|typescript)$/.test(tag);
}

/** The rule's declared options are one object; a JSON array in the configuration is ESLint's own list. */
export function toEslintOptions(active: ActiveRule): unknown[] {
  const { "": positional, ...named } = optionsOf(active);
  if (Array.isArray(positional)) return positional;
  return Object.keys(named).length > 0 ? [named] : [];
}
