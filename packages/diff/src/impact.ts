import { type Diagnostic, groupBy, isInArea } from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import { checkProject, createLinter, type Finding, foldProblems } from "@rulemark/lint";
import type { RuleChange, Versions } from "./rule-changes.ts";

export interface RuleImpact {
  readonly id: string;
  readonly gained: readonly Finding[];
  readonly lost: readonly Finding[];
}

export interface Impact {
  /** Only those with findings gained or lost. */
  readonly rules: readonly RuleImpact[];
  readonly fileCount: number;
  /** Files that do not parse, and rules that failed on a file. Their findings are unknown. */
  readonly problems: readonly Diagnostic[];
}

/** Lints today's files with both versions of the rules, as `check --nursery` would. */
export async function measureImpact(
  versions: Versions,
  changes: readonly RuleChange[],
  targets: readonly string[],
): Promise<Impact> {
  const { root } = versions.after.project;
  const lint = async ({
    project,
    engine,
  }: OpenedProject): Promise<{
    byRule: Map<string, Finding[]>;
    paths: readonly string[];
    problems: Diagnostic[];
  }> => {
    const { files, paths } = await checkProject(
      await createLinter({ ...project, root }, engine, { nursery: true }),
      { targets },
    );
    const byRule = groupBy(
      files.flatMap(({ findings }) => findings),
      ({ category }) => category,
    );
    const problems = files
      .flatMap((file) => file.problems)
      .filter((problem) => isInArea(problem, "parse") || isInArea(problem, "run"));
    return { byRule, paths, problems };
  };
  const [earlier, later] = [await lint(versions.before), await lint(versions.after)];
  const rules = changes.map(({ id, before, after }) => {
    const old = (before && earlier.byRule.get(before.rule.category)) ?? [];
    const current = (after && later.byRule.get(after.rule.category)) ?? [];
    return { id, gained: missingFrom(old, current), lost: missingFrom(current, old) };
  });
  return {
    rules: rules.filter(({ gained, lost }) => gained.length + lost.length > 0),
    fileCount: new Set([...earlier.paths, ...later.paths]).size,
    problems: foldProblems(versions.after.project, later.problems),
  };
}

function missingFrom(others: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const describePlace = ({ location: { file, span } }: Finding): string =>
    `${span.start}-${span.end} ${file.path}`;
  const atPlace = groupBy(others, describePlace);
  return findings.filter((finding) => atPlace.get(describePlace(finding))?.pop() === undefined);
}
