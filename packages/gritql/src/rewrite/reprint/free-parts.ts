// What a snippet left free is carried to the same place in the replacement. That is law 4.

import { code } from "@rulemark/diagnostics";
import { type FreeRole, isListItem, TOKEN } from "@rulemark/syntax";
import { holesIn, isCloser, isComment, isOpener, isSeparator, type Twig, wordOf } from "../snippet/form.ts";
import type { FreePart } from "../snippet/overlay.ts";
import { areAlike } from "../snippet/pairing.ts";
import { Withheld } from "../withheld.ts";
import type { Base, Merge } from "./merge.ts";

/** A gap of the replacement, by the index of the unit after it. */
export interface Placement {
  readonly gap: number;
  /** Whether the part clings to the code before the gap, or to that after it. */
  readonly side: "left" | "right";
  /** Written in place of the part's own text. */
  readonly text?: string;
}

export interface Carried {
  readonly part: FreePart;
  readonly role: FreeRole | "comment" | "meaning";
  /** The best first. Empty for a part that is lost, or that the replacement has already. */
  readonly placements: readonly Placement[];
  /** Its gap is in the replacement as it is in the snippet, so it has no other place. */
  readonly isInPlace: boolean;
  readonly isLost: boolean;
}

/** Throws `Withheld` for a part with meaning that has no place. */
export function placeFreeParts(merge: Merge, base: Base): Carried[] {
  return base.free.map((part) => {
    const role = classify(part);
    const same = sameGap(part.gap, merge, base);
    const rival = role === "comment" || role === "layout" ? undefined : findRival(part, base);
    const placements = rival ? [] : findPlacements(part, role, same, merge, base);
    const partners = role === "meaning" ? findMergedWith(part.owner, base) : [];
    const isShared = (owner: Twig): boolean =>
      base.free.some((other) => other.owner === owner && other.node.text === part.node.text);
    if (!partners.every(isShared))
      throw new Withheld("unnamed", [code(part.node.text), " would come to apply to other code as well"]);
    const isLost =
      placements.length === 0 && partners.length === 0 && (!rival || !spellsTheSame(rival, part, merge));
    if (isLost && (role === "meaning" || role === "guard")) throw noPlaceFor(part, role);
    const isInPlace = same !== undefined && placements[0]?.gap === same && role === "comment";
    return { part, role, placements, isInPlace, isLost };
  });
}

/** Where the replacement makes one node of two of a kind, such as two `with` statements: the other one. */
function findMergedWith(owner: Twig, { overlay, pairing }: Base): Twig[] {
  const related = [...overlay.nodes.keys()].filter(
    (twig) => twig !== owner && twig.kind === owner.kind && /_statement$/.test(twig.kind),
  );
  return related.filter((other) => {
    const [kept, gone] = pairing.counterparts.has(owner) ? [owner, other] : [other, owner];
    const heir = pairing.counterparts.get(kept);
    const head = overlay.form.units.slice(gone.first, gone.last + 1).find(({ hole }) => hole !== undefined);
    const moved = head && pairing.counterparts.get(head);
    const body = heir?.parts.at(-1);
    return (
      heir &&
      moved &&
      body &&
      !pairing.counterparts.has(gone) &&
      heir.first <= moved.first &&
      moved.last < body.first
    );
  });
}

function noPlaceFor({ node }: FreePart, role: Carried["role"]): Withheld {
  const text = role === "guard" ? "?." : (node.text.split("\n")[0] ?? "");
  return new Withheld("unnamed", ["the code has ", code(text), ", which has no place in the replacement"]);
}

function classify({ node }: FreePart): Carried["role"] {
  if (node.isComment) return "comment";
  const { rewriting, matching } = node.tree.language;
  const isPunctuation = /^[,;()]$/.test(node.text) || matching.layoutKinds?.has(node.kind);
  return rewriting.roleOfFreePart?.(node) ?? (isPunctuation ? "layout" : "meaning");
}

/** The gap of the replacement that lies between the same two things as this gap of the snippet. */
function sameGap(gap: number, { form }: Merge, { overlay, pairing }: Base): number | undefined {
  const { units } = overlay.form;
  if (gap === 0) return 0;
  if (gap === units.length) return form.units.length;
  let next = units[gap];
  while (next && next.index === 0) next = next.parent;
  const previous = next?.parent?.parts[next.index - 1];
  const [left, right] = [previous && pairing.slots.get(previous), next && pairing.slots.get(next)];
  return left && right && right.index === left.index + 1 ? right.first : undefined;
}

