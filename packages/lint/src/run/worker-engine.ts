import { once } from "node:events";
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
  stop(): Promise<unknown>;
}

/** An engine on a thread of its own, for one `run` at a time. */
export function startWorkerEngine(setup: WorkerSetup): WorkerEngine {
  const { path, execArgv } = locateProgram("lint-worker.js", new URL("./lint-worker.ts", import.meta.url));
  const worker = new Worker(path, { execArgv, workerData: setup });
  const places = new Map(setup.rules.map((rule, index) => [rule, index]));
  return {
    async run(jobs) {
      const message: WorkerJob[] = jobs.map((job) => ({
        ...job,
        rules: job.rules.map((active) => ({ ...active, rule: places.get(active.rule) ?? -1 })),
      }));
      worker.postMessage(message);
      const [results] = await once(worker, "message");
      return results as JobResult[];
    },
    stop: () => worker.terminate(),
  };
}
