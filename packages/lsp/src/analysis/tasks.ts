import type { Diagnostic, SourceFile } from "@rulemark/diagnostics";
import { createEngine } from "@rulemark/engines";
import {
  createLinter,
  diagnosticsOf,
  type Finding,
  type KnownFindings,
  type Linter,
  readKnownFindings,
} from "@rulemark/lint";
import type { Project } from "@rulemark/rules";
import { offerAssists, type Selection } from "./assists.ts";
import { checkRuleFile } from "./check-rule-file.ts";
import { type Action, actionsFor, fixAll } from "./code-actions.ts";

/** What the analyser's process can be asked about a project. Arguments and answers are plain data. */
export interface Tasks {
  /** What keeps the project's rules from compiling, and its baseline from being read. */
  compile(project: Project, nothing: undefined): Promise<Diagnostic[]>;
  lint(project: Project, file: SourceFile): Promise<Diagnostic[]>;
  checkRuleFile(project: Project, path: string): Promise<Diagnostic[]>;
  actions(project: Project, findings: readonly Finding[]): Promise<Action[]>;
  assists(project: Project, selection: Selection): Promise<Action[]>;
  fixAll(project: Project, file: SourceFile): Promise<Action[]>;
}

/** A change to a baseline makes a new project. */
const baselines = new WeakMap<Project, KnownFindings>();
const linters = {
  lint: new WeakMap<Project, Promise<Linter>>(),
  assists: new WeakMap<Project, Promise<Linter>>(),
};

export const tasks: Tasks = {
  compile: async (project) => [
    ...(await linterOf(project)).prepared.flatMap(({ problems }) => problems),
    ...(await linterOf(project, "assists")).prepared.flatMap(({ problems }) => problems),
    ...getKnownFindings(project).problems,
  ],
  async lint(project, file) {
    const known = getKnownFindings(project);
    return (await (await linterOf(project)).lint([file])).flatMap((linted) =>
      diagnosticsOf(known.sift(linted).file),
    );
  },
  checkRuleFile,
  actions: async (project, findings) => actionsFor(await linterOf(project), findings),
  assists: async (project, selection) => offerAssists(await linterOf(project, "assists"), selection),
  fixAll: async (project, file) => fixAll(await linterOf(project), file),
};

function linterOf(project: Project, task: keyof typeof linters = "lint"): Promise<Linter> {
  const linter = linters[task].get(project) ?? createOneFileLinter(project, task === "assists");
  linters[task].set(project, linter);
  return linter;
}

/** A rule that compares files would draw wrong conclusions from the one that it is shown here. */
async function createOneFileLinter(project: Project, assists: boolean): Promise<Linter> {
  const engine = createEngine(project);
  const lifetime = { servesManyRuns: true };
  const linter = await createLinter(project, engine, { assists }, lifetime);
  const skip = linter.prepared.filter(({ needsAllFiles }) => needsAllFiles).map(({ rule }) => rule.id);
  return skip.length > 0 ? createLinter(project, engine, { skip, assists }, lifetime) : linter;
}

function getKnownFindings(project: Project): KnownFindings {
  const known = baselines.get(project) ?? readKnownFindings(project);
  baselines.set(project, known);
  return known;
}
