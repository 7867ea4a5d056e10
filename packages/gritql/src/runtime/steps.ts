import {
  applyEdits,
  type Edit,
  type Law,
  type Obstacle,
  type SourceFile,
  type Span,
} from "@rulemark/diagnostics";
import { languageOfPath } from "@rulemark/syntax";
import { RunError, type Site } from "../problems/run-error.ts";
import * as faults from "../problems/runtime.ts";
import { computeChange } from "../rewrite/file-change.ts";
import { Document } from "./document.ts";
import { firstRewriteIn } from "./findings.ts";
import type { Frame, Matcher } from "./frame.ts";
import { type Effect, isEffect } from "./journal.ts";
import type { Run } from "./run.ts";

/** One file on its way through the steps. */
export interface History {
  /** The file as it was given, or the one whose step created this one. */
  readonly origin: Document;
  readonly isCreated: boolean;
  /** Each state that it has had, with the edits that led to the next. */
  readonly earlier: { readonly document: Document; readonly edits: readonly Edit[] }[];
  current: Document;
  /** Whether the latest step matched it. */
  isMatched: boolean;
  /** In the text of `origin`. */
  firstRewrite?: Span;
  /** The worst that a step has met in it. */
  obstacle?: Obstacle;
  readonly upheld: Set<Law>;
}

/** The files of a `sequential` or `multifile` run, which are rewritten and parsed anew after each step. */
export class Steps {
  readonly histories: History[];
  /** By effect, the file that the step was running on. */
  private readonly authors = new Map<Effect, History>();
  private committedTo = 0;

  constructor(documents: readonly Document[]) {
    this.histories = documents.map((document) => ({
      origin: document,
      isCreated: false,
      earlier: [],
      current: document,
      isMatched: false,
      upheld: new Set(),
    }));
  }

  /** Every state of every file, since variables may still hold code of an earlier one. */
  get documents(): Document[] {
    return this.histories.flatMap(({ earlier, current }) => [
      current,
      ...earlier.map(({ document }) => document),
    ]);
  }

  /** Runs a step on each file with one shared state. It succeeds when any file matches. */
  run(step: Matcher, frame: Frame, site: Site): boolean {
    const { run } = frame;
    for (const history of this.histories) {
      const { current } = history;
      history.isMatched = false;
      if (history.isCreated && languageOfPath(current.path)?.name !== current.language.name) continue;
      const [error] = current.tree.errors;
      if (error)
        throw new RunError(this.lastSite ?? site, faults.stepBreaksCode(current.path, error.message));
      const from = run.journal.length;
      run.enter(current);
      history.isMatched = run.attempt(step, current, frame);
      for (const effect of run.journal.slice(from).filter(isEffect)) this.authors.set(effect, history);
    }
    if (!this.histories.some(({ isMatched }) => isMatched)) return false;
    this.lastSite = site;
    this.commit(run, site);
    return true;
  }

  private lastSite: Site | undefined;

  /** Applies the effects recorded since the last step. */
  commit(run: Run, site: Site): void {
    const effects = run.journal.slice(this.committedTo).filter(isEffect);
    this.committedTo = run.journal.length;
    for (const history of [...this.histories]) {
      const { current } = history;
      const own = effects.filter(
        (effect) => effect.kind !== "create" || (this.authors.get(effect) ?? this.histories[0]) === history,
      );
      const { edits, renameTo, newFiles, obstacle, claims } = computeChange(current, own, run, true);
      for (const law of claims?.upheld ?? []) history.upheld.add(law);
      // Text that is no code is reported by the next step, or by the fixer.
      const isBroken = obstacle?.outcome === "withheld" && edits.length > 0;
      if (obstacle && !isBroken && history.obstacle?.outcome !== "withheld") {
        history.obstacle = obstacle;
        history.firstRewrite ??= this.inOrigin(current, firstRewriteIn(current, own));
      }
      for (const file of newFiles) this.create(file, history, site);
      if (edits.length === 0 && renameTo === undefined) continue;
      if (renameTo !== undefined) this.rejectTaken(renameTo, site);
      history.firstRewrite ??= this.inOrigin(current, firstRewriteIn(current, own));
      history.earlier.push({ document: current, edits });
      history.current = new Document(
        { path: renameTo ?? current.path, text: applyEdits(current.text, edits) },
        current.language,
      );
      if (run.document === current) run.enter(history.current);
    }
  }

  historyOf(document: Document): History | undefined {
    return this.histories.find(
      ({ current, earlier }) => current === document || earlier.some((state) => state.document === document),
    );
  }

  /** Where a span of any state of a file came from. New text maps to the code that it replaced. */
  inOrigin(document: Document, span: Span): Span {
    const history = this.historyOf(document);
    if (!history || history.isCreated) return { start: 0, end: 0 };
    const state = history.earlier.findIndex((earlier) => earlier.document === document);
    return history.earlier.slice(0, state === -1 ? undefined : state).reduceRight(
      ({ start, end }, { edits }) => ({
        start: offsetBefore(edits, start, "start"),
        end: offsetBefore(edits, end, "end"),
      }),
      { start: span.start, end: span.end },
    );
  }

  /** Frees the states that the steps made; the given files are their giver's to free. */
  dispose(): void {
    const given = new Set(this.histories.map(({ origin }) => origin));
    for (const document of this.documents) if (!given.has(document)) document.dispose();
  }

  private create(file: SourceFile, author: History, site: Site): void {
    this.rejectTaken(file.path, site);
    const current = new Document(file, author.current.language);
    this.histories.push({
      origin: author.origin,
      isCreated: true,
      earlier: [],
      current,
      isMatched: false,
      upheld: new Set(),
    });
  }

  private rejectTaken(path: string, site: Site): void {
    if (this.histories.some(({ current }) => current.path === path))
      throw new RunError(site, faults.pathTaken(path));
  }
}

function offsetBefore(edits: readonly Edit[], offset: number, side: keyof Span): number {
  let shift = 0;
  for (const edit of edits) {
    const start = edit.start + shift;
    if (offset <= start) break;
    if (offset < start + edit.text.length) return edit[side];
    shift += edit.text.length - (edit.end - edit.start);
  }
  return offset - shift;
}
