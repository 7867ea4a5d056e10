/* The examples that are known to fail. An entry stands for an example's code and for how it fails. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, isError } from "@rulemark/diagnostics";
import {
  type Baseline,
  type BaselineEntry,
  excerptCode,
  hashCode,
  matchBaseline,
  readBaseline,
  type StoredEntry,
  writeBaseline,
} from "@rulemark/files";
import type { Example, Project, Rule } from "@rulemark/rules";
import { cameRight, exampleIsGone } from "./problems/baseline.ts";
import { type ExampleResult, hasPassed, type RuleResult } from "./result.ts";

export const BASELINE_FILE = "rulemark-test-baseline.jsonl";

export interface BaselineChange {
  readonly path: string;
  /** When the baselines of several nested projects changed, all of them. */
  readonly paths?: readonly string[];
  readonly added: number;
  readonly removed: number;
}

/** What a run has seen, and so may speak for. */
export interface Seen {
  readonly results: readonly RuleResult[];
  /** It also answers for the entries of rules that no longer exist. */
  readonly isWholeProject: boolean;
}

export function readTestBaseline({ root }: Pick<Project, "root">): Baseline {
  return readBaseline(root, BASELINE_FILE);
}

export function markKnown(result: RuleResult, { entries }: Baseline): RuleResult {
  const failures = listFailures(result);
  if (failures.length === 0) return result;
  const known = new Set(Array.from(matchBaseline(failures, entries).known, ({ judged }) => judged));
  const examples = result.examples.map((judged) => ({ ...judged, isKnown: known.has(judged) || undefined }));
  return { ...result, examples };
}

/** An error for each entry that excuses nothing any more, as it would let the same failure come back unseen. */
export function explainOutdated(project: Project, baseline: Baseline, seen: Seen): Diagnostic[] {
  return findOutdated(project, baseline, seen).flatMap((entry) => {
    const result = seen.results.find(({ rule }) => isEntryOf(entry, rule));
    const same = result?.examples.filter(({ example }) => hashExample(example) === entry.hash) ?? [];
    const passed = same.find(hasPassed);
    if (passed) return [cameRight(entry, passed.example)];
    // One that fails in another way is reported as a new failure.
    return same.some(({ isKnown }) => !isKnown) ? [] : [exampleIsGone(entry)];
  });
}

/** Makes the entries of what was run match its failures, and keeps all others. */
export function updateBaseline(project: Project, baseline: Baseline, seen: Seen): BaselineChange {
  const outdated = new Set(findOutdated(project, baseline, seen));
  const added = seen.results.flatMap(listFailures).filter(({ judged }) => !judged.isKnown);
  writeBaseline(project.root, baseline, [
    ...baseline.entries.filter((entry) => !outdated.has(entry)),
    ...added,
  ]);
  return { path: baseline.path, added: added.length, removed: outdated.size };
}

export function isEntryOf(entry: BaselineEntry, { id, file }: Rule): boolean {
  return entry.rule === id && entry.path === file.path;
}

function findOutdated(
  project: Project,
  { entries }: Baseline,
  { results, isWholeProject }: Seen,
): StoredEntry[] {
  if (entries.length === 0) return [];
  // An error in a file may have cost it examples, or its rule.
  const faulty = new Set(project.problems.filter(isError).map(({ location }) => location?.file.path));
  return matchBaseline(results.flatMap(listFailures), entries).gone.filter((entry) => {
    if (faulty.has(entry.path)) return false;
    const result = results.find(({ rule }) => isEntryOf(entry, rule));
    return result ? wasTried(entry, result) : isWholeProject && isRuleGone(project, entry);
  });
}

function wasTried({ hash, kind }: BaselineEntry, result: RuleResult): boolean {
  const { rule, status, tool, examples, skippedExamples } = result;
  // A host may be named by a flag that this run lacks.
  if (status !== "runnable" || (kind.endsWith("-on-host") && tool === undefined)) return false;
  const selected = [...examples.map(({ example }) => example), ...skippedExamples];
  return rule.examples
    .filter((example) => hashExample(example) === hash)
    .every(({ location }) => selected.some((it) => it.location.span.start === location.span.start));
}

/** With `--patterns`, a rule may be there and not have been loaded. */
function isRuleGone({ root, rules, skipped, broken }: Project, entry: BaselineEntry): boolean {
  if ([...skipped, ...broken].some(({ path }) => path === entry.path)) return false;
  const inFile = rules.filter(({ file }) => file.path === entry.path);
  return inFile.length > 0
    ? !inFile.some((rule) => isEntryOf(entry, rule))
    : !existsSync(resolve(root, entry.path));
}

function listFailures({
  rule,
  examples,
}: RuleResult): (BaselineEntry & { readonly judged: ExampleResult })[] {
  return examples
    .filter((judged) => !hasPassed(judged))
    .map((judged) => ({
      path: rule.file.path,
      rule: rule.id,
      kind: judged.verdict.kind,
      hash: hashExample(judged.example),
      excerpt: excerptCode(readOwnCode(judged.example)),
      judged,
    }));
}

function hashExample(example: Example): string {
  const { files, fixed = [], hasPaths, options = {}, expectation } = example;
  const facts = [hasPaths ? files.map(({ path }) => path) : [], options, expectation.count];
  return hashCode([readOwnCode(example), ...fixed.map(({ source }) => source.text)].join("\n"), facts);
}

/** Of an example that is a part of a block, only its own lines, so that its neighbours may be edited. */
function readOwnCode({ files, focus }: Example): string {
  const lines = files.flatMap(({ source }) => source.text.split("\n"));
  return lines.filter((_, index) => focus?.includes(index + 1) ?? true).join("\n");
}
