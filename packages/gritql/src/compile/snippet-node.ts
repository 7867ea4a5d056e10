import { escapeRegExp } from "@rulemark/diagnostics";
import {
  comparedChildren,
  type Hole,
  isBracketsOnly,
  isDots,
  type LooseRules,
  leafText,
  listsField,
  type SnippetReading,
  type SyntaxNode,
} from "@rulemark/syntax";
import type { Snippet } from "../ast.ts";
import { noteDeparture } from "../loose/departures.ts";
import { compileNamedList, type ListItem } from "../loose/named-list.ts";
import { compileVariants, isUnbraced, throughWrappers } from "../loose/variants.ts";
import { AbsentField, CodeList, Slice, selectItems } from "../runtime/bindings.ts";
import type { Frame, Matcher } from "../runtime/frame.ts";
import { areEqual, type Value } from "../runtime/values.ts";
import { type ItemStep, type RunTaker, sequenceMatcher } from "./collections.ts";
import type { Context, SnippetPiece } from "./context.ts";
import { observed } from "./observer.ts";
import { optionNamedBy, optionReader } from "./options.ts";
import { holesIn, isLeaf, literalRuns } from "./snippet-readings.ts";
import { compileVariablePattern } from "./variables.ts";

/** Takes a node that is known to be of the right kind. */
export type NodeMatcher = (node: SyntaxNode, frame: Frame) => boolean;

export interface Source {
  readonly reading: SnippetReading;
  readonly snippet: Snippet;
  readonly context: Context;
  /** Present where the snippet is loose. */
  readonly loose: LooseRules | undefined;
}

export function compileReading(source: Source): NodeMatcher {
  const { node } = source.reading;
  const matchShape = compileShape(node, source);
  const matcher = source.loose ? compileVariants(node, matchShape, source) : matchShape;
  return demanding(source, node, { demand: "kind" }, matcher);
}

export function compileMetavariable(name: string, context: Context): Matcher {
  const option = optionNamedBy(name);
  if (!option) return compileVariablePattern({ name }, context);
  const read = optionReader(option);
  return (value, frame) => areEqual(read(frame), value);
}

type Demand<Piece = SnippetPiece> = Piece extends unknown ? Omit<Piece, "reading" | "wanted"> : never;

/** Names what a test demands, for the explanation of a miss. */
function demanding<Subject extends Value>(
  { reading, snippet, context }: Source,
  wanted: SyntaxNode,
  demand: Demand,
  test: (value: Subject, frame: Frame) => boolean,
): (value: Subject, frame: Frame) => boolean {
  return observed({ pattern: snippet, context, piece: { reading, wanted, ...demand } }, test);
}

function compileHole(wanted: SyntaxNode, { metavariable: { name } }: Hole, source: Source): Matcher {
  return demanding(source, wanted, { demand: "variable", name }, compileMetavariable(name, source.context));
}

function holeFilling(node: SyntaxNode, { reading }: Source): Hole | undefined {
  return reading.holes.find(({ start, end }) => start === node.start && end === node.end);
}

/** A node of the snippet below its root: a metavariable, or a shape that the code's kind must have too. */
function compileChild(wanted: SyntaxNode, source: Source): NodeMatcher {
  const hole = holeFilling(wanted, source);
  if (hole) return compileHole(wanted, hole, source);
  const { kind } = wanted;
  const otherKinds = wanted.tree.language.matching.equivalentKinds?.(kind);
  const matchShape = compileShape(wanted, source);
  const test: NodeMatcher = source.loose
    ? throughWrappers(wanted, compileVariants(wanted, matchShape, source), source)
    : (node, frame) =>
        (node.kind === kind || otherKinds?.includes(node.kind) === true) && matchShape(node, frame);
  return demanding(source, wanted, { demand: "node" }, test);
}

