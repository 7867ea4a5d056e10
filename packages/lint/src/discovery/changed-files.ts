import { dirname, resolve } from "node:path";
import { DiagnosticError } from "@rulemark/diagnostics";
import { findGitFolders, Repository } from "@rulemark/git";
import { gitFailed, noCommonHistory, notInRepository, unknownRef } from "../problems/files.ts";
import { isOutside } from "./gitignore.ts";

/** Narrows a search to some paths of the project. A `Set` will do. */
export interface FileSelection {
  has(path: string): boolean;
  /** Those of them that git tracks. The search names any that it leaves out as ignored. */
  keys(): Iterable<string>;
}

/** One repository's work tree beside a commit. Its paths are relative to `prefix`. */
interface Comparison {
  readonly repository: Repository;
  /** From the project's root to where the repository was opened: empty, or ending in a slash. */
  readonly prefix: string;
  /** Without one, every file is new. */
  readonly base: string | undefined;
  readonly tracked: ReadonlySet<string>;
  readonly edited: ReadonlySet<string>;
}

/**
 * The files that are untracked, or differ from the commit where `ref` and `HEAD` parted. Without a ref, what
 * has not been committed. What is ignored is for the search alone to say, so the two cannot disagree.
 */
export function changedFiles(root: string, ref: string | undefined): FileSelection {
  const repository = new Repository(root, { failed: gitFailed, noRepository: notInRepository });
  const outermost = compare(repository, "", findBase(repository, ref));
  const byFolder = new Map([[".", outermost]]);

  const findComparison = (folder: string): Comparison => {
    let comparison = byFolder.get(folder);
    if (!comparison) {
      const outer = findComparison(dirname(folder));
      const isTop = !isOutside(folder) && findGitFolders(resolve(root, folder)) !== undefined;
      comparison = isTop ? compareInner(outer, folder, ref) : outer;
      byFolder.set(folder, comparison);
    }
    return comparison;
  };

  return {
    has(path) {
      const { prefix, tracked, edited } = findComparison(dirname(path));
      const inner = path.slice(prefix.length);
      return !tracked.has(inner) || edited.has(inner);
    },
    *keys() {
      // The set grows as it is read, down to the submodules of submodules.
      const comparisons = new Set(byFolder.values());
      for (const { repository, prefix, edited } of comparisons) {
        for (const path of edited) yield prefix + path;
        for (const path of repository.listSubmodules()) comparisons.add(findComparison(prefix + path));
      }
    },
  };
}

function findBase(repository: Repository, ref: string | undefined): string | undefined {
  const commit = repository.findCommit(ref ?? "HEAD");
  if (ref === undefined) return commit;
  if (commit === undefined) throw new DiagnosticError(unknownRef(ref));
  const base = repository.findMergeBase(commit);
  if (base === undefined) throw new DiagnosticError(noCommonHistory(ref));
  return base;
}

/** A submodule is held to the commit that the outer base records for it, and any other repository to its own history. */
function compareInner(outer: Comparison, folder: string, ref: string | undefined): Comparison {
  const path = folder.slice(outer.prefix.length);
  const inner = outer.repository.openInner(path);
  let base: string | undefined;
  if (outer.tracked.has(path)) {
    const recorded = outer.base && outer.repository.findObject(outer.base, path);
    base = recorded && inner.findCommit(recorded);
  } else {
    const commit = inner.findCommit(ref ?? "HEAD");
    base = commit && inner.findMergeBase(commit);
  }
  return compare(inner, `${folder}/`, base);
}

function compare(repository: Repository, prefix: string, base: string | undefined): Comparison {
  const tracked = new Set(repository.listTracked());
  const edited = base === undefined ? tracked : new Set(repository.listChangedSince(base));
  return { repository, prefix, base, tracked, edited };
}
