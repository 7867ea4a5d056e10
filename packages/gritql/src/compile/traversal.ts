import { firstIndexWhere } from "@rulemark/diagnostics";
import { SyntaxNode, TOKEN } from "@rulemark/syntax";
import type { Pattern, PatternOf } from "../ast.ts";
import { AbsentField, CodeList, FileName, holderOf, isBinding, isCode } from "../runtime/bindings.ts";
import { Document } from "../runtime/document.ts";
import type { Frame, Matcher } from "../runtime/frame.ts";
import { isMap, itemsOf, sortedEntries, Text, type Value } from "../runtime/values.ts";
import type { Hint } from "../search/hint.ts";
import { searchTree } from "../search/search-tree.ts";
import { type Context, compilePattern } from "./context.ts";
import { searchHintOf } from "./hints.ts";
import { isPure } from "./purity.ts";

export interface Search {
  readonly matcher: Matcher;
  /** Asked for when the search first runs, since definitions that it calls may not be compiled before. */
  hint(): Hint;
  readonly until?: Matcher;
  readonly stopsAtFirstHit?: boolean;
}

export function compileContains(pattern: PatternOf<"contains">, context: Context): Matcher {
  const { compilation } = context;
  const operand = compilePattern(pattern.operand, { ...context, isAimed: false });
  const until = pattern.until && compilePattern(pattern.until, context);
  const isObserved = compilation.options.observer !== undefined;
  const hint = (): Hint => searchHintOf(pattern.operand, context);
  if (compilation.head === pattern) return searcher({ matcher: recordingHits(operand), hint, until });
  if (isObserved || !isPure(pattern, context)) return searcher({ matcher: operand, hint, until });

  // Without variables or effects the answer depends on the value alone, so `$program <: contains …` is worked out once.
  const search = searcher({ matcher: operand, hint, until, stopsAtFirstHit: true });
  return (value, frame) =>
    value instanceof SyntaxNode
      ? frame.run.remember(pattern, value, () => search(value, frame))
      : search(value, frame);
}

/** Each success becomes a match of the rule. */
export function recordingHits(matcher: Matcher): Matcher {
  return (value, frame) => {
    const { journal } = frame.run;
    const from = journal.length;
    if (!matcher(value, frame)) return false;
    journal.push({ kind: "hit", from, value });
    return true;
  };
}

export function searcher({ matcher, until, stopsAtFirstHit = false, hint: computeHint }: Search): Matcher {
  let hint: Hint | undefined;
  const search = (value: Value, frame: Frame): boolean => {
    const { run } = frame;
    if (value instanceof SyntaxNode) {
      let matched = false;
      hint ??= computeHint();
      searchTree(value, hint, frame, {
        visit(node) {
          matched = run.attempt(matcher, node, frame) || matched;
          return matched && stopsAtFirstHit;
        },
        stopsAt: until && ((node) => run.probe(until, node, frame)),
      });
      return matched;
    }
    const isTriedItself = !itemsOf(value) && !isMap(value);
    let matched = isTriedItself && run.attempt(matcher, value, frame);
    for (const part of partsOf(value)) {
      if (matched && stopsAtFirstHit) break;
      matched = search(part, frame) || matched;
    }
    return matched;
  };
  return search;
}

function partsOf(value: Value): readonly Value[] {
  if (value instanceof Document) return [new FileName(value, value.path), value.tree.root];
  if (value instanceof Text) return value.pieces.filter(isBinding);
  return isMap(value) ? sortedEntries(value).map(([, entry]) => entry) : (itemsOf(value) ?? []);
}

export function compileWithin(pattern: PatternOf<"within">, context: Context): Matcher {
  const matcher = compilePattern(pattern.operand, { ...context, isAimed: false });
  const until = pattern.until && compilePattern(pattern.until, context);
  return (value, frame) => {
    const { run } = frame;
    let matched = run.attempt(matcher, value, frame);
    if (!isCode(value) && !(value instanceof AbsentField)) return matched;
    for (let node = value instanceof SyntaxNode ? value.parent : holderOf(value); node; node = node.parent) {
      run.tick();
      if (run.attempt(matcher, node, frame)) matched = true;
      else if (until && run.probe(until, node, frame)) break;
    }
    return matched;
  };
}

/** `after P` looks back at the previous node, and `before P` ahead at the next. */
export function compileNeighbourPattern(
  kind: "after" | "before",
  operand: Pattern,
  context: Context,
): Matcher {
  const matcher = compilePattern(operand, context);
  return (value, frame) => {
    const neighbour = neighbourOf(value, kind === "after" ? -1 : 1);
    return neighbour !== undefined && matcher(neighbour, frame);
  };
}

/** The next (1) or previous (-1) named sibling of the value, or of its nearest ancestor that has one. */
export function neighbourOf(value: Value, step: 1 | -1): SyntaxNode | undefined {
  const start = value instanceof CodeList ? value.items.at(step === 1 ? -1 : 0) : value;
  for (let node = start instanceof SyntaxNode ? start : undefined; node?.parent; node = node.parent) {
    const siblings = node.parent.children;
    const { start: offset, kind } = node;
    const from = firstIndexWhere(siblings, (sibling) => sibling.start >= offset);
    const isListed = kind !== TOKEN || siblings[from] === node;
    const first = isListed ? siblings.indexOf(node, from) + step : from - (step === 1 ? 0 : 1);
    for (let index = first; siblings[index]; index += step)
      if (siblings[index]?.kind !== TOKEN) return siblings[index];
  }
  return undefined;
}
