import { applyEdits, type Diagnostic } from "@rulemark/diagnostics";
import type { JobResult, OutputFile } from "@rulemark/engines";
import { findObstacle, type Refusal, type ResultFault, type SettledSandbox } from "@rulemark/fix";
import type { Example } from "@rulemark/rules";
import type { FixFacts } from "../result.ts";
import type { Failure, Mismatch } from "../verdict.ts";
import { type Comparison, isSameOutput } from "./code.ts";
import { changedOutput, filesOf, isChanged } from "./example-job.ts";
import type { FixOutcomes } from "./try-fixes.ts";

export interface FixJudgement extends FixFacts {
  readonly failure?: Failure;
}

/** Holds what the fixer made of an example against what the example expects. */
export async function judgeFix(
  example: Example,
  result: JobResult,
  outcomes: FixOutcomes | undefined,
  comparison: Comparison,
): Promise<FixJudgement> {
  const files = filesOf(example);
  const proposed = changedOutput(files, result);
  if (!outcomes || (example.isForeignDialect && !example.fixed))
    return { output: proposed, failure: compareFirstFix(example, result) };
  const { once, settled, safelySettled } = outcomes;
  const checkObstacle = settled && findObstacle(settled);
  // A run that only breaks as a whole is no fault, if the fixer gets there by taking its rewrites in turn.
  const fault = once.refusals.length > 0 || checkObstacle ? once.proposalFault : undefined;
  if (fault && !example.isFragment) return { output: proposed, failure: brokenFix(1, fault) };

  const applyObstacle = once.refusals[0]?.problem.message;
  const facts: FixFacts = {
    output: applyObstacle ? proposed : changedOutput(files, { output: once.files }),
    settled: settled && changedOutput(files, { output: settled.files }),
    applyObstacle,
    checkObstacle: checkObstacle?.message,
  };
  const unmet = await findUnmetExpectation(example, result, facts.output, comparison);
  const settledAsShown =
    unmet?.kind === "wrong-fix" ? await findShown(example, [settled, safelySettled], comparison) : undefined;
  const inPasses = safelySettled && toFailure(safelySettled);
  // Another linter stops after some passes and goes on, so for its rules this is only a warning.
  const isTolerated = example.convention !== undefined && inPasses?.kind === "unsettled";
  const failure = (settledAsShown ? undefined : unmet) ?? (isTolerated ? undefined : inPasses);
  const isFixUnproven = !unmet && (await passesWithoutFix(example, facts.output));
  return { ...facts, settledAsShown, isFixUnproven, ...(isTolerated && { neverSettles: true }), failure };
}

/** A rule about spelling, such as quotes, is the one kind that a comparison by syntax cannot test. */
async function passesWithoutFix(
  example: Example,
  output: readonly OutputFile[] | undefined,
): Promise<boolean> {
  const { fixed } = example;
  if (!fixed || !output) return false;
  const unchanged = filesOf(example).map((file) => ({ ...file, origin: file.path }));
  return (
    (await findMismatches(fixed, output, example, "exact")).length > 0 &&
    (await findMismatches(fixed, unchanged, example, "syntax")).length === 0
  );
}

async function findUnmetExpectation(
  example: Example,
  result: JobResult,
  output: readonly OutputFile[] | undefined,
  comparison: Comparison,
): Promise<Failure | undefined> {
  const { change } = example.expectation;
  if (change === "some" && !output) return { kind: "no-fix" };
  const actual = output ?? filesOf(example).map((file) => ({ ...file, origin: file.path }));
  if (change === "none" && output && (await findMismatches(example.files, actual, example, comparison))[0])
    return { kind: "unwanted-fix" };

  const mismatches = example.fixed ? await findMismatches(example.fixed, actual, example, comparison) : [];
  if (mismatches.length === 0) return undefined;
  return result.diagnostics.some(({ fix }) => fix) ? { kind: "wrong-fix", mismatches } : { kind: "no-fix" };
}

function compareFirstFix(
  { firstFixed: expected, files: [file] }: Example,
  { diagnostics: [first] }: JobResult,
): Failure | undefined {
  if (expected === undefined || !file) return undefined;
  if (!first?.fix) return { kind: "no-fix" };
  const actual = applyEdits(file.source.text, first.fix.edits);
  return actual === expected
    ? undefined
    : { kind: "wrong-fix", mismatches: [{ path: file.path, expected, actual }] };
}

/** The settled result that the `fixed` blocks show. One from which fixes were left out does not count. */
async function findShown(
  example: Example,
  candidates: readonly (SettledSandbox | undefined)[],
  comparison: Comparison,
): Promise<readonly OutputFile[] | undefined> {
  for (const settled of new Set(candidates)) {
    if (!settled || findObstacle(settled)) continue;
    const mismatches = await findMismatches(example.fixed ?? [], settled.files, example, comparison);
    if (mismatches.length === 0) return settled.files;
  }
  return undefined;
}

/** Safe fixes are made without asking, so they must get through all their passes. */
function toFailure({ refusals, failures }: SettledSandbox): Failure | undefined {
  const [refused] = refusals.flatMap((refusal) => failureForRefusal(refusal) ?? []);
  if (refused) return refused;
  const parseError = failures.find(({ category }) => category === "parse");
  if (parseError) return { kind: "broken-fix", error: parseError };
  return failures.length > 0 ? { kind: "crashed", errors: failures } : undefined;
}

function failureForRefusal(refusal: Refusal): Failure | undefined {
  switch (refusal.kind) {
    case "broken":
      return brokenFix(refusal.pass, refusal.fault);
    case "unsettled": {
      const { cause, passes, before, after } = refusal;
      return { kind: "unsettled", cause, passes, before, after };
    }
    // Whether a path is free depends on the project, so this is a warning.
    case "destination":
      return undefined;
  }
}

function brokenFix(pass: number, fault: ResultFault): Failure {
  const error: Diagnostic = { category: "parse", severity: "error", ...fault };
  return { kind: "broken-fix", pass, error };
}

async function findMismatches(
  expected: Example["files"],
  actual: readonly OutputFile[],
  example: Example,
  comparison: Comparison,
): Promise<Mismatch[]> {
  const mismatches: Mismatch[] = [];
  const unshown = new Set(actual);
  for (const { path, source } of expected) {
    // A block without a path says nothing about what its file is called afterwards.
    const file =
      actual.findLast((file) => file.path === path) ??
      (example.hasPaths ? undefined : actual.find(({ origin }) => origin === path));
    if (file) unshown.delete(file);
    if (!file || !(await isSameOutput(file, source.text, comparison)))
      mismatches.push({ path, expected: source.text, actual: file?.text });
  }
  const omitted =
    example.hasPaths && !example.isFixedPartial
      ? [...unshown].filter((file) => isChanged(file, filesOf(example)))
      : [];
  return [...mismatches, ...omitted.map(({ path, text }) => ({ path, actual: text }))];
}
