import type { Diagnostic } from "@rulemark/diagnostics";
import type { SyntaxNode, SyntaxTree } from "@rulemark/syntax";
import { OutOfTime } from "../problems/run-error.ts";
import { FileName, isBinding } from "./bindings.ts";
import type { Document } from "./document.ts";
import { type Cell, type CellState, cellHolding, type Frame, type Matcher, newCell } from "./frame.ts";
import { GrowingList } from "./growing-list.ts";
import type { Described, Entry } from "./journal.ts";
import { resolvePath } from "./paths.ts";
import type { Steps } from "./steps.ts";
import { areEqual, type Value } from "./values.ts";

/** Runs a task, and throws `OutOfTime` when it takes too long, even inside a regular expression. */
export type Interrupter = (task: () => void, limitMs: number) => void;

/** What stays the same, or adds up, while one rule goes through many files. */
export interface Session {
  readonly ruleName: string;
  /** The absolute folder that paths start in, with forward slashes. */
  readonly root: string;
  readonly options: ReadonlyMap<string, Value>;
  readonly timeLimitMs: number;
  readonly interrupt: Interrupter | undefined;
  /** The successes of each `limit` so far. */
  readonly limits: Map<object, number>;
}

/** A regex that takes at most this many steps is over in a moment. */
const HARMLESS_STEPS = 1e8;
/** A condition such as `within` may match one node for each of thousands of findings. */
const MAX_SHAPES = 16;
const MILLISECONDS_PER_FIX = 10;
const TICKS_BETWEEN_CLOCK_READS = 512;

/** The state of one rule on one file, or on all files for `multifile`. */
export class Run {
  readonly session: Session;
  readonly journal: Entry[] = [];
  readonly logs: Diagnostic[] = [];
  /** The file that `$program` and `$filename` speak of. */
  document: Document;
  /** Present when the root is `sequential` or `multifile`. */
  steps: Steps | undefined;
  /** Counts calls that were rolled back too; it only tells whether a block can have made one. */
  reportsMade = 0;
  callDepth = 0;
  randomSeed = 0x2545f491;
  private globals: Map<string, Cell> | undefined;
  private answers: Map<object, Map<Value, boolean>> | undefined;
  /** The journal's descriptions by node, and how much of the journal they were taken from. */
  private described: { readonly byNode: Map<SyntaxNode, Described[]>; readTo: number } | undefined;
  private ticks = 0;
  private deadline: number;

  constructor(session: Session, document: Document) {
    this.session = session;
    this.document = document;
    this.deadline = Date.now() + session.timeLimitMs;
  }

  /** Runs a pattern whose failure is survived. */
  attempt(matcher: Matcher, value: Value, frame: Frame): boolean {
    const mark = this.journal.length;
    if (matcher(value, frame)) return true;
    this.rollBack(mark);
    return false;
  }

  /** Runs a pattern only for its answer. */
  probe(matcher: Matcher, value: Value, frame: Frame): boolean {
    const mark = this.journal.length;
    const matched = matcher(value, frame);
    this.rollBack(mark);
    return matched;
  }

  rollBack(mark: number): void {
    if (this.described && mark < this.described.readTo) this.described = undefined;
    while (this.journal.length > mark) {
      const entry = this.journal.pop();
      if (entry?.kind !== "change") continue;
      const { cell, before } = entry;
      if (before === "shorter") GrowingList.takeFrom(cell).pop();
      else cell.state = before;
    }
  }

  set(cell: Cell, state: CellState): void {
    this.journal.push({ kind: "change", cell, before: cell.state });
    cell.state = state;
  }

  /** Adds an item to the list that the cell holds. */
  push(cell: Cell, item: Value): void {
    this.journal.push({ kind: "change", cell, before: "shorter" });
    GrowingList.takeFrom(cell).push(item);
  }

  /** A variable as a pattern: binds, or compares and collects the place. */
  unify(cell: Cell, value: Value): boolean {
    const { state, argument } = cell;
    if (!state) {
      if (argument && !argument.code.match(value, argument.frame)) return false;
      this.set(cell, { value, earlier: undefined });
      return true;
    }
    if (!areEqual(state.value, value)) return false;
    if (isBinding(value) && isBinding(state.value)) this.set(cell, { value, earlier: state });
    return true;
  }

  /** `$program`, `$filename`, `$absolute_filename`, `$new_files` and every `$GLOBAL_…`. */
  global(name: string): Cell {
    const { document } = this;
    if (name === "program") return cellHolding(document.tree.root);
    if (name === "filename") return cellHolding(new FileName(document, document.path));
    if (name === "absolute_filename") {
      return cellHolding(new FileName(document, resolvePath(this.session.root, document.path)));
    }
    this.globals ??= new Map();
    const cell = this.globals.get(name) ?? (name === "new_files" ? cellHolding([]) : newCell(name));
    this.globals.set(name, cell);
    return cell;
  }

  /** The snippets that have matched the node. */
  findShapesAt(node: SyntaxNode | undefined): readonly Described[] {
    this.described ??= { byNode: new Map(), readTo: 0 };
    const { byNode } = this.described;
    for (const entry of this.journal.slice(this.described.readTo))
      if (entry.kind === "described")
        byNode.set(entry.node, [...(byNode.get(entry.node) ?? []).slice(-MAX_SHAPES), entry]);
    this.described.readTo = this.journal.length;
    return (node && byNode.get(node)) ?? [];
  }

  documentOf(tree: SyntaxTree): Document | undefined {
    return this.document.owns(tree)
      ? this.document
      : this.steps?.documents.find((document) => document.owns(tree));
  }

  /** For a question whose answer depends on nothing but the value. */
  remember(question: object, value: Value, answer: () => boolean): boolean {
    this.answers ??= new Map();
    const answers = this.answers.get(question) ?? new Map<Value, boolean>();
    this.answers.set(question, answers);
    const known = answers.get(value) ?? answer();
    answers.set(value, known);
    return known;
  }

  /** Moves on to another file, which gets the full time limit. */
  enter(document: Document): void {
    this.document = document;
    this.deadline = Date.now() + this.session.timeLimitMs;
  }

  /** Each fix is tried on a parser, which must not use up the time of a rule that merely finds much. */
  allowForFixes(count: number): void {
    this.deadline += count * MILLISECONDS_PER_FIX;
  }

  get millisecondsLeft(): number {
    return this.deadline - Date.now();
  }

  /** Watching a regex takes a thread, so it is done only where the text is long enough for it to run away. */
  exec(regex: RegExp, degree: number, text: string): RegExpExecArray | null {
    const { interrupt } = this.session;
    this.tick();
    if (!interrupt || degree === Infinity || Math.max(text.length, 32) ** degree < HARMLESS_STEPS)
      return regex.exec(text);
    let found: RegExpExecArray | null = null;
    interrupt(
      () => {
        found = regex.exec(text);
      },
      Math.max(this.millisecondsLeft, 1),
    );
    return found;
  }

  /** Called from every loop whose length the input decides. */
  tick(): void {
    if (++this.ticks % TICKS_BETWEEN_CLOCK_READS === 0 && this.millisecondsLeft < 0) throw new OutOfTime();
  }
}
