import { formatConcise, formatGithub, formatGitlab, isError } from "@rulemark/diagnostics";
import {
  colors,
  print,
  printDiagnostics,
  printError,
  printJson,
  printVerbatim,
  resultStream,
} from "../output.ts";
import { relativeToRepository } from "../repository-paths.ts";
import { printRewrites } from "../rewrites.ts";
import { jsonReport, junitReport } from "./machine-reports.ts";
import type { CheckReport } from "./report.ts";
import { sarifReport } from "./sarif-report.ts";
import { summaryLines, timingLines } from "./summary.ts";

/** Under every reporter but `pretty`, standard output holds the report alone, and all of it. */
export function printReport(report: CheckReport): void {
  const { reporter, timing, verbose } = report.settings;
  const stream = reporter === "pretty" ? resultStream() : process.stderr;
  printDiagnostics(report.logs, { verbose, stream });
  if (reporter === "pretty") printPretty(report);
  else if (reporter === "json") printJson(jsonReport(report));
  else if (reporter === "sarif") printVerbatim(sarifReport(report));
  else if (reporter === "junit") printVerbatim(junitReport(report));
  else if (reporter === "gitlab")
    printVerbatim(formatGitlab(relativeToRepository(report.diagnostics, report.linter.project)));
  else {
    const lines =
      reporter === "concise"
        ? report.diagnostics.map((diagnostic) => formatConcise(diagnostic))
        : relativeToRepository(report.diagnostics, report.linter.project).map((diagnostic) =>
            formatGithub(diagnostic),
          );
    if (lines.length > 0) (reporter === "github" ? printVerbatim : print)(lines.join("\n"));
  }

  const isForPeople = reporter === "pretty" || reporter === "concise" || reporter === "github";
  const lines = [...(timing ? timingLines(report) : []), ...(isForPeople ? summaryLines(report) : [])];
  if (lines.length > 0) (reporter === "pretty" ? print : printError)(lines.join("\n"));
}

function printPretty({ diagnostics, rewrites, settings }: CheckReport): void {
  const { maxDiagnostics, verbose, dryRun } = settings;
  // What fails the run must not be hidden behind what does not.
  const rank = (diagnostic: (typeof diagnostics)[number]): number =>
    isError(diagnostic) ? 0 : diagnostic.severity === "warn" ? 1 : 2;
  const shown = new Set(diagnostics.toSorted((a, b) => rank(a) - rank(b)).slice(0, maxDiagnostics));
  printDiagnostics(
    diagnostics.filter((diagnostic) => shown.has(diagnostic)),
    { verbose },
  );
  if (shown.size < diagnostics.length) {
    const note = `Showing ${shown.size} of ${diagnostics.length} diagnostics, the most severe.`;
    print(`${colors.yellow(note)} --max-diagnostics none shows all.\n`);
  }
  if (dryRun) printRewrites(rewrites);
}
