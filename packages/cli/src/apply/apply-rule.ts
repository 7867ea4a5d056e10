import {
  count,
  type Diagnostic,
  isError,
  lineStarts,
  positionAt,
  printableLine,
} from "@rulemark/diagnostics";
import type { OpenedProject } from "@rulemark/engines";
import {
  type ApplyOptions,
  type ApplyResult,
  applyCodemod,
  createCodemod,
  type Finding,
} from "@rulemark/lint";
import type { Rule } from "@rulemark/rules";
import { describeLanguage } from "@rulemark/rules";
import { printingResult } from "../check/open-source.ts";
import type { ExitCode } from "../command.ts";
import { colors, print, printDiagnostics } from "../output.ts";
import { withProgress } from "../progress-bar.ts";
import { printRewrites } from "../rewrites.ts";
import { cannotApply } from "./problems.ts";

const MAX_EXCERPT = 160;

export async function applyRule(
  { project, engine }: OpenedProject,
  rule: Rule,
  options: Pick<ApplyOptions, "source" | "found" | "dryRun">,
): Promise<ExitCode> {
  const { source, dryRun } = options;
  const codemod = await createCodemod(project, engine, rule);
  const ruleProblems = codemod.linter.prepared.flatMap(({ problems }) => problems);
  if (codemod.linter.whyNot(rule)) throw cannotApply(rule, ruleProblems);
  const outcome = await withProgress("Searching", (onProgress) =>
    applyCodemod(project, codemod, { ...options, rule, onProgress }),
  );
  const report = async (): Promise<ExitCode> => printOutcome(rule, outcome, ruleProblems, dryRun);
  const rewrites = outcome.changed.size > 0 || codemod.linter.prepared.some(({ hasFix }) => hasFix);
  return rewrites && !dryRun ? printingResult(source, report) : report();
}

function printOutcome(
  rule: Rule,
  outcome: ApplyResult,
  ruleProblems: readonly Diagnostic[],
  dryRun: boolean,
): ExitCode {
  const { results, changed, searchedCount } = outcome;
  const problems = [...ruleProblems, ...outcome.problems];
  const matched = results.filter(({ matches }) => matches.length > 0);
  const matches = matched.flatMap((result) => result.matches);
  const unchanged = matched.flatMap((result) =>
    result.matches.filter(({ fix, obstacle }) => !obstacle && (!fix || !changed.has(result))),
  );
  printDiagnostics(results.flatMap(({ logs }) => logs));
  if (unchanged.length > 0) print(`${unchanged.map(matchLine).join("\n")}\n`);
  printRewrites([...changed]);
  printDiagnostics(problems);
  const searched = count(searchedCount, `${describeLanguage(rule.pattern).title} file`);
  const effect =
    changed.size === 0 ? "" : ` ${dryRun ? "Would change" : "Changed"} ${count(changed.size, "file")}.`;
  const withheld = matches.filter(({ obstacle }) => obstacle?.outcome === "withheld").length;
  const left = withheld === 0 ? "" : ` Left ${count(withheld, "place")} alone.`;
  print(
    `Found ${count(matches.length, "match", "matches")} in ${matched.length} of ${searched}.${effect}${left}`,
  );
  return problems.some(isError) || (dryRun && changed.size > 0) ? 1 : 0;
}

/** The place, and the line on which the match starts. Of a long line, the part from the match on. */
function matchLine({ location: { file, span } }: Finding): string {
  const { line, column } = positionAt(file, span.start);
  const lineEnd = (lineStarts(file)[line] ?? file.text.length + 1) - 1;
  const start = column > MAX_EXCERPT / 2 ? span.start : span.start - column + 1;
  const end = Math.min(lineEnd, start + MAX_EXCERPT);
  const matchEnd = Math.min(span.end, end);
  const excerpt =
    printableLine(file.text.slice(start, span.start).trimStart()) +
    colors.bold(colors.red(printableLine(file.text.slice(span.start, matchEnd)))) +
    printableLine(file.text.slice(matchEnd, end));
  return `${colors.cyan(printableLine(file.path))}:${line}:${column}: ${excerpt}${end < lineEnd ? "…" : ""}`;
}
