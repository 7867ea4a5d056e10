import type { SyntaxNode } from "@rulemark/syntax";
import {
  breakLine,
  type Change,
  EXTRA,
  EXTRA_TYPE,
  exchange,
  insert,
  isKind,
  listCode,
  makeAlias,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  unwrap,
  type Variator,
  vary,
  wrap,
} from "./change.ts";
import {
  commentAmong,
  removeDecorator,
  replaceAll,
  requoteProse,
  varyArguments,
  varyNamedList,
  varyParameters,
  varyParentheses,
} from "./shared.ts";

const GENERIC_ITEMS = ["function_item", "struct_item", "enum_item", "trait_item"];
const ITEMS = [...GENERIC_ITEMS, "const_item", "static_item", "type_item", "mod_item", "field_declaration"];

/** The methods that people give a turbofish. */
const GENERIC_CALLS = /\b(?:collect|parse|sum|product|transmute|size_of|from_str|downcast\w*|channel)$/;

function* varyItem(node: SyntaxNode): Iterable<Change> {
  const name = node.child("name");
  if (node.kind === "attribute_item") yield removeDecorator(node, `#[${EXTRA}]`);
  if (!name || !ITEMS.includes(node.kind)) return;
  const visibility = node.children.find(({ kind }) => kind === "visibility_modifier");
  yield vary("decorator", insert(node.start, `#[${EXTRA}]${breakLine(node)}`));
  yield visibility
    ? reverse("modifier", replace(visibility, ""))
    : vary("modifier", insert(node.start, "pub "));
  if (GENERIC_ITEMS.includes(node.kind) && !node.child("type_parameters") && name.text !== "main")
    yield vary("type-parameters", insert(name.end, `<${EXTRA_TYPE}>`));

  const [parameters, returnType] = [node.child("parameters"), node.child("return_type")];
  if (!parameters) return;
  yield* varyParameters(listCode(parameters), `${EXTRA}: ${EXTRA_TYPE}`);
  yield returnType
    ? reverse("return-type", removeWithLead(returnType))
    : vary("return-type", insert(parameters.end, ` -> ${EXTRA_TYPE}`));
  const modifiers = node.children.find(({ kind }) => kind === "function_modifiers");
  if (modifiers?.text === "async") yield reverse("async", replace(modifiers, ""));
  else if (!modifiers) yield vary("async", insert(node.start + node.text.search(/\bfn\b/), "async "));
}

function* varyTypes(node: SyntaxNode): Iterable<Change> {
  const [pattern, type] = [node.child("pattern"), node.child("type")];
  if (node.kind === "let_declaration" && pattern)
    yield type
      ? reverse("variable-type", removeWithLead(type))
      : vary("variable-type", insert(pattern.end, `: ${EXTRA_TYPE}`));
  if (node.kind === "identifier" && node.parent?.kind === "closure_parameters")
    yield vary("parameter-type", insert(node.end, `: ${EXTRA_TYPE}`));
  if (node.field === "function" && node.parent?.kind === "call_expression" && GENERIC_CALLS.test(node.text))
    yield vary("type-arguments", insert(node.end, `::<${EXTRA_TYPE}>`));
  if (node.kind === "type_arguments" && node.parent?.kind === "generic_function")
    yield reverse("type-arguments", removeWithLead(node));
}

function* varyExpression(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const { kind, field, parent } = node;
  yield* varyParentheses(node, kind === "binary_expression" && parent?.kind === "binary_expression");
  if (kind === "string_literal") yield* requoteProse(node, 'r"', '"');
  const value = node.child("value");
  if (kind === "type_cast_expression" && value) yield reverse("cast", ...unwrap(node, value));
  if (kind === "identifier" && field === "args" && !scene.isMentioned(node.text))
    yield vary("cast", insert(node.end, ` as ${EXTRA_TYPE}`));

  const isBody =
    (field === "body" && parent?.kind === "closure_expression") ||
    (field === "value" && parent?.kind === "match_arm");
  const [only, ...others] = node.children;
  if (isBody && kind !== "block") yield* exchange("braces", "no-braces", ...wrap(node, "{ ", " }"));
  else if (isBody && only && others.length === 0 && !only.text.endsWith(";"))
    yield* exchange("no-braces", "braces", ...unwrap(node, only));

  const key = kind === "field_initializer" ? node.child("name") : undefined;
  if (key && value)
    yield { ...vary("shorthand", replace(node, key.text)), control: [replace(value, key.text)] };
  if (kind === "shorthand_field_initializer")
    yield* exchange("longhand", "shorthand", insert(node.end, `: ${node.text}`));
}

function* varyItems(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  // Only a macro takes a varying number of arguments.
  if (node.kind === "token_tree" && node.parent?.kind === "macro_invocation")
    yield* varyArguments(items, true);
  if (node.kind === "field_initializer_list") {
    const findName = (item: SyntaxNode): SyntaxNode | undefined =>
      item.kind === "shorthand_field_initializer" ? item : item.child("name");
    yield* varyNamedList({ form: "property", items, extra: `${EXTRA}: 1`, findName });
  }
  if (node.kind === "use_list")
    yield* varyNamedList({ form: "imported-name", items, extra: EXTRA, findName: (item) => item });
  if (isKind(node, "arguments", "field_initializer_list", "block")) yield* commentAmong(items, "/* note */");
}

function* varyImport(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const isWhole = node.kind === "scoped_identifier" && node.parent?.kind === "use_declaration";
  const name = isWhole
    ? node.child("name")
    : node.kind === "identifier" && node.parent?.kind === "use_list"
      ? node
      : undefined;
  if (!name) return;
  const uses = scene.nodes.filter(
    (other) =>
      other.text === name.text &&
      other.start > name.end &&
      isKind(other, "identifier", "type_identifier") &&
      !other.parent?.kind.match(other.field === "name" ? /^scoped_/ : /^use_/),
  );
  const alias = makeAlias(name.text);
  yield vary("alias", insert(name.end, ` as ${alias}`), ...replaceAll(uses, alias));
  if (isWhole) yield vary("imported-name", ...wrap(name, "{", `, ${EXTRA}}`));
}

export const RUST: readonly Variator[] = [varyItem, varyTypes, varyExpression, varyItems, varyImport];
