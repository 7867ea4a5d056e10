import { groupBy } from "@rulemark/diagnostics";
import type { FixableFinding } from "../finding.ts";
import { compatibleFixes } from "../pass/edits.ts";
import type { Revision } from "../pass/revision.ts";
import type { Runaway } from "../rewrite.ts";

/** Passes in a row that may leave a file no closer to settling. */
const MAX_IDLE_PASSES = 10;

/** Fixes that make no progress are stopped early at this size, as they may double the text in each pass. */
const MAX_GROWTH = { factor: 10, characters: 100_000 };

interface Pass {
  /** What it began with. Only recent passes keep this, since a deep nest may take hundreds. */
  start?: Revision;
  /** How many fixes each rule had waiting. */
  readonly waiting: ReadonlyMap<string, number>;
  applied: ReadonlySet<string>;
}

export interface Stall extends Pick<Runaway, "cause" | "passes"> {
  /** The categories of the rules to blame. Never empty. */
  readonly categories: ReadonlySet<string>;
}

/**
 * Tells fixes that need many passes, as a deep nest does, from fixes that never end. A pass makes progress
 * when it leaves fewer fixes waiting, or a shorter text, than any pass before: neither can go on forever.
 */
export class Progress {
  private readonly passes: Pass[] = [];
  private fewestWaiting = Infinity;
  private shortest = Infinity;
  private idle = 0;
  private readonly maxLength: number;

  constructor(originalLength: number) {
    this.maxLength = MAX_GROWTH.factor * originalLength + MAX_GROWTH.characters;
  }

  /** Called before each pass that has fixes waiting. */
  begin(revision: Revision, waiting: readonly FixableFinding[]): Stall | undefined {
    const { passes } = this;
    const repeated = passes.findIndex(({ start }) => start && isSameState(start, revision));
    if (repeated !== -1)
      return { cause: "cycle", passes: passes.length, categories: appliedIn(passes.slice(repeated)) };

    const length = revision.file.path.length + revision.file.text.length;
    const isCloser = waiting.length < this.fewestWaiting || length < this.shortest;
    this.idle = isCloser ? 0 : this.idle + 1;
    this.fewestWaiting = Math.min(this.fewestWaiting, waiting.length);
    this.shortest = Math.min(this.shortest, length);
    if (this.idle >= MAX_IDLE_PASSES) return this.stall("no-progress");
    // The pass is measured before it is made: one that squares the text would not fit in memory.
    const nextLength = this.idle > 0 ? length + Math.max(0, measureGrowth(waiting)) : 0;
    // Where the fixes multiply as the text does, merely to work out those of the next pass would take minutes.
    const isBreeding =
      waiting.length > MAX_GROWTH.factor * this.fewestWaiting && nextLength > MAX_GROWTH.factor * length;
    if (nextLength > this.maxLength || isBreeding) return this.stall("growth");

    const counts = Array.from(
      groupBy(waiting, ({ category }) => category),
      ([key, { length }]) => [key, length] as const,
    );
    passes.push({ start: revision, waiting: new Map(counts), applied: new Set() });
    const old = passes.at(-MAX_IDLE_PASSES - 1);
    if (old) old.start = undefined;
    return undefined;
  }

  /** A pass that applied nothing does not count. */
  end(applied: readonly FixableFinding[]): void {
    const pass = this.passes.at(-1);
    if (pass && applied.length > 0) pass.applied = new Set(applied.map(({ category }) => category));
    else {
      this.passes.pop();
      this.idle = Math.max(0, this.idle - 1);
    }
  }

  /** Called when a limit or a broken fix gets in the way, which is how a rule that grows the code may end. */
  hitObstacle(): Stall | undefined {
    if (this.idle >= MAX_IDLE_PASSES / 2) return this.stall("no-progress");
    const hasMultiplied =
      this.idle >= 2 &&
      (this.passes.at(-1)?.start?.file.text.length ?? 0) > MAX_GROWTH.factor * this.shortest;
    return hasMultiplied ? this.stall("growth") : undefined;
  }

  /** Blames the rules that were applied lately, but for any that was working off its own fixes all the while. */
  private stall(cause: Stall["cause"]): Stall {
    const recent = this.passes.slice(-MAX_IDLE_PASSES / 2);
    const isWorkingOff = (category: string): boolean =>
      recent.every(({ waiting }, index) => {
        const now = waiting.get(category) ?? 0;
        const before = recent[index - 1]?.waiting;
        return !before || now < (before.get(category) ?? 0) || now + (before.get(category) ?? 0) === 0;
      });
    const busy = [...appliedIn(recent)];
    const blamed = busy.filter((category) => !isWorkingOff(category));
    return { cause, passes: this.passes.length, categories: new Set(blamed.length > 0 ? blamed : busy) };
  }
}

/** How many characters a pass of these fixes would add. */
function measureGrowth(waiting: readonly FixableFinding[]): number {
  const edits = compatibleFixes(waiting).flatMap(({ fix }) => fix.edits);
  return edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
}

function isSameState(a: Revision, b: Revision): boolean {
  return (
    a.file.path === b.file.path && a.file.text === b.file.text && a.newFiles.length === b.newFiles.length
  );
}

function appliedIn(passes: readonly Pass[]): Set<string> {
  return new Set(passes.flatMap(({ applied }) => [...applied]));
}
