import { type Diagnostic, DiagnosticError, type Location, locateEmbedded } from "@rulemark/diagnostics";
import { describeEngine, engineCan } from "../engines/capabilities.ts";
import { HOSTS } from "../engines/hosts.ts";
import { looseOnHost, looseOnOtherEngine } from "../problems/rule-file.ts";
import type { Rule } from "../rule.ts";

/** The rule for one run, in which its hosts play no part. Throws a `DiagnosticError` if it cannot match so. */
export function withMatch(rule: Rule, match: Rule["match"]): Rule {
  if (!match) return rule;
  const changed = { ...rule, match, hosts: [] };
  const conflicts = checkLooseness(changed);
  if (conflicts.length > 0) throw new DiagnosticError(...conflicts);
  return changed;
}

/** Why a rule cannot be loose, as it says that it is. `location` is where it says so. */
export function checkLooseness({ match, pattern, hosts }: Rule, location?: Location): Diagnostic[] {
  if (match !== "loose") return [];
  const place = location ?? locateEmbedded(pattern.source);
  if (!engineCan(pattern, "match-loosely"))
    return [looseOnOtherEngine(place, describeEngine(pattern.engine).title)];
  return HOSTS.filter((host) => hosts?.includes(host)).map((host) =>
    looseOnHost(place, describeEngine(host).title),
  );
}
