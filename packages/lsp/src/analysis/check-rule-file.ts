import type { Diagnostic } from "@rulemark/diagnostics";
import {
  explainFailure,
  explainOutdated,
  explainSkip,
  readTestBaseline,
  runDocTests,
} from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { parseProgram } from "@rulemark/gritql";
import { engineCan, type Project } from "@rulemark/rules";

/** What `rulemark test` would say of one file of the project, apart from snapshots. */
export async function checkRuleFile(project: Project, path: string): Promise<Diagnostic[]> {
  const engine = createEngine(project);
  const isHere = ({ location }: Diagnostic): boolean => location?.file.path === path;
  const rules = project.rules.filter(({ file }) => file.path === path);
  const run = await runDocTests(project, engine, { rules });
  const seen = { results: run.rules, isWholeProject: false };
  const outdated = explainOutdated(project, readTestBaseline(project), seen);

  const libraries = project.libraries.filter(
    ({ source, callableAs }) => callableAs === undefined && source.file.path === path,
  );
  // A definition is compiled as a part of the rules that call it.
  const mayCall =
    libraries.length > 0 ? project.rules.filter(({ pattern }) => engineCan(pattern, "call-rules")) : [];
  const callers = await engine.prepare(mayCall);

  return [
    ...project.problems.filter(isHere),
    ...libraries.flatMap(({ source }) => parseProgram(source).problems),
    ...callers.flatMap(({ problems }) => problems.filter(isHere)),
    ...run.rules.flatMap(({ rule, problems, warnings, examples, skippedExamples }) => [
      ...problems,
      ...warnings,
      ...skippedExamples.map((example) => explainSkip(rule, example)),
      ...examples.flatMap((example) => explainFailure(rule, example) ?? []),
    ]),
    ...outdated.filter(isHere),
  ];
}
