import { type Language, TOKEN } from "@rulemark/syntax";
import { type Form, holesIn, type Twig, twigsOf, wordOf } from "./form.ts";

/** What a snippet and its replacement have in common. Each map goes both ways. */
export interface Pairing {
  /** Twigs that are the same thing on both sides, though their parts may differ. */
  readonly counterparts: ReadonlyMap<Twig, Twig>;
  /** Among the parts of two counterparts, those that hold the same place, whatever they are. */
  readonly slots: ReadonlyMap<Twig, Twig>;
  readonly score: number;
  areIdentical(a: Twig, b: Twig): boolean;
}

/** A form, with a number for each of its metavariables that is the same wherever the same capture is meant. */
export interface Side {
  readonly form: Form;
  readonly captures: readonly number[];
}

interface Choice {
  readonly score: number;
  /** For counterparts, their slots. */
  readonly slots?: readonly (readonly [Twig, Twig])[];
  /** Otherwise the pair further down that the score comes from. */
  readonly inner?: readonly [Twig, Twig];
}

const NOTHING: Choice = { score: 0 };
const SCORES = { capture: 6, leaf: 4, kind: 2, family: 1.5, token: 1, place: 0.05, anyPlace: 0.01 };
/** Of two pairings that share as much, the one that moves code through fewer levels wins. */
const DESCENT = 0.9;
const PUNCTUATION = /^(?:[()[\]{}<>,;.:]|<\/|\/>)$/;

export function pairForms(snippet: Side, replacement: Side, language: Language): Pairing {
  return new FormPairing(snippet, replacement, language);
}

export function areAlike(a: string, b: string, { rewriting }: Language): boolean {
  return a === b || rewriting.families?.some((family) => family.includes(a) && family.includes(b)) === true;
}

class FormPairing implements Pairing {
  readonly counterparts = new Map<Twig, Twig>();
  readonly slots = new Map<Twig, Twig>();
  score = 0;
  private readonly language: Language;
  private readonly identities = new Map<Twig, number>();
  private readonly captures = new Map<Twig, ReadonlySet<number>>();
  private readonly known = new Map<Twig, Map<Twig, Choice>>();
  private readonly replacement: Twig;

  constructor(snippet: Side, replacement: Side, language: Language) {
    this.language = language;
    this.replacement = replacement.form.root;
    const numbers = new Map<string, number>();
    for (const side of [snippet, replacement]) this.identify(side.form.root, side, numbers);
    const [from, to] = [snippet.form.root, replacement.form.root];
    this.record(from, to, this.best(from, to));
    this.pairMoved(from, to);
    // Of two readings of a replacement that share as much, the one that is the same sort of thing is meant.
    if (areAlike(from.kind, to.kind, language)) this.score += SCORES.place;
  }

  areIdentical(a: Twig, b: Twig): boolean {
    return this.identities.get(a) === this.identities.get(b);
  }

  private identify(twig: Twig, side: Side, numbers: Map<string, number>): number {
    const parts = twig.parts.map((part) => this.identify(part, side, numbers));
    const spelling = twig.spelling.map((part) => (typeof part === "number" ? side.captures[part] : part));
    const key = JSON.stringify([parts, spelling, twig.quoted !== undefined]);
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    this.identities.set(twig, number);
    this.captures.set(twig, new Set(holesIn(side.form, twig).flatMap((hole) => side.captures[hole] ?? [])));
    return number;
  }

  private best(from: Twig, to: Twig): Choice {
    const row = this.known.get(from) ?? new Map<Twig, Choice>();
    this.known.set(from, row);
    let best = row.get(to);
    if (best) return best;
    best = this.direct(from, to);
    const descents = this.areIdentical(from, to)
      ? []
      : [...to.parts.map((part) => [from, part] as const), ...from.parts.map((part) => [part, to] as const)];
    for (const inner of descents) {
      if (inner.some(isMinor)) continue;
      const score = this.best(...inner).score * DESCENT;
      if (score > best.score && score > SCORES.token) best = { score, inner };
    }
    row.set(to, best);
    return best;
  }

  private direct(from: Twig, to: Twig): Choice {
    if (from.parts.length === 0 || to.parts.length === 0) return { score: this.unitScore(from, to) };
    if (this.isOtherCode(from, to)) return NOTHING;
    const { score, slots } = this.areIdentical(from, to) ? this.zip(from, to) : this.alignParts(from, to);
    if (from.kind === to.kind) return { score: score + SCORES.kind, slots };
    if (areAlike(from.kind, to.kind, this.language)) return { score: score + SCORES.family, slots };
    const sharesToken = slots.some(([a, b]) => isMinor(a) && this.areIdentical(a, b));
    return sharesToken ? { score, slots } : NOTHING;
  }

