import { isGritIgnored } from "@rulemark/syntax";
import type { Pattern, PatternOf } from "../ast.ts";
import * as problems from "../problems/compile.ts";
import * as faults from "../problems/runtime.ts";
import { type Binding, isBinding, isCode } from "../runtime/bindings.ts";
import { type Evaluator, type Frame, type Matcher, placesOf } from "../runtime/frame.ts";
import { peekAtList } from "../runtime/growing-list.ts";
import type { CodeEffect } from "../runtime/journal.ts";
import { isList, NewFile, numberOf, piecesOf, Text, type Value } from "../runtime/values.ts";
import { type Context, compilePattern, compileValue, failerAt, NEVER, reject, siteOf } from "./context.ts";
import { compileAssigner, compileVariableAssigner } from "./entries.ts";
import { asUnit } from "./logic.ts";

type Effectful = PatternOf<"rewrite" | "append" | "rewrite-variable" | "append-variable">;

type Recorder = (target: Value, value: Value, frame: Frame) => void;

const REPLACEMENTS: ReadonlySet<Pattern["kind"]> = new Set([
  "snippet",
  "string",
  "empty",
  "variable",
  "key",
  "index",
  "call",
]);

/** `P => V` and `P += V`. */
export function compileEffect(kind: CodeEffect["kind"], pattern: Effectful, context: Context): Matcher {
  context.compilation.uses.add("effects");
  const matcher = compilePattern(pattern.left, context);
  const evaluate =
    kind === "rewrite" ? compileReplacement(pattern.right, context) : compileValue(pattern.right, context);
  const record = recorder(kind, pattern, context);
  return asUnit((value, frame) => {
    if (!matcher(value, frame)) return false;
    record(value, evaluate(frame), frame);
    return true;
  });
}

/** The predicate `$x => V`. */
export function compileVariableRewrite(pattern: Effectful, context: Context): Matcher {
  context.compilation.uses.add("effects");
  const placesIn = compilePlaces(pattern.left, context);
  const evaluate = compileReplacement(pattern.right, context);
  const record = recorder("rewrite", pattern, context);
  return (_, frame) => {
    const places = placesIn(frame);
    const value = evaluate(frame);
    for (const place of places) record(place, value, frame);
    return true;
  };
}

/** `$x += V`: an insertion when the variable holds code, and a change of the variable otherwise. */
export function compileAppendTo(pattern: Effectful, context: Context): Matcher {
  const { left, right } = pattern;
  if (left.kind === "variable" && left.name === "new_files") return compileFileCreation(pattern, context);
  const isAssigned = left.kind !== "variable" || context.scope.assigned.has(left.name);
  if (!isAssigned) context.compilation.uses.add("effects");
  const placesIn = compilePlaces(left, context);
  const evaluate = compileValue(right, context);
  const assign =
    left.kind === "variable" ? compileVariableAssigner(left.name, context) : compileAssigner(left, context);
  const cellOf = left.kind === "variable" ? context.scope.finderOf(left.name) : undefined;
  const record = recorder("append", pattern, context);
  const fail = failerAt(context, pattern);
  return (_, frame) => {
    const cell = cellOf?.(frame);
    const list = cell && !cell.argument ? peekAtList(cell) : undefined;
    if (cell && list) {
      const { length } = list;
      const item = evaluate(frame);
      // The item may come from a function that changes the variable too. It is added to the list as that was before.
      if (peekAtList(cell) === list && list.length === length) frame.run.push(cell, item);
      else assign([...list.slice(0, length), item], frame);
      return true;
    }
    const places = placesIn(frame);
    const [current] = places;
    const addition = evaluate(frame);
    if (isBinding(current)) for (const place of places) record(place, addition, frame);
    else if (isList(current)) assign([...current, addition], frame);
    else if (typeof current === "number")
      assign(current + (numberOf(addition) ?? fail(faults.notANumber(addition))), frame);
    else if (typeof current === "string" || current instanceof Text) {
      assign(new Text([...piecesOf(current), ...piecesOf(addition)]), frame);
    } else fail(faults.wrongKind("code, text, a list or a number", current));
    return true;
  };
}

function compileFileCreation({ right }: Effectful, context: Context): Matcher {
  context.compilation.uses.add("effects");
  const evaluate = compileValue(right, context);
  const site = siteOf(context, right);
  const fail = failerAt(context, right);
  return (_, frame) => {
    const { run } = frame;
    const file = evaluate(frame);
    if (!(file instanceof NewFile)) return fail(faults.wrongKind("`file(name=…, body=…)`", file));
    run.push(run.global("new_files"), file);
    run.journal.push({ kind: "create", file, site });
    return true;
  };
}

function compileReplacement(pattern: Pattern, context: Context): Evaluator {
  if (pattern.kind === "wildcard") return reject(context, problems.wildcardInValue(pattern, "_"));
  if (pattern.kind === "snippet" && pattern.isRaw) {
    const evaluate = compileValue(pattern, context);
    return (frame) => new Text(piecesOf(evaluate(frame)), "raw");
  }
  if (REPLACEMENTS.has(pattern.kind)) return compileValue(pattern, context);
  context.report(problems.notAReplacement(pattern));
  return NEVER;
}

/** The container's value, or all its places when it is a variable that has collected several. */
function compilePlaces(container: Pattern, context: Context): (frame: Frame) => readonly Value[] {
  const evaluate = compileValue(container, context);
  const cellOf = container.kind === "variable" ? context.scope.finderOf(container.name) : undefined;
  return (frame) => {
    const state = cellOf?.(frame).state;
    return state?.earlier ? placesOf(state) : [evaluate(frame)];
  };
}

function recorder(kind: CodeEffect["kind"], pattern: Effectful, context: Context): Recorder {
  const site = siteOf(context, pattern);
  const fail = failerAt(context, pattern.left);
  return (target, value, { run }) => {
    const place: Binding = isBinding(target) ? target : fail(faults.notRewritable(target));
    if (isCode(place) && isGritIgnored(place.tree, place, run.session.ruleName)) return;
    run.journal.push({ kind, target: place, value, site });
  };
}
