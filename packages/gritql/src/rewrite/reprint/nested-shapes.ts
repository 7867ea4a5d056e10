// A rule may take its code apart in steps, as `$f($a)` where $f <: `$o.old` does. What the inner snippet leaves
// free must not be lost either, so it is put in the place of its variable, and the two are read as one.

import type { SnippetText, SyntaxNode } from "@rulemark/syntax";
import type { Departure } from "../../loose/departures.ts";
import { asNode, isCode } from "../../runtime/bindings.ts";
import type { Piece } from "../../runtime/values.ts";
import { buildForm, type Form, type Twig, twigsOf } from "../snippet/form.ts";
import type { Captured } from "../snippet/overlay.ts";
import { guessFirstIndentation, trimSnippet } from "../snippet/template.ts";
import type { Shape } from "./merge.ts";

type FindShapes = (node: SyntaxNode | undefined) => readonly Shape[];

/** By the outer snippet, and the text of the whole. */
const joinedForms = new WeakMap<Form, Map<string, Form | undefined>>();

/** `written` are the pieces of the replacement. */
export function withNestedShapes(
  shape: Shape,
  node: SyntaxNode,
  written: readonly Piece[],
  findShapes: FindShapes,
): Shape {
  const outer = shape.form();
  const { text, captured, departures } = join(shape, node, written, findShapes);
  if (!outer || captured.every((each, index) => each === shape.captured[index])) return shape;
  const known = joinedForms.get(outer) ?? new Map<string, Form | undefined>();
  joinedForms.set(outer, known);
  const key = JSON.stringify(text);
  if (!known.has(key)) {
    const reading = node.tree.language.readSnippet(text).find((each) => each.node.kind === outer.root.kind);
    known.set(key, reading && buildForm(reading, text, guessFirstIndentation(text, reading, "")));
  }
  const form = known.get(key);
  if (!form) return shape;
  const twigs = twigsOf(form.root);
  const moved = departures.map(({ departure, first, last }) => {
    const twig = twigs.find(
      (each) => each.first === first && each.last === last && each.kind === departure.wanted.kind,
    );
    return { ...departure, wanted: twig?.node ?? departure.wanted };
  });
  return { ...shape, form: () => form, text, captured, departures: moved };
}

/** A departure, and the units that its node has in the joined snippet. */
interface Located extends Pick<Twig, "first" | "last"> {
  readonly departure: Departure;
}

interface Joined {
  readonly text: SnippetText;
  readonly captured: Captured[];
  readonly departures: readonly Located[];
  readonly unitCount: number;
}

function join(shape: Shape, node: SyntaxNode, written: readonly Piece[], findShapes: FindShapes): Joined {
  const text: SnippetText[number][] = [];
  const captured: Captured[] = [];
  const joinedByHole = new Map<number | undefined, Joined>();
  let next = 0;
  for (const part of shape.text ?? []) {
    const own = typeof part === "string" ? undefined : shape.captured[next++];
    const inner = asNode(own?.value);
    const isTakenApart =
      inner &&
      inner !== node &&
      written.some((piece) => isProperPart(piece, inner)) &&
      !written.includes(own?.value as Piece);
    const nested = isTakenApart ? findShapes(inner).findLast((each) => each.text && each.form()) : undefined;
    const joined = inner && nested && join(nested, inner, written, findShapes);
    if (joined) joinedByHole.set(next - 1, joined);
    text.push(...(joined?.text ?? [part]));
    // The inner snippet may be another definition's, where the same name means something else.
    const renamed = joined?.captured.map(({ name, value }) => ({
      name: name === "..." ? name : `${own?.name} ${name}`,
      value,
    }));
    captured.push(...(renamed ?? (own ? [own] : [])));
  }
  return { text: trimSnippet(text), captured, ...locateDepartures(shape, joinedByHole) };
}

function locateDepartures(
  shape: Shape,
  joinedByHole: ReadonlyMap<number | undefined, Joined>,
): Pick<Joined, "departures" | "unitCount"> {
  const form = shape.form();
  const departures: Located[] = [];
  const starts = [0];
  for (const { hole } of form?.units ?? []) {
    const [start = 0, inner] = [starts.at(-1), joinedByHole.get(hole)];
    for (const { departure, first, last } of inner?.departures ?? [])
      departures.push({ departure, first: start + first, last: start + last });
    starts.push(start + (inner?.unitCount ?? 1));
  }
  for (const departure of shape.departures ?? []) {
    const { first = -1, last = -1 } =
      (form && twigsOf(form.root).find(({ node }) => node === departure.wanted)) ?? {};
    departures.push({ departure, first: starts[first] ?? -1, last: (starts[last + 1] ?? 0) - 1 });
  }
  return { departures, unitCount: starts.at(-1) ?? 0 };
}

function isProperPart(piece: Piece, whole: SyntaxNode): boolean {
  return (
    isCode(piece) &&
    piece.tree === whole.tree &&
    whole.start <= piece.start &&
    piece.end <= whole.end &&
    piece.text !== whole.text
  );
}
