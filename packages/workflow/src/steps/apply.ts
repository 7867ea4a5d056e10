import { count } from "@rulemark/diagnostics";
import type { ApplyStep, StepResult } from "../api.ts";
import type { Session } from "../session.ts";
import { compileQuery, runQuery } from "./query.ts";
import { StepChanges } from "./step-result.ts";

export async function apply(
  session: Session,
  step: ApplyStep,
  paths: readonly string[],
): Promise<StepResult> {
  const matched = await runQuery(session, await compileQuery(session, step), paths);
  const changes = new StepChanges(session.workspace);
  changes.add(matched);
  return changes.result(true, count(matched.flatMap(({ matches }) => matches).length, "match", "matches"));
}
