import { resolve } from "node:path";
import { type Diagnostic, DiagnosticError, embedWholeFile, locateLine } from "@rulemark/diagnostics";
import { describeException, type Engine } from "@rulemark/engines";
import { readTextFile } from "@rulemark/files";
import { type Project, ruleFromPattern } from "@rulemark/rules";
import { createJiti } from "jiti";
import * as api from "./api.ts";
import { endpointOf, ModelClient } from "./model/client.ts";
import * as problems from "./problems.ts";
import type { Observer, Session } from "./session.ts";
import { createSteps } from "./steps/standard-library.ts";
import { type Change, Workspace } from "./workspace.ts";

export interface WorkflowRun {
  readonly project: Project;
  readonly engine: Engine;
  /** The workflow's file, from the project's root. */
  readonly path: string;
  /** The source files to work on, from the project's root. */
  readonly paths: readonly string[];
  readonly dryRun: boolean;
  readonly match?: Session["match"];
  readonly observer: Observer;
}

export interface WorkflowOutcome extends api.WorkflowResult {
  /** What was written or, in a dry run, would be. Empty when the workflow did not succeed. */
  readonly changes: readonly Change[];
  readonly errors: readonly Diagnostic[];
}

const MODEL_STEP =
  'or { `$library.transform` where $library <: r"(?:.*\\.)?stdlib", `const { $names } = $library` where { $library <: r"(?:.*\\.)?stdlib", $names <: contains "transform" } }';

/** Throws a `DiagnosticError` when the workflow cannot start. Files are written only when it succeeds. */
export async function runWorkflow({
  project,
  engine,
  path,
  paths,
  dryRun,
  match,
  observer,
}: WorkflowRun): Promise<WorkflowOutcome> {
  const absolute = resolve(project.root, path);
  const { file, problem } = readTextFile(absolute, { path });
  if (problem) throw new DiagnosticError(problem);
  const endpoint = endpointOf(project.config, process.env);
  const [survey] = await engine.run([
    { rules: [{ rule: ruleFromPattern(MODEL_STEP) }], files: [file], parseAll: true },
  ]);
  if (survey?.problems[0]) throw new DiagnosticError({ ...survey.problems[0], advices: [] });
  if (survey?.diagnostics[0] && !endpoint)
    throw new DiagnosticError(problems.noModel(survey.diagnostics[0].location));

  const workspace = new Workspace(project);
  let wasRuleStopped = false;
  const session: Session = {
    project,
    engine,
    workspace,
    client: endpoint && new ModelClient(endpoint),
    observer: {
      ...observer,
      onProblem(problem) {
        if (problem.category === "run/rule-stopped") wasRuleStopped = true;
        observer.onProblem(problem);
      },
    },
    match,
  };
  const steps = createSteps(session, paths);
  const failed = (...errors: readonly Diagnostic[]): WorkflowOutcome => ({
    success: false,
    changes: [],
    errors,
  });
  const jiti = createJiti(absolute, {
    fsCache: false,
    virtualModules: { "rulemark/workflow": api, "@getgrit/api": api },
  });
  let result: Partial<api.WorkflowResult> | undefined;
  try {
    const exported = (await jiti.evalModule(file.text, {
      filename: absolute,
      async: true,
      forceTranspile: true,
    })) as { execute?: unknown };
    if (typeof exported?.execute !== "function") return failed(problems.noExecute({ file }));
    Reflect.set(globalThis, Symbol.for("rulemark.workflow"), steps.stdlib);
    result = await exported.execute({ paths: [...paths], dryRun } satisfies api.WorkflowOptions);
  } catch (error) {
    const { summary, line } = describeException(error, absolute, project.root);
    const location = (line === undefined ? undefined : locateLine(embedWholeFile(file), line)) ?? { file };
    if (error instanceof DiagnosticError)
      return failed(...error.diagnostics.map((each) => ({ location, ...each })));
    return failed(
      problems.threw(endpoint?.key ? summary.replaceAll(endpoint.key, "***") : summary, location),
    );
  }
  if (steps.pending() > 0) return failed(problems.unawaitedStep({ file }));
  if (typeof result?.success !== "boolean") return failed(problems.badResult({ file }));

  const message = result.message === undefined ? undefined : String(result.message);
  if (!result.success) return { ...failed(), message };
  if (wasRuleStopped) return { ...failed(), message: "A rule was stopped, so the migration is not whole." };
  const errors = dryRun ? workspace.listUnencodable() : workspace.write();
  return errors.length > 0
    ? failed(...errors)
    : { success: true, message, changes: workspace.changes(), errors };
}
