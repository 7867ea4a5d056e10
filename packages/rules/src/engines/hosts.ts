// A host is another linter on which a rule must work too, although one of our engines runs it here.
import type { Rule } from "../rule.ts";
import { describeEngine, ENGINE_NAMES, engineCan, findExportForm } from "./capabilities.ts";
import type { EngineName } from "./registry.ts";

export const HOSTS: readonly EngineName[] = ENGINE_NAMES.filter((name) => describeEngine(name).host);

/**
 * Whether the rule's author expects it to work on the host. A rule that lists its own hosts is taken at its word.
 * Any other follows `defaultHosts`, but only in the languages that the host reads.
 */
export function isMeantForHost(
  { pattern, hosts }: Rule,
  host: EngineName,
  defaultHosts: readonly string[],
): boolean {
  const form = findExportForm(pattern, host);
  if (form !== "translated") return form === "as-written";
  if (hosts) return hosts.includes(host);
  return defaultHosts.includes(host) && hostReads(host, pattern.language);
}

/** Whether `match: loose` is advice for this rule. Other linters only match strictly, and their rules have no frontmatter. */
export function canBecomeLoose(rule: Rule, defaultHosts: readonly string[]): boolean {
  const isOurs = !rule.external && !HOSTS.some((host) => isMeantForHost(rule, host, defaultHosts));
  return isOurs && engineCan(rule.pattern, "match-loosely") && rule.match !== "loose";
}

export function hostReads(host: EngineName, language: string): boolean {
  return describeEngine(host).host?.languages.includes(language) ?? false;
}
