// Places in which code has the tree that it should have, and means something else all the same.

import type { Move } from "../rewriting/rules.ts";
import type { SyntaxNode } from "../tree.ts";

export function objectTo(move: Move): string | undefined {
  return misreadStart(move) ?? refusedByTypeScript(move) ?? changedChain(move);
}

/** The parser leaves these to TypeScript's checker. */
function refusedByTypeScript({ before, after }: Move): string | undefined {
  const { kind, field, parent } = after;
  const isInFunction = parent?.parent !== undefined && !/module|ambient/.test(parent.parent.kind);
  if (kind === "import_statement" && isInFunction) return "an import cannot stand inside a block";
  const isLoopVariable = field === "left" && parent?.kind === "for_in_statement";
  return isLoopVariable && before.child("type")
    ? "the variable of such a loop cannot have a type"
    : undefined;
}

/** At the start of a statement or an arrow's body, an object is read as a block, and a function as a declaration. */
function misreadStart({ before, after, replaced }: Move): string | undefined {
  const wasExpression = !/statement|declaration|definition|_body$/.test(before.kind);
  if (
    after.kind === "statement_block" &&
    wasExpression &&
    ((before.kind === "object" && before !== replaced) || (before === replaced && looksLikeObject(after)))
  )
    return "the object would be read as a block";
  const isDeclared = after.kind.endsWith("_declaration") && after.field === "statements";
  if (isDeclared && before !== replaced && /^(?:function|generator_function|class)$/.test(before.kind))
    return "the expression would be read as a declaration";
  const isText = before === replaced && before.kind.endsWith("_element") && after.kind === "jsx_text";
  return isText && /\w\(|[?&|]\s*$|^\w+\.\w/.test(after.text) && !before.text.includes(after.text)
    ? "the code would be read as text"
    : undefined;
}

function looksLikeObject(block: SyntaxNode): boolean {
  const [first, ...others] = block.list("statements");
  if (!first) return block.parent?.kind === "arrow_function";
  const isNames = /^(?:identifier|sequence_expression)$/.test(first.child("expression")?.kind ?? "");
  return others.length === 0 && !first.text.endsWith(";") && (first.kind === "labeled_statement" || isNames);
}

/** A `?.` skips the rest of its chain, so the chain must go on, and end, as it did. */
function changedChain({ before, after, replaced, replacement }: Move): string | undefined {
  if (!isOpenChain(after)) return undefined;
  const wasGoingOn = isOpenChain(before) && nextLink(before) !== undefined;
  const link = nextLink(after);
  if (link && !isOptional(link) && !wasGoingOn && (after !== replacement || before === replaced))
    return "a `?.` would skip more than it did";
  if (before === replaced || !isOpenChain(before)) return undefined;

  const [oldEnd, newEnd] = [endOfChain(before, replaced), endOfChain(after, replacement)];
  const outer = oldEnd === replaced ? nextLink(oldEnd) : undefined;
  const isCutOff =
    (oldEnd !== before && !link && after !== replacement) ||
    (outer && !isOptional(outer) && newEnd !== replacement);
  if (isCutOff) return "a `?.` would no longer skip the rest of its chain";
  // `a?.indexOf(b) !== -1` is true without `a`, and `a?.includes(b)` is not.
  const isTestedOtherwise = operatorOn(oldEnd, replaced) !== operatorOn(newEnd, replacement);
  const spell = ({ text }: SyntaxNode): string => text.replace(/\s+/g, "");
  return isTestedOtherwise && spell(oldEnd) !== spell(newEnd)
    ? "the result would differ where a `?.` finds nothing"
    : undefined;
}

function headOf(node: SyntaxNode): SyntaxNode | undefined {
  if (node.kind === "non_null_expression") return node.children[0];
  if (node.kind === "call_expression") return node.child("function");
  return node.kind === "member_expression" || node.kind === "subscript_expression"
    ? node.child("object")
    : undefined;
}

function isOptional(link: SyntaxNode): boolean {
  const { matching } = link.tree.language;
  return link.children.some(({ kind }) => kind === "optional_chain") || matching.markers(link).includes("?.");
}

function isOpenChain(node: SyntaxNode): boolean {
  for (let link: SyntaxNode | undefined = node; link && headOf(link); link = headOf(link))
    if (isOptional(link)) return true;
  return false;
}

function nextLink(node: SyntaxNode): SyntaxNode | undefined {
  const { parent } = node;
  if (!parent || headOf(parent) !== node) return undefined;
  return parent.kind === "non_null_expression" ? nextLink(parent) : parent;
}

function endOfChain(node: SyntaxNode, limit: SyntaxNode | undefined): SyntaxNode {
  let end = node;
  while (end !== limit && end.parent && headOf(end.parent) === end) end = end.parent;
  return end;
}

function operatorOn(node: SyntaxNode, limit: SyntaxNode | undefined): string | undefined {
  const operator = node === limit ? undefined : node.parent?.child("operator")?.text;
  return operator === undefined || /^(?:&&|\|\||\?\?|void)$/.test(operator) ? undefined : operator;
}
