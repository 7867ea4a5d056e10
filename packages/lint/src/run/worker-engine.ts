import { Worker } from "node:worker_threads";
import type { ActiveRule, Engine, EngineContext, Job, JobResult } from "@rulemark/engines";
import { locateProgram } from "@rulemark/files";
import type { Rule } from "@rulemark/rules";

export interface WorkerSetup {
  readonly context: EngineContext;
  readonly rules: readonly Rule[];
}

/** A job whose rules are given by their place in the set-up. */
export interface WorkerJob extends Omit<Job, "rules"> {
  readonly rules: readonly (Omit<ActiveRule, "rule"> & { readonly rule: number })[];
}

export interface WorkerEngine extends Pick<Engine, "run"> {
  /** Once it has compiled the rules. Rejects if the thread cannot start. */
  readonly ready: Promise<unknown>;
  stop(): Promise<unknown>;
}

/** An engine on a thread of its own. It answers in the order in which it is asked. */
export function startWorkerEngine(setup: WorkerSetup): WorkerEngine {
  const { path, execArgv } = locateProgram("lint-worker.js", new URL("./lint-worker.ts", import.meta.url));
  const worker = new Worker(path, { execArgv, workerData: setup });
  const places = new Map(setup.rules.map((rule, index) => [rule, index]));
  const waiting: { resolve(results: JobResult[]): void; reject(error: unknown): void }[] = [];
  let failure: unknown;
  const awaitAnswer = (): Promise<JobResult[]> =>
    failure ? Promise.reject(failure) : new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  worker.on("message", (results: JobResult[]) => waiting.shift()?.resolve(results));
  worker.on("error", (error) => {
    failure = error;
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return {
    ready: awaitAnswer(),
    run(jobs) {
      const message: WorkerJob[] = jobs.map((job) => ({
        ...job,
        rules: job.rules.map((active) => ({ ...active, rule: places.get(active.rule) ?? -1 })),
      }));
      worker.postMessage(message);
      return awaitAnswer();
    },
    stop: () => worker.terminate(),
  };
}
