import { type Diagnostic, isError, plainText } from "@rulemark/diagnostics";
import type { Engine } from "@rulemark/engines";
import type { Project, Rule, RuleIdentity, SkippedExample, SkippedRule } from "@rulemark/rules";
import {
  type BaselineChange,
  explainOutdated,
  markKnown,
  readTestBaseline,
  updateBaseline,
} from "./baseline.ts";
import { isOutdatedEntry } from "./problems/baseline.ts";
import { explainSkip } from "./problems/skipped.ts";
import { explainSnapshot } from "./problems/snapshots.ts";
import { failsRun, type RuleResult } from "./result.ts";
import { type DocTestOptions, runDocTests } from "./run-doc-tests.ts";
import type { Selection } from "./select-tests.ts";
import { acceptSnapshot } from "./snapshots/accept.ts";
import { compareSnapshots, findOrphans, type Snapshot } from "./snapshots/compare.ts";

/** `local` writes missing snapshots, `ci` changes none, and `update` makes them all right. */
export type SnapshotMode = "local" | "ci" | "update" | "off";

export interface TestOptions extends Omit<DocTestOptions, "rules"> {
  readonly snapshots: SnapshotMode;
  /** Record the selected examples that fail, as known. */
  readonly updateBaseline?: boolean;
}

export interface SnapshotOutcome extends Snapshot {
  /** This run wrote, rewrote or removed it. */
  readonly wasAccepted: boolean;
  /** Present when it still is not right. An error fails the run. */
  readonly complaint?: Diagnostic;
}

export interface TestOutcome {
  /** Without the rules that were skipped, and the examples that were not selected. */
  readonly rules: readonly RuleResult[];
  readonly skipped: readonly SkippedRule[];
  readonly skippedExamples: readonly (SkippedExample & { readonly rule: Rule })[];
  /** The rules that an error kept from getting as far as the compiler. */
  readonly unloaded: readonly RuleIdentity[];
  /** Files and patterns that did not load, and entries of the baseline that are out of date. */
  readonly errors: readonly Diagnostic[];
  /** Under `strict`, their severity is `error`, but for notes at the level `info`. */
  readonly warnings: readonly Diagnostic[];
  readonly snapshots: readonly SnapshotOutcome[];
  /** Present when the run was asked to update it. */
  readonly baseline?: BaselineChange;
}

/** All that `rulemark test` does, but for printing. */
export async function testProject(
  project: Project,
  engine: Engine,
  selection: Selection,
  options: TestOptions,
): Promise<TestOutcome> {
  const run = await runDocTests(project, engine, { ...options, rules: selection.rules });
  const selected = run.rules.map((result) => narrowed(result, selection));
  const { isWholeProject } = selection;
  const change = options.updateBaseline
    ? updateBaseline(project, readTestBaseline(project), { results: selected, isWholeProject })
    : undefined;
  const baseline = readTestBaseline(project);
  const results = change ? selected.map((result) => markKnown(result, baseline)) : selected;
  const outdated = explainOutdated(project, baseline, { results, isWholeProject });
  const problems = distinct([...selection.problems, ...results.flatMap((result) => result.problems)]);
  const escalate = (warning: Diagnostic): Diagnostic =>
    options.strict && warning.severity !== "info" ? { ...warning, severity: "error" } : warning;
  const skippedExamples = results.flatMap(({ rule, skippedExamples }) =>
    skippedExamples.map((example) => ({ ...example, rule })),
  );
  const warnings = [
    ...problems.filter((problem) => !isError(problem)),
    ...results.flatMap((result) => result.warnings),
    ...(options.strict ? skippedExamples.map((example) => explainSkip(example.rule, example)) : []),
  ].map(escalate);
  const snapshots =
    options.snapshots === "off"
      ? []
      : [
          ...(await compareSnapshots(project, results)),
          ...(selection.isWholeProject ? findOrphans(project) : []),
        ];
  return {
    rules: results.filter(({ status }) => status !== "skipped"),
    skipped: [...selection.skipped, ...results.filter(({ status }) => status === "skipped").map(asSkipped)],
    skippedExamples,
    unloaded: project.broken.filter(({ path }) =>
      problems.some(({ location }) => location?.file.path === path),
    ),
    errors: [...problems.filter(isError), ...baseline.problems, ...outdated],
    baseline: change,
    warnings,
    snapshots: snapshots.map((snapshot) => settleSnapshot(project, snapshot, options.snapshots)),
  };
}

