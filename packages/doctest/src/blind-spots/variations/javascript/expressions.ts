// Each form is tried only where people write it. `(Math).random()` parses, but no rule needs to know it.
import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  EXTRA_TYPE,
  exchange,
  insert,
  isCapitalised,
  isKind,
  listCode,
  replace,
  reverse,
  type Scene,
  toWords,
  unwrap,
  vary,
  wrap,
} from "../change.ts";
import { readPlainString, swapQuotes, varyParentheses } from "../shared.ts";
import { findCalledName, findCallee, findChainStart, isCallee, isFromHook } from "./facts.ts";

/** These are always there and have their types, so nobody guards them with `?.` or `!`. */
const ALWAYS_DEFINED = toWords(`
  $ _ assert axios child_process context crypto cy describe expect exports fdescribe fit fs import it jasmine jest module os
  path require suite super test this vi xdescribe xit xtest
`);

/** Code for several platforms guards these with `?.`, and casts them to reach what their types leave out. */
const HOST_OBJECTS = toWords("console document globalThis navigator process window");

/** Standard methods that may give nothing, or give what only their caller knows the type of. */
const UNSURE_RESULTS = toWords(
  "at closest exec find get getAttribute getElementById getItem json match parse pop querySelector shift",
);

/** Standard functions that take no type arguments. */
const NOT_GENERIC = toWords(`
  Boolean Date Error Function Number RangeError RegExp String TypeError alert at concat describe eval expect fetch fill filter
  forEach includes indexOf isNaN it join parseFloat parseInt pop push require setInterval setTimeout shift slice some sort
  splice test toString unshift
`);

const COMPOUND = [
  "arrow_function",
  "await_expression",
  "binary_expression",
  "ternary_expression",
  "jsx_element",
  "jsx_self_closing_element",
];

export function varyGrouping(node: SyntaxNode): Iterable<Change> {
  const { kind, field, parent } = node;
  const isOperand = isKind(parent, "binary_expression", "ternary_expression");
  const isResult =
    parent?.kind === "return_statement" || (parent?.kind === "arrow_function" && field === "body");
  const isJsx = kind.startsWith("jsx_");
  const areLikely =
    (COMPOUND.includes(kind) &&
      (isOperand || isResult || (isJsx && parent?.kind === "variable_declarator"))) ||
    (kind === "new_expression" && field === "object");
  return varyParentheses(node, areLikely);
}

export function* varyCasts(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const [inner] = listCode(node);
  if (inner && isKind(node, "as_expression", "satisfies_expression"))
    yield reverse("cast", ...unwrap(node, inner));
  if (inner && node.kind === "non_null_expression") yield reverse("non-null", ...unwrap(node, inner));

  const cast = ` as ${EXTRA_TYPE}`;
  if (node.field === "object") {
    if (!mayBeMissing(node, scene)) return;
    if (!HOST_OBJECTS.has(findChainStart(node).text)) yield vary("non-null", insert(node.end, "!"));
    if (node.text !== "console") yield vary("cast", ...wrap(node, "(", `${cast})`));
    return;
  }
  const isUntyped =
    node.field === "value" &&
    isKind(node.parent, "variable_declarator", "pair") &&
    !node.parent?.child("type");
  if ((isUntyped || node.field === "arguments") && isWorthCasting(node, scene))
    yield vary("cast", insert(node.end, cast));
}

/** A cast gives an empty literal the type that it lacks, and any other value the one that its author knows. */
function isWorthCasting(value: SyntaxNode, scene: Scene): boolean {
  const name = findLastName(value);
  if (isKind(value, "object", "array")) return value.children.length === 0;
  if (isKind(value, "identifier", "member_expression")) return !scene.isMentioned(name);
  return (
    value.kind === "call_expression" && (UNSURE_RESULTS.has(name) || isProjectFunction(findCallee(value)))
  );
}

/** What a hook or a standard function gives has its type already. */
function isProjectFunction(callee: SyntaxNode | undefined): boolean {
  return callee?.kind === "identifier" && !NOT_GENERIC.has(callee.text) && !/^use[A-Z]/.test(callee.text);
}

function findLastName(node: SyntaxNode): string {
  return findCalledName(node) ?? (node.child("property") ?? node).text;
}

