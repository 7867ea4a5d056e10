import { type Advice, locateEmbedded, note, positionAt } from "@rulemark/diagnostics";
import type { Engine, Job } from "@rulemark/engines";
import type { ExampleResult } from "../result.ts";

/** Adds to a missed example where the pattern came nearest to a further match, and what stopped it there. */
export async function withNearestMiss(
  judged: ExampleResult,
  job: Job,
  engine: Engine,
): Promise<ExampleResult> {
  const { verdict, example } = judged;
  if (verdict.kind !== "missed" || verdict.isFixOfPrevious) return judged;
  const file = job.files.find(({ path }) => path === verdict.path) ?? job.files[0];
  const source = example.files.find(({ path }) => path === file?.path)?.source;
  if (!file || !source) return judged;
  const explanation = await engine.explain?.(
    { ...job, files: [file, ...job.files.filter((other) => other !== file)] },
    "miss",
  );
  if (!explanation || explanation.isMatch) return judged;
  const { candidate, advices, remedies = [], isInMarkup } = explanation;
  // A near miss on another line would explain something else.
  const line = candidate && positionAt(file, candidate.start).line;
  if (verdict.line !== undefined && line !== verdict.line && !isInMarkup) return judged;
  const nearest: Advice[] = candidate
    ? [note("This comes nearest:"), { kind: "frame", location: locateEmbedded(source, candidate) }]
    : [];
  return { ...judged, verdict: { ...verdict, explanation: [...nearest, ...advices, ...remedies] } };
}