function findPlacements(
  part: FreePart,
  role: Carried["role"],
  same: number | undefined,
  merge: Merge,
  base: Base,
): Placement[] {
  if (role === "comment") return placeComment(part, same, merge, base);
  if (role === "guard") return placeGuard(part, merge, base);
  if (role === "layout" && !/^[()]$/.test(part.node.text)) return placePunctuation(part, same, base);
  return placeInOwner(part, role, merge, base);
}

/** A comment goes with the code that it follows on its line, or else with the code below it. */
function placeComment(
  { node, gap }: FreePart,
  same: number | undefined,
  merge: Merge,
  base: Base,
): Placement[] {
  const { units } = base.overlay.form;
  const { text } = node.tree;
  const before = text.slice(base.gapBefore(gap).start, node.start);
  const after = text.slice(node.end, base.gapBefore(gap).end);
  const isLast = gap === units.length || isCloser(units[gap]) || isSeparator(units[gap]);
  const isTrailing = isLast || (gap > 0 && !before.includes("\n") && after.includes("\n"));
  const side = isTrailing ? "left" : "right";

  const previous = findUnit(units[gap - 1 - Number(isSeparator(units[gap - 1]))], merge, base);
  const next = findUnit(units[gap], merge, base);
  const isFollowed = isSeparator(merge.form.units[(previous?.last ?? 0) + 1]) && after.includes("\n");
  const left: Placement[] = previous ? [{ gap: previous.last + 1 + Number(isFollowed), side: "left" }] : [];
  const right: Placement[] = next ? [{ gap: next.first, side: isLast ? "left" : "right" }] : [];
  // Two captures that change places keep the gap between them, but not what is said of one of them.
  const anchor = isTrailing ? left : right;
  const subject = isTrailing ? units[gap - 1 - Number(isSeparator(units[gap - 1]))] : units[gap];
  // What is said of a capture that the replacement drops must not seem to be said of other code.
  if (same === undefined && anchor.length === 0 && subject?.hole !== undefined) return [];
  const isBetweenOthers =
    anchor.length > 0 &&
    Math.abs((anchor[0]?.gap ?? 0) - (same ?? 0)) > 1 &&
    hasMoved(isTrailing ? previous : next, base);
  if (same !== undefined && !isBetweenOthers) return [{ gap: same, side }];
  return isTrailing ? [...left, ...right] : [...right, ...left];
}

/** Whether a unit of the replacement has left the place that it had in the snippet. */
function hasMoved(unit: Twig | undefined, { pairing }: Base): boolean {
  for (let twig = unit; twig?.parent; twig = twig.parent) {
    const slot = pairing.slots.get(twig);
    const origin = unit && pairing.counterparts.get(unit);
    if (slot) return !origin || origin.first < slot.first || origin.last > slot.last;
  }
  return true;
}

function findUnit(unit: Twig | undefined, { form, captures }: Merge, base: Base): Twig | undefined {
  if (!unit) return undefined;
  const capture = base.captures[unit.hole ?? -1];
  return (
    base.pairing.counterparts.get(unit) ??
    form.units.find(({ hole }) => hole !== undefined && captures[hole] === capture)
  );
}

