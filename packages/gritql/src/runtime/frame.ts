import type { Binding } from "./bindings.ts";
import type { Run } from "./run.ts";
import type { Value } from "./values.ts";

/** A compiled pattern. When it fails it may leave the journal dirty: whoever survives the failure cuts it back. */
export type Matcher = (value: Value, frame: Frame) => boolean;

export type Evaluator = (frame: Frame) => Value;

export type Assigner = (value: Value, frame: Frame) => void;

/** A variable. A parameter that is given a variable shares the caller's cell. */
export interface Cell {
  /** Undefined while the variable is unbound. */
  state: CellState | undefined;
  /** Set for a variable that the rule's messages may quote. */
  readonly name: string | undefined;
  /** The unevaluated argument of a parameter. */
  readonly argument: { readonly code: CompiledArgument; readonly frame: Frame } | undefined;
}

export interface CellState {
  readonly value: Value;
  /** The places that compared equal before this one. */
  readonly earlier: CellState | undefined;
  /** Whether the place before is in the same snippet, so that whatever changes one must change both. */
  readonly isTwin?: boolean;
}

export interface CompiledArgument {
  readonly match: Matcher;
  readonly evaluate: Evaluator;
  /** Whether `evaluate` can give a value now. */
  hasValue(frame: Frame): boolean;
  readonly assign: Assigner | undefined;
}

/** The variables of the root pattern, of one call or of one run of a `bubble`, by slot. */
export interface Frame {
  readonly run: Run;
  readonly cells: (Cell | undefined)[];
  /** Set once a function has reached a `return`. */
  returned: { readonly value: Value } | undefined;
}

export function newFrame(run: Run, size: number): Frame {
  return { run, cells: new Array(size), returned: undefined };
}

export function newCell(name?: string, argument?: Cell["argument"]): Cell {
  return { state: undefined, name, argument };
}

export function cellHolding(value: Value): Cell {
  return { state: { value, earlier: undefined }, name: undefined, argument: undefined };
}

/** Every place that a variable holding code has collected, the first one first. */
export function placesOf(state: CellState): Binding[] {
  const places: Binding[] = [];
  for (let at: CellState | undefined = state; at; at = at.earlier) places.push(at.value as Binding);
  return places.reverse();
}