function compileShape(wanted: SyntaxNode, source: Source): NodeMatcher {
  const { matching, vocabulary } = wanted.tree.language;
  const fields = vocabulary.get(wanted.kind) ?? [];
  const tests: NodeMatcher[] = [];
  const add = (demand: Demand, test: NodeMatcher): number =>
    tests.push(demanding(source, wanted, demand, test));
  if (isLeaf(wanted, source.reading)) tests.push(compileLeaf(wanted, source));
  else if (fields.length === 0)
    add({ demand: "list", field: undefined }, compileList(wanted, undefined, source));
  else {
    const compared = fields.filter(({ name }) => !matching.ignoresField(wanted, name));
    const lead = findLeadingField(wanted, source);
    compared.sort((a, b) => Number(b.name === lead) - Number(a.name === lead));
    for (const { name: field, isList } of compared) {
      if (!wanted.child(field) && listsField(source.loose?.optionalFields, wanted, field)) {
        if (listsField(source.loose?.declaringFields, wanted, field))
          tests.push(passOver(wanted, field, source));
        continue;
      }
      add(
        { demand: isList ? "list" : "field", field },
        (isList ? compileList : compileField)(wanted, field, source),
      );
    }
    const extras = comparedChildren(wanted).filter(({ field }) => field === undefined);
    if (extras.length > 0) add({ demand: "extras" }, compileExtras(extras, source));
  }
  const markers = matching.markers(wanted);
  const hasMarkers: NodeMatcher = (node) =>
    markers.every((marker) => matching.markers(node).includes(marker));
  if (markers.length > 0) add({ demand: "markers" }, hasMarkers);

  const [only] = tests;
  if (only && tests.length === 1) return only;
  return (node, frame) => {
    for (const test of tests) if (!test(node, frame)) return false;
    return true;
  };
}

/**
 * The field that the node starts with, such as a callee, is compared first, so that a miss is explained by the snippet
 * that has the code's name. One with a named variable keeps its turn, since the first occurrence is the one that binds.
 */
function findLeadingField(wanted: SyntaxNode, { reading }: Source): string | undefined {
  const [first] = comparedChildren(wanted);
  if (first?.field === undefined) return undefined;
  const holes = wanted.list(first.field).flatMap((node) => holesIn(node, reading));
  return holes.every(({ metavariable }) => metavariable.name === "_") ? first.field : undefined;
}

function passOver(wanted: SyntaxNode, field: string, { context }: Source): NodeMatcher {
  return (code, frame) =>
    !code.child(field) ||
    noteDeparture({ how: "field", wanted, code, passed: code.list(field) }, frame, context);
}

function compileField(owner: SyntaxNode, name: string, source: Source): NodeMatcher {
  const wanted = owner.child(name);
  if (!wanted) return (node) => node.child(name) === undefined;
  const hole = holeFilling(wanted, source);
  if (hole) {
    const bind = compileHole(wanted, hole, source);
    return (node, frame) => bind(node.child(name) ?? new AbsentField(node, name), frame);
  }
  const matcher = compileChild(wanted, source);
  return (node, frame) => {
    const child = node.child(name);
    return child !== undefined && matcher(child, frame);
  };
}

