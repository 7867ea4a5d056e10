import type { Diagnostic, Edit, Location, Obstacle, SourceFile } from "@rulemark/diagnostics";
import type { Query } from "./compile-query.ts";
import { changesNothing, computeChange, type FileChange } from "./rewrite/file-change.ts";
import { AbsentField, FileName, holderOf, isCode } from "./runtime/bindings.ts";
import { Document } from "./runtime/document.ts";
import { capturesOf, type Reading, type Sighting, sightMatches, sightReports } from "./runtime/findings.ts";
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
  /** It rewrites code to what that already is. */
  readonly hasIdleFix?: boolean;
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
  run(given: readonly [Document, ...Document[]]): QueryResult | undefined {
    const { query } = this;
    const { withMarkup } = query;
    const documents = withMarkup ? given.map((each) => each.withMarkup(withMarkup)) : given;
    const document = documents[0] as Document;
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
    const sightings = this.query.uses.has("reports") ? sightReports(reading) : sightMatches(reading);
    run.allowForFixes(sightings.length);
    const findings = sightings.map((sighting) =>
      findingOf(sighting, computeChange(document, sighting.effects, run)),
    );
    return {
      findings,
      logs: run.logs,
      changes() {
        run.allowForFixes(sightings.length);
        const claimed = new Set<unknown>(
          sightings.flatMap(({ effects }, index) =>
            findings[index]?.obstacle && !findings[index].change ? [] : effects,
          ),
        );
        const effects = run.journal.filter((entry): entry is Sighting["effects"][number] =>
          claimed.has(entry),
        );
        return new Map([[document.file, computeChange(document, effects, run, true)]]);
      },
    };
  }

  /** Steps build on each other, so each file has one fix: the way from its first state to its last. */
  private resultOfSteps(run: Run, steps: Steps, reading: Reading): QueryResult {
    const { program } = this.query;
    steps.commit(run, { source: program.source, span: program.root ?? { start: 0, end: 0 } });
    const given = steps.histories.filter(({ isCreated }) => !isCreated);
    const changes = new Map<SourceFile, FileChange>();
    // Steps and files build on each other, so a part of their work may be worse than none.
    const withheld = steps.histories.find(({ obstacle }) => obstacle?.outcome === "withheld");
    for (const { origin, current, obstacle, upheld } of given) {
      const newFiles = steps.histories
        .filter((other) => other.isCreated && other.origin === origin)
        .map((other) => other.current.file);
      const change = {
        edits: editsBetween(origin.text, current.text),
        renameTo: current.path === origin.path ? undefined : current.path,
        newFiles,
        obstacle,
        claims: { changed: [], pieces: [], upheld: [...upheld] },
      };
      if (changesNothing(change) && origin !== withheld?.origin) continue;
      changes.set(origin.file, withheld ? { edits: [], newFiles: [], obstacle: withheld.obstacle } : change);
    }

    const captures = capturesOf(reading, 0, run.journal.length, run.journal.length);
    const sightings = this.query.uses.has("reports")
      ? sightReports(reading).map((sighting) => inOrigin(sighting, steps))
      : given
          .filter(({ origin, isMatched }) => (changes.size > 0 ? changes.has(origin.file) : isMatched))
          .map(
            ({ origin, firstRewrite = { start: 0, end: 0 } }): Sighting => ({
              document: origin,
              span: firstRewrite,
              wording: {},
              details: [],
              effects: [],
              captures,
            }),
          );
    const unclaimed = new Map(changes);
    const findings = sightings.map((sighting) => {
      const change = unclaimed.get(sighting.document.file);
      unclaimed.delete(sighting.document.file);
      return findingOf(sighting, change);
    });
    return { findings, logs: run.logs, changes: () => changes };
  }
}

function findingOf(
  { document, span, wording, details, captures, effects }: Sighting,
  change: FileChange | undefined,
): Finding {
  const isIdle = change !== undefined && changesNothing(change) && !change.obstacle;
  return {
    location: document.locate(span),
    wording,
    details: details.map((detail) => ({ location: document.locate(detail.span), message: detail.message })),
    captures,
    change: change && !changesNothing(change) ? change : undefined,
    obstacle: change?.obstacle,
    hasIdleFix: isIdle && effects.some(({ kind }) => kind === "rewrite"),
  };
}

function inOrigin(sighting: Sighting, steps: Steps): Sighting {
  const { document, span, details } = sighting;
  return {
    ...sighting,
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
