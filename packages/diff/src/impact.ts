import { type Diagnostic, groupBy, isInArea } from "@rulemark/diagnostics";
import { checkProject, createLinter, type Finding, foldProblems, type RuleChoice } from "@rulemark/lint";
import { isAssist } from "@rulemark/rules";
import type { RuleChange, Versions } from "./rule-changes.ts";

export interface RuleImpact {
  readonly id: string;
  readonly gained: readonly Finding[];
  readonly lost: readonly Finding[];
}

export interface Impact {
  /** Only those with findings gained or lost. */
  readonly rules: readonly RuleImpact[];
  /** Likewise, by the places where they match. */
  readonly assists: readonly RuleImpact[];
  readonly fileCount: number;
  /** Files that do not parse, and rules that failed on a file. Their findings are unknown. */
  readonly problems: readonly Diagnostic[];
}

interface Run {
  /** By category. */
  readonly byRule: ReadonlyMap<string, readonly Finding[]>;
  readonly paths: readonly string[];
  readonly problems: readonly Diagnostic[];
}

const NOTHING_RUN: Run = { byRule: new Map(), paths: [], problems: [] };

/** Lints today's files with both versions of the rules, as `check --nursery` would, and finds where their assists match. */
export async function measureImpact(
  versions: Versions,
  changes: readonly RuleChange[],
  targets: readonly string[],
): Promise<Impact> {
  const { root } = versions.after.project;
  const lint = async (side: keyof Versions, choice: RuleChoice): Promise<Run> => {
    const { project, engine } = versions[side];
    const { files, paths } = await checkProject(await createLinter({ ...project, root }, engine, choice), {
      targets,
    });
    const byRule = groupBy(
      files.flatMap(({ findings }) => findings),
      ({ category }) => category,
    );
    const problems = files
      .flatMap((file) => file.problems)
      .filter((problem) => isInArea(problem, "parse") || isInArea(problem, "run"));
    return { byRule, paths, problems };
  };
  // An assist may match in every line, so those that cannot have changed are not run.
  const findOffers = (side: keyof Versions): Run | Promise<Run> => {
    const assists = changes.flatMap(({ kind, [side]: version }) =>
      version && isAssist(version.rule)
        ? [{ id: version.rule.id, isSame: kind === "unchanged" && version.isCacheable }]
        : [],
    );
    const skip = assists.filter(({ isSame }) => isSame).map(({ id }) => id);
    return skip.length < assists.length ? lint(side, { assists: true, skip }) : NOTHING_RUN;
  };
  const compare = (earlier: Run, later: Run): RuleImpact[] =>
    changes
      .map(({ id, before, after }) => {
        const old = (before && earlier.byRule.get(before.rule.category)) ?? [];
        const current = (after && later.byRule.get(after.rule.category)) ?? [];
        return { id, gained: missingFrom(old, current), lost: missingFrom(current, old) };
      })
      .filter(({ gained, lost }) => gained.length + lost.length > 0);

  const [earlier, later] = [await lint("before", { nursery: true }), await lint("after", { nursery: true })];
  const [earlierOffers, laterOffers] = [await findOffers("before"), await findOffers("after")];
  // A file that does not parse is met by both runs.
  const problems = new Map(
    [...later.problems, ...laterOffers.problems].map((problem) => [
      JSON.stringify([
        problem.category,
        problem.rule,
        problem.location?.file.path,
        problem.location?.span,
        problem.message,
      ]),
      problem,
    ]),
  );
  return {
    rules: compare(earlier, later),
    assists: compare(earlierOffers, laterOffers),
    fileCount: new Set([earlier, later, earlierOffers, laterOffers].flatMap(({ paths }) => paths)).size,
    problems: foldProblems(versions.after.project, [...problems.values()]),
  };
}

function missingFrom(others: readonly Finding[], findings: readonly Finding[]): Finding[] {
  const describePlace = ({ location: { file, span } }: Finding): string =>
    `${span.start}-${span.end} ${file.path}`;
  const atPlace = groupBy(others, describePlace);
  return findings.filter((finding) => atPlace.get(describePlace(finding))?.pop() === undefined);
}
