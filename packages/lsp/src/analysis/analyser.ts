import { type ChildProcess, fork } from "node:child_process";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { locateProgram } from "@rulemark/files";
import type { Project } from "@rulemark/rules";
import { analysisEnded, analysisStuck } from "../problems.ts";
import type { Answer, Question } from "./messages.ts";
import type { Tasks } from "./tasks.ts";

const TIME_LIMIT_SECONDS = 60;

/** How long work that nobody waits for may hold up the next. Ending it at once would cost a start for each key. */
const GRACE_SECONDS = 3;

/** Parsers in WebAssembly and evaluated rule blocks keep memory that only the end of the process gives back. */
const MAX_GROWTH_BYTES = 256 * 1024 * 1024;

const STANDARD_ERROR = 2;

interface Running {
  readonly child: ChildProcess;
  readonly projects: Map<string, Project>;
  memoryAtFirst?: number;
}

/**
 * Runs tasks one by one in a process of its own, started when needed. Rules are the project's code: there they
 * may print, hang, crash or exit without harm to the connection.
 */
export class Analyser {
  #running: Running | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Rejects with a `DiagnosticError` if the task fails, and with the signal's reason if it never starts. */
  run<Name extends keyof Tasks>(
    task: Name,
    project: Project,
    argument: Parameters<Tasks[Name]>[1],
    signal: AbortSignal,
  ): ReturnType<Tasks[Name]> {
    const result = this.#queue.then(async () => {
      signal.throwIfAborted();
      this.#running ??= this.#start();
      const running = this.#running;
      const { root } = project;
      const isKnown = running.projects.get(root) === project;
      running.projects.set(root, project);
      const question = { task, argument, root, project: isKnown ? undefined : project };
      const { value, failure, memory } = await this.#ask(running.child, question, signal);
      running.memoryAtFirst ??= memory;
      if (memory > running.memoryAtFirst + MAX_GROWTH_BYTES) this.stop();
      if (failure) throw new DiagnosticError(...failure);
      return value;
    });
    this.#queue = result.then(nothing, nothing);
    return result as ReturnType<Tasks[Name]>;
  }

  /** Frees all that the process holds, once the tasks given so far are done. */
  release(): void {
    this.#queue = this.#queue.then(() => this.stop());
  }

  stop(): void {
    this.#running?.child.kill("SIGKILL");
    this.#running = undefined;
  }

  #start(): Running {
    const source = new URL("./analyser-process.ts", import.meta.url);
    const { path, execArgv = [] } = locateProgram("lsp-analyser.js", source);
    const child = fork(path, {
      execArgv: [...process.execArgv, ...execArgv],
      stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc"],
      serialization: "advanced",
    });
    const forget = (): void => {
      if (this.#running?.child === child) this.stop();
    };
    return { child: child.on("exit", forget).on("error", forget), projects: new Map() };
  }

  #ask(child: ChildProcess, question: Question, signal: AbortSignal): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const timers: NodeJS.Timeout[] = [];
      const finish = (): void => {
        for (const timer of timers) clearTimeout(timer);
        signal.removeEventListener("abort", onAbort);
        child.off("message", onMessage).off("exit", onExit).off("error", onError);
      };
      const fail = (problem: Diagnostic): void => {
        finish();
        this.stop();
        reject(new DiagnosticError(problem));
      };
      const stopIn = (seconds: number): void => {
        timers.push(setTimeout(() => fail(analysisStuck(seconds)), seconds * 1000));
      };
      const onAbort = (): void => stopIn(GRACE_SECONDS);
      const onError = ({ message }: Error): void => fail(analysisEnded(message));
      const onExit = (code: number | null, by: string | null): void =>
        fail(analysisEnded(by ?? `exit code ${code}`));
      const onMessage = (answer: Answer | null): void => {
        if (answer?.kind !== "rulemark-answer") return;
        finish();
        resolve(answer);
      };
      stopIn(TIME_LIMIT_SECONDS);
      signal.addEventListener("abort", onAbort);
      child.on("message", onMessage).on("exit", onExit).on("error", onError).send(question);
    });
  }
}

function nothing(): void {}
