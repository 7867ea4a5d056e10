import {
  isSuccess,
  mergeOutcomes,
  selectNestedTests,
  type TestOutcome,
  testProject,
} from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { HOSTS, type Project } from "@rulemark/rules";
import type { Command } from "../command.ts";
import { openTestedProjects } from "../test/open-projects.ts";
import { REPORTERS, report } from "../test/report.ts";
import { filterOf, optionsOf } from "../test/settings.ts";

export const command: Command = {
  section: "Write rules",
  summary: "Run the rules' examples, and compare their snapshots",
  usage: "[rule, path or path:line…]",
  operands: { min: 0, max: Infinity },
  flags: {
    update: {
      type: "switch",
      short: "u",
      description: "Rewrite snapshots that differ, and remove obsolete ones",
    },
    "update-baseline": {
      type: "switch",
      description: "Record the examples that fail today, so that only new failures fail a run",
    },
    "no-snapshots": { type: "switch", description: "Neither read nor write snapshots" },
    ci: {
      type: "switch",
      description: "Fail on missing and obsolete snapshots (the default when CI is set)",
    },
    strict: { type: "switch", description: "Fail on warnings, and check each rule's wording and name too" },
    coverage: { type: "switch", description: "Warn of branches and conditions that no example depends on" },
    "blind-spots": {
      type: "switch",
      description: "Write each invalid example in other ways, and warn of those that the rule misses",
    },
    watch: {
      type: "switch",
      short: "w",
      description: "Keep running, and rerun the rules that a change affects",
    },
    tag: { type: "list", placeholder: "TAG", description: "Test only the rules that have one of these tags" },
    host: {
      type: "list",
      placeholder: "NAME",
      choices: HOSTS,
      description: "Also run the examples on this linter, and fail where it differs",
    },
    reporter: {
      type: "value",
      choices: Object.keys(REPORTERS),
      description: "How to print the results",
    },
    verbose: { type: "switch", description: "List every example, and what its pattern logged" },
    "no-cache": { type: "switch", description: "Rerun the rules that have not changed too" },
  },
  examples: ["rulemark test", "rulemark test no-alert --update", "rulemark test patterns/no-alert.md:24"],

  async run(invocation) {
    const options = optionsOf(invocation);
    if (invocation.has("watch")) return (await import("../test/watch.ts")).watchTests(invocation, options);
    const { start, inner } = await openTestedProjects(invocation);
    const outcomes = new Map<Project, TestOutcome>();
    for (const { project, selection } of selectNestedTests(start, inner, filterOf(invocation)))
      outcomes.set(project, await testProject(project, createEngine(project), selection, options));
    const outcome = mergeOutcomes(start, outcomes);
    report(outcome, { project: start, invocation, startedAt: 0 });
    return isSuccess(outcome) ? 0 : 1;
  },
};
