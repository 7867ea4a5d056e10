import { type Mishap, stoppedOn } from "../problems/biome.ts";
import type { Biome } from "../process/installation.ts";
import { lint } from "../process/lint.ts";
import type { Rdjson } from "../process/rdjson.ts";
import { layOut, pluginsOf } from "./layout.ts";
import { type Gitlab, lacksPlace, readPlaceless, readReports } from "./read-report.ts";
import type { Plugin, Task } from "./task.ts";

/** A process gets the time limit once more for so many characters, counted once for each plugin. */
const CHARACTERS_PER_TIME_LIMIT = 10_000_000;
const PARTS_PER_SPLIT = 8;
/** A rule that brings Biome down on every file must not cost a process for each. */
const MAX_SPLITS_PER_PLUGIN = { failed: 12, "out-of-time": 2 };

/** Runs all tasks in one process, and in more only to find a plugin and file that crash or stall Biome. */
export async function runTasks(biome: Biome, all: readonly Task[], limitMs: number): Promise<void> {
  const splits = new Map<Plugin, number>();

  async function run(tasks: readonly Task[]): Promise<void> {
    const mishap = tasks.length > 0 ? await attempt(biome, tasks, limitMs) : undefined;
    if (!mishap) return;
    const plugins = pluginsOf(tasks);
    const [plugin] = plugins;
    if (!plugin) return;
    if (plugins.length > 1) {
      // Each stalled attempt costs the whole limit, so after one the plugins go alone.
      const groups = inParts(plugins, mishap.kind === "failed" ? PARTS_PER_SPLIT : plugins.length);
      await Promise.all(groups.map((group) => run(limitedTo(group, tasks))));
    } else if (tasks.length > 1 && (splits.get(plugin) ?? 0) < MAX_SPLITS_PER_PLUGIN[mishap.kind]) {
      splits.set(plugin, (splits.get(plugin) ?? 0) + 1);
      await Promise.all(inParts(tasks, PARTS_PER_SPLIT).map(run));
    } else {
      for (const { target } of tasks)
        target.problems.push(stoppedOn(target.file, plugin.active, mishap, limitMs, tasks.length - 1));
    }
  }

  await run(all);
}

async function attempt(biome: Biome, tasks: readonly Task[], limitMs: number): Promise<Mishap | undefined> {
  const work = tasks.reduce((sum, { target, plugins }) => sum + target.file.text.length * plugins.length, 0);
  const allowance =
    tasks.length === 1 && tasks[0]?.plugins.length === 1 ? 0 : work / CHARACTERS_PER_TIME_LIMIT;
  const request = { ...layOut(tasks), timeLimitMs: Math.ceil(limitMs * (1 + allowance)) };
  const outcome = await lint<Rdjson>(biome, { ...request, reporter: "rdjson" });
  if (outcome.kind !== "reported") return outcome;
  const { diagnostics = [] } = outcome.report;
  const panic = diagnostics.find(({ code }) => code?.value.startsWith("internalError"));
  if (panic) return { kind: "failed", output: panic.message };

  const placeless = diagnostics.filter(lacksPlace).map(({ message }) => message);
  const second =
    placeless.length > 0 ? await lint<Gitlab>(biome, { ...request, reporter: "gitlab" }) : undefined;
  if (second && second.kind !== "reported") return second;
  readReports(tasks, outcome);
  if (second) readPlaceless(tasks, placeless, second);
  return undefined;
}

function limitedTo(group: readonly Plugin[], tasks: readonly Task[]): Task[] {
  return tasks
    .map(({ target, plugins }) => ({ target, plugins: plugins.filter((plugin) => group.includes(plugin)) }))
    .filter(({ plugins }) => plugins.length > 0);
}

function inParts<Item>(items: readonly Item[], parts: number): Item[][] {
  const size = Math.ceil(items.length / parts);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) =>
    items.slice(at * size, (at + 1) * size),
  );
}
