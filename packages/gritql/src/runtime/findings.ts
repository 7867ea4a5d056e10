import type { Span } from "@rulemark/diagnostics";
import { isGritIgnored, SyntaxNode } from "@rulemark/syntax";
import { AbsentField, isCode } from "./bindings.ts";
import type { Document } from "./document.ts";
import { type Detail, type Effect, type Entry, isEffect, type Report, type Wording } from "./journal.ts";
import { textOf, type Value } from "./values.ts";

/** Something to report, before its effects are turned into a fix. */
export interface Sighting {
  readonly document: Document;
  readonly span: Span;
  readonly wording: Wording;
  readonly details: readonly { readonly span: Span; readonly message: string }[];
  readonly effects: Effect[];
  /** The text of the variables that the rule's messages quote, where they captured any. */
  readonly captures: ReadonlyMap<string, string>;
}

export interface Reading {
  readonly journal: readonly Entry[];
  readonly quoted: ReadonlySet<string>;
  readonly ruleName: string;
  documentOf(value: Value): Document;
}

/** One sighting per match, or for the whole file when the root pattern records no matches of its own. */
export function sightMatches(reading: Reading): Sighting[] {
  const { journal } = reading;
  const hits = journal.flatMap((entry, at) => (entry.kind === "hit" ? [{ ...entry, to: at }] : []));
  const claimed = new Set<Entry>();
  const sightings = (hits.length > 0 ? hits : [{ from: 0, to: journal.length, value: undefined }]).map(
    ({ from, to, value }): Sighting => {
      const effects = journal.slice(from, to).filter(isEffect);
      for (const effect of effects) claimed.add(effect);
      const document = reading.documentOf(value);
      const span = value instanceof SyntaxNode ? value : firstRewriteIn(document, effects);
      return {
        document,
        span,
        wording: {},
        details: [],
        effects,
        captures: capturesOf(reading, from, to, to),
      };
    },
  );
  const kept = sightings.filter((sighting) => !isIgnored(sighting, reading));
  // What the file hooks did belongs to no match, and goes with the first.
  kept[0]?.effects.push(...journal.filter(isEffect).filter((effect) => !claimed.has(effect)));
  return kept;
}

/** One sighting per `register_diagnostic` call. An effect goes with a report of the innermost block that has both. */
export function sightReports(reading: Reading): Sighting[] {
  const { journal } = reading;
  const sightings = new Map<number, Sighting>();
  const matchAround = new Array<Span | undefined>(journal.length);
  journal.forEach((entry, at) => {
    if (entry.kind !== "hit") return;
    const match = { start: entry.from, end: at };
    matchAround.fill(match, match.start, match.end);
  });
  journal.forEach((entry, at) => {
    if (entry.kind !== "report") return;
    const { start, end } = matchAround[at] ?? { start: 0, end: journal.length };
    sightings.set(at, {
      document: reading.documentOf(entry.target),
      span: spanOf(entry),
      wording: entry.wording,
      details: detailsAfter(journal, at),
      effects: [],
      captures: capturesOf(reading, start, at, end),
    });
  });

  const claimed = new Set<number>();
  const claim = (from: number, to: number, isClaimable: (at: number) => boolean): void => {
    let report = from;
    while (report < to && !sightings.has(report)) report++;
    for (let at = from; at < to && report < to; at++) {
      const entry = journal[at] as Entry;
      if (sightings.has(at)) report = at;
      if (!isEffect(entry) || claimed.has(at) || !isClaimable(at)) continue;
      claimed.add(at);
      sightings.get(report)?.effects.push(entry);
    }
  };
  journal.forEach((entry, at) => {
    if (entry.kind === "unit" || entry.kind === "hit") claim(entry.from, at, () => true);
  });
  // A match that reports nothing fixes nothing.
  claim(0, journal.length, (at) => matchAround[at] === undefined);
  return [...sightings.values()].filter((sighting) => !isIgnored(sighting, reading));
}

export function firstRewriteIn(document: Document, effects: readonly Effect[]): Span {
  const places = effects.flatMap((effect) => {
    const place = effect.kind === "import" ? effect.unwanted?.node : "target" in effect && effect.target;
    return isCode(place) && document.owns(place.tree) ? [place] : [];
  });
  return (
    places.reduce<Span | undefined>(
      (first, place) => (first && first.start <= place.start ? first : place),
      undefined,
    ) ?? FILE_START
  );
}

const FILE_START: Span = { start: 0, end: 0 };

function isIgnored({ document, span }: Sighting, { ruleName }: Reading): boolean {
  return isGritIgnored(document.tree, span, ruleName);
}

function spanOf({ target }: Report | Detail): Span {
  if (target instanceof AbsentField) return target.owner;
  return isCode(target) ? target : FILE_START;
}

function detailsAfter(journal: readonly Entry[], report: number): Sighting["details"] {
  const details = [];
  for (let at = report + 1; at < journal.length && journal[at]?.kind !== "report"; at++) {
    const entry = journal[at];
    if (entry?.kind === "detail") details.push({ span: spanOf(entry), message: entry.message });
  }
  return details;
}

/** Each variable as it was last set before `at`, or else first set after it, within one match. */
export function capturesOf(
  { journal, quoted }: Pick<Reading, "journal" | "quoted">,
  from: number,
  at: number,
  to: number,
): Map<string, string> {
  const captures = new Map<string, string>();
  const read = (entry: Entry | undefined): void => {
    const { name, state } = entry?.kind === "change" ? entry.cell : { name: undefined, state: undefined };
    if (name !== undefined && state && quoted.has(name) && !captures.has(name))
      captures.set(name, textOf(state.value));
  };
  for (let index = at - 1; index >= from && captures.size < quoted.size; index--) read(journal[index]);
  for (let index = at; index < to && captures.size < quoted.size; index++) read(journal[index]);
  return captures;
}
