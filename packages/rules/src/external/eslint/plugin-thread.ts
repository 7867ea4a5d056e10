/*
 * A plugin runs on a thread of its own. Node never loads a module twice, so only a new thread sees an edited rule. It
 * also keeps a plugin that exits, or prints, away from our reports.
 */
import { Worker } from "node:worker_threads";
import { locateProgram } from "@rulemark/files";
import type { PluginSpec, Questions, ThreadData } from "./protocol.ts";
import { hashStamps, type Stamps, stampSources } from "./sources.ts";

/** The thread ended, or took too long, before it answered. */
export class ThreadStopped extends Error {}

/** A rule passed its time limit. */
export class RuleOutOfTime extends ThreadStopped {}

interface Pending {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** For one answer, which may have to wait for a large plugin to be compiled. */
const PATIENCE_SECONDS = 300;
const POLL_MS = 250;

export class PluginThread {
  readonly #spec: PluginSpec;
  #worker: Worker | undefined;
  #watchdog: NodeJS.Timeout | undefined;
  #deadline: Float64Array = new Float64Array(1);
  /** The thread answers in the order of the questions. */
  readonly #queue: (Pending & { readonly message: unknown })[] = [];

  constructor(spec: PluginSpec) {
    this.#spec = spec;
  }

  ask<Kind extends keyof Questions>(
    kind: Kind,
    question: Parameters<Questions[Kind]>[0],
  ): Promise<ReturnType<Questions[Kind]>> {
    return new Promise((resolve, reject) => {
      const message = { kind, question };
      this.#queue.push({ message, resolve: resolve as Pending["resolve"], reject });
      this.#worker ??= this.#start();
      this.#worker.postMessage(message);
      if (this.#queue.length === 1) this.#wait();
    });
  }

  /** Those who still wait for an answer get it first. */
  async retire(): Promise<void> {
    if (this.#queue.length > 0) await this.ask("describe", undefined).catch(() => undefined);
    if (this.#queue.length === 0) this.#drop();
  }

  #start(): Worker {
    const source = new URL("./thread/main.ts", import.meta.url);
    const { path, execArgv = [] } = locateProgram("plugin-worker.js", source);
    this.#deadline = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
    const workerData: ThreadData = { spec: this.#spec, deadline: this.#deadline };
    const worker = new Worker(path, { execArgv, workerData });
    worker.on("message", ({ answer, fault }: { answer: unknown; fault?: Error }) => {
      if (worker !== this.#worker) return;
      const asker = this.#queue.shift();
      if (fault) asker?.reject(fault);
      else asker?.resolve(answer);
      this.#wait();
    });
    worker.on("error", (error: unknown) =>
      this.#giveUp(worker, new ThreadStopped(String(Object(error).message ?? error))),
    );
    worker.on("exit", (code) =>
      this.#giveUp(worker, new ThreadStopped(`It ended the process, with the code ${code}.`)),
    );
    return worker;
  }

  /** Only a thread that owes an answer keeps the process alive. */
  #wait(): void {
    clearInterval(this.#watchdog);
    const worker = this.#worker;
    worker?.unref();
    if (!worker || this.#queue.length === 0) return;
    const lastMoment = Date.now() + PATIENCE_SECONDS * 1000;
    this.#watchdog = setInterval(() => {
      const now = Date.now();
      if (now > (this.#deadline[0] || Infinity)) this.#giveUp(worker, new RuleOutOfTime());
      else if (now > lastMoment)
        this.#giveUp(worker, new ThreadStopped(`It gave no answer in ${PATIENCE_SECONDS} s.`));
    }, POLL_MS);
  }

  /** The question in hand is lost, and a new thread gets the others. */
  #giveUp(worker: Worker, reason: ThreadStopped): void {
    if (worker !== this.#worker) return;
    this.#drop();
    this.#queue.shift()?.reject(reason);
    for (const { message } of this.#queue) {
      this.#worker ??= this.#start();
      this.#worker.postMessage(message);
    }
    this.#wait();
  }

  #drop(): void {
    void this.#worker?.terminate();
    this.#worker = undefined;
  }
}

interface OpenThread {
  readonly thread: PluginThread;
  readonly more: readonly string[];
  /** Taken before it started. */
  readonly stamps: Stamps;
}

const threads = new Map<string, OpenThread>();

/** A thread with the plugin as it is on disk now. `more` are files that it imports, in its package or outside. */
export function openPluginThread(spec: PluginSpec, more: readonly string[]): PluginThread {
  const key = JSON.stringify(spec);
  const open = threads.get(key);
  const isCovered = open !== undefined && more.every((path) => open.stamps.has(path));
  if (isCovered && hashStamps(open.stamps) === hashStamps(stampSources(spec.home, open.more)))
    return open.thread;
  void open?.thread.retire();
  const thread = new PluginThread(spec);
  threads.set(key, { thread, more, stamps: stampSources(spec.home, more) });
  return thread;
}