  private unitScore(from: Twig, to: Twig): number {
    if (from.parts.length > 0 || to.parts.length > 0) return 0;
    const isSame = this.areIdentical(from, to);
    if (from.hole !== undefined || to.hole !== undefined) return isSame ? SCORES.capture : 0;
    if (isSame) return isMinor(from) ? SCORES.token : SCORES.leaf;
    if (from.quoted && to.quoted) return this.sharesCapture(from, to) ? SCORES.leaf : SCORES.token;
    return isPunctuation(from) || isPunctuation(to) || isMinor(from) !== isMinor(to) ? 0 : SCORES.place;
  }

  /** In `f(g($a), h($b))` => `f(h($b), g($a))` the first arguments are alike, but one is not the other. */
  private isOtherCode(from: Twig, to: Twig): boolean {
    const hasCaptures = (this.captures.get(to)?.size ?? 0) > 0;
    return hasCaptures && !this.sharesCapture(from, to) && this.sharesCapture(from, this.replacement);
  }

  private sharesCapture(from: Twig, to: Twig): boolean {
    return [...(this.captures.get(from) ?? [])].some((capture) => this.captures.get(to)?.has(capture));
  }

  private zip(from: Twig, to: Twig): Required<Omit<Choice, "inner">> {
    const slots = from.parts.map((part, index) => [part, to.parts[index] as Twig] as const);
    return { score: slots.reduce((sum, [a, b]) => sum + this.best(a, b).score, 0), slots };
  }

  /** The heaviest common subsequence of two lists of parts. */
  private alignParts(from: Twig, to: Twig): Required<Omit<Choice, "inner">> {
    const width = to.parts.length + 1;
    const totals = new Float64Array((from.parts.length + 1) * width);
    const total = (row: number, column: number): number => totals[row * width + column] ?? 0;
    const withPair = (row: number, column: number): number => {
      const score = this.slotScore(from.parts[row] as Twig, to.parts[column] as Twig);
      return score > 0 ? score + total(row + 1, column + 1) : -1;
    };
    for (let row = from.parts.length - 1; row >= 0; row--) {
      for (let column = to.parts.length - 1; column >= 0; column--)
        totals[row * width + column] = Math.max(
          withPair(row, column),
          total(row + 1, column),
          total(row, column + 1),
        );
    }
    const slots: [Twig, Twig][] = [];
    for (let row = 0, column = 0; row < from.parts.length && column < to.parts.length; ) {
      if (withPair(row, column) === total(row, column))
        slots.push([from.parts[row++] as Twig, to.parts[column++] as Twig]);
      else if (total(row + 1, column) === total(row, column)) row++;
      else column++;
    }
    return { score: total(0, 0), slots };
  }

  private slotScore(from: Twig, to: Twig): number {
    if (isMinor(from) || isMinor(to)) return this.unitScore(from, to);
    return this.best(from, to).score + (from.field === to.field ? SCORES.place : SCORES.anyPlace);
  }

  private record(from: Twig, to: Twig, choice: Choice): void {
    if (choice.score === 0) return;
    if (choice.inner) {
      this.record(...choice.inner, this.best(...choice.inner));
      return;
    }
    this.score += choice.slots ? Number(from.kind === to.kind) : choice.score;
    this.counterparts.set(from, to).set(to, from);
    for (const [a, b] of choice.slots ?? []) {
      this.slots.set(a, b).set(b, a);
      this.record(a, b, this.best(a, b));
    }
  }

  /** Code that changes its order is in no common subsequence, but is the same code all the same. */
  private pairMoved(snippet: Twig, to: Twig): void {
    if (!isMinor(to) && this.isUnpaired(to)) {
      const isSameCode = (from: Twig): boolean =>
        !isMinor(from) &&
        (this.areIdentical(from, to) || this.sharesCapture(from, to)) &&
        this.isUnpaired(from);
      const [found] = twigsOf(snippet)
        .filter(isSameCode)
        .map((from) => ({ from, choice: this.direct(from, to) }))
        .filter(({ from, choice }) => choice.score > SCORES.token && this.isBestFor(from, to, choice))
        .sort((a, b) => b.choice.score - a.choice.score);
      if (found) this.record(found.from, to, found.choice);
    }
    for (const part of to.parts) this.pairMoved(snippet, part);
  }

  private isBestFor(from: Twig, to: Twig, choice: Choice): boolean {
    return choice.score >= this.best(from, to).score;
  }

  private isUnpaired(twig: Twig): boolean {
    return !this.counterparts.has(twig) && twig.parts.every((part) => this.isUnpaired(part));
  }
}

function isPunctuation(twig: Twig): boolean {
  return PUNCTUATION.test(wordOf(twig)) && !/operator/.test(twig.field ?? "");
}

/** A keyword, an operator or punctuation, which is paired only among the parts of two counterparts. */
function isMinor(twig: Twig): boolean {
  if (twig.hole !== undefined) return false;
  return (
    twig.kind === TOKEN ||
    twig.kind === wordOf(twig) ||
    /^[^\p{L}\p{N}_$]+$/u.test(wordOf(twig)) ||
    /operator/.test(twig.field ?? "")
  );
}
