import type { Pattern, PatternOf } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import * as faults from "../problems/runtime.ts";
import type { Assigner, Evaluator } from "../runtime/frame.ts";
import { isList, isMap, itemsOf, numberOf, textOf, type Value } from "../runtime/values.ts";
import { type Context, compileValue, failerAt, reject } from "./context.ts";
import { isReserved } from "./scope.ts";
import { compileVariableReader, withoutHoldingList } from "./variables.ts";

type Accessor = PatternOf<"key" | "index">;

function compileContainer({ container }: Accessor, context: Context): Evaluator {
  return container.kind === "variable"
    ? compileVariableReader(container, context, "lenient")
    : compileValue(container, context);
}

function compileSelector(pattern: Accessor, context: Context): Evaluator {
  if (pattern.kind === "index") return compileValue(pattern.index, context);
  const { key } = pattern;
  return "kind" in key ? compileValue(key, context) : () => key.text;
}

export function compileEntry(pattern: Accessor, context: Context): Evaluator {
  const read = compileContainer(pattern, context);
  // Any other index could itself add to the list.
  const isPlainIndex = pattern.kind === "index" && /^(?:number|variable)$/.test(pattern.index.kind);
  const containerOf = isPlainIndex ? withoutHoldingList(pattern.container, read, context) : read;
  const selectorOf = compileSelector(pattern, context);
  const fail = failerAt(context, pattern);
  return (frame) => {
    const container = containerOf(frame);
    if (container === undefined) return undefined;
    const selector = selectorOf(frame);
    if (pattern.kind === "key")
      return isMap(container) ? container.get(textOf(selector)) : fail(faults.wrongKind("a map", container));
    const items = itemsOf(container) ?? fail(faults.wrongKind("a list", container));
    return items.at(numberOf(selector) ?? fail(faults.notANumber(selector)));
  };
}

/** Setting an entry makes a changed copy of its container, and assigns that in turn. */
export function compileAssigner(target: Pattern, context: Context): Assigner {
  if (target.kind === "variable") {
    if (isReserved(target.name)) return reject(context, problems.reservedVariable(target));
    context.scope.assigned.add(target.name);
    context.scope.bound.add(target.name);
    return compileVariableAssigner(target.name, context);
  }
  if (target.kind !== "key" && target.kind !== "index") return reject(context, problems.notAValue(target));
  const containerOf = compileContainer(target, context);
  const selectorOf = compileSelector(target, context);
  const assignContainer = compileAssigner(target.container, context);
  const fail = failerAt(context, target);
  const changed = (container: Value, selector: Value, value: Value): Value => {
    if (target.kind === "key") {
      if (container !== undefined && !isMap(container)) return fail(faults.wrongKind("a map", container));
      return new Map(container).set(textOf(selector), value);
    }
    if (!isList(container)) return fail(faults.wrongKind("a list", container));
    const index = numberOf(selector) ?? fail(faults.notANumber(selector));
    const exists = index >= -container.length && index < container.length;
    return exists ? container.with(index, value) : fail(faults.noSuchItem(index, container.length));
  };
  return (value, frame) => assignContainer(changed(containerOf(frame), selectorOf(frame), value), frame);
}

export function compileVariableAssigner(name: string, { scope }: Context): Assigner {
  scope.foreign.add(name);
  const cellOf = scope.finderOf(name);
  return (value, frame) => {
    const cell = cellOf(frame);
    cell.argument?.code.assign?.(value, cell.argument.frame);
    frame.run.set(cell, { value, earlier: undefined });
  };
}
