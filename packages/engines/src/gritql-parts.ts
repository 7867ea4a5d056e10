import { locateEmbedded, type Span } from "@rulemark/diagnostics";
import { coveragePartsOf, parseProgram, patternsOf } from "@rulemark/gritql";
import type { Rule } from "@rulemark/rules";
import { editPattern } from "./edit-pattern.ts";
import type { CoveredPart, PatternSnippet } from "./engine.ts";

/** The branches and conditions of a GritQL rule, each with the rule as it would be without it. */
export function gritqlParts(rule: Rule, isTaken?: (branch: Span) => boolean): CoveredPart[] {
  const { source } = rule.pattern;
  const { program } = parseProgram(source);
  return (program ? coveragePartsOf(program) : []).map((part) => ({
    kind: part.kind,
    location: locateEmbedded(source, part),
    isTaken: part.kind === "branch" ? isTaken?.(part) : undefined,
    ruleWithout: editPattern(rule, { ...part, text: part.substitute }).rule,
  }));
}

export function listGritqlSnippets(rule: Rule): PatternSnippet[] {
  const { source } = rule.pattern;
  const { program } = parseProgram(source);
  const patterns = program ? patternsOf(program) : [];
  const replacements = patterns.flatMap((pattern) => (pattern.kind === "rewrite" ? [pattern.right] : []));
  return patterns.flatMap((pattern) => {
    const { start, end } = pattern;
    const written = source.text.slice(start, end);
    // An escape would have to be undone, and done again.
    if (pattern.kind !== "snippet" || replacements.includes(pattern) || !/^`[^\\]*`$/.test(written))
      return [];
    const respell: PatternSnippet["respell"] = (code) => {
      const other = `\`${code.replaceAll("`", "\\`")}\``;
      return [other, `or { ${written}, ${other} }`].map((text) => editPattern(rule, { start, end, text }));
    };
    return [{ code: written.slice(1, -1), anyNode: "$_", anyItems: "$...", respell }];
  });
}
