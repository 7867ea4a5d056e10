// Some captures are not a place in the tree as they are: the half of a shorthand, a body without braces, and a
// rest that is empty or scattered. An effect on one is turned into effects on real places.

import { isListItem, SyntaxNode } from "@rulemark/syntax";
import { CodeList, EmptyRun, ScatteredList } from "../../runtime/bindings.ts";
import { piecesOf, Text, textOf } from "../../runtime/values.ts";
import type { PlacedEffect } from "../plan.ts";
import { Withheld } from "../withheld.ts";
import { refuseLoss } from "./sides.ts";

/** Throws `Withheld`. */
export function settleEffect(effect: PlacedEffect): PlacedEffect[] {
  const { kind, target, value, shapes = [] } = effect;
  // Code as a replacement is checked when it is laid over the snippet. Text and deletions have no place for anything.
  const isCode = value instanceof Text && value.filling !== undefined && textOf(value) !== "";
  const passed = shapes.map(({ departures = [] }) => departures.flatMap((each) => each.passed ?? []));
  if (!isCode && passed.every(({ length }) => length > 0)) refuseLoss(passed[0] ?? [], [value]);

  if (target instanceof ScatteredList) {
    const { runs } = target;
    if (kind === "append") return runs.slice(-1).map((run) => ({ ...effect, target: run }));
    return runs.map((run, index) => ({ ...effect, target: run, value: index === 0 ? value : "" }));
  }
  if (target instanceof CodeList)
    return sparingOpeningComment(effect, target) ?? settleOnList(effect, target);
  return [target instanceof SyntaxNode ? settleOnShorthand(effect, target) : effect];
}

/** A comment such as `// nolint` after `{` speaks of that line, so it stays there when code is put before the list. */
function sparingOpeningComment(effect: PlacedEffect, list: CodeList): PlacedEffect[] | undefined {
  const { kind, value, shapes = [] } = effect;
  if (kind !== "rewrite" || shapes.length > 0 || !(value instanceof Text) || !value.filling) return undefined;
  const target = list.withoutOpeningComment();
  if (!target || !value.filling.values.includes(list)) return undefined;
  const narrow = <Part>(part: Part): Part | CodeList => (part === list ? target : part);
  const filling = { ...value.filling, values: value.filling.values.map(narrow) };
  return [{ ...effect, target, value: new Text(value.pieces.map(narrow), filling) }];
}

function settleOnList(effect: PlacedEffect, list: CodeList): PlacedEffect[] {
  const { owner, field, items, tree } = list;
  const [first] = items;
  if (first && !isListItem(first) && tree.language.rewriting.isBranch?.(first))
    return [{ ...effect, target: first }];
  if (!(list instanceof EmptyRun)) return [effect];
  if (textOf(effect.value) === "") return [];
  if (!list.isLast)
    throw new Withheld("whole", "the rest is empty, and other items follow the place where it would be");
  return [{ ...effect, kind: "append", target: new CodeList(owner, field) }];
}

function settleOnShorthand(effect: PlacedEffect, half: SyntaxNode): PlacedEffect {
  const { parent, field, tree } = half;
  const shorthand = Object.values(tree.language.matching.loose?.shorthands ?? {}).find(
    ({ kind }) => kind === parent?.kind,
  );
  if (!parent || !shorthand || parent.children.includes(half)) return effect;
  const isKey = field === shorthand.key[0];
  const written = effect.kind === "append" ? [half.text, ...piecesOf(effect.value)] : piecesOf(effect.value);
  if (textOf(new Text(written)) === half.text || textOf(effect.value) === "")
    return { ...effect, target: parent };
  const pair = isKey ? [...written, ": ", half.text] : [half.text, ": ", ...written];
  return { ...effect, kind: "rewrite", target: parent, value: new Text(pair), shapes: [] };
}
