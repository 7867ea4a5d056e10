/*
 * Under `nested`, one run tests several projects. Each is tested as if the run had started in it, with its own
 * snapshots and baseline, and only the report is shared.
 */
import { resolve, sep } from "node:path";
import { createRelocator, DiagnosticError, isError, type SourceFile } from "@rulemark/diagnostics";
import type { Project } from "@rulemark/rules";
import { ownRules } from "./run-doc-tests.ts";
import { type Selection, selectTests, selectWholeProject, type TestFilter } from "./select-tests.ts";
import type { TestOutcome } from "./test-project.ts";

export interface ProjectSelection {
  readonly project: Project;
  readonly selection: Selection;
}

/** Like `selectTests`, but a target or a tag need only pick something in one of the projects. */
export function selectNestedTests(
  start: Project,
  inner: readonly Project[],
  filter: TestFilter,
): ProjectSelection[] {
  const projects = [start, ...inner].filter(
    (project) => ownRules(project).length + project.skipped.length > 0 || project.problems.some(isError),
  );
  const [first = start] = projects;
  const { targets = [], tags = [] } = filter;
  // A project without rules may still have a file that was meant as one, or snapshots that are left over.
  if (projects.length > 0 && targets.length + tags.length === 0)
    return [start, ...inner].map((project) => ({ project, selection: selectWholeProject(project) }));
  if (projects.length < 2) return [{ project: first, selection: selectTests(first, filter) }];

  const shares = projects.map((project) => ({
    project,
    targets: targets.filter((target) => trySelecting(project, { ...filter, targets: [target], tags: [] })),
    tags: tags.filter((tag) => trySelecting(project, { tags: [tag] })),
  }));
  const chosen = shares.flatMap(({ project, ...own }) => {
    const isPassedOver =
      (targets.length > 0 && own.targets.length === 0) || (tags.length > 0 && own.tags.length === 0);
    const selection = isPassedOver ? undefined : trySelecting(project, { ...filter, ...own });
    return selection ? [{ project, selection }] : [];
  });
  const idle = {
    targets: targets.filter((target) => shares.every((own) => !own.targets.includes(target))),
    tags: tags.filter((tag) => shares.every((own) => !own.tags.includes(tag))),
  };
  if (idle.targets.length + idle.tags.length === 0 && chosen.length > 0) return chosen;
  // This throws. The project that holds the target, if one does, can best say what is wrong with it.
  const path = resolve(filter.cwd ?? start.root, idle.targets[0] ?? ".");
  const project = projects.findLast(({ root }) => path.startsWith(root + sep)) ?? first;
  const faulty = idle.targets.length + idle.tags.length > 0 ? idle : {};
  return [{ project, selection: selectTests(project, { ...filter, ...faulty }) }];
}

function trySelecting(project: Project, filter: TestFilter): Selection | undefined {
  try {
    return selectTests(project, filter);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

/** One outcome, whose paths start at the root of `start`. */
export function mergeOutcomes(start: Project, outcomes: ReadonlyMap<Project, TestOutcome>): TestOutcome {
  const all = Array.from(outcomes, ([project, outcome]) =>
    project === start ? outcome : moveOutcome(outcome, project, start.root),
  );
  const changes = all.flatMap(({ baseline }) => baseline ?? []);
  const made = changes.filter(({ added, removed }) => added + removed > 0);
  const [named] = made.length > 0 ? made : changes;
  return {
    rules: all.flatMap(({ rules }) => rules),
    skipped: all.flatMap(({ skipped }) => skipped),
    skippedExamples: all.flatMap(({ skippedExamples }) => skippedExamples),
    unloaded: all.flatMap(({ unloaded }) => unloaded),
    errors: all.flatMap(({ errors }) => errors),
    warnings: all.flatMap(({ warnings }) => warnings),
    snapshots: all.flatMap(({ snapshots }) => snapshots),
    baseline: named && {
      path: named.path,
      paths: made.length > 1 ? made.map(({ path }) => path) : undefined,
      added: made.reduce((sum, { added }) => sum + added, 0),
      removed: made.reduce((sum, { removed }) => sum + removed, 0),
    },
  };
}

function moveOutcome(
  outcome: TestOutcome,
  { root: from, rules, libraries }: Project,
  to: string,
): TestOutcome {
  const move = createRelocator(from, to);
  // The files of an example exist only in memory, and keep their paths.
  const onDisk = new Set([...rules, ...libraries.map(({ source }) => source)].map(({ file }) => file.path));
  const moveFiles = createFileReplacer((file) => (onDisk.has(file.path) ? move.file(file) : file));
  const movePath = <Entry extends { readonly path: string }>(entry: Entry): Entry => ({
    ...entry,
    path: move.path(entry.path),
  });
  return {
    rules: moveFiles(outcome.rules).map((result) => ({ ...result, project: move.path(".") })),
    skipped: outcome.skipped.map(movePath),
    skippedExamples: moveFiles(outcome.skippedExamples),
    unloaded: outcome.unloaded.map(movePath),
    errors: outcome.errors.map(move.diagnostic),
    warnings: outcome.warnings.map(move.diagnostic),
    snapshots: outcome.snapshots.map((snapshot) => ({
      ...movePath(snapshot),
      rule: moveFiles(snapshot.rule),
      complaint: snapshot.complaint && move.diagnostic(snapshot.complaint),
    })),
    baseline: outcome.baseline && movePath(outcome.baseline),
  };
}

/** Copies plain data with other files in it. What was one object stays one, over all calls. */
function createFileReplacer(replace: (file: SourceFile) => SourceFile): <Value>(value: Value) => Value {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return value;
    if (!copies.has(value)) copies.set(value, copyObject(value));
    return copies.get(value);
  };
  const copyObject = (value: object): unknown => {
    if (Array.isArray(value)) return value.map(copy);
    if ("path" in value && "text" in value) return replace(value as SourceFile);
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
  };
  return <Value>(value: Value): Value => copy(value) as Value;
}
