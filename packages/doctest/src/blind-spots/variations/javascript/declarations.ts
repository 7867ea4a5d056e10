import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  EXTRA,
  EXTRA_TYPE,
  exchange,
  insert,
  isCapitalised,
  isKind,
  remove,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  toWords,
  vary,
  wrap,
} from "../change.ts";
import { removeDecorator, varyBraces, varyDefaults, varyParameters } from "../shared.ts";
import { FUNCTIONS, findCalledName, isFromHook } from "./facts.ts";

const CLASSES = ["class_declaration", "class"];
const MEMBERS = ["method_definition", "public_field_definition"];
const EXPORTABLE = ["function_declaration", "class_declaration", "lexical_declaration"];
const WITH_BODY = [
  "if_statement",
  "else_clause",
  "for_statement",
  "for_in_statement",
  "while_statement",
  "do_statement",
];
const BODY_FIELDS = ["consequence", "else", "body"];

/** These use what their callback returns, so an `async` one would be another mistake. */
const SYNCHRONOUS_CALLERS = toWords(`
  describe every filter find findIndex flatMap forEach map reduce replace some sort useEffect useLayoutEffect useMemo Promise
`);

export function* varyFunction(node: SyntaxNode): Iterable<Change> {
  if (!FUNCTIONS.includes(node.kind)) return;
  const [opening, closing] = node.list("parenthesis");
  const parameters = node.list("parameters");
  const name = node.child("name") ?? (node.field === "value" ? node.parent?.child("name") : undefined);
  const isPlain = name?.text !== "constructor" && !/^(?:static\s+)?[gs]et\s/.test(node.text);
  const [returnType, typeParameters] = [node.child("return_type"), node.child("type_parameters")];

  const [lone] = parameters;
  if (!closing && lone) {
    yield* exchange("parentheses", "parentheses", ...wrap(lone, "(", ")"));
    yield vary("parameter-type", ...wrap(lone, "(", `: ${EXTRA_TYPE})`));
  }
  if (returnType) yield reverse("return-type", removeWithLead(returnType));
  else if (closing && isPlain) yield vary("return-type", insert(closing.end, `: ${EXTRA_TYPE}`));
  if (typeParameters) yield reverse("type-parameters", replace(typeParameters, ""));
  else if (opening && name && isPlain)
    yield vary(
      "type-parameters",
      insert(opening.start, `<${EXTRA_TYPE}${node.kind === "arrow_function" ? "," : ""}>`),
    );

  // A callback gets the parameters that its caller gives, and a component only its props.
  if (name && isPlain && !isCapitalised(name.text)) {
    yield* varyParameters(parameters, EXTRA);
    if (closing) yield* varyDefaults(parameters, ` = ${EXTRA}`);
  }

  const keyword = node.child("async");
  const caller = node.field === "arguments" && node.parent ? findCalledName(node.parent) : undefined;
  const mayBeAsync = name
    ? !isCapitalised(name.text) && !/^(?:use[A-Z]|render$)/.test(name.text)
    : caller !== undefined && !SYNCHRONOUS_CALLERS.has(caller) && !givesValue(node);
  if (keyword) yield reverse("async", replace(keyword, ""));
  else if (isPlain && mayBeAsync)
    yield vary("async", insert((node.kind === "method_definition" && name ? name : node).start, "async "));
}

function givesValue(callback: SyntaxNode): boolean {
  const body = callback.child("body");
  return (
    body?.kind !== "statement_block" ||
    body.children.some((statement) => statement.kind === "return_statement")
  );
}

export function* varyBinding(node: SyntaxNode): Iterable<Change> {
  const form = node.kind === "required_parameter" ? "parameter-type" : "variable-type";
  if (!isKind(node, "required_parameter", "variable_declarator", "public_field_definition", "catch_clause"))
    return;
  const name = node.child("pattern") ?? node.child("name") ?? node.child("parameter");
  const type = node.child("type");
  if (type) yield reverse(form, removeWithLead(type));
  else if (name && (name.kind === "identifier" || !isFromHook(name)))
    yield vary(form, insert(name.end, `: ${node.kind === "catch_clause" ? "unknown" : EXTRA_TYPE}`));
}

export function* varyModifiers(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const isClass = CLASSES.includes(node.kind);
  const name = node.child("name");
  if (EXPORTABLE.includes(node.kind) && node.parent?.kind === "program" && scene.hasFindingIn(node))
    yield vary("export", insert(node.start, "export "));
  if (node.field === "declaration" && node.parent)
    yield reverse("export", remove(node.parent.start, node.start));
  if (isClass && name && !node.child("type_parameters"))
    yield vary("type-parameters", insert(name.end, `<${EXTRA_TYPE}>`));
  if (
    isClass ||
    (MEMBERS.includes(node.kind) && node.parent?.kind === "class_body" && name?.text !== "constructor")
  )
    yield vary("decorator", insert(node.start, `@${EXTRA} `));
  if (MEMBERS.includes(node.kind) && node.parent?.kind === "class_body")
    yield vary("modifier", insert(node.start, "public "));
  if (node.kind === "accessibility_modifier") yield reverse("modifier", replace(node, ""));
  if (node.kind === "decorator") yield removeDecorator(node, `@${EXTRA}`);
}

export function* varyBody(node: SyntaxNode): Iterable<Change> {
  if (!BODY_FIELDS.includes(node.field ?? "")) return;
  if (isKind(node.parent, ...WITH_BODY) && !isKind(node, "if_statement", "empty_statement"))
    yield* varyBraces(node, "statement_block");
  if (node.parent?.kind !== "arrow_function") return;
  if (node.kind !== "statement_block") {
    yield* exchange("braces", "no-braces", ...wrap(node, "{ return ", "; }"));
    return;
  }
  const [only, ...others] = node.children;
  const value =
    only?.kind === "return_statement" && others.length === 0 ? only.child("expressions") : undefined;
  if (!value) return;
  const needsParentheses = value.text.startsWith("{") || value.kind === "sequence_expression";
  const [opening, closing] = needsParentheses ? ["(", ")"] : ["", ""];
  yield* exchange(
    "no-braces",
    "braces",
    replace({ start: node.start, end: value.start }, opening),
    replace({ start: value.end, end: node.end }, closing),
  );
}
