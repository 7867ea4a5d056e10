import { DiagnosticError, isError } from "@rulemark/diagnostics";
import { changedFiles, checkProject, createLinter, fixFiles } from "@rulemark/lint";
import { reportOf } from "../check/report.ts";
import { printReport } from "../check/reporters.ts";
import { checkSettings, REPORTERS } from "../check/settings.ts";
import type { Command } from "../command.ts";
import { openProject } from "../open-project.ts";
import { withProgress } from "../progress-bar.ts";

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
    only: { type: "list", placeholder: "NAME", description: "Run only these rules, groups or tags" },
    skip: { type: "list", placeholder: "NAME", description: "Leave out these rules, groups or tags" },
    nursery: { type: "switch", description: "Run the nursery's rules too" },
    changed: {
      type: "optional-value",
      placeholder: "REF",
      description: "Only files changed since the branch left REF, or else not yet committed",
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
  ],

  async run(invocation) {
    const { project, engine } = await openProject(invocation, "names");
    const settings = checkSettings(invocation, project);
    if (project.rules.length === 0 && !project.problems.some(isError))
      throw new DiagnosticError(...project.problems, (await import("@rulemark/doctest")).noRules(project));
    const linter = await createLinter(project, engine, settings.choice);
    const among = invocation.has("changed")
      ? changedFiles(project.root, invocation.value("changed"))
      : undefined;
    const { cache, threads, fix } = settings;
    const checked = await withProgress("Checking", (onProgress) =>
      checkProject(linter, {
        targets: invocation.operands,
        among,
        cache,
        threads,
        onProgress,
      }),
    );

    const prompt = fix?.interactive ? (await import("../check/fix-prompt.ts")).createFixPrompt() : undefined;
    const fixed =
      fix &&
      (await withProgress("Fixing", (onProgress) =>
        fixFiles(linter, checked.files, { ...fix, confirm: prompt?.confirm, onProgress }),
      ).finally(prompt?.close));

    const report = reportOf(linter, settings, checked, fixed);
    printReport(report);
    const wouldChange = fix?.dryRun && report.rewrites.length > 0;
    return wouldChange || report.hasTooManyWarnings || report.diagnostics.some(isError) ? 1 : 0;
  },
};
