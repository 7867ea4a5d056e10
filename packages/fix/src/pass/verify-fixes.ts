import { applyEdits, groupBy, type SourceFile } from "@rulemark/diagnostics";
import type { ResultCheck, ResultFault } from "../check-result.ts";
import type { FixableFinding } from "../finding.ts";
import { mergeEdits } from "./edits.ts";

export interface BrokenFix {
  readonly finding: FixableFinding;
  readonly result: string;
  readonly fault: ResultFault;
}

/** A fix that is sound alone, but not together with the accepted ones, is in neither list. */
export interface VerifiedFixes {
  readonly accepted: readonly FixableFinding[];
  readonly broken: readonly BrokenFix[];
  /** Left out along with a broken fix of their rule, when there were too many to try them singly. */
  readonly suspect: readonly FixableFinding[];
}

/** How much text may be parsed to sort one file's fixes one by one, which keeps the search from going quadratic. */
const SEARCH_BUDGET_CHARACTERS = 20_000_000;

/** Finds, among compatible fixes, those that break the file: one check if none does, else by halving. */
export async function verifyFixes(
  file: SourceFile,
  fixes: readonly FixableFinding[],
  checkResult: ResultCheck,
): Promise<VerifiedFixes> {
  let accepted: readonly FixableFinding[] = [];
  let suspect: readonly FixableFinding[] = [];
  const broken: BrokenFix[] = [];
  const faultyRules = new Set<string>();
  let budget = SEARCH_BUDGET_CHARACTERS;

  const findFault = async (
    group: readonly FixableFinding[],
  ): Promise<Omit<BrokenFix, "finding"> | undefined> => {
    const edits = mergeEdits(group);
    const result = applyEdits(file.text, edits);
    const path = group.find(({ fix }) => fix.renameTo !== undefined)?.fix.renameTo ?? file.path;
    budget -= result.length;
    const newFiles = group.flatMap(({ fix }) => fix.newFiles ?? []);
    const making = { edits, claims: group.flatMap(({ fix }) => fix.claims ?? []) };
    const fault = await checkResult({ before: file, after: { path, text: result }, newFiles, making });
    return fault && { result, fault };
  };

  const sift = async (group: readonly FixableFinding[]): Promise<void> => {
    const [finding] = group;
    if (!finding) return;
    const byRule = groupBy(group, ({ category }) => category);
    if (budget < 0 && byRule.size === 1 && faultyRules.has(finding.category)) {
      suspect = suspect.concat(group);
      return;
    }
    const fault = await findFault(accepted.concat(group));
    if (!fault) accepted = accepted.concat(group);
    else if (byRule.size > 1) for (const part of byRule.values()) await sift(part);
    else if (group.length > 1) {
      await sift(group.slice(0, group.length >> 1));
      await sift(group.slice(group.length >> 1));
    } else {
      const ownFault = accepted.length === 0 ? fault : await findFault(group);
      if (!ownFault) return;
      broken.push({ finding, ...ownFault });
      faultyRules.add(finding.category);
    }
  };

  await sift(fixes);
  return { accepted, broken, suspect };
}
