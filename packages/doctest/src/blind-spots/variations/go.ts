import type { SyntaxNode } from "@rulemark/syntax";
import {
  type Change,
  EXTRA,
  EXTRA_TYPE,
  insert,
  isKind,
  listCode,
  makeAlias,
  removeWithLead,
  replace,
  reverse,
  type Scene,
  type Variator,
  vary,
} from "./change.ts";
import {
  commentAmong,
  readPlainString,
  replaceAll,
  requoteProse,
  varyArguments,
  varyNamedList,
  varyParameters,
  varyParentheses,
} from "./shared.ts";

/** Go has no optional arguments, so only the names that are variadic by custom get one more. */
const VARIADIC = [
  /^append$|\.(?:[SF]?[pP]rint(?:ln)?|Command|(?:Exec|Query|QueryRow)(?:x|Context)?)$/,
  // A format's `f`, and not that of `TypeOf`.
  /\.[A-Z]\w*[^O]f$/,
  // Only a logger or a test takes any number: `http.Error` and `math.Log` do not.
  /(?:^|\.)(?:[tbl]|tb|\w*[lL]og(?:ger|rus)?)\.(?:Fatal|Panic|Log|Debug|Info|Warn|Error)$/,
];

function* varyTypes(node: SyntaxNode): Iterable<Change> {
  const name = node.child("name");
  if (!name) return;
  const hasFixedSignature = /^(?:main|init|Test.*)$/.test(name.text);
  if (
    isKind(node, "function_declaration", "type_spec") &&
    !node.child("type_parameters") &&
    !hasFixedSignature
  )
    yield vary("type-parameters", insert(name.end, `[${EXTRA_TYPE} any]`));
  const [parameters, result, type] = [node.child("parameters"), node.child("result"), node.child("type")];
  if (parameters && !hasFixedSignature) yield* varyParameters(listCode(parameters), `${EXTRA} ${EXTRA_TYPE}`);
  if (result) yield reverse("return-type", removeWithLead(result));
  else if (parameters && !hasFixedSignature)
    yield vary("return-type", insert(parameters.end, ` ${EXTRA_TYPE}`));
  if (!isKind(node, "var_spec", "const_spec") || !node.child("value")) return;
  if (type) yield reverse("variable-type", removeWithLead(type));
  else yield vary("variable-type", insert((node.list("name").at(-1) ?? name).end, ` ${EXTRA_TYPE}`));
}

function* varyExpression(node: SyntaxNode): Iterable<Change> {
  yield* varyParentheses(
    node,
    node.kind === "binary_expression" && node.parent?.kind === "binary_expression",
  );
  if (node.kind === "interpreted_string_literal") yield* requoteProse(node, "`", "`");
  const raw = node.kind === "raw_string_literal" ? readPlainString(node) : undefined;
  if (raw) yield reverse("template", replace(node, `"${raw}"`));
}

function* varyItems(node: SyntaxNode): Iterable<Change> {
  const items = listCode(node);
  if (node.kind === "argument_list") {
    const callee = node.parent?.child("function")?.text ?? "";
    const isVariadic = VARIADIC.some((name) => name.test(callee));
    // The arguments of a format are tied to its verbs.
    const isFormatFull = items.length > 1 && items.some(({ text }) => /^["`].*%/.test(text));
    yield* varyArguments(items, isVariadic && !isFormatFull);
  }
  if (node.kind === "literal_value")
    yield* varyNamedList({
      form: "property",
      items,
      extra: `${EXTRA_TYPE}: 1`,
      findName: (item) => item.child("key"),
    });
  if (node.kind === "import_spec_list")
    yield* varyNamedList({
      form: "imported-name",
      items,
      extra: `"${EXTRA}"`,
      separator: "\n\t",
      findName: (item) => item.child("path"),
    });
  if (node.kind === "import_spec" && node.parent?.kind === "import_declaration")
    yield vary("imported-name", replace(node, `(\n\t${node.text}\n\t"${EXTRA}"\n)`));
  if (isKind(node, "argument_list", "literal_value", "block")) yield* commentAmong(items, "/* note */");
}

function* varyImport(node: SyntaxNode, { nodes }: Scene): Iterable<Change> {
  const path = node.kind === "import_spec" ? node.child("path") : undefined;
  const own = path && /(\w+)(?:\/v\d+)?"$/.exec(path.text)?.[1];
  if (!path || !own) return;
  const alias = node.child("name");
  const uses = nodes.filter(
    ({ text, field }) => text === (alias?.text ?? own) && (field === "operand" || field === "package"),
  );
  const inCode = uses.filter(({ parent }) => parent?.kind !== "package_clause");
  if (alias) yield reverse("alias", replace(alias, ""), ...replaceAll(inCode, own));
  else yield vary("alias", insert(path.start, `${makeAlias(own)} `), ...replaceAll(inCode, makeAlias(own)));
}

export const GO: readonly Variator[] = [varyTypes, varyExpression, varyItems, varyImport];
