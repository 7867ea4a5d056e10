/* An example from another tool's page may be a part of a block, and there may be several ways to run it. */
import { type Diagnostic, positionAt } from "@rulemark/diagnostics";
import type { Engine, JobResult } from "@rulemark/engines";
import type { Example, Rule } from "@rulemark/rules";
import type { ExampleResult } from "../result.ts";
import { exampleJob } from "./example-job.ts";

/** Keeps the diagnostics that start on the example's own lines. For invalid code it is enough that they reach one. */
export function keepFocused({ focus, expectation }: Example, result: JobResult): JobResult {
  if (!focus) return result;
  const isOwn = ({ location }: Diagnostic): boolean => {
    if (!location?.span) return true;
    const { file, span } = location;
    const first = positionAt(file, span.start).line;
    const last = expectation.count === 0 ? first : positionAt(file, Math.max(span.end - 1, span.start)).line;
    return focus.some((line) => first <= line && line <= last);
  };
  const diagnostics = result.diagnostics.filter(isOwn);
  return { ...result, diagnostics, output: diagnostics.length > 0 ? result.output : undefined };
}

/** Runs the examples with too few or too many diagnostics in their other ways. Gives a new result for those that pass so. */
export async function retryExamples(
  judged: readonly { readonly rule: Rule; readonly result: ExampleResult }[],
  engine: Engine,
): Promise<Map<ExampleResult, ExampleResult>> {
  const trials = judged
    .filter(
      ({ result: { verdict, example } }) =>
        /^(?:missed|noisy)$/.test(verdict.kind) && example.expectation.basis !== "mark",
    )
    .flatMap(({ rule, result }) =>
      (result.example.convention?.retries ?? []).map((reading) => ({
        rule,
        result,
        example: { ...result.example, ...reading },
      })),
    );
  const answers =
    trials.length > 0 ? await engine.run(trials.map(({ rule, example }) => exampleJob(rule, example))) : [];
  const mended = new Map<ExampleResult, ExampleResult>();
  for (const [index, { result, example }] of trials.entries()) {
    const { diagnostics, problems } = keepFocused(example, answers[index] as JobResult);
    if (
      mended.has(result) ||
      problems.length > 0 ||
      (diagnostics.length === 0) !== (example.expectation.count === 0)
    )
      continue;
    mended.set(result, {
      example: result.example,
      verdict: { kind: "passed" },
      diagnostics,
      logs: [],
      hasReadFiles: result.hasReadFiles,
    });
  }
  return mended;
}
