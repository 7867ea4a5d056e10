import { formatGithub, formatJunit } from "@rulemark/diagnostics";
import { explainSkip, type TestOutcome } from "@rulemark/doctest";
import { print, printJson, printVerbatim } from "../output.ts";
import { relativeToRepository } from "../repository-paths.ts";
import { diagnosticsOf, type ReportContext } from "./context.ts";
import { jsonReport } from "./json-report.ts";
import { junitSuites } from "./junit-report.ts";
import { printPretty } from "./pretty-report.ts";
import { summaryLines } from "./summary.ts";

type Reporter = (outcome: TestOutcome, context: ReportContext) => void;

export const REPORTERS: Readonly<Record<string, Reporter>> = {
  pretty: printPretty,
  json: (outcome, context) => printJson(jsonReport(outcome, context)),
  junit: (outcome, context) => printVerbatim(formatJunit(junitSuites(outcome, context))),
  github(outcome, context) {
    // Under --strict they are among the warnings already.
    const skipped = context.invocation.has("strict") ? [] : outcome.skippedExamples;
    const all = [...skipped.map((it) => explainSkip(it.rule, it)), ...diagnosticsOf(outcome, context)];
    for (const diagnostic of relativeToRepository(all, context.project))
      printVerbatim(formatGithub(diagnostic));
    print(summaryLines(outcome, context).join("\n"));
  },
};

export function report(outcome: TestOutcome, context: ReportContext): void {
  REPORTERS[context.invocation.value("reporter") ?? "pretty"]?.(outcome, context);
}
