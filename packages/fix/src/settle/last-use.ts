import { groupBy, type Span } from "@rulemark/diagnostics";
import type { FixableFinding } from "../finding.ts";

/**
 * The fixes that sit out a pass, each with one that goes before it. A fix removes an import only if it takes
 * away its last use. Were all the uses fixed in one pass, none would be the last, and the import would stay.
 * It waits too while another fix, which counts on the import, is about to write a new use.
 */
export function findLastUses(findings: readonly FixableFinding[]): Map<FixableFinding, FixableFinding> {
  const claims = findings.flatMap((finding) =>
    (finding.fix.shares?.releases ?? []).map((key) => ({ key, finding })),
  );
  const waiting = new Map<FixableFinding, FixableFinding>();
  for (const claimants of groupBy(claims, ({ key }) => key).values()) {
    const group = claimants
      .map(({ finding }) => finding)
      .sort((a, b) => compareSpans(a.location.span, b.location.span));
    if (group.some((finding) => waiting.has(finding))) continue;
    // A fix may discard the findings inside it, so they wait together.
    const last = findLastOutermost(group);
    const before = group[last - 1];
    if (before) for (const finding of group.slice(last)) waiting.set(finding, before);
  }
  const needers = new Map(
    findings.flatMap((finding) => (finding.fix.shares?.needs ?? []).map((key) => [key, finding] as const)),
  );
  for (const { key, finding } of claims) {
    const needer = needers.get(key);
    if (needer && !waiting.has(needer)) waiting.set(finding, needer);
  }
  return waiting;
}

function compareSpans(a: Span, b: Span): number {
  return a.start - b.start || b.end - a.end;
}

function findLastOutermost(sorted: readonly FixableFinding[]): number {
  let last = 0;
  for (const [index, { location }] of sorted.entries())
    if (location.span.end > (sorted[last]?.location.span.end ?? 0)) last = index;
  return last;
}
