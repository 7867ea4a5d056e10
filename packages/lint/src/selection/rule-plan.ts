import { groupBy } from "@rulemark/diagnostics";
import type { ActiveRule, Engine, PreparedRule } from "@rulemark/engines";
import { contentHash } from "@rulemark/files";
import {
  listLanguageTests,
  listViews,
  type Project,
  pathMatcher,
  projectAt,
  type Rule,
  readsPath,
  settingFor,
} from "@rulemark/rules";
import { languageOfPath } from "@rulemark/syntax";
import { type ChosenRules, chooseRules, type Exclusion, type RuleChoice } from "./rule-choice.ts";

/** The rules for a path, as configured there. Paths with equal settings get the very same object. */
export interface RuleSet {
  /** The same on every run for the same rules and configuration. */
  readonly key: string;
  readonly all: readonly ActiveRule[];
  /** `all`, in three parts: by whether a file's text decides the result, or other files, or something else. */
  readonly cacheable: readonly ActiveRule[];
  readonly acrossFiles: readonly ActiveRule[];
  readonly uncacheable: readonly ActiveRule[];
}

/** Which rules run where. It knows nothing of ignored files. */
export interface RulePlan {
  /** The rules that are on somewhere, broken ones included. */
  readonly prepared: readonly PreparedRule[];
  rulesFor(path: string): RuleSet;
  /** Why the rule does not run on the path or, without one, on any. Undefined if it does. */
  whyNot(rule: Rule, path?: string): Exclusion | undefined;
}

export async function planRules(project: Project, engine: Engine, choice: RuleChoice): Promise<RulePlan> {
  const chosen = chooseRules(project, choice);
  const views = listViews(project);
  const used = new Set(
    views.flatMap((view) => view.rules.filter((rule) => !findExclusionEverywhere(view, chosen, rule))),
  );
  const prepared = await engine.prepare(project.rules.filter((rule) => used.has(rule)));
  if (!project.members) return planView(project, chosen, prepared);

  const plans = new Map(
    views.map((view) => {
      const { rules, config } = view;
      const own = prepared.filter(({ rule }) => rules.includes(rule));
      const key = contentHash(JSON.stringify([config, rules.map(({ file }) => file.path)]));
      return [view, planView(view, chosen, own, key)];
    }),
  );
  const planAt = (path: string): RulePlan => plans.get(projectAt(project, path)) as RulePlan;
  return {
    prepared,
    rulesFor: (path) => planAt(path).rulesFor(path),
    whyNot(rule, path) {
      const seeing = (path === undefined ? views : [projectAt(project, path)]).filter(({ rules }) =>
        rules.includes(rule),
      );
      const reasons = seeing.map((view) => plans.get(view)?.whyNot(rule, path));
      return reasons.includes(undefined) ? undefined : (reasons[0] ?? "other-project");
    },
  };
}

function findExclusionEverywhere(
  { config }: Project,
  { exclusionUnder }: ChosenRules,
  rule: Rule,
): Exclusion | undefined {
  const isOnSomewhere = config.overrides.some(
    ({ rules }) => Object.hasOwn(rules, rule.id) && !exclusionUnder(rule, rules[rule.id]),
  );
  return isOnSomewhere ? undefined : exclusionUnder(rule, settingFor(config, rule));
}

/** For one configuration. Among joined projects, `prefix` keeps the keys of their rule sets apart. */
function planView(
  view: Project,
  chosen: ChosenRules,
  prepared: readonly PreparedRule[],
  prefix = "",
): RulePlan {
  const { config } = view;
  const runnable = new Map(prepared.filter(({ status }) => status === "runnable").map((it) => [it.rule, it]));
  const limited = [...runnable.keys()].filter(({ paths }) => paths.include.length + paths.exclude.length > 0);
  const pathTests = new Map<Rule, (path: string) => boolean>();
  for (const alike of groupBy(limited, ({ paths }) => JSON.stringify(paths)).values()) {
    const test = pathMatcher(alike[0].paths);
    for (const rule of alike) pathTests.set(rule, test);
  }
  const distinctions = [
    ...new Set(pathTests.values()),
    ...listLanguageTests([...runnable.keys()]),
    ...config.overrides.map((it) => pathMatcher(it)),
  ];

  const whyNot = (rule: Rule, path?: string): Exclusion | undefined => {
    if (!runnable.has(rule)) {
      const isSkipped = prepared.some((it) => it.rule === rule && it.status === "skipped");
      return findExclusionEverywhere(view, chosen, rule) ?? (isSkipped ? "skipped" : "not-loaded");
    }
    if (path === undefined) return findExclusionEverywhere(view, chosen, rule);
    if (!readsPath(rule.pattern, path)) return "other-language";
    if (pathTests.get(rule)?.(path) === false) return "paths";
    return chosen.exclusionUnder(rule, settingFor(config, rule, path));
  };

  const newSet = (key: string, path: string): RuleSet => {
    const all = [...runnable.keys()]
      .filter((rule) => !whyNot(rule, path))
      .map((rule): ActiveRule => {
        const { level, options } = settingFor(config, rule, path);
        return { rule, severity: level === "off" ? undefined : level, options };
      });
    const parts = groupBy(all, ({ rule }) => {
      const facts = runnable.get(rule);
      return facts?.needsAllFiles ? "acrossFiles" : facts?.isCacheable ? "cacheable" : "uncacheable";
    });
    return { key, all, cacheable: [], acrossFiles: [], uncacheable: [], ...Object.fromEntries(parts) };
  };

  const sets = new Map<string, RuleSet>();
  return {
    prepared,
    whyNot,
    rulesFor(path) {
      let key = languageOfPath(path)?.name ?? "";
      for (const test of distinctions) key += test(path) ? "+" : "-";
      let set = sets.get(key);
      if (!set) {
        set = newSet(prefix + key, path);
        sets.set(key, set);
      }
      return set;
    },
  };
}
