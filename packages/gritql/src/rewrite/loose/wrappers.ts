import { encloses, type SyntaxNode } from "@rulemark/syntax";
import { type Form, type Twig, twigsOf } from "../snippet/form.ts";
import type { Sides } from "./sides.ts";
import { readCode, Spelling, type Words } from "./spelling.ts";

/** Puts the parentheses and casts around `inner` around what takes its place, too. Else their types are lost. */
export function keepWrapper(twig: Twig, outer: SyntaxNode, inner: SyntaxNode, sides: Sides): void {
  const { snippet, replacement, pairing, template, values } = sides;
  const [open, close] = [readCode(outer, outer.start, inner.start), readCode(outer, inner.end, outer.end)];
  snippet.change(twig, (former) => [open, ...former(), close]);

  const isTyped = /[^\s(){}]/.test(open + close);
  const successor = twig.parent ? pairing.slots.get(twig) : replacement.form.root;
  const counterpart = pairing.counterparts.get(twig);
  // Code that changes, and moves as well, is another value, of which the cast says nothing.
  const isSameValue = counterpart && (counterpart === successor || pairing.areIdentical(twig, counterpart));
  const heir = isSameValue ? counterpart : isTyped && !counterpart ? successor : undefined;
  const wraps = [
    [open, close],
    [`(${open}`, `${close})`],
    [`${open}(`, `)${close}`],
    [`(${open}(`, `)${close})`],
  ].map(
    ([before = "", after = ""]) =>
      (former: () => Words): Words => [before, ...former(), after],
  );
  // The parser says which brackets keep the cast on the code that it was on.
  const fitting =
    heir &&
    wraps.slice(0, isTyped ? undefined : 1).find((wrap) => {
      const trial = Spelling.ofReplacement(replacement.form, values);
      trial.change(heir, wrap);
      const { forms } = trial.readAsReplacement(template).template;
      return forms.some((form) => wrapsOnly(heir, replacement.form, form));
    });
  if (heir && fitting) replacement.change(heir, fitting);
  else if (isTyped) sides.lostTypes.push(findType(outer, inner) ?? outer);
}

/** Whether all that `after` has more than `before` is wrappers around this twig. */
function wrapsOnly(twig: Twig, before: Form, after: Form): boolean {
  const end = twig.last + after.units.length - before.units.length;
  const isAround = (outer: Twig | undefined): boolean =>
    outer !== undefined && (outer.last - outer.first === twig.last - twig.first || isAround(unwrap(outer)));
  return (
    outline(after.root) === outline(before.root) &&
    twigsOf(after.root).some((outer) => outer.first === twig.first && outer.last === end && isAround(outer))
  );
}

/** The shape of a tree, but for its wrappers. */
function outline(twig: Twig): string {
  if (twig.hole !== undefined) return "$";
  const inner = unwrap(twig);
  return inner ? outline(inner) : `${twig.kind}(${twig.parts.map(outline).join(" ")})`;
}

function unwrap({ node, parts }: Twig): Twig | undefined {
  const inner = node?.tree.language.matching.loose?.unwrap?.(node);
  return inner && parts.find((part) => part.node === inner);
}

function findType(outer: SyntaxNode, inner: SyntaxNode): SyntaxNode | undefined {
  for (let wrapper = inner.parent; wrapper && wrapper !== outer.parent; wrapper = wrapper.parent) {
    const type = wrapper.children.find((child) => !child.isComment && !encloses(child, inner));
    if (type) return type;
  }
  return undefined;
}
