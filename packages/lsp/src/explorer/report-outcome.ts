import { type Diagnostic, isError, renderDiagnostic } from "@rulemark/diagnostics";
import { hasPassed, type RuleResult, type Snapshot, type TestOutcome } from "@rulemark/doctest";
import type { Example, Project, SkippedExample } from "@rulemark/rules";
import type { Proposal, TestFailure, TestReport, TestResult } from "../protocol/requests.ts";
import type { Choice } from "./choose-tests.ts";
import { describeExampleFailure, describeProblem, describeSnapshotFailure } from "./failures.ts";
import { compareEachExample, stampSnapshot } from "./proposals.ts";
import type { Case, TestTree } from "./test-tree.ts";

/** Puts each part of an outcome on a node. Whatever fails `rulemark test` is on one, if need be the project's. */
export async function reportOutcome(
  project: Project,
  tree: TestTree,
  choices: readonly Choice[],
  outcome: TestOutcome,
): Promise<TestReport> {
  const { root } = project;
  const results: TestResult[] = [];
  const proposals: Proposal[] = [];
  const complaints = outcome.snapshots.flatMap(({ complaint }) => complaint ?? []);
  const notices = [...outcome.warnings, ...complaints];
  const unplaced = new Set([...outcome.errors, ...notices.filter(isError)]);
  const ruleResults = new Map(outcome.rules.map((result) => [result.rule, result]));

  for (const { entry, cases, isWhole } of choices) {
    const { node, rule, path } = entry;
    const result = rule && ruleResults.get(rule);
    // The compiler's errors may lie in a library.
    const errors = [
      ...new Set([
        ...(result?.problems.filter(isError) ?? []),
        ...outcome.errors.filter((it) => it.location?.file.path === path || (rule && it.rule === rule.id)),
      ]),
    ];
    for (const error of errors) unplaced.delete(error);
    const skipped = entry.skipped ?? outcome.skipped.find(({ id }) => id === rule?.id);
    const snapshot = outcome.snapshots.find((it) => rule && it.rule === rule && it.complaint);
    const fails = snapshot?.complaint !== undefined && unplaced.delete(snapshot.complaint);
    const outdated =
      fails && result ? await compareEachExample(project, result, snapshot) : new Map<Example, Snapshot>();

    for (const it of cases) {
      const own = outdated.get(it.example as Example);
      if (own) proposals.push({ id: it.node.id, stamp: stampSnapshot(own) });
      results.push(
        own
          ? { id: it.node.id, state: "failed", failures: [describeSnapshotFailure(root, own, it.node)] }
          : judgeCase(root, it, result, skipped?.reason ?? "Not run: its rule has an error."),
      );
    }

    const failsAsWhole = fails && outdated.size === 0;
    if (snapshot && (isWhole || failsAsWhole) && !snapshot.problem)
      proposals.push({ id: node.id, stamp: stampSnapshot(snapshot) });
    const failures = [
      ...errors.map((error) => describeProblem(root, error)),
      ...(failsAsWhole ? [describeSnapshotFailure(root, snapshot, node)] : []),
    ];
    if (failures.length > 0)
      results.push({ id: node.id, state: errors.length > 0 ? "errored" : "failed", failures });
    else if (cases.length === 0) results.push(skip(node.id, skipped?.reason ?? "It has no examples."));
  }

  const describe = (problem: Diagnostic): TestFailure => describeProblem(root, problem);
  if (unplaced.size > 0)
    results.push({ id: tree.node.id, state: "errored", failures: [...unplaced].map(describe) });
  const output = [
    ...notices.filter((notice) => !isError(notice)).map((notice) => renderDiagnostic(notice)),
    ...outcome.snapshots
      .filter(({ wasAccepted }) => wasAccepted)
      .map(({ path }) => `Wrote the snapshot ${path}.`),
  ];
  return { tree: tree.node, results, output, proposals };
}

function judgeCase(
  root: string,
  { node, example }: Case,
  result: RuleResult | undefined,
  whyNotRun: string,
): TestResult {
  const { id } = node;
  if ("reason" in example) return skip(id, example.reason);
  const isSame = ({ name, location }: Example | SkippedExample): boolean =>
    name === example.name && location.span.start === example.location.span.start;
  const judged = result?.examples.find((it) => isSame(it.example));
  if (!result || !judged) return skip(id, result?.skippedExamples.find(isSame)?.reason ?? whyNotRun);
  if (hasPassed(judged)) return { id, state: "passed", failures: [] };
  const failures = describeExampleFailure(root, result.rule, judged);
  if (judged.isKnown) return skip(id, `The baseline knows that it fails: ${failures[0]?.summary}`);
  return { id, state: "failed", failures };
}

function skip(id: string, reason: string): TestResult {
  return { id, state: "skipped", reason, failures: [] };
}
