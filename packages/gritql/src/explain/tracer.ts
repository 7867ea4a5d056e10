import type { Span } from "@rulemark/diagnostics";
import { SyntaxNode, TOKEN } from "@rulemark/syntax";
import type { Observer, Part } from "../compile/context.ts";
import { isCode } from "../runtime/bindings.ts";
import type { CellState } from "../runtime/frame.ts";
import { textOf, type Value } from "../runtime/values.ts";

/** One part of a pattern, tried on one value. */
export interface Step {
  readonly part: Part;
  readonly value: Value;
  /** By slot, what the variables of the part's scope held. */
  readonly states: readonly (CellState | undefined)[];
  /** For a failed `not`: what its operand found. */
  readonly witness?: Value;
  /** For a piece of a snippet: what the whole snippet was tried on. */
  readonly subject?: Value;
}

/** The whole pattern, tried on one candidate. */
export interface Attempt {
  readonly candidate: Value;
  readonly isMatch: boolean;
  /** How many parts held. The attempt that got furthest is the nearest. */
  readonly progress: number;
  /** The part that decided: the first that failed, or the whole pattern for a match. */
  readonly step: Step;
}

interface Open {
  readonly isFileSearch: boolean;
  progress: number;
  failure?: { readonly step: Step; readonly progress: number };
  witness?: Value;
}

const SEARCHES = new Set(["or", "any", "contains", "within", "some", "includes"]);

/** Watches a run, and keeps the attempt that came nearest to matching in a stretch of the file. */
export class Tracer {
  nearest: Attempt | undefined;
  private readonly focus: Span | undefined;
  private readonly open: Open[] = [];

  /** With `miss`, all the file is in focus, and matches are passed over. */
  constructor(focus: Span | "miss") {
    this.focus = focus === "miss" ? undefined : focus;
  }

  readonly observer: Observer = (part, matcher) => (value, frame) => {
    const own: Open = { progress: 0, isFileSearch: isFileSearch(part, value) };
    const outer = this.open.at(-1);
    this.open.push(own);
    let isMatch: boolean;
    try {
      isMatch = matcher(value, frame);
    } finally {
      this.open.pop();
    }
    const kind = part.piece ? undefined : part.pattern.kind;
    const here = (): Step => ({
      part,
      value,
      // The value is taken now, since a list may grow in place.
      states: frame.cells.map((cell) => cell?.state && { ...cell.state, value: cell.state.value }),
      witness: own.witness,
    });
    // A search in which nothing came near is itself the thing that failed.
    const isOwnFailure =
      kind === "not" || (kind !== undefined && SEARCHES.has(kind) && own.failure?.progress === 0);
    const inner = isMatch || isOwnFailure ? undefined : own.failure;
    const decide = (): Step => {
      if (!inner) return here();
      const isWholeSnippet = !part.piece && inner.step.part.pattern === part.pattern;
      return isWholeSnippet ? { ...inner.step, subject: value } : inner.step;
    };
    const hasRightKind = part.piece?.demand === "kind" && part.piece.wanted.children.length > 0;
    const progress =
      (kind === "not" || (isMatch && kind && SEARCHES.has(kind))
        ? 0
        : own.progress + (inner?.progress ?? 0)) + (isMatch || hasRightKind ? 1 : 0);

    if (isEntry(part) && this.isInFocus(value) && (this.focus || !isMatch))
      this.consider({ candidate: value, isMatch, progress, step: decide() });
    if (outer && isMatch) {
      outer.progress += progress;
      outer.witness ??=
        own.witness ?? (isCode(value) && (kind === "snippet" || kind === "call") ? value : undefined);
    } else if (outer && (this.isInFocus(value) || !outer.isFileSearch)) {
      // A sequence ends at its first failure, so the furthest failure is the deciding one everywhere.
      if (!outer.failure || progress > outer.failure.progress) outer.failure = { step: decide(), progress };
    }
    return isMatch;
  };

  private isInFocus(value: Value): boolean {
    if (!(value instanceof SyntaxNode)) return true;
    return (
      value.kind !== TOKEN && (!this.focus || (value.start <= this.focus.end && value.end > this.focus.start))
    );
  }

  private consider(attempt: Attempt): void {
    const rank = ({ isMatch, progress, candidate }: Attempt): number[] => {
      const isNode = candidate instanceof SyntaxNode && candidate.parent !== undefined;
      const startsInFocus = isNode && candidate.start >= (this.focus?.start ?? 0);
      // What merely surrounds the place is near only if it has the right shape; a statement stands for its expression.
      const isWrapper = isNode && candidate.kind === "expression_statement";
      return [
        Number(isMatch),
        progress,
        Number(startsInFocus),
        Number(isNode && !isWrapper && !candidate.isComment),
      ];
    };
    const best = this.nearest && rank(this.nearest);
    const difference = best
      ? (rank(attempt)
          .map((score, index) => score - (best[index] ?? 0))
          .find(Boolean) ?? 0)
      : 1;
    if (difference > 0) this.nearest = attempt;
  }
}

/** A rule that is tried on the whole file finds its candidates with a `contains`, and only those in focus are asked about. */
function isFileSearch({ pattern, context }: Part, value: Value): boolean {
  return (
    pattern.kind === "contains" && !context.compilation.entry && value instanceof SyntaxNode && !value.parent
  );
}

function isEntry({ pattern, piece, context: { compilation } }: Part): boolean {
  return !piece && pattern === (compilation.entry ?? compilation.program.root);
}

/** Tells the code that a step was tried on from other code, also in another run on the same text. */
export function identifyValue(value: Value): string {
  if (isCode(value)) return `${value.start}-${value.end}`;
  return value === undefined ? "" : textOf(value);
}
