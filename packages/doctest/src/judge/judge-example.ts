import type { Diagnostic } from "@rulemark/diagnostics";
import type { Job, JobResult } from "@rulemark/engines";
import { runsAssist } from "@rulemark/fix";
import type { Example } from "@rulemark/rules";
import type { ExampleResult } from "../result.ts";
import type { Failure, Miscount } from "../verdict.ts";
import { type Comparison, findParseError, isSameOutput } from "./code.ts";
import { filesOf } from "./example-job.ts";
import { judgeFix } from "./judge-fix.ts";
import { countByLine, findWrongMessage } from "./judge-lines.ts";
import type { FixOutcomes } from "./try-fixes.ts";

export interface Trial {
  readonly example: Example;
  readonly job: Job;
  readonly result: JobResult;
  /** Absent when the first run failed, and for a case of another tool's test file. */
  readonly fixes?: FixOutcomes;
  /** The example above it in the rule file. */
  readonly previous?: ExampleResult;
}

/** The earliest fault wins, since it explains the later ones. */
export async function judgeExample(trial: Trial, comparison: Comparison): Promise<ExampleResult> {
  const { example, result, fixes } = trial;
  const { failure: fixFailure, ...facts } = await judgeFix(example, result, fixes, comparison);
  const failure = (await runFailure(trial)) ?? (await countFailure(trial)) ?? fixFailure;
  return {
    example,
    verdict: failure ?? { kind: "passed" },
    diagnostics: result.diagnostics,
    ...facts,
    ...(runsAssist(trial) && { isAssist: true }),
    logs: result.logs ?? [],
    doubt: result.doubt,
    hasReadFiles: result.hasReadFiles,
  };
}

async function runFailure({ example, job, result }: Trial): Promise<Failure | undefined> {
  const errors = result.problems.filter(({ category }) => category === "parse");
  // Code that the rule's `paths` leave out must parse too, or its silence would have two explanations.
  for (const file of filesOf(example)) {
    const wasRun = job.rules.length > 0 && job.files.some(({ path }) => path === file.path);
    const error = wasRun ? undefined : await findParseError(file);
    if (error) errors.push(error);
  }
  if (errors.length > 0) return { kind: "unparsable", errors };
  return result.problems.length > 0 ? { kind: "crashed", errors: result.problems } : undefined;
}

async function countFailure(trial: Trial): Promise<Failure | undefined> {
  const { example, result } = trial;
  const miscount = listCounts(example, result.diagnostics).find(isOff);
  if (!miscount) return findWrongMessage(example, result.diagnostics);
  if (meetsFormerExpectation(example, result.diagnostics)) return undefined;
  if (miscount.expected !== "some" && miscount.found > miscount.expected)
    return { kind: "noisy", ...miscount };
  return { kind: "missed", ...miscount, isFixOfPrevious: await isFixOfPrevious(trial) };
}

/** The two readings are opposites, so an example that meets this one fails today's. */
export function meetsFormerExpectation(
  { formerExpectation }: Example,
  diagnostics: readonly Diagnostic[],
): boolean {
  return (
    formerExpectation !== undefined &&
    !isOff({ expected: formerExpectation.count, found: diagnostics.length })
  );
}

function isOff({ expected, found }: Miscount): boolean {
  return expected === "some" ? found === 0 : found !== expected;
}

function listCounts(example: Example, diagnostics: readonly Diagnostic[]): Miscount[] {
  const { files, expectation } = example;
  const byLine = countByLine(example, diagnostics);
  const total = { expected: expectation.count, found: diagnostics.length };
  if (files.length === 1) return [...byLine, total];
  const byFile = files.flatMap(({ path, count }) => {
    const found = diagnostics.filter(({ location }) => location?.file.path === path).length;
    return count === undefined ? [] : [{ path, expected: count, found }];
  });
  return [...byLine, ...byFile, total];
}

async function isFixOfPrevious({ example, previous }: Trial): Promise<boolean> {
  const [block] = example.files;
  if (
    example.expectation.basis !== "heading" ||
    example.convention ||
    !block ||
    !previous ||
    previous.example.fixed
  )
    return false;
  for (const [fixed] of [previous.output ?? [], previous.settled ?? []])
    if (fixed && (await isSameOutput(fixed, block.source.text, "syntax"))) return true;
  return false;
}
