import { code } from "@rulemark/diagnostics";
import { AbsentField, CodeList } from "../../runtime/bindings.ts";
import { textOf } from "../../runtime/values.ts";
import { isCloser, isComment, type Twig, wordOf } from "../snippet/form.ts";
import { Withheld } from "../withheld.ts";
import { keepsParts, type Merge } from "./merge.ts";
import type { Sources } from "./sources.ts";

/** What introduces an optional part, and goes when the part is missing. */
const LEAD_IN = /^(?:[,=:]|->|as|from)$/;

/** Which of a twig's parts are written. A capture of nothing is not, and takes its comma or its `=` along. */
export function findShownParts(owner: Twig, merge: Merge, sources: Sources): readonly Twig[] {
  const { parts } = owner;
  const isUnchanged = merge.base !== undefined && keepsParts(owner, merge.base);
  const hidden = new Set<Twig>();
  for (const part of parts) {
    if (vanishes(part, merge, sources)) hidden.add(part);
    if (!isEmptyCapture(part, merge, sources) || fillerFor(part, merge, sources) !== undefined) continue;
    const hole = soleHoleIn(part, merge);
    const origin = merge.base?.pairing.counterparts.get(hole);
    if (isUnchanged && origin && origin.parent?.kind === hole.parent?.kind) continue;
    const followsItem = parts.some((each) => each.isItem && each.index < part.index && !hidden.has(each));
    if (followsItem && followsTrailingComma(hole, merge)) continue;
    refuseMissingCode(hole, merge);
    hidden.add(part);
    const previous = parts.findLast((each) => each.index < part.index && !hidden.has(each));
    const next = parts[part.index + 1];
    const isListed = hole.isItem && wordOf(previous) !== ",";
    if (previous && !isListed && LEAD_IN.test(wordOf(previous))) hidden.add(previous);
    else if (next && /^[,.]$/.test(wordOf(next))) hidden.add(next);
  }
  const isDictionary = ({ hole }: Twig): boolean => {
    const value = merge.values[hole ?? -1];
    return value instanceof CodeList && value.owner.kind === "dictionary";
  };
  if (owner.kind === "set" && hidden.size === parts.length - 2 && !parts.some(isDictionary))
    throw new Withheld("whole", ["an empty set would be read as a dictionary"]);
  return hidden.size === 0 ? parts : parts.filter((part) => !hidden.has(part));
}

/** An empty `$...rest` that ends its list on both sides: the comma before it is then the code's trailing comma. */
function followsTrailingComma(hole: Twig, { base }: Merge): boolean {
  const origin = base?.pairing.counterparts.get(hole);
  if (!base || !origin || origin.parent?.kind !== hole.parent?.kind) return false;
  const endsList = ({ parent, index }: Twig): boolean =>
    wordOf(parent?.parts[index - 1]) === "," && isCloser(parent?.parts[index + 1]);
  const comma = origin.parent?.parts[origin.index - 1];
  return endsList(hole) && endsList(origin) && comma !== undefined && !base.overlay.isAbsent(comma);
}

/** What stands for a body that has captured no statement, such as `pass`. */
export function fillerFor(twig: Twig, merge: Merge, sources: Sources): string | undefined {
  const { node, parent } = twig;
  if (!node || twig.hole === undefined || !isEmptyCapture(twig, merge, sources)) return undefined;
  const isGone = (sibling: unknown): boolean =>
    parent?.parts.some((part) => part.node === sibling && isEmptyCapture(part, merge, sources)) === true;
  const repair = node.tree.language.rewriting.repairDeletion(node, isGone);
  const text = repair && "replaceWith" in repair ? repair.replaceWith.text : "";
  return text === "" ? undefined : text;
}

/** Whether this is a list that has only captures of nothing, in a language that has no empty brackets there. */
function vanishes({ node, kind, parts }: Twig, merge: Merge, sources: Sources): boolean {
  return (
    node?.tree.language.rewriting.vanishingKinds?.includes(kind) === true &&
    parts.length > 0 &&
    parts.every((part) => !part.field || isEmptyCapture(part, merge, sources))
  );
}

function isEmptyCapture(twig: Twig, merge: Merge, sources: Sources): boolean {
  const { hole } = soleHoleIn(twig, merge);
  const value = merge.values[hole ?? -1];
  return (
    hole !== undefined &&
    textOf(value) === "" &&
    !(value instanceof CodeList && sources.isRestructured(value))
  );
}

/** The metavariable in a part such as `: $type` or `@$decorator`, which is nothing without it. Else the part. */
function soleHoleIn(twig: Twig, merge: Merge): Twig {
  const [lead, hole, ...others] = twig.parts;
  const isIntroduced = hole?.hole !== undefined && others.length === 0 && /^[:@]$/.test(wordOf(lead));
  return isIntroduced && merge.values[hole.hole ?? -1] === "" ? hole : twig;
}

/** Nothing can take the place of an operand, or of a receiver that the snippet spelled out and the code lacks. */
function refuseMissingCode(hole: Twig, { values, base }: Merge): void {
  const value = values[hole.hole ?? -1];
  const isOptional = /return|yield|raise/.test(hole.parent?.kind ?? "");
  const owner = hole.parent?.node;
  const isBare =
    owner?.tree.language.rewriting.listLayout(owner, hole.field ?? "").omittedBrackets !== undefined;
  const hasNoBrackets = isBare && value instanceof CodeList && value.owner.kind !== owner?.kind;
  if (value instanceof CodeList && (!hole.isItem || hasNoBrackets) && !isOptional)
    throw new Withheld("whole", "an empty list would take the place of one piece of code");
  const origin = base?.pairing.counterparts.get(hole);
  if (!(value instanceof AbsentField) || !base || !origin || base.pairing.slots.get(hole) === origin) return;
  const beside = [origin.index - 1, origin.index + 1].map((index) => origin.parent?.parts[index]);
  const missing = beside.find((part) => part && /^[.=]$/.test(wordOf(part)) && base.overlay.isAbsent(part));
  if (missing)
    throw new Withheld("whole", [
      "the code has no ",
      code(wordOf(missing)),
      " part for the replacement to use",
    ]);
}

/**
 * Whether a token that both sides have, and the code has not, stays away. It does where nothing around it has
 * changed, as the semicolon in a file without them, and the parentheses of `x => x`.
 */
export function staysAbsent(unit: Twig, { form, base }: Merge): boolean {
  const origin = base?.pairing.counterparts.get(unit);
  if (
    !base ||
    !origin ||
    unit.hole !== undefined ||
    !base.overlay.isAbsent(origin) ||
    base.overlay.isInOpaque(origin)
  )
    return false;
  if (
    isComment(unit) ||
    (unit.parent &&
      base.overlay.isAbsent(origin.parent ?? origin) &&
      isAllAbsent(origin.parent, base.overlay))
  )
    return true;
  if (wordOf(unit) === ";") {
    const next = form.units[unit.last + 1];
    const isAsBefore = next !== undefined && base.pairing.counterparts.get(next)?.first === origin.last + 1;
    return !next || isAsBefore || isCloser(next) || form.gaps[next.first]?.includes("\n") === true;
  }
  const { parent } = unit;
  const isSame = (part: Twig): boolean => part.field === "body" || base.pairing.counterparts.has(part);
  return parent !== undefined && keepsParts(parent, base) && parent.parts.every(isSame);
}

function isAllAbsent(twig: Twig | undefined, overlay: NonNullable<Merge["base"]>["overlay"]): boolean {
  return twig !== undefined && overlay.places[twig.first]?.start === overlay.places[twig.last]?.end;
}
