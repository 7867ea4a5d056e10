import { DiagnosticError, embedWholeFile, type SourceFile } from "@rulemark/diagnostics";
import {
  buildRule,
  emptyRuleFile,
  identify,
  type RuleFile,
  type RuleFileSettings,
  stemOf,
} from "../definition/build-rule.ts";
import { inspectGrit, resolvePattern } from "../definition/pattern.ts";
import { engineCan } from "../engines/capabilities.ts";
import type { Rule } from "../rule.ts";

/** A `.grit` file is a library, and a rule too when it has a top-level pattern. */
export function parseGritFile(file: SourceFile, { group }: RuleFileSettings): RuleFile {
  const result = emptyRuleFile();
  const source = embedWholeFile(file);
  const target = inspectGrit(file.text);
  if (engineCan(target, "call-rules")) result.libraries.push({ source });
  if (!target.hasRoot || file.text.trim() === "") return result;
  const name = stemOf(file.path);
  const resolved = resolvePattern(source, target, identify(name, group, file.path), result);
  if (resolved) result.rules.push(buildRule(resolved.pattern, { name, group }));
  return result;
}

export const INLINE_PATTERN_PATH = "<pattern>";

/** A rule for a pattern that is typed in place. Throws a `DiagnosticError` if its language is not one of ours. */
export function ruleFromPattern(text: string): Rule {
  const result = emptyRuleFile();
  const identity = identify("pattern", undefined, INLINE_PATTERN_PATH);
  const source = embedWholeFile({ path: identity.path, text: text.replace(/\r\n?/g, "\n") });
  const resolved = resolvePattern(source, inspectGrit(source.text), identity, result);
  if (resolved)
    return buildRule(resolved.pattern, { name: identity.name, summary: "This matches the pattern." });
  throw new DiagnosticError(
    ...result.problems.map((problem) => ({ ...problem, severity: "error" as const })),
  );
}
