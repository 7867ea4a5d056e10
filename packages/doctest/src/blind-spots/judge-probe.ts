import { type Diagnostic, type Markup, type Obstacle, plainText, type Span } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import { isFixable, rewriteSandbox } from "@rulemark/fix";
import { OffsetMap } from "@rulemark/syntax";
import { isWithheld } from "../judge/laws.ts";
import { type Answers, countGain, type Probe } from "./probes.ts";

/** What went wrong on a variation. */
export type Fault =
  /** `finding` is where the lost one would stand in the variation. */
  | { readonly kind: "missed"; readonly finding: Span }
  | { readonly kind: "crashed"; readonly error: Diagnostic }
  | { readonly kind: "broken-fix"; readonly reason: Markup; readonly result?: string }
  | { readonly kind: "withheld-fix"; readonly obstacle: Obstacle };

export interface BlindSpot {
  readonly probe: Probe;
  readonly fault: Fault;
}

/** Blind spots of one rule that have one cause. The first is the one to show. */
export type Group = readonly [BlindSpot, ...BlindSpot[]];

export function isMiss({ fault }: BlindSpot): boolean {
  return fault.kind === "missed";
}

export async function judgeProbe(probe: Probe, answers: Answers, engine: Engine): Promise<Fault | undefined> {
  const [before, after] = [answers(probe.baseline), answers(probe.job)];
  // An example may have passed by another reading than its first, and a rule may not work on TypeScript at all.
  if (before.problems.length > 0 || before.diagnostics.length < probe.specimen.diagnostics.length)
    return undefined;
  const error = after.problems.find(({ category }) => category === "run/rule-failed");
  if (error) return { kind: "crashed", error };
  const gain = countGain(probe, answers);
  if (gain === undefined) return undefined;
  if (gain >= 0) return judgeFixes(probe, answers, engine);
  const finding = findLostFinding(probe, after.diagnostics);
  return finding && { kind: "missed", finding };
}

/** Small findings choose first, so that one around them cannot take their counterpart. */
function findLostFinding(
  { change, changed, findings }: Probe,
  diagnostics: readonly Diagnostic[],
): Span | undefined {
  const bySize = (a: Span, b: Span): number => a.end - a.start - (b.end - b.start);
  const offsets = new OffsetMap(change.edits);
  const unclaimed = diagnostics
    .flatMap(({ location }) => (location?.file.path === changed.path && location.span ? [location.span] : []))
    .sort(bySize);
  return findings
    .map((finding) => offsets.widest(finding))
    .sort(bySize)
    .find(({ start, end }) => {
      const index = unclaimed.findIndex((span) => span.start <= end && start <= span.end);
      if (index >= 0) unclaimed.splice(index, 1);
      return index < 0;
    });
}

async function judgeFixes(probe: Probe, answers: Answers, engine: Engine): Promise<Fault | undefined> {
  const { specimen, baseline, job } = probe;
  if (!specimen.diagnostics.some(isFixable) || specimen.example.isForeignDialect) return undefined;
  const broken = await findBrokenFix(probe, "job", answers, engine);
  if (broken) return (await findBrokenFix(probe, "baseline", answers, engine)) ? undefined : broken;
  const known = new Set(answers(baseline).diagnostics.filter(isWithheld).map(describeWithholding));
  const obstacle = answers(job).diagnostics.find(
    (each) => isWithheld(each) && !known.has(describeWithholding(each)),
  )?.obstacle;
  return obstacle && { kind: "withheld-fix", obstacle };
}

async function findBrokenFix(
  probe: Probe,
  run: "job" | "baseline",
  answers: Answers,
  engine: Engine,
): Promise<Fault | undefined> {
  const [job, result] = [probe[run], answers(probe[run])];
  const sandbox = { job, result, files: job.files, isCovered: () => true, needsAllFiles: false };
  const { proposalFault: fault, refusals } = await rewriteSandbox(engine, sandbox);
  if (fault) return { kind: "broken-fix", reason: fault.message, result: fault.location.file.text };
  const unwritten = result.diagnostics.some(({ brokenFix }) => brokenFix) ? refusals[0] : undefined;
  return unwritten && { kind: "broken-fix", reason: unwritten.problem.message };
}

/** Equal for two fixes that are withheld for one reason, whatever code the reason quotes. */
export function describeWithholding({ obstacle }: Pick<Diagnostic, "obstacle">): string {
  return plainText([obstacle?.reason ?? ""].flat().filter((part) => typeof part === "string"));
}
