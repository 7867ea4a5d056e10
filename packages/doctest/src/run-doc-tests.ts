import { isError } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { Project, Rule } from "@rulemark/rules";
import { markKnown, readTestBaseline } from "./baseline.ts";
import { judgeWithCache } from "./cache/result-cache.ts";
import { coverageWarnings } from "./coverage.ts";
import { checkFixedComments } from "./fixed-comments.ts";
import { testOnHosts } from "./hosts/test-on-hosts.ts";
import type { DocTestRun, RuleResult } from "./result.ts";
import { skipExcused } from "./skip-excused.ts";
import { warnOfWording } from "./wording-warnings.ts";

export interface DocTestOptions {
  /** By default the project's own rules, without those of installed packs. */
  readonly rules?: readonly Rule[];
  /** Also warn of a missing `why` or `help`, and of a name that starts with neither `no` nor `use`. */
  readonly strict?: boolean;
  /** Also warn of the branches and conditions of a pattern that no example depends on. */
  readonly coverage?: boolean;
  /** Also warn of the variations of invalid examples that a rule misses. By default as the configuration says. */
  readonly blindSpots?: boolean;
  /** Keep results on disk, and reuse those of rules that have not changed. */
  readonly cache?: boolean;
  /** Other linters on which every rule must pass too, besides those that it or the configuration names. */
  readonly hosts?: readonly string[];
}

/** Runs and judges the rules' examples. Snapshots are a separate step. */
export async function runDocTests(
  project: Project,
  engine: Engine,
  options: DocTestOptions = {},
): Promise<DocTestRun> {
  const { rules = ownRules(project), strict = false, cache = false } = options;
  const results = cache
    ? await judgeWithCache(rules, engine, project)
    : await (await import("./judge/judge-and-warn.ts")).judgeAndWarn(rules, engine, project);
  const hosted = await testOnHosts(project, results.map(skipExcused), options.hosts);
  // A file with an error has lost examples, so advice about its gaps would mislead.
  const faulty = new Set(project.problems.filter(isError).map(({ location }) => location?.file.path));
  const baseline = readTestBaseline(project);
  const sound = hosted.filter(({ rule }) => !faulty.has(rule.file.path));
  const blindSpots =
    (options.blindSpots ?? project.config.examples.blindSpots)
      ? await (await import("./blind-spots/index.ts")).findBlindSpots(sound, engine, project, { cache })
      : undefined;
  const judged: RuleResult[] = [];
  for (const result of hosted) {
    const uncovered = options.coverage ? await coverageWarnings(result, engine) : [];
    const miscommented = await checkFixedComments(result, engine);
    const warnings = faulty.has(result.rule.file.path)
      ? []
      : [
          ...result.warnings,
          ...(strict ? warnOfWording(result) : []),
          ...miscommented,
          ...uncovered,
          ...(blindSpots?.get(result) ?? []),
        ];
    judged.push(markKnown({ ...result, warnings }, baseline));
  }
  return { rules: judged };
}

export function ownRules(project: Project): Rule[] {
  return project.rules.filter(({ pack }) => pack === undefined);
}
