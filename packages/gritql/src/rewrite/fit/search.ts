// Brackets, semicolons and line breaks are added where the parser shows that they are needed, and nowhere else.

import type { Choices, Decision } from "../print/marks.ts";
import type { Trial } from "./trial.ts";

export interface Solution {
  readonly choices: Choices;
  readonly trial: Trial;
}

type Step = readonly (readonly [key: string, way: number])[];

/** How many of the decisions nearest to a flaw are tried alone, and how many ways are tried in pairs. */
const NEAREST = 12;
const PAIRED = 7;
const SCORES = { unparsed: 1e6, flaw: 10, blemish: 1 };

/** Changes choices for as long as that leaves fewer flaws, and then takes back each that is not needed. */
export function searchChoices(start: Choices, attempt: (choices: Choices) => Trial): Solution {
  const solve = (choices: Choices): Solution => ({ choices, trial: attempt(choices) });
  let best = solve(start);
  while (score(best) > 0) {
    const better = improve(best, solve);
    if (!better) break;
    best = better;
  }
  const added = [...best.choices].filter(([key, way]) => start.get(key) !== way);
  for (const [key] of added.length > 1 && !isFlawed(best.trial) ? added : []) {
    const without = new Map(best.choices);
    without.delete(key);
    const simpler = solve(without);
    if (score(simpler) <= score(best)) best = simpler;
  }
  return best;
}

export function isFlawed({ flaws }: Trial): boolean {
  return flaws.some(({ isBlemish }) => !isBlemish);
}

function score({ trial: { unparsed, flaws } }: Solution): number {
  if (unparsed !== undefined) return SCORES.unparsed + unparsed;
  return flaws.reduce((sum, { isBlemish }) => sum + (isBlemish ? SCORES.blemish : SCORES.flaw), 0);
}

/** Each round of steps is tried only if the one before has brought nothing. A step that loses something comes last. */
function improve(current: Solution, solve: (choices: Choices) => Solution): Solution | undefined {
  for (const steps of listRounds(current)) {
    let best = current;
    for (const step of steps) {
      const next = solve(new Map([...current.choices, ...step]));
      if (score(next) === 0) return next;
      if (
        score(next) < score(best) &&
        (next.trial.unparsed === undefined || score(next) < score(current) - step.length * 4)
      )
        best = next;
    }
    if (best !== current) return best;
  }
  return undefined;
}

function* listRounds({ choices, trial }: Solution): Generator<Step[]> {
  const worst = trial.flaws.filter(({ isBlemish }) => !isBlemish);
  const flaws = worst.length > 0 ? worst : trial.flaws;
  const blamed = new Set(flaws.flatMap(({ decision }) => decision ?? []));
  const offset = flaws[0]?.offset ?? 0;
  const rank = (decision: Decision): number =>
    (blamed.has(decision.key) ? 0 : 1e6) + Math.abs(decision.offset - offset);
  const open = [...new Map(trial.decisions.map((decision) => [decision.key, decision])).values()]
    // Of two brackets that start in one place, the inner is tried first.
    .reverse()
    .filter(({ key }) => worst.length > 0 || blamed.has(key))
    .sort((a, b) => rank(a) - rank(b));
  const waysOf = ({ key, count, isLastLossy }: Decision, isLossy: boolean): Step[] =>
    Array.from({ length: count }, (_, way): Step => [[key, way]]).filter(
      (_, way) => way > (choices.get(key) ?? 0) && (isLastLossy === true && way === count - 1) === isLossy,
    );
  const nearest = open.slice(0, NEAREST);
  const singles = nearest.flatMap((decision) => waysOf(decision, false));
  const together = (decisions: readonly Decision[]): Step =>
    decisions.flatMap((decision) => waysOf(decision, false)[0] ?? []);

  if (blamed.size > NEAREST / 2) yield [together(open.filter(({ key }) => blamed.has(key)))];
  yield singles;
  if (worst.length === 0) return;
  const few = singles.slice(0, PAIRED);
  const pairs = few.flatMap((first, index) =>
    few
      .slice(index + 1)
      .flatMap((second): Step[] => (first[0]?.[0] === second[0]?.[0] ? [] : [[...first, ...second]])),
  );
  yield [...pairs, together(nearest.filter(({ law }) => law === "whole"))];
  const lossy = nearest.flatMap((decision) => waysOf(decision, true));
  yield [...lossy, ...(lossy.length > 1 ? [lossy.flat()] : [])];
}
