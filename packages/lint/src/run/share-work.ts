import { availableParallelism } from "node:os";
import type { BatchTools } from "../linter.ts";
import type { WorkerEngine, WorkerSetup } from "./worker-engine.ts";

/** The batches of files that are still to be linted, which all threads take from. */
export interface WorkQueue {
  /** Lints the next batch, on the main thread unless given an engine. False when there was none left. */
  lintNext(engine?: BatchTools["engine"]): Promise<boolean>;
  /** From 0 to 1. */
  shareDone(): number;
  /** In milliseconds for all the files, from their sizes. */
  estimateWork(): number;
  describeWork(): WorkerSetup;
}

const MAX_WORKERS = 7;
/** A run that is shorter than this is not even estimated. */
const SHORT_RUN_MS = 30;
/** Until then the code runs cold, and the time so far makes the rest look much longer than it is. */
const WARM_UP_MS = 2000;
/** Each worker must load and warm up anew, so it needs this much work to pay. */
const WORK_PER_WORKER_MS = 1500;
/** The main thread hands out batches only between its own, so a worker holds one in reserve. */
const BATCHES_PER_WORKER = 2;

/** Empties the queue on that many threads, the main one included. By default, on as many as will pay. */
export async function shareWork(queue: WorkQueue, threads?: number): Promise<void> {
  const started = performance.now();
  let estimate: number | undefined;
  const countWorkersThatPay = (): number => {
    const elapsed = performance.now() - started;
    if (threads !== undefined || elapsed < SHORT_RUN_MS) return 0;
    estimate ??= queue.estimateWork();
    const done = queue.shareDone();
    // The sizes know nothing of the cache or of slow rules, which the time so far shows.
    const total = elapsed < WARM_UP_MS ? Math.min(estimate, elapsed / done) : elapsed / done;
    return Math.min(
      Math.floor((total * (1 - done)) / WORK_PER_WORKER_MS),
      availableParallelism() - 1,
      MAX_WORKERS,
    );
  };
  const workers: WorkerEngine[] = [];
  const shares: Promise<unknown>[] = [];
  const takeBatches = (worker: WorkerEngine): void => {
    const share = (async () => {
      while (await queue.lintNext(worker));
    })();
    // A failure is thrown below, once the main thread has done its part.
    share.catch(() => undefined);
    shares.push(share);
  };
  const addWorkers = async (count: number): Promise<void> => {
    const { startWorkerEngine } = await import("./worker-engine.ts");
    const setup = queue.describeWork();
    while (workers.length < count) {
      const worker = startWorkerEngine(setup);
      workers.push(worker);
      worker.ready.then(
        () => {
          for (let held = 0; held < BATCHES_PER_WORKER; held++) takeBatches(worker);
        },
        // It has been given nothing, so the others do its part.
        () => undefined,
      );
    }
  };

  try {
    if (threads !== undefined && threads > 1) {
      await addWorkers(threads - 1);
      await Promise.all(workers.map(({ ready }) => ready));
    }
    while (await queue.lintNext()) {
      const wanted = countWorkersThatPay();
      if (wanted > workers.length) await addWorkers(wanted);
      // This lets the workers' answers in.
      if (workers.length > 0) await new Promise(setImmediate);
    }
    await Promise.all(shares);
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}
