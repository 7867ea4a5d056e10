import type { Rule } from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import {
  type ActiveRule,
  DEFAULT_TIME_LIMIT_MS,
  type Engine,
  type EngineContext,
  type Job,
  type PreparedRule,
} from "../engine.ts";
import { gritqlParts, listGritqlSnippets } from "../gritql-parts.ts";
import { severityOf } from "../rule-diagnostic.ts";
import { writePlugin } from "./plugin/write-plugin.ts";
import { type CheckedPlugin, checkPlugins } from "./prepare/check-plugins.ts";
import { notInstalled } from "./problems/biome.ts";
import { type Biome, findBiome } from "./process/installation.ts";
import { jobResult } from "./run/job-result.ts";
import { runTasks } from "./run/run-tasks.ts";
import type { Plugin, Task } from "./run/task.ts";

/** Runs GritQL rules as plugins on the project's own Biome. A rule of our own engine runs as it is exported. */
export function createBiomeEngine(context: EngineContext): Engine {
  const biome = findBiome(context.root);
  const checked = new WeakMap<Rule, Promise<CheckedPlugin | undefined>>();

  async function check(rules: readonly Rule[]): Promise<CheckedPlugin[]> {
    const fresh = [...new Set(rules)].filter((rule) => !checked.has(rule));
    const batch = checkPlugins(
      fresh.map((rule) => ({ rule })),
      context.libraries,
      biome,
    );
    for (const [index, rule] of fresh.entries())
      checked.set(
        rule,
        batch.then((plugins) => plugins[index]),
      );
    return (await Promise.all(rules.map((rule) => checked.get(rule)))).filter(
      (plugin) => plugin !== undefined,
    );
  }

  return {
    prepare: async (rules) => (await check(rules)).map((plugin) => toPrepared(plugin, biome)),

    coverage: async (rule) => gritqlParts(rule),

    listSnippets: async (rule) => listGritqlSnippets(rule),

    async run(jobs) {
      const lists = new Set(jobs.map(({ rules }) => rules));
      const pluginOf = pluginMaker(biome ? await check([...lists].flat().map(({ rule }) => rule)) : []);
      const pluginsByList = new Map(
        Array.from(lists, (list) => [list, list.flatMap((active) => pluginOf(active) ?? [])]),
      );
      const tasks = jobs.map((job) => tasksOf(job, pluginsByList.get(job.rules) ?? []));
      const started = performance.now();
      if (biome) await runTasks(biome, tasks.flat(), context.timeLimitMs ?? DEFAULT_TIME_LIMIT_MS);
      const runs = tasks.flat().reduce((sum, { plugins }) => sum + plugins.length, 0);
      const msPerRun = (performance.now() - started) / runs;
      return Promise.all(jobs.map((job, index) => jobResult(job, tasks[index] ?? [], msPerRun)));
    },
  };
}

function toPrepared(
  { active: { rule }, source, problems, dependencies }: CheckedPlugin,
  biome?: Biome,
): PreparedRule {
  return {
    rule,
    status: biome && source ? "runnable" : "broken",
    problems: biome ? problems : [notInstalled(rule), ...problems],
    severity: source?.severity ?? severityOf(rule, "error"),
    hasFix: source?.hasFix ?? false,
    needsAllFiles: false,
    dependencies,
    tool: biome?.title,
    toolSetup: biome?.stamp,
    isCacheable: biome !== undefined,
  };
}

/** Makes one plugin for each setting of a runnable rule, however many jobs have that setting. */
function pluginMaker(checked: readonly CheckedPlugin[]): (active: ActiveRule) => Plugin | undefined {
  const sources = new Map(
    checked.map(({ active, source }, index) => [active.rule, source && { source, index }]),
  );
  const made = new Map<string, Plugin>();
  return (active) => {
    const runnable = sources.get(active.rule);
    if (!runnable) return undefined;
    const { source, index } = runnable;
    const key = JSON.stringify([index, active.severity, active.options]);
    // No name is a part of another, so that one can be told in Biome's messages.
    const name = `rule-${made.size}-plugin`;
    const plugin = made.get(key) ?? { ...source, name, active, text: writePlugin(source, active, name) };
    made.set(key, plugin);
    return plugin;
  };
}

function tasksOf({ files }: Job, all: readonly Plugin[]): Task[] {
  return files.flatMap((file) => {
    const language = languageOfPath(file.path)?.name;
    const plugins = all.filter(({ active }) => active.rule.pattern.language === language);
    return plugins.length > 0 ? [{ target: { file, reports: new Map(), problems: [] }, plugins }] : [];
  });
}
