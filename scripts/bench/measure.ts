import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peerBinary, WORKSPACE, writeFiles } from "./workspace.ts";

export interface Run {
  readonly cwd: string;
  readonly program: string;
  readonly args: readonly string[];
  /** By default 0. With any other, the benchmark stops, so that no failure is timed as a success. */
  readonly exitCode?: number;
  /** Done before each run, and not timed. */
  prepare?(): void;
}

export const CACHE_FOLDER: string = join(WORKSPACE, "cache");
const BINARY = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));

export function rulemark(cwd: string, ...args: string[]): Run {
  return { cwd, program: process.execPath, args: [BINARY, ...args] };
}

export function astGrep(cwd: string, ...args: string[]): Run {
  return { cwd, program: peerBinary("@ast-grep", "ast-grep"), args };
}

export function biome(cwd: string, ...args: string[]): Run {
  return { cwd, program: peerBinary("@biomejs", "biome"), args };
}

/** In seconds. */
export interface Times {
  readonly wall: number;
  /** Of all its threads and child processes together. */
  readonly processor: number;
}

/** Node cannot ask for a child's processor time, and the shell can. Its own start takes a millisecond. */
const RUN_AND_TIME = '"$@"; status=$?; times >&3; exit $status';

/** Gives standard output. */
export function execute(run: Run): string {
  return executeTimed(run).output;
}

function executeTimed({ cwd, program, args, exitCode = 0 }: Run): Times & { readonly output: string } {
  const env = {
    ...process.env,
    CI: undefined,
    // Machines behind a proxy set this, and each Node process then starts by reading certificates.
    NODE_EXTRA_CA_CERTS: undefined,
    RULEMARK_CACHE_DIR: CACHE_FOLDER,
    ASTRO_TELEMETRY_DISABLED: "1",
  };
  const started = performance.now();
  const { status, stdout, stderr, output, error } = spawnSync(
    "bash",
    ["--norc", "-c", RUN_AND_TIME, "bash", program, ...args],
    { cwd, env, maxBuffer: 1 << 30, stdio: ["ignore", "pipe", "pipe", "pipe"] },
  );
  const wall = (performance.now() - started) / 1000;
  if (status !== exitCode) {
    const reason = error ?? `${stderr}${stdout}`.slice(-2000);
    throw new Error(`${program} ${args.join(" ")} failed in ${cwd}:\n${reason}`);
  }
  let processor = 0;
  for (const [, minutes, whole, fraction] of String(output[3]).matchAll(/(\d+)m(\d+)[.,](\d+)s/g))
    processor += Number(minutes) * 60 + Number(`${whole}.${fraction}`);
  return { wall, processor, output: stdout.toString() };
}

/** The median times of each, after a round that warms the disk cache. They take turns, so that noise hits all. */
export function timeSideBySide(runs: readonly Run[], rounds: number): Times[] {
  const samples = runs.map((): Times[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, run] of runs.entries()) {
      run.prepare?.();
      const { wall, processor } = executeTimed(run);
      if (round > 0) samples[index]?.push({ wall, processor });
    }
  }
  return samples.map((times) => ({
    wall: findMedian(times.map(({ wall }) => wall)),
    processor: findMedian(times.map(({ processor }) => processor)),
  }));
}

function findMedian(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** The peak resident memory of a Node process and its threads, in MB, from a run of its own. */
export function peakMemory(run: Run): number {
  const result = join(WORKSPACE, "peak-memory");
  const write = `require("node:fs").writeFileSync(${JSON.stringify(result)}, String(process.resourceUsage().maxRSS))`;
  writeFiles(WORKSPACE, { "peak-memory.cjs": `process.on("exit", () => ${write});` });
  run.prepare?.();
  execute({ ...run, args: ["--require", `${result}.cjs`, ...run.args] });
  return (Number(readFileSync(result, "utf8")) * 1024) / 1e6;
}
