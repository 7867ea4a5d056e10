import { type ChildProcess, fork } from "node:child_process";
import { type Diagnostic, DiagnosticError } from "@rulemark/diagnostics";
import { locateProgram } from "@rulemark/files";
import { analysisEnded, analysisStuck } from "../problems.ts";
import type { Errands } from "./errands.ts";
import type { Answer, Question } from "./messages.ts";

const STANDARD_ERROR = 2;

export interface Patience {
  /** Absent for work that the user can cancel. */
  readonly limitSeconds?: number;
  /** How long work may go on once nobody waits for it. */
  readonly graceSeconds: number;
}

export function startProcess(cwd?: string): ChildProcess {
  const source = new URL("./analyser-process.ts", import.meta.url);
  const { path, execArgv = [] } = locateProgram("lsp-analyser.js", source);
  return fork(path, {
    cwd,
    execArgv: [...process.execArgv, ...execArgv],
    stdio: ["ignore", STANDARD_ERROR, STANDARD_ERROR, "ipc"],
    serialization: "advanced",
  });
}

/** Rejects with a `DiagnosticError` if the process ends or takes too long. It is of no use after that. */
export function ask(
  child: ChildProcess,
  question: Question,
  signal: AbortSignal,
  { limitSeconds, graceSeconds }: Patience,
): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timers: NodeJS.Timeout[] = [];
    const finish = (): void => {
      for (const timer of timers) clearTimeout(timer);
      signal.removeEventListener("abort", onAbort);
      child.off("message", onMessage).off("exit", onExit).off("error", onError);
    };
    const fail = (problem: Diagnostic): void => {
      finish();
      reject(new DiagnosticError(problem));
    };
    const stopIn = (seconds: number): void => {
      timers.push(setTimeout(() => fail(analysisStuck(seconds)), seconds * 1000));
    };
    const onAbort = (): void => stopIn(graceSeconds);
    const onError = ({ message }: Error): void => fail(analysisEnded(message));
    const onExit = (code: number | null, by: string | null): void =>
      fail(analysisEnded(by ?? `exit code ${code}`));
    const onMessage = (answer: Answer | null): void => {
      if (answer?.kind !== "rulemark-answer") return;
      finish();
      resolve(answer);
    };
    if (limitSeconds !== undefined) stopIn(limitSeconds);
    signal.addEventListener("abort", onAbort);
    child.on("message", onMessage).on("exit", onExit).on("error", onError).send(question);
  });
}

/**
 * Runs in a process of its own that starts in `cwd`, as a command would. A process that lives on would keep the
 * modules that rules import, and so judge by old code.
 */
export async function runErrand<Name extends keyof Errands>(
  errand: Name,
  argument: Parameters<Errands[Name]>[0],
  { cwd, signal, limitSeconds }: { cwd: string; signal: AbortSignal; limitSeconds?: number },
): Promise<Awaited<ReturnType<Errands[Name]>>> {
  signal.throwIfAborted();
  const child = startProcess(cwd);
  const kill = (): void => void child.kill("SIGKILL");
  process.on("exit", kill);
  try {
    const { value, failure } = await ask(child, { errand, argument }, signal, {
      limitSeconds,
      graceSeconds: 0,
    });
    if (failure) throw new DiagnosticError(...failure);
    return value as Awaited<ReturnType<Errands[Name]>>;
  } finally {
    process.off("exit", kill);
    kill();
  }
}
