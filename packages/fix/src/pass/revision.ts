import { applyEdits, type Diagnostic, groupBy, type SourceFile, type Span } from "@rulemark/diagnostics";
import { OffsetMap } from "@rulemark/syntax";
import type { Destinations } from "../destinations.ts";
import type { Finding, FixableFinding } from "../finding.ts";
import { badDestination, fixBreaksCode } from "../problems.ts";
import type { AppliedFix, Refusal, Safeguards } from "../rewrite.ts";
import { compatibleFixes, mergeEdits } from "./edits.ts";
import { changeDetector } from "./protected-code.ts";
import { verifyFixes } from "./verify-fixes.ts";

interface Place {
  readonly category: string;
  readonly span: Span;
}

/** A file in the course of being fixed. It never changes, so an earlier revision can be gone back to. */
export interface Revision {
  /** The path on disk. */
  readonly origin: string;
  readonly file: SourceFile;
  readonly newFiles: readonly SourceFile[];
  readonly applied: readonly AppliedFix[];
  /** Findings whose fix was broken or declined, followed through the edits so that it is not tried again. */
  readonly refused: readonly Place[];
  /** Suppressed findings, followed likewise: they stay safe even if some fix displaces their comment. */
  readonly guarded: readonly Place[];
  readonly refusals: readonly Refusal[];
  /** How many passes have changed it. */
  readonly passes: number;
}

export function firstRevision(file: SourceFile): Revision {
  return {
    origin: file.path,
    file,
    newFiles: [],
    applied: [],
    refused: [],
    guarded: [],
    refusals: [],
    passes: 0,
  };
}

export function withRefused(revision: Revision, findings: readonly Finding[]): Revision {
  return { ...revision, refused: [...revision.refused, ...findings.map(toPlace)] };
}

export function withGuarded(revision: Revision, findings: readonly Finding[]): Revision {
  const places = [...revision.guarded, ...findings.map(toPlace)];
  return { ...revision, guarded: [...new Map(places.map((place) => [toKey(place), place])).values()] };
}

/** The findings whose fix may still be made. */
export function stillOpen(revision: Revision, findings: readonly FixableFinding[]): FixableFinding[] {
  const refused = new Set(revision.refused.map(toKey));
  const guards = new Map(
    Array.from(
      groupBy(revision.guarded, ({ category }) => category),
      ([category, places]) => [
        category,
        changeDetector(
          revision.file.text,
          places.map(({ span }) => span),
        ),
      ],
    ),
  );
  const isMade = (file: SourceFile): boolean =>
    revision.newFiles.some(({ path, text }) => path === file.path && text === file.text);
  return findings.filter((finding) => {
    const { edits, renameTo, newFiles = [] } = finding.fix;
    const changesGuarded = guards.get(finding.category);
    if (edits.length === 0 && renameTo === undefined && newFiles.every(isMade)) return false;
    return !refused.has(toKey(toPlace(finding))) && !(changesGuarded && edits.some(changesGuarded));
  });
}

/** One pass: makes up to `limit` of the fixes, and refuses those that cannot ever be made. */
export async function applyPass(
  revision: Revision,
  findings: readonly FixableFinding[],
  { destinations, checkResult }: Safeguards,
  limit: number = Infinity,
): Promise<{ readonly revision: Revision; readonly made: readonly FixableFinding[] }> {
  const created = new Map(revision.newFiles.map(({ path, text }) => [path, text]));
  const blocked = new Map<FixableFinding, Diagnostic>();
  const candidates = compatibleFixes(findings).slice(0, limit);
  for (const finding of candidates) {
    const problem = claimPaths(finding, revision.origin, created, destinations);
    if (problem) blocked.set(finding, problem);
  }
  const { accepted, broken, suspect } = await verifyFixes(
    revision.file,
    candidates.filter((finding) => !blocked.has(finding)),
    checkResult,
  );
  const breakages = Array.from(
    groupBy(broken, ({ finding }) => finding.category),
    ([category, group]): Refusal => {
      const total = group.length + suspect.filter((finding) => finding.category === category).length;
      const [{ finding, result, fault }] = group;
      const problem = fixBreaksCode(finding, total, result, fault);
      return { kind: "broken", pass: revision.passes + 1, fault, problem };
    },
  );
  const blockages = Array.from(blocked.values(), (problem): Refusal => ({ kind: "destination", problem }));

  const { refused } = withRefused(revision, [
    ...blocked.keys(),
    ...broken.map(({ finding }) => finding),
    ...suspect,
  ]);
  const edits = mergeEdits(accepted);
  const offsets = new OffsetMap(edits);
  const moved = ({ category, span }: Place): Place => ({ category, span: offsets.narrowest(span) });
  const newFiles = [...revision.newFiles, ...accepted.flatMap(({ fix }) => fix.newFiles ?? [])];
  const path = accepted.find(({ fix }) => fix.renameTo !== undefined)?.fix.renameTo ?? revision.file.path;
  return {
    made: accepted,
    revision: {
      origin: revision.origin,
      file: accepted.length === 0 ? revision.file : { path, text: applyEdits(revision.file.text, edits) },
      newFiles: [...new Map(newFiles.map((file) => [file.path, file])).values()],
      applied: revision.applied.concat(accepted.map(toAppliedFix)),
      refused: refused.map(moved),
      guarded: revision.guarded.map(moved),
      refusals: [...revision.refusals, ...blockages, ...breakages],
      passes: revision.passes + Number(accepted.length > 0),
    },
  };
}

/** Whether this fix alone would be made. */
export async function canApply(finding: FixableFinding, safeguards: Safeguards): Promise<boolean> {
  const { made } = await applyPass(firstRevision(finding.location.file), [finding], safeguards);
  return made.length > 0;
}

export function toAppliedFix({ rule, category, fix }: FixableFinding): AppliedFix {
  return { rule, category, safety: fix.safety };
}

function claimPaths(
  { fix: { renameTo, newFiles = [] } }: FixableFinding,
  origin: string,
  created: Map<string, string>,
  destinations: Destinations,
): Diagnostic | undefined {
  for (const { path, text } of newFiles) {
    const isTaken = path === origin || (created.get(path) ?? text) !== text;
    const fault = isTaken ? "taken" : destinations.claim(path, origin);
    if (fault) return badDestination(origin, path, fault);
    created.set(path, text);
  }
  if (renameTo === undefined) return undefined;
  const fault = created.has(renameTo) ? "taken" : destinations.claim(renameTo, origin);
  return fault && badDestination(origin, renameTo, fault);
}

function toPlace({ category, location }: Finding): Place {
  return { category, span: location.span };
}

function toKey({ category, span }: Place): string {
  return `${category} ${span.start} ${span.end}`;
}
