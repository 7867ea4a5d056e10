// The blank space between two parts of a replacement is the code's own wherever the author did not change it.

import type { Span } from "@rulemark/diagnostics";
import { type Form, isCloser, isOpener, isSeparator, type Twig, wordOf } from "../snippet/form.ts";
import type { Base } from "./merge.ts";

/** A gap of the snippet, whose code serves as a gap of the replacement. */
export interface Donor {
  readonly gap: number;
  /** False when it only lends its layout to a gap that is new. */
  readonly isOwn: boolean;
}

/** `left` and `right` are parts of one twig of the replacement. */
export function findDonor(left: Twig, right: Twig, form: Form, base: Base, text: string): Donor | undefined {
  return findPairedDonor(left, right, form, base, text) ?? findDonorInPlace(left, right, form, base, text);
}

function findPairedDonor(left: Twig, right: Twig, form: Form, base: Base, text: string): Donor | undefined {
  const { overlay, pairing } = base;
  const [from, to] = [pairing.slots.get(left), pairing.slots.get(right)];
  const isSpelledAlike = (gap: number, own = right.first): boolean =>
    spell(overlay.form, gap) === spell(form, own);
  const isPresent = (twig: Twig | undefined): boolean => {
    const [start, end] = [overlay.places[twig?.first ?? -1], overlay.places[twig?.last ?? -1]];
    return start !== undefined && end !== undefined && start.start < end.end && !overlay.isInOpaque(twig);
  };
  if (from && to && to.index === from.index + 1 && right.index === left.index + 1)
    return isSpelledAlike(to.first) && !overlay.isInOpaque(to) ? { gap: to.first, isOwn: true } : undefined;

  const owner = left.parent && pairing.counterparts.get(left.parent);
  if (!owner || (isOpener(left) && isCloser(right))) return undefined;
  const breaksLine = (gap: number): boolean => textIn(text, base.gapBefore(gap)).includes("\n");
  if (
    from &&
    isOpener(left) &&
    isItem(owner.parts[from.index + 1]) &&
    isPresent(from) &&
    isPresent(owner.parts[from.index + 1])
  )
    return isSpelledAlike(from.last + 1, left.last + 1) ? { gap: from.last + 1, isOwn: true } : undefined;
  if (
    to &&
    isCloser(right) &&
    isItem(owner.parts[to.index - 1]) &&
    isPresent(to) &&
    isPresent(owner.parts[to.index - 1])
  ) {
    const opening = owner.parts.findLast((part) => part.index < to.index && isOpener(part));
    const isAfterComment = breaksLine(to.first) && opening !== undefined && !breaksLine(opening.last + 1);
    return isSpelledAlike(to.first) && !isAfterComment ? { gap: to.first, isOwn: true } : undefined;
  }

  // A further item of a list that has its items on lines of their own gets a line too.
  const isBetweenItems = isItem(right) && (isSeparator(left) || (isItem(left) && left.field === right.field));
  const opener = left.parent?.parts.findLast((part) => part.index < left.index && isOpener(part));
  const own = opener && pairing.slots.get(opener);
  if (
    !isBetweenItems ||
    !own ||
    !isPresent(owner.parts[own.index + 1]) ||
    !isItem(owner.parts[own.index + 1])
  )
    return undefined;
  const isOnOwnLines = breaksLine(own.last + 1) && isSpelledAlike(own.last + 1, opener.last + 1);
  return isOnOwnLines && /^ +$/.test(form.gaps[right.first] ?? "")
    ? { gap: own.last + 1, isOwn: false }
    : undefined;
}

/** Where the parts of a node only trade places, as the branches of `? :` can, its lines break where they did. */
function findDonorInPlace(left: Twig, right: Twig, form: Form, base: Base, text: string): Donor | undefined {
  const { overlay, pairing } = base;
  const parts = left.parent?.parts ?? [];
  const owner = left.parent && pairing.counterparts.get(left.parent);
  if (!owner || right.index !== left.index + 1 || owner.parts.length !== parts.length) return undefined;
  const hasSameParts =
    owner.kind === left.parent?.kind && owner.parts.every(({ field }, at) => field === parts[at]?.field);
  const place = owner.parts[right.index];
  if (!hasSameParts || !place || overlay.isInOpaque(place)) return undefined;
  const gap = place.first;
  return spell(overlay.form, gap) === spell(form, right.first) &&
    textIn(text, base.gapBefore(gap)).includes("\n")
    ? { gap, isOwn: false }
    : undefined;
}

function isItem(twig: Twig | undefined): boolean {
  return twig !== undefined && !/^[()[\]{},;]$/.test(wordOf(twig));
}

/** Two gaps are spelled alike if they differ only in how far the pattern around them is indented. */
function spell({ gaps, depths }: Form, gap: number): string {
  const space = gaps[gap] ?? "";
  const breaks = space.split("\n").length - 1;
  return breaks === 0 ? space : `${breaks} ${Math.sign((depths[gap] ?? 0) - (depths[gap - 1] ?? 0))}`;
}

export function textIn(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}
