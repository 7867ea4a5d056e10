import type { Diagnostic, Edit, Location, Obstacle, SourceFile } from "@rulemark/diagnostics";
import type { Query } from "./compile-query.ts";
import { changeOf, changesNothing, type FileChange } from "./rewrite/file-change.ts";
import { AbsentField, FileName, holderOf, isCode } from "./runtime/bindings.ts";
import { Document } from "./runtime/document.ts";
import {
  capturesOf,
  type Draft,
  draftsOfMatches,
  draftsOfReports,
  type Reading,
} from "./runtime/findings.ts";
import { newFrame } from "./runtime/frame.ts";
import type { Wording } from "./runtime/journal.ts";
import { type Interrupter, Run, type Session } from "./runtime/run.ts";
import { Steps } from "./runtime/steps.ts";
import type { Value } from "./runtime/values.ts";

export interface RunSettings {
  /** For `grit-ignore name`. */
  readonly ruleName: string;
  /** The absolute folder that the files' paths start in. */
  readonly root: string;
  /** JSON values by name. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The variables whose text each finding should carry. */
  readonly quoted: ReadonlySet<string>;
  readonly timeLimitMs: number;
  /** Watches single regexes on long texts. For a query that uses a `runaway-regex`, watch the whole run instead. */
  readonly interrupt?: Interrupter;
}

export interface Finding {
  readonly location: Required<Location>;
  readonly wording: Wording;
  readonly details: readonly { readonly location: Required<Location>; readonly message: string }[];
  readonly captures: ReadonlyMap<string, string>;
  /** What this finding's own effects do. Absent when they change nothing. */
  readonly change?: FileChange;
  readonly obstacle?: Obstacle;
}

export interface QueryResult {
  readonly findings: readonly Finding[];
  /** What `log` was given. */
  readonly logs: readonly Diagnostic[];
  /** By file, what the effects of all findings do together, nested ones included. */
  changes(): ReadonlyMap<SourceFile, FileChange>;
}

/** Runs one query on file after file, keeping what a `limit` has counted. */
export class QueryRunner {
  private readonly query: Query;
  private readonly session: Session;
  private readonly quoted: ReadonlySet<string>;

  constructor(query: Query, { ruleName, root, options, quoted, timeLimitMs, interrupt }: RunSettings) {
    const values = new Map(Object.entries(options).map(([name, json]) => [name, valueOfJson(json)]));
    this.query = query;
    this.quoted = quoted;
    this.session = {
      ruleName,
      root: root.replaceAll("\\", "/"),
      options: values,
      timeLimitMs,
      interrupt,
      limits: new Map(),
    };
  }

  /**
   * Takes all files for a `multifile` query, and one otherwise. Gives undefined when the pattern does not
   * match. Throws `RunError` or `OutOfTime`.
   */
  run(documents: readonly [Document, ...Document[]]): QueryResult | undefined {
    const { query } = this;
    const [document] = documents;
    const run = new Run(this.session, document);
    if (query.shape === "sequential" || query.shape === "multifile") run.steps = new Steps(documents);
    try {
      if (!query.matcher(document, newFrame(run, query.scope.size))) {
        return run.logs.length > 0 ? { findings: [], logs: run.logs, changes: () => new Map() } : undefined;
      }
      const reading = {
        journal: run.journal,
        quoted: this.quoted,
        ruleName: this.session.ruleName,
        documentOf: documentFinder(run),
      };
      return run.steps ? this.resultOfSteps(run, run.steps, reading) : this.resultOfOneStep(run, reading);
    } finally {
      run.steps?.dispose();
    }
  }

  private resultOfOneStep(run: Run, reading: Reading): QueryResult {
    const { document } = run;
    const drafts = this.query.uses.has("reports") ? draftsOfReports(reading) : draftsOfMatches(reading);
    const findings = drafts.map((draft) => findingOf(draft, changeOf(document, draft.effects, run)));
    return {
      findings,
      logs: run.logs,
      changes() {
        const claimed = new Set<unknown>(
          drafts.flatMap(({ effects }, index) =>
            findings[index]?.obstacle?.outcome === "withheld" ? [] : effects,
          ),
        );
        const effects = run.journal.filter((entry): entry is Draft["effects"][number] => claimed.has(entry));
        return new Map([[document.file, changeOf(document, effects, run)]]);
      },
    };
  }

