import { DiagnosticError } from "@rulemark/diagnostics";
import { Repository } from "@rulemark/git";
import { gitFailed, noCommonHistory, notInRepository, unknownRef } from "../problems/files.ts";

/**
 * The files below the root that are untracked, or differ from the commit where `ref` and `HEAD` parted.
 * Without a ref, what has not been committed.
 */
export function changedFiles(root: string, ref: string | undefined): Set<string> {
  const repository = new Repository(root, { failed: gitFailed, noRepository: notInRepository });
  const untracked = repository.listUntracked();
  const commit = repository.findCommit(ref ?? "HEAD");
  if (commit === undefined) {
    if (ref !== undefined) throw new DiagnosticError(unknownRef(ref));
    // Before the first commit, everything is new.
    return new Set([...untracked, ...repository.listTracked()]);
  }
  const base = repository.findMergeBase(commit);
  if (base === undefined) throw new DiagnosticError(noCommonHistory(ref ?? "HEAD"));
  return new Set([...untracked, ...repository.listChangedSince(base)]);
}
