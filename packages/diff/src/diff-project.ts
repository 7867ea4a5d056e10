import { type Diagnostic, DiagnosticError, isError } from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import { Repository } from "@rulemark/git";
import type { Project } from "@rulemark/rules";
import { withEarlierProject } from "./earlier-project.ts";
import { type Impact, measureImpact } from "./impact.ts";
import { gitFailed, missingHistory, unknownRef } from "./problems.ts";
import { compareRules, type RuleChange } from "./rule-changes.ts";

export interface DiffOptions {
  /** The comparison is with the commit where this ref and `HEAD` parted. Without it, it is with `HEAD`. */
  readonly ref?: string;
  /** The paths to lint with both versions. An empty list means the whole project. Without it, nothing is linted. */
  readonly impactOn?: readonly string[];
  /** The user named the rule folders, so they hold for the earlier version too. */
  readonly hasGivenFolders: boolean;
}

export interface ProjectDiff {
  readonly base: string;
  readonly changes: readonly RuleChange[];
  readonly impact?: Impact;
  /** What keeps rules of each version from loading or compiling. */
  readonly errors: { readonly before: readonly Diagnostic[]; readonly after: readonly Diagnostic[] };
}

export function openRepository({ root }: Project): Repository {
  return new Repository(root, { failed: gitFailed, noRepository: gitFailed });
}

export function diffProject(
  after: OpenedProject,
  repository: Repository,
  { ref, impactOn, hasGivenFolders }: DiffOptions,
): Promise<ProjectDiff> {
  const source = { repository, commit: findBase(repository, ref), hasGivenFolders };
  return withEarlierProject(after.project, source, async (before) => {
    const all = await compareRules({ before, after });
    // A rule that fails to load on one side has not been added or removed.
    const isUnloaded = (id: string): boolean =>
      [before.project, after.project].some(({ broken }) => broken.some((rule) => rule.id === id));
    const changes = all.filter(({ id, kind }) => kind === "changed" || !isUnloaded(id));
    const impact = impactOn && (await measureImpact({ before, after }, changes, impactOn));
    const errors = { before: await collectErrors(before), after: await collectErrors(after) };
    return { base: ref ?? "HEAD", changes, impact, errors };
  });
}

/** The commit that a pull request would be compared with. Undefined before the first commit. */
function findBase(repository: Repository, ref: string | undefined): string | undefined {
  if (ref === undefined) return repository.findCommit("HEAD");
  const commit = repository.findCommit(ref);
  if (commit === undefined) throw new DiagnosticError(unknownRef(ref, repository.listRefs()));
  const base = repository.findMergeBase(commit);
  if (base === undefined && repository.isShallow()) throw new DiagnosticError(missingHistory(ref));
  return base ?? commit;
}

async function collectErrors({ project, engine }: OpenedProject): Promise<Diagnostic[]> {
  const prepared = await engine.prepare(project.rules);
  return [...project.problems, ...prepared.flatMap(({ problems }) => problems)].filter(isError);
}