  /** Steps build on each other, so each file has one fix: the way from its first state to its last. */
  private resultOfSteps(run: Run, steps: Steps, reading: Reading): QueryResult {
    const { program } = this.query;
    steps.commit(run, { source: program.source, span: program.root ?? { start: 0, end: 0 } });
    const given = steps.histories.filter(({ isCreated }) => !isCreated);
    const changes = new Map<SourceFile, FileChange>();
    for (const { origin, current } of given) {
      const newFiles = steps.histories
        .filter((other) => other.isCreated && other.origin === origin)
        .map((other) => other.current.file);
      const change = {
        edits: editsBetween(origin.text, current.text),
        renameTo: current.path === origin.path ? undefined : current.path,
        newFiles,
      };
      if (!changesNothing(change)) changes.set(origin.file, change);
    }

    const captures = capturesOf(reading, 0, run.journal.length, run.journal.length);
    const drafts = this.query.uses.has("reports")
      ? draftsOfReports(reading).map((draft) => inOrigin(draft, steps))
      : given
          .filter(({ origin, isMatched }) => (changes.size > 0 ? changes.has(origin.file) : isMatched))
          .map(
            ({ origin, firstRewrite = { start: 0, end: 0 } }): Draft => ({
              document: origin,
              span: firstRewrite,
              wording: {},
              details: [],
              effects: [],
              captures,
            }),
          );
    const unclaimed = new Map(changes);
    const findings = drafts.map((draft) => {
      const change = unclaimed.get(draft.document.file);
      unclaimed.delete(draft.document.file);
      return findingOf(draft, change);
    });
    return { findings, logs: run.logs, changes: () => changes };
  }
}

function findingOf(
  { document, span, wording, details, captures }: Draft,
  change: FileChange | undefined,
): Finding {
  return {
    location: document.locate(span),
    wording,
    details: details.map((detail) => ({ location: document.locate(detail.span), message: detail.message })),
    captures,
    change: change && !changesNothing(change) ? change : undefined,
    obstacle: change?.obstacle,
  };
}

function inOrigin(draft: Draft, steps: Steps): Draft {
  const { document, span, details } = draft;
  return {
    ...draft,
    document: steps.historyOf(document)?.origin ?? document,
    span: steps.inOrigin(document, span),
    details: details.map((detail) => ({ ...detail, span: steps.inOrigin(document, detail.span) })),
  };
}

function documentFinder(run: Run): (value: Value) => Document {
  return (value) => {
    if (value instanceof Document) return value;
    if (value instanceof FileName) return value.document;
    return (
      ((isCode(value) || value instanceof AbsentField) && run.documentOf(holderOf(value).tree)) ||
      run.document
    );
  };
}

function editsBetween(before: string, after: string): Edit[] {
  if (before === after) return [];
  const shared = Math.min(before.length, after.length);
  let start = 0;
  while (start < shared && before[start] === after[start]) start++;
  let tail = 0;
  while (tail < shared - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // An edit must not end inside a character of two code units.
  if (/[\uD800-\uDBFF]/.test(before.charAt(start - 1))) start--;
  if (/[\uDC00-\uDFFF]/.test(before.charAt(before.length - tail))) tail--;
  return [{ start, end: before.length - tail, text: after.slice(start, after.length - tail) }];
}

function valueOfJson(json: unknown): Value {
  if (Array.isArray(json)) return json.map(valueOfJson);
  if (typeof json === "string" || typeof json === "number" || typeof json === "boolean") return json;
  return json ? new Map(Object.entries(json).map(([key, entry]) => [key, valueOfJson(entry)])) : undefined;
}
