import type { OpenedProject } from "@rulemark/engines";
import type { Rule } from "@rulemark/rules";
import { isEntryOf, readTestBaseline } from "../baseline.ts";
import { createFingerprinter, type Inputs } from "../cache/fingerprint.ts";
import type { Selection } from "../select-tests.ts";
import { failedRules, type TestOptions, type TestOutcome, testProject } from "../test-project.ts";

/** Which rules run besides those that a change affects. `update` reruns the failing ones and accepts their snapshots. */
export type Scope = "changed" | "failed" | "update" | "all";

interface Known extends Inputs {
  /** Absent for a rule whose results depend on more than we can see. */
  readonly fingerprint?: string;
  readonly hasFailed: boolean;
}

export interface Round {
  readonly outcome: TestOutcome;
  /** The ids of the rules that failed earlier, and did not run now. */
  readonly stillFailing: readonly string[];
  /** The ids of the rules that were there in the round before. */
  readonly gone: readonly string[];
}

/** Remembers how each rule fared, so that a round runs only what may fare differently. */
export class WatchSession {
  private known = new Map<string, Known>();

  /** The files that the rules called, imported or were configured by when they last ran. */
  listDependencies(): string[] {
    return [...this.known.values()].flatMap(({ dependencies, setupFiles = [] }) => [
      ...dependencies,
      ...setupFiles,
    ]);
  }

  async run(
    { project, engine }: OpenedProject,
    selection: Selection,
    options: TestOptions,
    scope: Scope,
  ): Promise<Round> {
    const fingerprintResults = createFingerprinter(project, engine);
    const { entries } = readTestBaseline(project);
    const fingerprintOf = async (rule: Rule, inputs: Inputs): Promise<string> => {
      const excused = entries.filter((entry) => isEntryOf(entry, rule)).map(({ kind, hash }) => kind + hash);
      return [await fingerprintResults(rule, inputs), ...excused].join();
    };
    const kept = new Map<string, Known>();
    for (const rule of scope === "all" ? [] : selection.rules) {
      const known = this.known.get(rule.id);
      const isSame = known !== undefined && known.fingerprint === (await fingerprintOf(rule, known));
      if (isSame && (scope === "changed" || !known.hasFailed)) kept.set(rule.id, known);
    }
    const rules = selection.rules.filter(({ id }) => !kept.has(id));
    const snapshots = scope === "update" ? "update" : options.snapshots;
    const outcome = await testProject(project, engine, { ...selection, rules }, { ...options, snapshots });

    const present = new Set([...selection.rules, ...project.broken, ...project.skipped].map(({ id }) => id));
    const gone = [...this.known.keys()].filter((id) => !present.has(id));
    const failed = failedRules(outcome);
    this.known = new Map(kept);
    for (const { rule, dependencies, setupFiles, isCacheable } of outcome.rules) {
      const fingerprint = isCacheable ? await fingerprintOf(rule, { dependencies, setupFiles }) : undefined;
      this.known.set(rule.id, { fingerprint, dependencies, setupFiles, hasFailed: failed.has(rule) });
    }
    return {
      outcome,
      gone,
      stillFailing: [...kept].filter(([, { hasFailed }]) => hasFailed).map(([id]) => id),
    };
  }
}
