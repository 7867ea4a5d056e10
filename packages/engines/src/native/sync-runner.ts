import { DiagnosticError } from "@rulemark/diagnostics";
import type { Rule } from "@rulemark/rules";
import type { EngineContext, Job, JobResult } from "../engine.ts";
import { interrupt } from "../interrupt.ts";
import { compileRule } from "./compile-rule.ts";
import { JobRun } from "./job-run.ts";

/** One GritQL rule for a host that cannot wait, as ESLint cannot. Throws if the rule does not compile. */
export async function createSyncRunner(rule: Rule, context: EngineContext): Promise<(job: Job) => JobResult> {
  const compiled = await compileRule(rule, context);
  if (!compiled.query) throw new DiagnosticError(...compiled.prepared.problems);
  return (job) => new JobRun(job, context, () => compiled, { interrupt }).result();
}
