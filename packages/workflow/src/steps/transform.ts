import { count, DiagnosticError, isError } from "@rulemark/diagnostics";
import { languageNamed } from "@rulemark/syntax";
import type { StepResult, TransformStep } from "../api.ts";
import type { Brief } from "../model/prompt.ts";
import { replaceTargets } from "../model/replace-targets.ts";
import * as problems from "../problems.ts";
import type { Session } from "../session.ts";
import { compileQuery, outermost, type Query, runQuery } from "./query.ts";
import { StepChanges } from "./step-result.ts";

export async function transform(
  session: Session,
  step: TransformStep,
  paths: readonly string[],
): Promise<StepResult> {
  const { objective, principles, model = "fast" } = step;
  if (!session.client) throw new DiagnosticError(problems.noModel());
  const query = await compileQuery(session, step);
  const examples = await examplesOf(step, query, session);
  const matched = await runQuery(session, query, paths);
  const targets = matched.flatMap(({ before, matches }) =>
    outermost(matches.map(({ location }) => ({ file: before, span: location.span }))),
  );
  const { changes: replaced, leftAlone } = await replaceTargets(
    session,
    model,
    { objective, principles, examples },
    targets,
  );
  const changes = new StepChanges(session.workspace);
  changes.add(replaced);
  return changes.result(
    true,
    count(targets.length, "match", "matches"),
    ...(leftAlone > 0 ? [`${leftAlone} left alone`] : []),
  );
}

async function examplesOf(
  { examples = [] }: TransformStep,
  { rule }: Query,
  { engine }: Session,
): Promise<Brief["examples"]> {
  const extension = languageNamed(rule.pattern.language)?.extensions[0];
  const jobs = examples.map(({ input }, index) => ({
    rules: [{ rule }],
    files: [{ path: `example-${index + 1}.${extension}`, text: input }],
    parseAll: true,
  }));
  return (await engine.run(jobs)).flatMap(({ diagnostics, problems: faults }, index) => {
    if (faults.some(isError)) throw new DiagnosticError(...faults);
    const { replacements = [] } = examples[index] ?? {};
    const targets = outermost(
      diagnostics.flatMap(({ location }) =>
        location?.span ? [{ file: location.file, span: location.span }] : [],
      ),
    );
    if (targets.length === 0 || targets.length !== replacements.length) {
      throw new DiagnosticError(problems.exampleMismatch(index + 1, targets.length, replacements.length));
    }
    return targets.map((target, at) => ({ target, replacement: replacements[at] ?? "" }));
  });
}
