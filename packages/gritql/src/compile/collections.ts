import type { Pattern, PatternOf } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import type { Frame, Matcher } from "../runtime/frame.ts";
import { isMap, itemsOf, sortedEntries, type Value } from "../runtime/values.ts";
import { type Context, compilePattern } from "./context.ts";

/** One item of a list pattern, or `"dots"` for any number of items. */
export type ItemStep = Matcher | "dots";

/** Is given the items that the dots at this step have taken, and may refuse them. */
export type RunTaker = (step: number, items: readonly Value[]) => boolean;

/** Dots take as few items as they can, and the first fit is final. */
export function sequenceMatcher(
  steps: readonly ItemStep[],
): (items: readonly Value[], frame: Frame, take?: RunTaker) => boolean {
  const neededFrom = steps.map((_, index) => steps.slice(index).filter((step) => step !== "dots").length);
  const lastDots = steps.lastIndexOf("dots");

  const matchFrom = (
    firstStep: number,
    firstItem: number,
    items: readonly Value[],
    frame: Frame,
    take: RunTaker | undefined,
  ): boolean => {
    let item = firstItem;
    for (let index = firstStep; index < steps.length; index++) {
      const step = steps[index] as ItemStep;
      const latestStart = items.length - (neededFrom[index] as number);
      if (step !== "dots") {
        if (!step(items[item++], frame)) return false;
      } else if (index === lastDots) {
        if (take && !take(index, items.slice(item, latestStart))) return false;
        item = latestStart;
      } else {
        const { run } = frame;
        const from = item;
        for (const mark = run.journal.length; item <= latestStart; item++, run.rollBack(mark)) {
          run.tick();
          if (take && !take(index, items.slice(from, item))) continue;
          if (matchFrom(index + 1, item, items, frame, take)) return true;
        }
        return false;
      }
    }
    return true;
  };

  const needed = neededFrom[0] ?? 0;
  return (items, frame, take) =>
    (lastDots === -1 ? items.length === needed : items.length >= needed) &&
    matchFrom(0, 0, items, frame, take);
}

export function compileListPattern({ items }: PatternOf<"list">, context: Context): Matcher {
  const matchItems = sequenceMatcher(
    items.map((item, index) => {
      if (item.kind !== "dots") return compilePattern(item, context);
      if (items[index - 1]?.kind === "dots") context.report(problems.adjacentDots(item));
      return "dots";
    }),
  );
  return (value, frame) => {
    const found = itemsOf(value);
    return found !== undefined && matchItems(found, frame);
  };
}

export function compileMapPattern({ entries }: PatternOf<"map">, context: Context): Matcher {
  const tests = entries.map(({ key, value }) => [key.text, compilePattern(value, context)] as const);
  return (value, frame) =>
    isMap(value) &&
    value.size === tests.length &&
    tests.every(([key, matcher]) => value.has(key) && matcher(value.get(key), frame));
}

export function compileSome(operand: Pattern, context: Context): Matcher {
  const matcher = compilePattern(operand, context);
  return (value, frame) => {
    let matched = false;
    for (const item of elementsOf(value) ?? []) {
      frame.run.tick();
      matched = frame.run.attempt(matcher, item, frame) || matched;
    }
    return matched;
  };
}

export function compileEvery(operand: Pattern, context: Context): Matcher {
  const matcher = compilePattern(operand, context);
  return (value, frame) => elementsOf(value)?.every((item) => matcher(item, frame)) ?? false;
}

function elementsOf(value: Value): readonly Value[] | undefined {
  return isMap(value) ? sortedEntries(value) : itemsOf(value);
}
