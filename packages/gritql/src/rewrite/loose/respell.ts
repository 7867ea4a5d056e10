// A loose match is rewritten as a strict one. The snippet is spelled out until it fits the code exactly, and the
// replacement gets the same additions, so that they are a part of what both have in common, which law 1 keeps.

import { code as asCode } from "@rulemark/diagnostics";
import { type Language, type SyntaxNode, TOKEN, withoutQuotes } from "@rulemark/syntax";
import type { Departure } from "../../loose/departures.ts";
import { asNode, CodeList } from "../../runtime/bindings.ts";
import { type Filling, textOf, type Value } from "../../runtime/values.ts";
import type { Shape } from "../reprint/merge.ts";
import { type Form, holesIn, type Twig, twigsOf, wordOf } from "../snippet/form.ts";
import type { Pairing } from "../snippet/pairing.ts";
import { Withheld } from "../withheld.ts";
import { keepItems, refuseNewSource } from "./named-items.ts";
import { refuseLoss, type Sides } from "./sides.ts";
import { Spelling, standFor, type Words } from "./spelling.ts";
import { keepWrapper } from "./wrappers.ts";

export interface LooseRewrite {
  readonly shape: Shape;
  readonly snippet: Form;
  /** The replacement. */
  readonly form: Form;
  readonly pairing: Pairing;
}

/** Throws `Withheld` where something that the snippet passed over has no place. */
export function respellStrictly(
  { shape, snippet, form, pairing }: LooseRewrite,
  { template, values }: Filling,
  target: SyntaxNode | CodeList,
  language: Language,
): { readonly shape: Shape; readonly filling: Filling; readonly lostTypes: readonly SyntaxNode[] } {
  const sides: Sides = {
    snippet: new Spelling(snippet, shape.captured),
    replacement: Spelling.ofReplacement(form, values),
    template,
    values,
    pairing,
    lostTypes: [],
  };
  const twigs = twigsOf(snippet.root);
  // Inner departures come first, and so do a node's own before those of what wraps it.
  for (const departure of shape.departures ?? []) {
    const twig = twigs.find(({ node }) => node === departure.wanted);
    if (twig) keep(departure, twig, sides);
    else refuseLoss([departure.code], values);
  }
  const kinds = [asNode(target)?.kind ?? "", snippet.root.kind];
  const strict = sides.snippet.readAsSnippet(kinds, language);
  const filling = sides.replacement.readAsReplacement(template);
  if (!strict.form || filling.template.forms.length === 0)
    throw new Withheld("unnamed", "what the code has beyond the snippet does not fit into the replacement");
  return {
    shape: { form: () => strict.form, captured: strict.captured, isPadded: shape.isPadded },
    filling,
    lostTypes: sides.lostTypes,
  };
}

function keep(departure: Departure, twig: Twig, sides: Sides): void {
  const { code, passed = [] } = departure;
  const heir = sides.pairing.counterparts.get(twig);
  if (passed.length > 0) refuseNewSource(twig, passed, sides);
  if (departure.how === "wrapped") keepWrapper(twig, code, departure.inner, sides);
  else if (departure.how === "list") keepItems(twig, departure, sides);
  else if (departure.how === "alias") keepAlias(twig, departure, sides);
  else if (departure.how === "key") keepQuotes(twig, code, sides);
  else if (departure.how === "unbraced") dropBraces(twig, sides);
  else if (departure.how === "element") keepChildren(twig, code, sides);
  else if (departure.how === "shorthand") {
    sides.snippet.change(twig, () => [standFor(code)]);
    if (heir && sides.pairing.areIdentical(twig, heir))
      sides.replacement.change(heir, () => [standFor(code)]);
  } else keepOtherHalf(twig, departure, sides);
}

/** The default name of an import whose list the snippet has, or the other way round. */
function keepOtherHalf(twig: Twig, { code, passed = [] }: Departure, sides: Sides): void {
  const heir = sides.pairing.counterparts.get(twig);
  const [half = code] = passed;
  const join = (former: () => Words): Words =>
    half.start === code.start ? [standFor(half), ", ", ...former()] : [...former(), ", ", standFor(half)];
  sides.snippet.change(twig, join);
  if (heir?.kind === twig.kind && !heir.parts.some(({ field }) => field === half.field))
    sides.replacement.change(heir, join);
  else refuseLoss(passed, sides.values);
}

