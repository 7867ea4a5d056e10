import { count, plainText, printableLine } from "@rulemark/diagnostics";
import {
  type ExampleResult,
  failedRules,
  failsRun,
  hasPassed,
  lineOf,
  type RuleResult,
  type SnapshotOutcome,
  type TestOutcome,
} from "@rulemark/doctest";
import { describeEngine, ENGINE_NAMES, type SkippedExample } from "@rulemark/rules";
import { colors, print, printDiagnostics } from "../output.ts";
import { diagnosticsOf, type ReportContext } from "./context.ts";
import { ACCEPTED_AS, summaryLines } from "./summary.ts";

export function printPretty(outcome: TestOutcome, context: ReportContext): void {
  const failed = failedRules(outcome);
  const listsExamples = context.invocation.has("verbose");
  const lines = [
    ...outcome.rules.flatMap((result) => [
      ruleLine(result, failed.has(result.rule)),
      ...result.examples.filter((example) => listsExamples || failsRun(example)).flatMap(exampleLines),
      ...result.skippedExamples.map(describeSkip),
    ]),
    ...outcome.unloaded.map(
      ({ id }) => `${mark(false)} ${printableLine(id)} ${colors.dim("(did not load)")}`,
    ),
    ...outcome.skipped.map(
      ({ id }) => `${colors.yellow("↓")} ${printableLine(id)} ${colors.dim("(skipped)")}`,
    ),
    ...outcome.snapshots
      .filter(({ wasAccepted, state }) => wasAccepted && state !== "missing")
      .map(snapshotLine),
  ];
  if (lines.length > 0) print(`${lines.join("\n")}\n`);
  printDiagnostics(diagnosticsOf(outcome, context), { verbose: true });
  print(summaryLines(outcome, context).join("\n"));
}

function ruleLine({ rule, project, status, examples, problems }: RuleResult, hasFailed: boolean): string {
  const total = rule.examples.length + (rule.skippedExamples?.length ?? 0);
  const ran =
    examples.length === total ? count(total, "example") : `${examples.length} of ${count(total, "example")}`;
  const known = examples.filter(({ isKnown }) => isKnown).length;
  const missing = ENGINE_NAMES.find((name) =>
    problems.some(({ category }) => category === `${name}/not-installed`),
  );
  const facts = [
    status === "broken" ? !missing && "did not compile" : ran,
    known > 0 && `${known} known to fail`,
    missing && `${describeEngine(missing).title} is not installed`,
    project && `in ${printableLine(project)}`,
  ].filter(Boolean);
  const sign = (examples.length === 0 || known > 0) && !hasFailed ? colors.yellow("!") : mark(!hasFailed);
  return `${sign} ${printableLine(rule.id)} ${colors.dim(`(${facts.join(", ")})`)}`;
}

function exampleLines(result: ExampleResult): string[] {
  const { example, verdict, logs } = result;
  const sign = result.isKnown ? colors.yellow("!") : mark(hasPassed(result));
  const title = `  ${sign} ${printableLine(example.name)} ${colors.dim(`(line ${lineOf(example)})`)}`;
  const words = verdict.kind.replaceAll("-", " ");
  if (result.isKnown) return [`${title} ${colors.yellow(`${words}, as known`)}`];
  if (verdict.kind !== "passed") return [`${title} ${colors.red(words)}`];
  return [
    title,
    ...logs.map(({ message }) => `    ${colors.dim("log")} ${printableLine(plainText(message))}`),
  ];
}

function describeSkip(example: SkippedExample): string {
  const place = colors.dim(`(line ${lineOf(example)})`);
  return `  ${colors.yellow("↓")} ${printableLine(example.name)} ${place} ${colors.yellow("skipped")}: ${printableLine(example.reason)}`;
}

function snapshotLine({ path, state }: SnapshotOutcome): string {
  return `${colors.cyan("↻")} ${printableLine(path)} ${colors.dim(`(${ACCEPTED_AS[state]})`)}`;
}

function mark(isGood: boolean): string {
  return isGood ? colors.green("✓") : colors.red("✗");
}
