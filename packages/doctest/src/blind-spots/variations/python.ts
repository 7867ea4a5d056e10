import type { SyntaxNode } from "@rulemark/syntax";
import {
  breakLine,
  type Change,
  EXTRA,
  EXTRA_TYPE,
  insert,
  isKind,
  listCode,
  remove,
  removeWithLead,
  reverse,
  type Scene,
  toWords,
  type Variator,
  vary,
} from "./change.ts";
import { varyPythonImport } from "./python-imports.ts";
import {
  commentAmong,
  removeDecorator,
  requoteProse,
  swapQuotes,
  varyArguments,
  varyDefaults,
  varyNamedList,
  varyParameters,
  varyParentheses,
} from "./shared.ts";

/** Built-in functions and methods that take no named arguments. */
const POSITIONAL_ONLY = toWords(`
  abs add all any append bool callable eval exec extend float getattr hasattr id insert isinstance join len list pop range
  remove repr set setattr setdefault startswith str super system tuple type
`);

const VARIADIC = toWords("debug error exception format info print warn warning");

const COMPOUND = [
  "await",
  "binary_operator",
  "boolean_operator",
  "comparison_operator",
  "conditional_expression",
];
const COMMENTED = ["argument_list", "dictionary", "list", "set"];

function* varyDefinition(node: SyntaxNode): Iterable<Change> {
  const [name, body] = [node.child("name"), node.child("body")];
  if (node.kind === "decorator") yield removeDecorator(node, `@${EXTRA}`);
  if (!name || !body || !isKind(node, "function_definition", "class_definition")) return;
  yield vary("decorator", insert(node.start, `@${EXTRA}${breakLine(node)}`));
  if (!node.child("type_parameters")) yield vary("type-parameters", insert(name.end, `[${EXTRA_TYPE}]`));
  if (node.kind === "class_definition") return;

  yield* varyParameters(node.list("parameters"), `${EXTRA}=1`);
  yield* varyDefaults(node.list("parameters"), "=None");
  // A method has `self` there.
  const [first] = node.list("parameters");
  if (first && !/^(?:self|cls)\b/.test(first.text))
    yield vary("parameter", insert(first.start, `${EXTRA}, `));
  const returnType = node.child("return_type");
  const headEnd = (returnType ?? body).start;
  const afterParameters = node.tree.text.slice(0, headEnd).search(/\)\s*(?:->\s*|:\s*(?:#.*\s*)*)$/) + 1;
  if (returnType) yield reverse("return-type", remove(afterParameters, returnType.end));
  else yield vary("return-type", insert(afterParameters, ` -> ${EXTRA_TYPE}`));
  if (node.text.startsWith("async"))
    yield reverse("async", remove(node.start, node.start + node.text.indexOf("def")));
  else if (!name.text.startsWith("__")) yield vary("async", insert(node.start, "async "));
}

function* varyBinding(node: SyntaxNode): Iterable<Change> {
  const isParameter = node.field === "parameters" && node.parent?.kind === "function_definition";
  if (!isParameter && node.kind !== "assignment") return;
  const form = isParameter ? "parameter-type" : "variable-type";
  const [type, name] = [node.child("type"), node.child("name") ?? node.child("left") ?? node];
  if (type) yield reverse(form, removeWithLead(type));
  else if (name.kind === "identifier" && !/^(?:self|cls)$/.test(name.text))
    yield vary(form, insert(name.end, `: ${EXTRA_TYPE}`));
}

/** Parentheses are how a long expression goes over several lines. */
function varyGrouping(node: SyntaxNode): Iterable<Change> {
  const isPlace = isKind(
    node.parent,
    "assignment",
    "return_statement",
    "boolean_operator",
    "if_statement",
    "while_statement",
  );
  return varyParentheses(node, isPlace && COMPOUND.includes(node.kind));
}

function* varyString(node: SyntaxNode): Iterable<Change> {
  if (node.kind !== "string") return;
  yield* swapQuotes(node);
  if (node.field === "statements" && /^["'][^\\]*$/.test(node.text))
    yield vary("template", insert(node.start, "r"));
  else yield* requoteProse(node, '"""', '"""');
  const prefix = /^[a-z]+/i.exec(node.text)?.[0];
  if (prefix) yield reverse("template", remove(node.start, node.start + prefix.length));
}

function* varyItems(node: SyntaxNode, scene: Scene): Iterable<Change> {
  const items = listCode(node);
  if (node.kind === "dictionary")
    yield* varyNamedList({
      form: "property",
      items,
      extra: `"${EXTRA}": 1`,
      findName: (item) => item.child("key"),
    });
  const callee = node.kind === "argument_list" ? node.parent?.child("function") : undefined;
  const last = items.at(-1);
  if (!callee || !last) return;
  const name = (callee.child("attribute") ?? callee).text;
  const findName = (item: SyntaxNode): SyntaxNode | undefined =>
    item.kind === "keyword_argument" ? item.child("name") : undefined;
  yield* varyNamedList({ form: "named-argument", items, extra: `${EXTRA}=1`, findName });
  const isDictGet = name === "get" && !scene.isMentioned(callee.text);
  if (!items.some(findName) && !POSITIONAL_ONLY.has(name) && !isDictGet)
    yield vary("named-argument", insert(last.end, `, ${EXTRA}=1`));
  if (!items.some(findName)) yield* varyArguments(items, VARIADIC.has(name));
}

function* varyComments(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  if (COMMENTED.includes(node.kind)) yield* commentAmong(items, "# note");
  const isOnOwnLines = node.parent?.text.slice(0, node.start - node.parent.start).includes("\n");
  if (node.kind === "block" && isOnOwnLines) yield* commentAmong(items, "# note");
}

/** `async with` and `async for` are the same statements in a coroutine. */
function varyAsyncStatement(node: SyntaxNode): Iterable<Change> {
  if (!isKind(node, "with_statement", "for_statement") || node.text.startsWith("async")) return [];
  let owner = node.parent;
  while (owner && owner.kind !== "function_definition") owner = owner.parent;
  return owner?.text.startsWith("async") ? [vary("async", insert(node.start, "async "))] : [];
}

export const PYTHON: readonly Variator[] = [
  varyDefinition,
  varyAsyncStatement,
  varyBinding,
  varyGrouping,
  varyString,
  varyItems,
  varyPythonImport,
  varyComments,
];
