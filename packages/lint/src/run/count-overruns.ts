import { type ActiveRule, createOverrunCount, type Job } from "@rulemark/engines";
import type { Rule } from "@rulemark/rules";

/** Gives the jobs of one run a count for each rule, with which the engines stop a rule that keeps running out of time. */
export function createOverrunCounter(): (jobs: readonly Job[]) => Job[] {
  const counts = new Map<Rule, Int32Array>();
  // Engines keep what they have worked out for a list of rules, so jobs that shared one must go on doing so.
  const lists = new WeakMap<Job["rules"], Job["rules"]>();
  const addCount = (active: ActiveRule): ActiveRule => {
    const overruns = counts.get(active.rule) ?? createOverrunCount();
    counts.set(active.rule, overruns);
    return { ...active, overruns };
  };
  return (jobs) =>
    jobs.map((job) => {
      const rules = lists.get(job.rules) ?? job.rules.map(addCount);
      lists.set(job.rules, rules);
      return { ...job, rules };
    });
}
