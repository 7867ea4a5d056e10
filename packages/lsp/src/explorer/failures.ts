import { type Diagnostic, plainText, renderDiagnostic } from "@rulemark/diagnostics";
import { type ExampleResult, explainFailure, explainSnapshot, type Snapshot } from "@rulemark/doctest";
import type { Rule } from "@rulemark/rules";
import { structuredPatch } from "diff";
import { rangeIn, uriOfPath } from "../protocol/draft.ts";
import type { TestFailure, TestNode } from "../protocol/requests.ts";

export function describeProblem(root: string, problem: Diagnostic): TestFailure {
  const { location, message } = problem;
  return {
    summary: plainText(message).replace(/\s+/g, " "),
    text: renderDiagnostic(problem, { verbose: true }),
    location: location && {
      uri: uriOfPath(root, location.file.path),
      range: rangeIn(location.file, location.span),
    },
  };
}

/** One failure for each file whose fixed code is not the expected one. */
export function describeExampleFailure(root: string, rule: Rule, result: ExampleResult): TestFailure[] {
  const problem = explainFailure(rule, result);
  if (!problem) return [];
  const { verdict, example, output = [] } = result;
  const failure = describeProblem(root, problem);
  const changes = example.files.flatMap(({ path, source }) => {
    const actual = output.find(({ origin }) => origin === path)?.text ?? source.text;
    return actual === source.text ? [] : [{ expected: source.text, actual }];
  });
  const diffs =
    verdict.kind === "wrong-fix" ? verdict.mismatches : verdict.kind === "unwanted-fix" ? changes : [];
  if (diffs.length === 0) return [failure];
  return diffs.map(({ expected = "", actual = "" }) => ({ ...failure, diff: { expected, actual } }));
}

/** It is shown at the test, where the user is, and not in the snapshot's file. */
export function describeSnapshotFailure(
  root: string,
  snapshot: Snapshot,
  { uri, range }: TestNode,
): TestFailure {
  const { stored, fresh = "", problem } = snapshot;
  const failure = describeProblem(root, explainSnapshot(snapshot, "error"));
  const location = range && { uri, range: { start: range.start, end: range.start } };
  if (problem) return { ...failure, location };
  return {
    ...failure,
    location,
    diff: cutToChanges(stored?.file.text ?? "", fresh),
    isSnapshot: true,
  };
}

/** An editor shows the first few lines of a diff, and does not scroll to its changes. */
function cutToChanges(expected: string, actual: string): TestFailure["diff"] {
  const { hunks } = structuredPatch("", "", expected, actual, undefined, undefined, { context: 1 });
  const writeSide = (sign: string): string =>
    hunks
      .map(({ lines }) =>
        lines.flatMap((line) => (line[0] === " " || line[0] === sign ? line.slice(1) : [])).join("\n"),
      )
      .join("\n⋮\n");
  return { expected: writeSide("-"), actual: writeSide("+") };
}