/** A value from elsewhere, as opposed to a namespace, a class, or what the example itself has just made. */
function mayBeMissing(object: SyntaxNode, { nodes }: Scene): boolean {
  if (object.kind === "call_expression") return UNSURE_RESULTS.has(findLastName(object));
  if (!isKind(object, "identifier", "member_expression", "subscript_expression")) return false;
  const { text } = findChainStart(object);
  if (text === "this") return true;
  const isKnown = ({ field, parent }: SyntaxNode): boolean =>
    isKind(parent, "import_clause", "namespace_import") ||
    (isKind(parent, "array_pattern", "object_pattern") && isFromHook(parent)) ||
    (field === "name" && isKind(parent?.child("value"), "array", "object", "new_expression")) ||
    (field === "name" && parent?.child("value")?.child("function")?.text === "require");
  return (
    !isCapitalised(text) &&
    !ALWAYS_DEFINED.has(text) &&
    !nodes.some((node) => node.text === text && isKnown(node))
  );
}

export function* varyMember(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const object = node.child("object");
  if (!object || !isKind(node, "member_expression", "subscript_expression")) return;
  const property = node.child("property");
  const chain = node.children.find(({ kind }) => kind === "optional_chain");
  if (chain) yield reverse("optional-chain", replace(chain, property ? "." : ""));
  else if (mayBeMissing(object, scene) && !isAssigned(node)) {
    const gap = node.tree.text.slice(object.end, node.end).search(/[.[]/);
    yield vary("optional-chain", insert(object.end + gap, property ? "?" : "?."));
  }

  const lead = chain ? "?." : "";
  const access = { start: object.end, end: node.end };
  const index = node.child("index");
  const name = index && readPlainString(index);
  if (name && /^[a-z_$][\w$]*$/i.test(name)) yield reverse("brackets", replace(access, (lead || ".") + name));
  if (property?.kind === "property_identifier" && isLikelyInBrackets(node, object, property, scene))
    yield vary("brackets", replace(access, `${lead}["${property.text}"]`));
}

/** Data is read in brackets. A method is called so only to get around a ban on it. */
function isLikelyInBrackets(
  member: SyntaxNode,
  object: SyntaxNode,
  property: SyntaxNode,
  scene: Scene,
): boolean {
  if (
    object.kind === "this" ||
    isCapitalised(object.text) ||
    /^(?:length|prototype|current)$/.test(property.text)
  )
    return false;
  const isCalled =
    isCallee(member) || (member.field === "object" && member.parent !== undefined && isCallee(member.parent));
  const isBanned =
    object.text === "console" ||
    (object.kind === "identifier" && scene.isMentioned(`${object.text}.${property.text}`));
  return !isCalled || isBanned;
}

function isAssigned(node: SyntaxNode): boolean {
  if (node.field === "object" && node.parent) return isAssigned(node.parent);
  return (
    node.parent?.kind === "update_expression" ||
    (node.field === "left" && node.parent?.kind !== "binary_expression")
  );
}

export function* varyTypeArguments(node: SyntaxNode): Iterable<Change> {
  const callee = isKind(node, "call_expression", "new_expression") ? findCallee(node) : undefined;
  const typeArguments = node.child("type_arguments");
  if (!callee) return;
  if (typeArguments) yield reverse("type-arguments", replace(typeArguments, ""));
  else if (
    !NOT_GENERIC.has(findLastName(node)) &&
    !/^(?:console|Date|JSON|Math|Number|Object)\./.test(callee.text)
  )
    yield vary("type-arguments", insert(callee.end, `<${EXTRA_TYPE}>`));
}

export function* varyString(node: SyntaxNode): Iterable<Change> {
  const { kind, field, parent } = node;
  if (kind === "string") yield* swapQuotes(node);
  const content = isKind(node, "string", "template_string") ? readPlainString(node) : undefined;
  if (content === undefined || !parent) return;
  if (kind === "template_string") {
    const isTagged = parent.kind === "call_expression" && parent.end === node.end;
    if (!isTagged) yield reverse("template", replace(node, `"${content}"`));
  } else if (parent.kind === "jsx_attribute") {
    // In braces, `&amp;` would no longer be an entity.
    if (!content.includes("&")) yield* exchange("braces", "no-braces", ...wrap(node, "{", "}"));
  } else if (parent.kind === "jsx_expression" && parent.field === "value") {
    yield* exchange("no-braces", "braces", ...unwrap(parent, node));
  } else if (field === "arguments" || field === "value" || field === "expressions") {
    const isTagName = findCalledName(parent) === "createElement";
    if (!isTagName) yield vary("template", replace(node, `\`${content}\``));
  }
}