/** A list field or, without `field`, the children of a kind that has no fields. */
function compileList(owner: SyntaxNode, field: string | undefined, source: Source): NodeMatcher {
  const { items } = new CodeList(owner, field);
  const [first] = items;
  const lone = first && items.length === 1 && holeFilling(first, source);
  const readList = (node: SyntaxNode): CodeList =>
    source.loose && node.parent && isUnbraced(owner, node)
      ? new CodeList(node.parent, node.field, [node])
      : new CodeList(node, field);
  if (lone) {
    const bind = compileHole(first, lone, source);
    // `$x!` and `$t[]` wrap one node; only brackets around the whole make a list of the children.
    const isWrapper = field === undefined && !/^[([{<]/.test(owner.text);
    return (node, frame) => {
      const list = readList(node);
      return bind(isWrapper && list.items.length === 1 ? list.items[0] : list, frame);
    };
  }
  const compiled = items.map((item) => compileItem(item, source));
  const steps = withSeparators(
    compiled.map(({ step }) => step),
    items,
  );
  const hasRest = compiled.some(({ bindRest }) => bindRest);
  const isOpen = !hasRest && owner.tree.language.matching.isOpenList?.(owner);
  const matchItems = sequenceMatcher(isOpen ? withGaps(steps) : steps);
  if (!hasRest && !source.loose)
    return (node, frame) =>
      matchItems(field === undefined ? comparedChildren(node) : node.list(field), frame);

  const matchInOrder: NodeMatcher = (node, frame) => {
    const list = readList(node);
    const bindRun: RunTaker = (index, run) =>
      compiled[index]?.bindRest?.(
        selectItems(list, run as SyntaxNode[], index === items.length - 1),
        frame,
      ) ?? true;
    return matchItems(list.items, frame, hasRest ? bindRun : undefined);
  };
  const matchByName = compileNamedList(owner, field, compiled, source);
  if (!matchByName) return matchInOrder;
  return (node, frame) => {
    const mark = frame.run.journal.length;
    if (matchInOrder(node, frame)) return true;
    frame.run.rollBack(mark);
    return matchByName(node, frame);
  };
}

/** Children in no field are required when the snippet has them, and free when it has not. */
function compileExtras(extras: readonly SyntaxNode[], source: Source): NodeMatcher {
  const matchItems = sequenceMatcher(withGaps(extras.map((extra) => compileItem(extra, source).step)));
  return (node, frame) =>
    matchItems(
      comparedChildren(node).filter(({ field }) => field === undefined),
      frame,
    );
}

/** Where separators count, an item needs those that the snippet has on each side, unless the list ends there. */
function withSeparators(steps: readonly ItemStep[], items: readonly SyntaxNode[]): readonly ItemStep[] {
  const separatorBefore = items[0]?.tree.language.matching.separatorBefore;
  if (!separatorBefore || items.every((item) => separatorBefore(item) === undefined)) return steps;
  const demandAt = (index: number): ((item: SyntaxNode | undefined) => boolean) => {
    const wanted = items[index] && separatorBefore(items[index]);
    const isFree =
      wanted === undefined || (wanted === "" && [steps[index - 1], steps[index]].includes("dots"));
    return (item) => isFree || !item || (separatorBefore(item) ?? wanted) === wanted;
  };
  return steps.map((step, index): ItemStep => {
    if (step === "dots") return step;
    const [fitsBefore, fitsAfter] = [demandAt(index), demandAt(index + 1)];
    const isBeforeDots = steps[index + 1] === "dots";
    return (value, frame) => {
      const item = value as SyntaxNode;
      const next = isBeforeDots
        ? item.parent?.children.find((it) => it.start >= item.end && !it.isComment)
        : undefined;
      return fitsBefore(item) && fitsAfter(next) && step(value, frame);
    };
  });
}

function withGaps(steps: readonly ItemStep[]): ItemStep[] {
  return ["dots", ...steps.flatMap((step): ItemStep[] => (step === "dots" ? [] : [step, "dots"]))];
}

function compileItem(node: SyntaxNode, source: Source): ListItem {
  const hole = holeFilling(node, source);
  if (hole && isDots(hole.metavariable))
    return {
      node,
      step: "dots",
      bindRest: hole.metavariable.isRest ? compileHole(node, hole, source) : undefined,
    };
  const matcher = compileChild(node, source);
  return { node, step: (value, frame) => matcher(value as SyntaxNode, frame) };
}

function compileLeaf(wanted: SyntaxNode, { reading, context }: Source): NodeMatcher {
  const holes = holesIn(wanted, reading);
  const { leafSpan } = wanted.tree.language.matching;
  if (holes.length === 0) {
    if (isBracketsOnly(wanted)) return isBracketsOnly;
    const text = leafText(wanted);
    return (node) => leafText(node) === text;
  }
  const escaped = literalRuns(wanted, holes).map(escapeRegExp);
  const regex = new RegExp(`^${escaped.join("([^\\n]*)")}$`, "d");
  const binders = holes.map(({ metavariable }) => compileMetavariable(metavariable.name, context));
  return (node, frame) => {
    const { start, end } = leafSpan?.(node) ?? node;
    const groups = frame.run.exec(regex, holes.length, node.tree.text.slice(start, end))?.indices;
    return (
      groups !== undefined &&
      binders.every((bind, index) => {
        const [from, to] = groups[index + 1] ?? [0, 0];
        return bind(new Slice(node, start + from, start + to), frame);
      })
    );
  };
}
