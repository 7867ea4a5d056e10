import type { Cell, CellState } from "./frame.ts";
import { isList, type Value } from "./values.ts";

/**
 * The state of a variable whose list `+=` has added to. It changes the list in place for as long as nothing else can
 * hold it. Once `value` has given the list away, the next change is made to a copy.
 */
export class GrowingList implements CellState {
  readonly earlier: undefined = undefined;
  readonly items: Value[];
  private isGivenAway = false;

  private constructor(items: Value[]) {
    this.items = items;
  }

  /** The cell's list, as one that may be changed. */
  static takeFrom(cell: Cell): Value[] {
    const { state } = cell;
    if (state instanceof GrowingList && !state.isGivenAway) return state.items;
    const own = new GrowingList(peekAtList(cell)?.slice() ?? []);
    cell.state = own;
    return own.items;
  }

  get value(): readonly Value[] {
    this.isGivenAway = true;
    return this.items;
  }
}

/** The cell's list, if it holds one, for a reader that does not keep it. */
export function peekAtList({ state }: Cell): readonly Value[] | undefined {
  const value = state instanceof GrowingList ? state.items : state?.value;
  return isList(value) ? value : undefined;
}