/** A `?.` guards the object before it, so it needs that object at the head of a chain again, and only there. */
function placeGuard({ previous }: FreePart, { form, captures }: Merge, base: Base): Placement[] {
  const object = previous && base.pairing.counterparts.get(previous);
  if (!previous || object?.index !== 0) return [];
  const link = object.parent?.parts[1];
  const isUsedElsewhere = holesIn(base.overlay.form, previous).some((hole) => {
    const count = (all: readonly number[]): number =>
      all.filter((each) => each === base.captures[hole]).length;
    return count(captures) > count(base.captures);
  });
  const first = wordOf(link && form.units[link.first]);
  if (!link || isUsedElsewhere || !/^(?:[.([<]|\?\.)$/.test(first)) return [];
  return [{ gap: link.first, side: "right", text: first === "." ? "?" : first === "?." ? "" : "?." }];
}

/** A trailing comma stays before its closing bracket. Other punctuation stays only where nothing has changed. */
function placePunctuation(
  { node, owner, next }: FreePart,
  same: number | undefined,
  base: Base,
): Placement[] {
  const { counterparts, slots } = base.pairing;
  const other = counterparts.get(owner);
  if (!other || !/^[,;]$/.test(node.text)) return same === undefined ? [] : [{ gap: same, side: "left" }];
  const closer = next && slots.get(next);
  const last = closer ? other.parts[closer.index - 1] : other.parts.at(-1);
  // The comma of Rust's `Token![,]` follows no item, and is all that the brackets hold.
  if (isOpener(last) && same !== undefined) return [{ gap: same, side: "left" }];
  if (!last || isOpener(last) || (isSeparator(last) && same === undefined)) return [];
  if (!next)
    return areAlike(owner.kind, other.kind, node.tree.language) && !isSeparator(last)
      ? [{ gap: last.last + 1, side: "left" }]
      : [];
  if (!closer || !(owner.kind === other.kind || (node.text === "," && isInCommaList(last)))) return [];
  const gap = isCloser(closer) || wordOf(closer) === ">" ? closer.first : same;
  return gap === undefined ? [] : [{ gap, side: "left" }];
}

export function isInCommaList({ node, parent, field }: Twig): boolean {
  if (!node || !parent?.node || !isListItem(node)) return false;
  const { rewriting } = node.tree.language;
  return (
    rewriting.listLayout(parent.node, field ?? "").separator.includes(",") &&
    !rewriting.joiningKinds?.includes(parent.kind)
  );
}

/** A modifier or a type goes into the counterpart of its node, beside what it stood beside. */
function placeInOwner(part: FreePart, role: Carried["role"], { form }: Merge, base: Base): Placement[] {
  const { node, owner, previous, next } = part;
  const { counterparts, slots } = base.pairing;
  const { text, language } = node.tree;
  const other = counterparts.get(owner);
  const placements: Placement[] = [];
  const isAlike =
    other && (role === "layout" ? other.kind === owner.kind : areAlike(owner.kind, other.kind, language));
  if (other && isAlike) {
    const [left, right] = [previous && previous !== owner && slots.get(previous), next && slots.get(next)];
    const afterLeft: Placement[] = left ? [{ gap: left.last + 1, side: "left" }] : [];
    const beforeRight: Placement[] = right ? [{ gap: right.first, side: "right" }] : [];
    const isPrefix =
      node.text === "(" || (/\s/.test(text.charAt(node.start - 1)) && !isOpener(next) && !isSeparator(next));
    if (role === "layout" && other.parts.some((own) => wordOf(own) === "(" && !slots.has(own))) return [];
    const isInnerBracket = role === "layout" && base.overlay.nodes.get(owner) === node.parent;
    if (!previous && isInnerBracket) placements.push(...beforeRight);
    else if (!previous) placements.push({ gap: other.first, side: "right" }, ...beforeRight);
    else if (!next)
      placements.push(...(role === "layout" ? [] : afterLeft), { gap: other.last + 1, side: "left" });
    else placements.push(...(isPrefix ? [...beforeRight, ...afterLeft] : [...afterLeft, ...beforeRight]));
  }
  // A method's `static` belongs to the field that takes its place, and its `async` to that field's function.
  const canRise =
    !previous && !owner.parent && role !== "layout" && areAlike(owner.kind, form.root.kind, language);
  const hasField = language.vocabulary.get(other?.kind ?? "")?.some(({ name }) => name === node.field);
  if (canRise)
    placements.splice(hasField || other?.kind === owner.kind ? placements.length : 0, 0, {
      gap: 0,
      side: "right",
    });
  return placements.filter(({ gap }, index) => placements.findIndex((each) => each.gap === gap) === index);
}

/** What the replacement writes in the free part's own place, as when it adds an `async` that the code has. */
function findRival({ node, owner }: FreePart, { pairing }: Base): Twig | undefined {
  return pairing.counterparts.get(owner)?.parts.find((part) => {
    if (pairing.counterparts.has(part) || isComment(part)) return false;
    if (part.node?.text === node.text) return true;
    if (node.kind === TOKEN || isListItem(node)) return false;
    if (node.kind.endsWith("_modifiers"))
      return node.text.split(/\s+/).some((word) => part.node?.text.includes(word));
    return node.field === undefined
      ? part.kind === node.kind
      : part.field === node.field && part.field !== "chain";
  });
}

function spellsTheSame(rival: Twig, { node }: FreePart, { form }: Merge): boolean {
  const withoutSpace = (text: string): string => text.replace(/\s+/g, "");
  return (
    holesIn(form, rival).length === 0 && withoutSpace(rival.node?.text ?? "") === withoutSpace(node.text)
  );
}
