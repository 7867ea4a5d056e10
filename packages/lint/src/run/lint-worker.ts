import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { createEngine } from "@rulemark/engines";
import type { WorkerJob, WorkerSetup } from "./worker-engine.ts";

const { context, rules }: WorkerSetup = workerData;
const engine = createEngine(context);

await engine.prepare(rules);
parentPort?.postMessage([]);

for await (const [message] of parentPort ? on(parentPort, "message") : []) {
  const jobs = (message as readonly WorkerJob[]).map((job) => ({
    ...job,
    rules: job.rules.flatMap((active) => {
      const rule = rules[active.rule];
      return rule ? [{ ...active, rule }] : [];
    }),
  }));
  parentPort?.postMessage(await engine.run(jobs));
}
