import { compareSnapshots, hasPassed, type RuleResult, type Snapshot } from "@rulemark/doctest";
import { contentHash } from "@rulemark/files";
import type { Example, Project } from "@rulemark/rules";

/** For each example that is at odds with the snapshot, what `rulemark test --update file:line` would write. */
export async function compareEachExample(
  project: Project,
  result: RuleResult,
): Promise<Map<Example, Snapshot>> {
  const outdated = new Map<Example, Snapshot>();
  for (const judged of result.examples.filter(hasPassed)) {
    const [snapshot] = await compareSnapshots(project, [
      { ...result, examples: [judged], skippedExamples: [] },
    ]);
    if (snapshot && snapshot.state !== "matched") outdated.set(judged.example, snapshot);
  }
  return outdated;
}

export function stampSnapshot({ path, stored, fresh }: Snapshot): string {
  return contentHash(JSON.stringify([path, stored?.file.text, fresh]));
}
