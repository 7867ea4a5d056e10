import { DiagnosticError, isError } from "@rulemark/diagnostics";
import { noRules } from "@rulemark/doctest";
import { createEngine } from "@rulemark/engines";
import { createLinter, openNested } from "@rulemark/lint";
import { openSource, printingResult } from "../check/open-source.ts";
import { withIdleProjects } from "../check/problems.ts";
import { runCheck } from "../check/run-check.ts";
import { checkSettings, REPORTERS } from "../check/settings.ts";
import type { Command, ExitCode } from "../command.ts";
import { openProject } from "../open-project.ts";

export const command: Command = {
  section: "Run rules",
  summary: "Lint the project's files, and fix them",
  usage: "[path…]",
  operands: { min: 0, max: Infinity },
  flags: {
    fix: { type: "switch", description: "Write the safe fixes" },
    unsafe: { type: "switch", description: "With --fix or --dry-run: the unsafe fixes too" },
    "dry-run": { type: "switch", description: "Show the fixes as diffs, and write nothing" },
    interactive: { type: "switch", short: "i", description: "Fix, and ask about each unsafe fix" },
    suppress: {
      type: "value",
      placeholder: "REASON",
      description: "Write a suppression comment with this reason for each finding",
    },
    "update-baseline": {
      type: "switch",
      description: "Record today's findings, so that only new ones are reported",
    },
    "prune-baseline": {
      type: "switch",
      description: "Remove the baseline's entries that are gone, and add none",
    },
    only: { type: "list", placeholder: "NAME", description: "Run only these rules, groups or tags" },
    skip: { type: "list", placeholder: "NAME", description: "Leave out these rules, groups or tags" },
    nursery: { type: "switch", description: "Run the nursery's rules too" },
    changed: {
      type: "optional-value",
      placeholder: "REF",
      description: "Only files changed since the branch left REF, or else not yet committed",
    },
    staged: { type: "switch", description: "Only staged files, as they are in git's index" },
    "stdin-file-path": {
      type: "value",
      placeholder: "PATH",
      description: "Check standard input as this file; a fix prints the new text",
    },
    "max-warnings": { type: "value", placeholder: "N", description: "Fail if there are more warnings" },
    "max-diagnostics": {
      type: "value",
      placeholder: "N",
      description: "Show at most N, or all for none (default: 50 on a terminal)",
    },
    reporter: { type: "value", choices: REPORTERS, description: "The format of the report" },
    "no-cache": { type: "switch", description: "Neither read nor write cached results" },
    timing: { type: "switch", description: "Show the time that each rule takes, uncached" },
    verbose: { type: "switch", description: "Show every detail, and what patterns log" },
  },
  examples: [
    "rulemark check",
    "rulemark check src --only no-alert --fix",
    "rulemark check --changed main --reporter github",
    "rulemark check --staged --fix",
  ],

  async run(invocation) {
    const { project: start } = await openProject(invocation, "names");
    const settings = checkSettings(invocation, start);
    const source = await openSource(invocation, start.root, invocation.operands);
    const loading = { cache: !invocation.has("no-cache"), external: "names" } as const;
    const { project, found } = await openNested(start, source.find, loading);
    if (project.rules.length === 0 && !project.problems.some(isError))
      throw new DiagnosticError(...project.problems, withIdleProjects(noRules(project), project, found));
    const linter = await createLinter(project, createEngine(project), {
      ...settings.choice,
      paths: found.paths,
    });
    const check = (): Promise<ExitCode> => runCheck({ linter, settings, source, found });
    const writes = (settings.fix || settings.suppress !== undefined) && !settings.dryRun;
    return writes ? printingResult(source, check) : check();
  },
};