export function isSuccess({ rules, errors, warnings, snapshots }: TestOutcome): boolean {
  const complaints = snapshots.flatMap(({ complaint }) => complaint ?? []);
  return (
    ![...errors, ...warnings, ...complaints].some(isError) &&
    rules.every(({ examples }) => !examples.some(failsRun))
  );
}

function narrowed(result: RuleResult, selection: Selection): RuleResult {
  const wanted = selection.examples.get(result.rule);
  if (!wanted) return result;
  const places = new Set(Array.from(wanted, ({ location }) => location.span.start));
  return {
    ...result,
    warnings: [],
    examples: result.examples.filter(({ example }) => wanted.has(example)),
    skippedExamples: result.skippedExamples.filter(({ location }) => places.has(location.span.start)),
  };
}

function asSkipped({ rule, problems: [reason] }: RuleResult): SkippedRule {
  return { id: rule.id, name: rule.name, path: rule.file.path, reason: plainText(reason?.message ?? "") };
}

/** A mistake in a library is found once for each rule that calls it. */
function distinct(problems: readonly Diagnostic[]): Diagnostic[] {
  const byKey = new Map<string, Diagnostic>();
  for (const problem of problems) {
    const { location, message } = problem;
    const key = JSON.stringify([location?.file.path, location?.span?.start, plainText(message)]);
    if (!byKey.has(key)) byKey.set(key, problem);
  }
  return [...byKey.values()];
}

/** Writes or removes the snapshot if the mode allows it, and otherwise says what is wrong with it. */
export function settleSnapshot(project: Project, snapshot: Snapshot, mode: SnapshotMode): SnapshotOutcome {
  const { state, tidied } = snapshot;
  if (mode === "update" && tidied !== undefined)
    return settleSnapshot(project, { ...snapshot, state: "differs", fresh: tidied, tidied: undefined }, mode);
  if (state === "matched") return { ...snapshot, wasAccepted: false };
  if (mode === "update" || (mode === "local" && state === "missing")) {
    const complaint = acceptSnapshot(project, snapshot);
    return { ...snapshot, wasAccepted: !complaint, complaint };
  }
  const severity = mode === "local" && state === "obsolete" ? "warn" : "error";
  return { ...snapshot, wasAccepted: false, complaint: explainSnapshot(snapshot, severity) };
}

/** The rules with a failing example or snapshot, or an error in their part of their file. */
export function failedRules({ rules, errors, warnings, snapshots }: TestOutcome): Set<Rule> {
  const places = [...errors, ...warnings].filter(isError).flatMap(({ location }) => location ?? []);
  const outdated = new Set(errors.filter(isOutdatedEntry).map(({ rule }) => rule));
  const hasErrorIn = ({ file, span }: Rule): boolean =>
    places.some(
      (place) =>
        place.file.path === file.path &&
        (!place.span || (place.span.start >= span.start && place.span.start < span.end)),
    );
  return new Set([
    ...rules
      .filter(
        ({ rule, status, examples }) =>
          status === "broken" || examples.some(failsRun) || hasErrorIn(rule) || outdated.has(rule.id),
      )
      .map(({ rule }) => rule),
    ...snapshots.flatMap(({ rule, complaint }) => (rule && complaint && isError(complaint) ? [rule] : [])),
  ]);
}