/** Wherever the replacement spells the same name, it gets the alias. Other members of the module need its import. */
function keepAlias(twig: Twig, departure: Departure & { how: "alias" }, sides: Sides): void {
  const { snippet, replacement, pairing } = sides;
  const head = snippet.form.units[twig.first] ?? twig;
  const { pathKinds = [] } = departure.code.tree.language.matching.loose?.names ?? {};
  const visit = (other: Twig): void => {
    const isMember = other.index > 0 && pathKinds.includes(other.parent?.kind ?? "");
    const isLabel = other.field !== twig.field && /^(?:key|name)$/.test(other.field ?? "");
    if (isMember || isLabel) return;
    if (pairing.areIdentical(twig, other)) replacement.change(other, () => [standFor(departure.code)]);
    else if (wordOf(other) === wordOf(head) && !departure.isBound(wordOf(head)))
      throw new Withheld("names", [asCode(wordOf(head)), " is not imported under that name"]);
    else other.parts.forEach(visit);
  };
  // A name alone matches in the import too, and once it is renamed there the alias is right as it is.
  if (!twig.parent && twig.parts.length === 0 && !pairing.areIdentical(twig, replacement.form.root))
    throw new Withheld("names", [asCode(departure.code.text), " is an alias, which follows its import"]);
  snippet.change(twig, () => [standFor(departure.code)]);
  visit(replacement.form.root);
}

function keepQuotes(twig: Twig, { text }: SyntaxNode, { snippet, replacement, pairing }: Sides): void {
  const heir = pairing.counterparts.get(twig) ?? pairing.slots.get(twig);
  const quote = text === withoutQuotes(text) ? "" : text.charAt(0);
  snippet.change(twig, () => [text]);
  if (!heir || heir.field !== twig.field || holesIn(replacement.form, heir).length > 0) return;
  if (pairing.areIdentical(twig, heir)) replacement.change(heir, () => [text]);
  else if (/^[\w$-]+$/.test(heir.node?.text ?? ""))
    replacement.change(heir, (name) => [quote, ...name(), quote]);
}

/** The replacement's body goes without braces too, if it is still one statement of the same kind. */
function dropBraces(twig: Twig, { snippet, replacement, pairing }: Sides): void {
  const statements = twig.parts.filter(({ kind, node }) => kind !== TOKEN && !node?.isComment);
  const isEmpty = ({ hole }: Twig): boolean =>
    hole !== undefined && textOf(snippet.captured[hole]?.value as Value) === "";
  const only = statements.find((statement) => !isEmpty(statement)) ?? statements[0];
  if (!only) return;
  snippet.change(twig, () => snippet.spell(only));
  const capture = snippet.captured[only.hole ?? -1]?.value;
  const isSame = (other: Twig): boolean =>
    capture === undefined
      ? other === pairing.counterparts.get(only) && other.kind === only.kind
      : replacement.captured[other.hole ?? -1]?.value === capture;
  for (const kept of twigsOf(replacement.form.root).filter(isSame)) {
    const block = kept.parent;
    const isAlone = block?.kind === twig.kind && block.parts.length === 3;
    if (!isAlone || !block.node?.tree.language.rewriting.isBranch?.(block.node)) continue;
    // An `if` in the body would take an `else` after it for its own. A capture gets its braces back where it would.
    if (capture !== undefined || !/\bif\b/.test(kept.node?.text ?? ""))
      replacement.change(block, () => replacement.spell(kept));
  }
}

/** `<a />` becomes `<a>$children</a>`. */
function keepChildren(twig: Twig, element: SyntaxNode, sides: Sides): void {
  const children = new CodeList(element, "children");
  const open = (side: Spelling, tag: Twig): void =>
    side.change(tag, (former): Words => {
      const name = tag.parts.find(({ field }) => field === "name");
      const words = former();
      const start = words.slice(0, words.lastIndexOf("/>"));
      while (typeof start.at(-1) === "string" && String(start.at(-1)).trim() === "") start.pop();
      const content = children.items.length > 0 ? [standFor(children)] : [];
      return [...start, ">", ...content, "</", ...(name ? side.spell(name) : []), ">"];
    });
  open(sides.snippet, twig);
  const heir = sides.pairing.counterparts.get(twig);
  if (heir?.kind === twig.kind) open(sides.replacement, heir);
  else refuseLoss(children.items, sides.values);
}
