import type { ChildProcess } from "node:child_process";
import { DiagnosticError } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import { ask, type Patience, startProcess } from "./child.ts";
import type { Tasks } from "./tasks.ts";

/** Ending work at once when nobody waits for it would cost a start for each key. */
const PATIENCE: Patience = { limitSeconds: 60, graceSeconds: 3 };

/** Parsers in WebAssembly and evaluated rule blocks keep memory that only the end of the process gives back. */
const MAX_GROWTH_BYTES = 256 * 1024 * 1024;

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
      const { value, failure, memory } = await ask(running.child, question, signal, PATIENCE).catch(
        (error) => {
          this.stop();
          throw error;
        },
      );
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
    const child = startProcess();
    const forget = (): void => {
      if (this.#running?.child === child) this.stop();
    };
    return { child: child.on("exit", forget).on("error", forget), projects: new Map() };
  }
}

function nothing(): void {}
