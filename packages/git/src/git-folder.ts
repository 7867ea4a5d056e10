import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { type Answer, chooseEnvironment, runGit } from "./run-git.ts";

/** Turns git's own complaint into a diagnostic. Only the caller can say what it needed git for, and what to do instead. */
export interface GitProblems {
  failed(complaint: string): Diagnostic;
  noRepository(complaint: string): Diagnostic;
}

/** A folder in a repository, in which git is run. Opening one outside any repository throws. */
export class GitFolder {
  /** The path from the top of the repository to the folder. It is empty, or ends in a slash. */
  readonly prefix: string;
  protected readonly folder: string;
  protected readonly problems: GitProblems;
  protected readonly environment: NodeJS.ProcessEnv;

  constructor(
    folder: string,
    problems: GitProblems,
    environment: NodeJS.ProcessEnv = chooseEnvironment(folder),
  ) {
    this.environment = environment;
    this.folder = folder;
    this.problems = problems;
    const { output, complaint } = this.run(["rev-parse", "--show-prefix"]);
    if (!output) throw new DiagnosticError(problems.noRepository(complaint));
    this.prefix = output.toString().replace(/\r?\n$/, "");
  }

  /** Unless the arguments say otherwise, the paths are those below the folder, and relative to it. */
  protected listPaths(args: readonly string[]): string[] {
    return this.read(args).toString().split("\0").filter(Boolean);
  }

  /** Throws if git ends with an error. */
  protected read(args: readonly string[], input?: string, variables?: NodeJS.ProcessEnv): Buffer {
    const { output, complaint } = this.run(args, input, variables);
    if (!output) throw new DiagnosticError(this.problems.failed(complaint));
    return output;
  }

  /** Throws only if git does not start. */
  protected run(args: readonly string[], input?: string, variables?: NodeJS.ProcessEnv): Answer {
    const answer = runGit(args, {
      folder: this.folder,
      environment: { ...this.environment, ...variables },
      input,
    });
    if (!answer.didStart) throw new DiagnosticError(this.problems.failed(answer.complaint));
    return answer;
  }
}
