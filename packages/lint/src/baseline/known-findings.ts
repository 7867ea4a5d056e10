/*
 * The findings that a project lives with for now. An entry stands for a file, a rule and the reported code,
 * wherever in the file that is. Each of several joined projects has a baseline of its own.
 */

import { createRelocator, type Diagnostic, groupBy, lineStartOf, note } from "@rulemark/diagnostics";
import {
  type Baseline,
  type BaselineEntry,
  excerptCode,
  hashCode,
  matchBaseline,
  readBaseline,
  type StoredEntry,
} from "@rulemark/files";
import type { Finding } from "@rulemark/fix";
import { memberAt, nameIndex, type Project, projectAt } from "@rulemark/rules";
import type { LintedFile } from "../linter.ts";

export const BASELINE_FILE = "rulemark-baseline.jsonl";

/** Its path starts at the root of the run, and that of `stored` at `owner`. */
export interface KnownEntry extends BaselineEntry {
  readonly owner: string;
  readonly stored: StoredEntry;
}

export interface SiftedFile {
  /** With only the findings that are new. */
  readonly file: LintedFile;
  /** The entries that excuse the others. */
  readonly used: readonly KnownEntry[];
}

export interface KnownFindings {
  /** By the root of their project. */
  readonly baselines: ReadonlyMap<string, Baseline>;
  readonly entries: readonly KnownEntry[];
  readonly problems: readonly Diagnostic[];
  sift(linted: LintedFile): SiftedFile;
}

export function readKnownFindings(project: Project): KnownFindings {
  const roots = (project.members ?? [project]).map(({ root }) => root);
  const baselines = new Map(roots.map((root) => [root, readBaseline(root, BASELINE_FILE)]));
  const findRuleId = createRuleFinder(project);
  const entries = [...baselines].flatMap(([owner, baseline]) => {
    const move = createRelocator(owner, project.root);
    return baseline.entries.map((stored): KnownEntry => {
      const path = move.path(stored.path);
      return { ...stored, path, rule: findRuleId(stored.rule, path), owner, stored };
    });
  });
  const byPath = groupBy(entries, ({ path }) => path);
  return {
    baselines,
    entries,
    problems: [...baselines].flatMap(([owner, { problems }]) =>
      problems.map(createRelocator(owner, project.root).diagnostic),
    ),
    sift(linted) {
      const { path } = linted.file;
      const listed = byPath.get(path);
      if (!listed) return { file: linted, used: [] };
      const lineage = memberAt(project, path)?.lineage ?? roots;
      return siftFile(
        linted,
        listed.filter(({ owner }) => lineage.includes(owner)),
      );
    },
  };
}

/** Like a suppression comment, an entry goes on working when its rule moves to another group. */
function createRuleFinder(project: Project): (id: string, path: string) => string {
  const indexes = new Map<Project, ReturnType<typeof nameIndex>>();
  return (id, path) => {
    const view = projectAt(project, path);
    const findNamed = indexes.get(view) ?? nameIndex([...view.rules, ...view.broken, ...view.skipped]);
    indexes.set(view, findNamed);
    if (view.rules.some((rule) => rule.id === id)) return id;
    const [moved, ...others] =
      findNamed(id).length > 0 ? findNamed(id) : findNamed(id.slice(id.lastIndexOf("/") + 1));
    return moved && others.length === 0 ? moved.id : id;
  };
}

function siftFile(linted: LintedFile, entries: readonly KnownEntry[]): SiftedFile {
  const faults = linted.findings
    .toSorted((a, b) => a.location.span.start - b.location.span.start)
    .map((finding) => ({ ...describeFinding(finding), finding }));
  const { known, gone } = matchBaseline(faults, entries);
  const identify = ({ rule, hash }: BaselineEntry): string => `${rule} ${hash}`;
  const knownCode = new Set(Array.from(known, identify));
  const findings = faults
    .filter((fault) => !known.has(fault))
    .map((fault) => (knownCode.has(identify(fault)) ? withDoubt(fault.finding) : fault.finding));
  const unused = new Set(gone);
  return { file: { ...linted, findings }, used: entries.filter((entry) => !unused.has(entry)) };
}

function withDoubt(finding: Finding): Finding {
  const doubt = note(
    "The baseline knows fewer of these than the file has. The new one may be another of them.",
  );
  return { ...finding, advices: [...(finding.advices ?? []), doubt] };
}

/** A minified file is one line, which is not to be copied for each of its findings. */
const MAX_CONTEXT = 200;
/** `--suppress` may put these inside the code of a known finding. */
const SUPPRESSION_LINE = /^[^\w\n]*rulemark-ignore.*$/gm;

/** The message and the severity play no part, so a rule can be reworded. The excerpt shows the finding's line. */
export function describeFinding({ category, location: { file, span } }: Finding): BaselineEntry {
  const { path, text } = file;
  const lineStart = lineStartOf(text, span.start);
  const from = span.start - lineStart > MAX_CONTEXT ? span.start : lineStart;
  const [line = ""] = text.slice(from, span.start + MAX_CONTEXT).split("\n", 1);
  const code = span.end > span.start ? text.slice(span.start, span.end) : line;
  return {
    path,
    rule: category.replace(/^lint\//, ""),
    kind: "finding",
    hash: hashCode(code.replace(SUPPRESSION_LINE, "")),
    excerpt: excerptCode(line),
  };
}
