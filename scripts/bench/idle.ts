import { cpus } from "node:os";
import { setTimeout } from "node:timers/promises";

const WATCH_MS = 1000;
/** The kernel goes on writing a row's files to disk for some seconds. */
const TRIES = 15;
/** In cores. */
const MOST_LOAD = 0.1;

/** The processor seconds that all programs on the machine have taken so far. */
function readMachineSeconds(): number {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0) / 1000;
}

/** Waits for a quiet second, and throws if none comes: a busy core slows the tools by different amounts. */
export async function requireIdleMachine(): Promise<void> {
  let load = 0;
  for (let tries = 0; tries < TRIES; tries++) {
    const before = readMachineSeconds();
    await setTimeout(WATCH_MS);
    load = ((readMachineSeconds() - before) * 1000) / WATCH_MS;
    if (load <= MOST_LOAD) return;
  }
  throw new BusyMachine(
    `Other programs keep ${load.toFixed(1)} cores busy, so no times are given. Stop them, and run the benchmark again.`,
  );
}

export class BusyMachine extends Error {}
