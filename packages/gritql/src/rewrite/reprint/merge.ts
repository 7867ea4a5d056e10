import type { Span } from "@rulemark/diagnostics";
import { type Language, type SnippetText, type SyntaxNode, TOKEN } from "@rulemark/syntax";
import type { Departure } from "../../loose/departures.ts";
import { AbsentField, type CodeList, isCode, ScatteredList } from "../../runtime/bindings.ts";
import type { Filling, Value } from "../../runtime/values.ts";
import { respellStrictly } from "../loose/respell.ts";
import { Spelling } from "../loose/spelling.ts";
import { type Form, type Twig, wordOf } from "../snippet/form.ts";
import { type Captured, type FreePart, Overlay } from "../snippet/overlay.ts";
import { type Pairing, pairForms } from "../snippet/pairing.ts";
import type { Template } from "../snippet/template.ts";

/** A snippet that matched the code which is being replaced. */
export interface Shape {
  /** The snippet as the kind of node that it matched. */
  readonly form: () => Form | undefined;
  /** By metavariable. */
  readonly captured: readonly Captured[];
  /** Whether the snippet has line breaks at its ends, which then mean nothing in the replacement either. */
  readonly isPadded?: boolean;
  /** Set for a snippet that is not code, and so matched the text without the blank space around it. */
  readonly isText?: boolean;
  readonly text?: SnippetText;
  /** Where the code differs from a loose snippet. */
  readonly departures?: readonly Departure[];
  /** For a snippet that matches a module's member under the name that it was imported by: whether this name is known. */
  isBound?(name: string): boolean;
}

/** The three sides of one rewrite: the code, the snippet laid over it, and the replacement. */
export interface Merge {
  readonly form: Form;
  readonly values: readonly Value[];
  /** By metavariable of the replacement, a number that is the same wherever the same capture is meant. */
  readonly captures: readonly number[];
  /** Absent when no snippet describes the code, which is then replaced as a whole. */
  readonly base?: Base;
  /** Those of casts that a loose snippet passed over, and that have no place in the replacement. */
  readonly lostTypes?: readonly SyntaxNode[];
}

export interface Base {
  readonly overlay: Overlay;
  readonly pairing: Pairing;
  readonly captures: readonly number[];
  /** Without the `;` that ends the code, which is kept or dropped for the replacement as a whole. */
  readonly free: readonly FreePart[];
  readonly shape: Shape;
  gapBefore(unit: number): Span;
}

interface Paired {
  readonly form: Form;
  readonly pairing: Pairing;
}

/** By replacement, snippet, and which of their metavariables are the same. */
const pairings = new WeakMap<Template, WeakMap<Form, Map<string, Paired>>>();

/** Undefined when the replacement is not code. */
export function prepareMerge(
  filling: Filling,
  target: SyntaxNode | CodeList | undefined,
  shapes: readonly Shape[],
  language: Language,
): Merge | undefined {
  const { template, values } = filling;
  const [first] = template.forms;
  if (!first) return undefined;
  const [closest] = shapes
    .flatMap((shape) => {
      const snippet = shape.form();
      if (!snippet) return [];
      const sides = numberCaptures(shape.captured, values);
      return [{ shape, snippet, sides, ...pairCached(template, snippet, sides, language) }];
    })
    .sort((a, b) => b.pairing.score - a.pairing.score || b.snippet.units.length - a.snippet.units.length);
  if (target && closest?.shape.departures?.length) {
    const strict = respellStrictly(closest, filling, target, language);
    const merge = prepareMerge(strict.filling, target, [strict.shape], language);
    return merge && { ...merge, lostTypes: strict.lostTypes };
  }
  if (values.some((value) => value instanceof ScatteredList))
    return prepareMerge(
      Spelling.ofReplacement(first, values).readAsReplacement(template),
      target,
      shapes,
      language,
    );
  if (!closest || !target) {
    const form = template.forms.find(({ root }) => target && "kind" in target && root.kind === target.kind);
    return { form: form ?? first, values, captures: values.map((_, index) => index) };
  }
  const { shape, snippet, sides, form, pairing } = closest;
  const overlay = new Overlay(snippet, shape.captured, target);
  const last = overlay.free.at(-1)?.node;
  const terminator =
    last?.kind === TOKEN && last.end === target.end && /^[;,]$/.test(last.text) ? last : undefined;
  const gapBefore = (unit: number): Span => {
    const gap = overlay.gapBefore(unit);
    return terminator && gap.end > terminator.start
      ? { start: Math.min(gap.start, terminator.start), end: terminator.start }
      : gap;
  };
  const free = terminator ? overlay.free.slice(0, -1) : overlay.free;
  return {
    form,
    values,
    captures: sides[1],
    base: { overlay, pairing, captures: sides[0], free, shape, gapBefore },
  };
}

/** Variables are told apart by what they hold, since a definition may know a capture by another name. */
function numberCaptures(captured: readonly Captured[], values: readonly Value[]): [number[], number[]] {
  const own = captured.map(({ value }, index) =>
    value === undefined ? index : captured.findIndex((other) => other.name === captured[index]?.name),
  );
  return [
    own,
    values.map((value, index) => {
      const same = captured.findIndex((other) => isSamePlace(other.value, value));
      return own[same] ?? captured.length + index;
    }),
  ];
}

function isSamePlace(a: unknown, b: Value): boolean {
  if (a instanceof AbsentField && b instanceof AbsentField) return a.owner === b.owner && a.field === b.field;
  if (!isCode(a) || !isCode(b)) return a !== undefined && a === b;
  return a === b || (a.tree === b.tree && a.start === b.start && a.end === b.end && a.start < a.end);
}

function pairCached(
  template: Template,
  snippet: Form,
  sides: [number[], number[]],
  language: Language,
): Paired {
  const bySnippet = pairings.get(template) ?? new WeakMap<Form, Map<string, Paired>>();
  const byCaptures = bySnippet.get(snippet) ?? new Map<string, Paired>();
  pairings.set(template, bySnippet.set(snippet, byCaptures));
  const key = sides.join(" ");
  const paired =
    byCaptures.get(key) ??
    template.forms
      .map((form) => ({
        form,
        pairing: pairForms({ form: snippet, captures: sides[0] }, { form, captures: sides[1] }, language),
      }))
      .reduce((best, other) => (other.pairing.score > best.pairing.score ? other : best));
  byCaptures.set(key, paired);
  return paired;
}

/** Whether the replacement has the same parts here as the snippet, one for one. */
export function keepsParts(twig: Twig, { pairing }: Base): boolean {
  const other = pairing.counterparts.get(twig);
  return other?.parts.length === twig.parts.length && twig.parts.every((part) => pairing.slots.has(part));
}

/** Whether the replacement is the snippet with other names in it, which can change no tree. */
export function isRenaming({ form, base }: Merge): boolean {
  const snippet = base?.overlay.form;
  const isSame = (twig: Twig, other: Twig | undefined): boolean => {
    if (!other || twig.kind !== other.kind || twig.parts.length !== other.parts.length) return false;
    if (twig.parts.length > 0) return twig.parts.every((part, index) => isSame(part, other.parts[index]));
    const isName = twig.kind.endsWith("identifier") && wordOf(twig) !== "" && wordOf(other) !== "";
    return (
      form.gaps[twig.first] === snippet?.gaps[other.first] &&
      (isName || base?.pairing.areIdentical(twig, other) === true)
    );
  };
  return isSame(form.root, snippet?.root);
}
