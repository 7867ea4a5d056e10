import { groupBy, type SourceFile, type Span } from "@rulemark/diagnostics";
import type { JobResult } from "@rulemark/engines";
import type { ResultFault } from "./check-result.ts";
import type { Destinations } from "./destinations.ts";
import { type FileReport, type Finding, isFinding, listFixesToTry } from "./finding.ts";
import { applyPass, firstRevision, toAppliedFix } from "./pass/revision.ts";
import { rewritesLeftOut } from "./problems.ts";
import { changesAnything, type FileChange, type Rewrite, type Safeguards } from "./rewrite.ts";

/** What the engine, which knows nothing of suppressions or of the disk, would make of a file. */
export interface Proposal {
  readonly after: SourceFile;
  readonly newFiles: readonly SourceFile[];
  readonly findings: readonly Finding[];
  /** Where those findings are whose fix the engine could not make beside the others. */
  readonly leftOut: readonly Span[];
}

export interface OneRun extends Rewrite {
  /** What is wrong with the engine's proposal as a whole. Its rewrites were then taken one by one. */
  readonly proposalFault?: ResultFault;
}

/** By path, from the result of a job that asked for output. */
export function readProposals({ diagnostics, output = [] }: JobResult): Map<string, Proposal> {
  const findings = diagnostics.filter(isFinding);
  const byPath = groupBy(findings, ({ location }) => location.file.path);
  const makers = new Map(
    findings.flatMap(({ fix, location }) =>
      (fix?.newFiles ?? []).map(({ path }) => [path, location.file.path]),
    ),
  );
  const created = groupBy(
    output.filter(({ origin }) => origin === undefined),
    ({ path }) => makers.get(path) ?? findings[0]?.location.file.path,
  );
  const proposals = new Map<string, Proposal>();
  for (const { origin, path, text, leftOut = [] } of output) {
    const own = origin === undefined ? undefined : byPath.get(origin);
    if (origin !== undefined && own)
      proposals.set(origin, {
        after: { path, text },
        newFiles: created.get(origin) ?? [],
        findings: own,
        leftOut,
      });
  }
  return proposals;
}

/** One run of one rule's rewrites on a file, nested ones included. Safety plays no part. */
export async function rewriteOnce(
  { file: before, findings, suppressed }: FileReport,
  proposal: Proposal | undefined,
  safeguards: Safeguards,
): Promise<OneRun> {
  const fixable = listFixesToTry(findings);
  const proposed = listFixesToTry(proposal?.findings ?? []);
  let proposalFault: ResultFault | undefined;
  if (proposal && fixable.length === proposed.length) {
    const change = { before, after: proposal.after, newFiles: proposal.newFiles };
    proposalFault = changesAnything(change) ? await safeguards.checkResult(change) : undefined;
    // An engine proposes nothing when rewrites that are sound alone would break a law together.
    const isWithheld = fixable.length > 0 && !changesAnything(change);
    if (!proposalFault && !isWithheld && claimPaths(change, safeguards.destinations)) {
      const places = new Set(proposal.leftOut.map(describeSpan));
      const isLeftOut = ({ location }: Finding): boolean => places.has(describeSpan(location.span));
      const left = fixable.filter(isLeftOut);
      const applied = fixable.filter((finding) => !isLeftOut(finding)).map(toAppliedFix);
      return {
        ...change,
        applied,
        refusals: [],
        problems: left[0] ? [rewritesLeftOut(left[0], left.length)] : [],
      };
    }
  }

  // Not all of it may be made, so the rewrites are taken one by one, in a single pass.
  const { revision, made } = await applyPass(firstRevision(before), fixable, safeguards);
  const { file: after, newFiles, applied, refusals } = revision;
  const dealtWith = new Set<Finding>([...made, ...suppressed]);
  const left = refusals.length > 0 ? [] : proposed.filter((finding) => !dealtWith.has(finding));
  const problems = left[0] ? [rewritesLeftOut(left[0], left.length)] : refusals.map(({ problem }) => problem);
  return { before, after, newFiles, applied, refusals, problems, proposalFault };
}

function describeSpan({ start, end }: Span): string {
  return `${start}-${end}`;
}

/** False if one of the paths cannot be had. */
function claimPaths({ before, after, newFiles }: FileChange, destinations: Destinations): boolean {
  const paths = [after, ...newFiles].map(({ path }) => path);
  if (new Set(paths).size < paths.length || newFiles.some(({ path }) => path === before.path)) return false;
  return paths.every((path) => path === before.path || !destinations.claim(path, before.path));
}
