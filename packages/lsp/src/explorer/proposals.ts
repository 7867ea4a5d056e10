import { compareOwnSection, hasPassed, type RuleResult, type Snapshot } from "@rulemark/doctest";
import { contentHash } from "@rulemark/files";
import type { Example, Project } from "@rulemark/rules";

/** For each example that is at odds with the snapshot, the snapshot with just its section put right. */
export async function compareEachExample(
  project: Project,
  result: RuleResult,
  snapshot: Snapshot,
): Promise<Map<Example, Snapshot>> {
  const outdated = new Map<Example, Snapshot>();
  for (const judged of result.examples.filter(hasPassed)) {
    const own = await compareOwnSection(project, result, judged, snapshot);
    if (own) outdated.set(judged.example, own);
  }
  return outdated;
}

export function stampSnapshot({ path, stored, fresh }: Snapshot): string {
  return contentHash(JSON.stringify([path, stored?.file.text, fresh]));
}
